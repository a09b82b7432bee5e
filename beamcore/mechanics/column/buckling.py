"""The reference critical loads: closed forms, or p-refined elements."""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.member.ends import plain_ends
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import Ritz, refine
from beamcore.mechanics.member.tails import Eigenpairs
from beamcore.mechanics.member.whole_pieces import FEW_CASES, on_whole_pieces, whole_degrees
from beamcore.numerics.alike_eigen import alike_eigenpairs
from beamcore.numerics.arrays import Array
from beamcore.numerics.roots import roots_between

CRITICAL_LOADS = 3


def load_parameters(ends: str) -> Array:
    """The first values of L √(P/EI) for a prismatic column."""
    n = np.arange(1, CRITICAL_LOADS + 1)
    # tan x = x
    propped = roots_between(lambda x: np.sin(x) - x * np.cos(x), np.pi * np.append(n, n[-1] + 1))
    return {
        "pinned-pinned": np.pi * n,
        "fixed-guided": np.pi * n,
        "guided-guided": np.pi * n,
        "free-guided": np.pi * (n - 0.5),
        "fixed-free": np.pi * (n - 0.5),
        "guided-pinned": np.pi * (n - 0.5),
        "fixed-pinned": propped,
        "fixed-fixed": np.sort([*(2 * np.pi * n), *(2 * propped)])[:CRITICAL_LOADS],
    }[ends]


class Buckling:
    def __init__(self, pieces: Pieces) -> None:
        self.pieces = pieces.unloaded()
        self.ends = plain_ends(self.pieces)
        self.is_exact = pieces.member.is_prismatic & (self.ends is not None)

    @lazy
    def loads(self) -> Array:
        if not self.is_exact.any():
            return self._settled[0]
        member = self.pieces.member
        closed = (member.root_rigidity / member.span**2)[:, None] * load_parameters(
            str(self.ends)
        ) ** 2
        return (
            closed
            if self.is_exact.all()
            else np.where(self.is_exact[:, None], closed, self._settled[0])
        )

    @property
    def estimated_error(self) -> Array:
        return np.zeros(1) if self.is_exact.all() else np.where(self.is_exact, 0, self._settled[1])

    def shapes(self) -> tuple[Array, Array]:
        """Positions and buckled shapes of the first case, for drawing."""
        model = self._refined[0]
        points = model.kinematics.drawing_points
        shapes = eigenpairs(model).modes @ model.field(points)
        return model.kinematics.position(points)[0], shapes[0]

    @lazy
    def _refined(self) -> tuple[Ritz, Array, Array]:
        mesh = self.pieces.graded(self.pieces.shares(3))
        return refine(Restraints(mesh), CRITICAL_LOADS, _loads)

    @lazy
    def _settled(self) -> tuple[Array, Array]:
        """The loads, and their estimated error."""
        pieces = self.pieces
        degrees = len(pieces.member.batch) > FEW_CASES and whole_degrees(pieces, CRITICAL_LOADS)
        if not degrees:
            return self._refined[1:]
        return on_whole_pieces(
            pieces, degrees, eigenpairs, lambda some: Buckling(some)._refined[1:]
        )


def eigenpairs(model: Ritz, count: int = CRITICAL_LOADS) -> Eigenpairs:
    """The axial load does work ½ P ∫ y′² dx, so 1/P is an eigenvalue of that integral."""
    factor = model.weighted_slopes()
    values, columns = alike_eigenpairs(factor, count, vectors=True)
    return Eigenpairs(factor, values, columns.mT)


def _loads(model: Ritz) -> Array:
    return 1 / alike_eigenpairs(model.weighted_slopes(), CRITICAL_LOADS, vectors=False)[0]
