"""Whether a truss moves little enough for linear theory."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.notices import LargeRotation, LargeStrain, Notice
from beamcore.numerics.arrays import Array, largest
from beamcore.study.truss_batch import TrussBatch

_LARGE_ROTATION = 0.05
_LARGE_STRAIN = 0.01
_LARGE_OMISSION = 0.1  # of the largest displacement


def nonlinearity(truss: TrussBatch, moves: Array, forces: Array, n: Array) -> Iterator[Notice]:
    """From the joints' displacements, the bar forces, and those under the unit load."""
    x = moves[..., 0]
    y = moves[..., 1]
    along_x = x[:, truss.end] - x[:, truss.start]
    along_y = y[:, truss.end] - y[:, truss.start]
    sway = (truss.run * along_y - truss.rise * along_x) / truss.length
    rotations = sway / truss.length
    # A bar that turns spans less; linear theory leaves that out of the virtual-work sum.
    omitted = np.abs((n * sway * rotations).sum(axis=1)) / 2
    displacement = np.sqrt((x * x + y * y).max(axis=1))
    rotation = largest(rotations)
    turns = (rotation > _LARGE_ROTATION) | (omitted > _LARGE_OMISSION * displacement)
    yield LargeRotation(turns, rotation)
    strain = largest(forces / (truss.area * truss.modulus))
    yield LargeStrain(~turns & (strain > _LARGE_STRAIN), strain)
