"""A bar's influence line. By reciprocity, its force under a unit load at any joint is how far that
joint moves, along the load, when the bar's ends are pulled apart by forces of AE/L.
"""

import numpy as np

from beamcore.mechanics.truss.solution import TrussSolution
from beamcore.numerics.arrays import Array
from beamcore.study.truss_batch import TrussBatch

_REFINEMENTS = 3


def influence_on(solution: TrussSolution, bar: int) -> Array:
    """The first case's force in the bar, under a unit load down at each joint in turn."""
    geometry = solution.geometry
    stiffness = 1 / geometry.flexibility[..., None]
    unbalanced = stiffness * (np.arange(geometry.bars) == bar)[:, None]
    movement = np.zeros((1, 2 * geometry.joints, 1))
    for _ in range(_REFINEMENTS):
        more = solution.stiffness.movement_under(geometry.pull(unbalanced))
        movement, unbalanced = movement + more, unbalanced - stiffness * geometry.stretch(more)
    forces = -geometry.to_joints(movement)[0, :, 1]
    return np.where(np.abs(forces) < 1e-12, 0, forces)


def bottom_chord(truss: TrussBatch) -> list[int]:
    """From the leftmost joint, always along the lowest bar that leads to the right."""
    x, y = truss.x[0], truss.y[0]
    onward: dict[int, list[tuple[float, int]]] = {}
    for ends in zip(truss.start.tolist(), truss.end.tolist(), strict=True):
        left, right = sorted(ends, key=x.__getitem__)
        if (run := x[right] - x[left]) > 1e-9 * truss.size[0]:
            onward.setdefault(left, []).append(((y[right] - y[left]) / run, right))
    chord = [min(onward, key=lambda joint: (x[joint], y[joint]), default=0)]
    while chord[-1] in onward:
        chord.append(min(onward[chord[-1]])[1])
    return chord
