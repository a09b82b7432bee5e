"""The reactions and M(x): all that the six methods share."""

from dataclasses import dataclass

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.flexibility import quadrature_rule
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics import polynomials
from beamcore.numerics.arrays import Array, gather, stack


@dataclass(frozen=True)
class MomentDiagram:
    """Points are a piece and a distance t into it, each of shape (cases, points)."""

    restraints: Restraints
    coefficients: Array  # of M in powers of t, (cases, pieces, 4)
    reactions: Array  # upward force and clockwise couple, (cases, supports, 2)

    @property
    def pieces(self) -> Pieces:
        return self.restraints.pieces

    def moment(self, piece: Array, t: Array) -> Array:
        return polynomials.evaluate(gather(self.coefficients, piece), t)

    def shear(self, piece: Array, t: Array) -> Array:
        return polynomials.evaluate(gather(polynomials.derivative(self.coefficients), piece), t)

    def over_rigidity(self, piece: Array, t: Array) -> Array:
        """M/EI, where t has a further last axis."""
        moment = polynomials.evaluate(gather(self.coefficients, piece)[:, :, None], t)
        if self.pieces.member.is_tapered:
            return np.asarray(moment / self.pieces.rigidity(piece, t))
        return np.asarray(moment / gather(self.pieces.start_rigidity, piece)[..., None])

    def weighted_samples(self, piece: Array, start: Array, end: Array) -> tuple[Array, Array]:
        """Points t in [start, end], and M/EI dt at each. Weight them by f(t) for ∫ f M/EI."""
        nodes, weights = quadrature_rule(self.pieces)
        width = (end - start)[..., None]
        t = start[..., None] + width * nodes
        return t, self.over_rigidity(piece, t) * (width * weights)

    @lazy
    def support_movements(self) -> Array:
        """How far each primary restraint moves: its settlement, plus reaction ÷ stiffness."""
        movements = []
        for each in self.restraints.primary:
            movement = self.restraints.settlement(each)
            if each.is_spring:
                reaction = self.reactions[:, each.support, int(each.of_slope)]
                sign = -1 if each.of_slope else 1
                movement = movement + sign * reaction / self.restraints.stiffness(each)
            movements.append(movement)
        return stack(movements)
