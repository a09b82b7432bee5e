"""A smaller model for many cases at once: one element of high degree on each piece.

Where the section changes gently it has about half the coordinates of a graded mesh, and settles to
the same target. A case that it does not settle goes to the graded mesh after all.
"""

from collections.abc import Callable

import numpy as np

from beamcore.mechanics.member.kinematics import Kinematics
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import SETTLED, Ritz, relative_change
from beamcore.numerics.arrays import Array, copied

FEW_CASES = 8  # these are likely to be drawn, and shapes come from the graded mesh
_MOST_PIECES = 2
_MOST_MODES = 8
_STEEPEST = 10  # the ratio of a section size at a piece's two ends


def whole_degrees(pieces: Pieces, count: int) -> range:
    """From enough for the median case to enough for all; none where a graded mesh is better."""
    if pieces.count > _MOST_PIECES or count > _MOST_MODES:
        return range(0)
    steepness = pieces.size_change().max(axis=1)
    if steepness.max() > _STEEPEST:
        return range(0)
    longest = (pieces.lengths / pieces.x[:, -1:]).max()
    needed = np.ceil(8 + 1.4 * count * longest + 3 * np.log(steepness))
    return range(int(np.median(needed)), int(needed.max()) + 5, 2)


def on_whole_pieces(
    pieces: Pieces,
    degrees: range,
    eigenvalues: Callable[[Ritz], Array],
    on_graded_mesh: Callable[[Pieces], tuple[Array, Array]],
) -> tuple[Array, Array]:
    """Each case's eigenvalues, and their relative change at the degree where they settled."""
    restraints = Restraints(pieces)
    unsettled = np.arange(len(pieces.member.batch))
    values = copied(eigenvalues(Ritz(Kinematics(restraints, degrees[0]))), len(unsettled))
    change = np.ones(len(unsettled))
    for degree in degrees[1:]:
        finer = eigenvalues(Ritz(Kinematics(restraints, degree)))
        values[unsettled], change[unsettled] = finer, relative_change(finer, values[unsettled])
        unsettled = np.flatnonzero(~(change < SETTLED))
        if not len(unsettled):
            return values, change
        restraints = Restraints(pieces.take(unsettled))
    values[unsettled], change[unsettled] = on_graded_mesh(restraints.pieces)
    return values, change
