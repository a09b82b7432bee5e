"""A smaller model for many cases at once: one element of high degree on each piece.

Where the section changes gently it has about half the coordinates of a graded mesh, and settles to
the same target. A case that it does not settle goes to the graded mesh after all.
"""

from collections.abc import Callable

import numpy as np

from beamcore.mechanics.member.kinematics import Kinematics
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import SETTLED, Ritz
from beamcore.mechanics.member.tails import Eigenpairs, estimated_errors
from beamcore.numerics.arrays import Array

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
    needed = np.ceil(10 + 1.4 * count * longest + 3 * np.log(steepness))
    return range(int(np.median(needed)), int(needed.max()) + 3, 2)


def on_whole_pieces(
    pieces: Pieces,
    degrees: range,
    eigenpairs: Callable[[Ritz], Eigenpairs],
    on_graded_mesh: Callable[[Pieces], tuple[Array, Array]],
) -> tuple[Array, Array]:
    """Each case's 1/λ at the first degree where they settle, and their estimated error."""
    if not degrees:
        return on_graded_mesh(pieces)
    ritz = Ritz(Kinematics(Restraints(pieces), degrees[0]))
    pairs = eigenpairs(ritz)
    values, error = 1 / pairs.values, estimated_errors(ritz, pairs)[0].max(axis=1)
    unsettled = np.flatnonzero(~(error < SETTLED))
    if len(unsettled):
        values[unsettled], error[unsettled] = on_whole_pieces(
            pieces.take(unsettled), degrees[1:], eigenpairs, on_graded_mesh
        )
    return values, error
