"""An eigenvalue's error, estimated from its own mode.

A mode z of F Fᵀ z = λ z has unit strain energy. Let t, its *tail*, be its part in each element's
two highest degrees. By Rayleigh's quotient, leaving those degrees out would change λ by a fraction

    (t·t − |Fᵀt|² / λ) / (1 − t·t)

That is the estimate. It needs no second solve.
"""

from typing import NamedTuple

import numpy as np

from beamcore.mechanics.member.ritz import Ritz
from beamcore.numerics.arrays import Array


class Eigenpairs(NamedTuple):
    factor: Array  # F
    values: Array  # λ, (cases, modes)
    modes: Array  # z, (cases, modes, coordinates)


def estimated_errors(ritz: Ritz, pairs: Eigenpairs) -> tuple[Array, Array]:
    """Of each eigenvalue, (cases, modes); and t·t by element, (cases, modes, elements)."""
    kinematics = ritz.kinematics
    degrees = np.arange(kinematics.causes) % (kinematics.degree + 1)
    highest = np.flatnonzero(degrees >= max(kinematics.degree - 1, 1))
    tail = pairs.modes[..., highest]
    by_element = (tail**2).reshape(*tail.shape[:2], kinematics.strains, ritz.pieces.count, -1)
    energy = by_element.sum(axis=(2, 4))
    moved = tail @ pairs.factor[:, highest]
    work, whole = np.vecdot(moved, moved) / pairs.values, energy.sum(axis=2)
    return np.maximum(np.abs(whole - work) / np.maximum(1 - whole, 1e-3), 1e-14), energy
