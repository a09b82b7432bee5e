"""The statics of a unit load on the determinate primary beam: its reactions r, and its moment m.

There is one unit load for each point, on the second axis.
"""

from dataclasses import dataclass

import numpy as np

from beamcore.mechanics.beam.moment import Strips
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import Array
from beamcore.numerics.exact import solve_dense


@dataclass(frozen=True)
class UnitAction:
    """A unit force or couple, a distance t into a piece."""

    restraints: Restraints
    piece: Array
    t: Array
    is_couple: bool

    @property
    def x(self) -> Array:
        return self.restraints.pieces.position(self.piece, self.t)

    def reactions(self) -> Array:
        """In any rigid motion the reactions undo the work of the unit load."""
        deflections, slopes = self.restraints.rigid_shapes(self.piece, self.x)
        work = slopes if self.is_couple else deflections
        return solve_dense(self.restraints.matrix.mT, work.mT).mT

    def moment(self, reactions: Array) -> tuple[Array, Array]:
        """m at the start of each piece, and its gradient, from all that acts left of the piece."""
        start, gradient = self._moment_of(reactions)
        pieces = self.restraints.pieces
        is_past = pieces.every[:, None] > self.piece[..., None]
        if self.is_couple:
            return start + is_past, gradient
        arm = pieces.x[:, None, :-1] - self.x[..., None]
        return start - arm * is_past, gradient - is_past

    def own_integral(self, beyond: Strips) -> Array:
        """What the load itself adds to ∫ m M/EI on each piece: only on the rest of its own."""
        integral = beyond.area if self.is_couple else beyond.moment_about(self.t)
        is_own = self.restraints.pieces.every[:, None] == self.piece[..., None]
        return np.asarray(integral[..., None] * is_own)

    def _moment_of(self, reactions: Array) -> tuple[Array, Array]:
        pieces = self.restraints.pieces
        nodes = np.array([each.node for each in self.restraints.primary])
        is_couple = np.array([each.of_slope for each in self.restraints.primary])[:, None]
        is_left = nodes[:, None] <= pieces.every
        arms = np.where(is_couple, -1, pieces.x[:, None, :-1] - pieces.x[:, nodes, None])
        return reactions @ (arms * is_left), reactions @ (is_left & ~is_couple).astype(int)
