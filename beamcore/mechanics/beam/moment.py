"""The reactions and M(x): all that the six methods share."""

from dataclasses import dataclass

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.flexibility import quadrature_rule
from beamcore.mechanics.member.heat import free_curvature
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics import polynomials
from beamcore.numerics.arrays import Array, gather, stack


@dataclass(frozen=True)
class Strips:
    """The M/EI diagram over stretches of pieces, each in strips along the last axis.

    With heat, the free curvature κ is part of it: for M/EI read M/EI + κ.
    """

    t: Array  # from the start of the piece
    areas: Array

    @property
    def area(self) -> Array:
        """∫ M/EI dt"""
        return np.asarray(self.areas.sum(axis=2))

    @property
    def first_moment(self) -> Array:
        """∫ t M/EI dt"""
        return np.asarray((self.t * self.areas).sum(axis=2))

    def moment_about(self, point: Array) -> Array:
        """∫ (point − t) M/EI dt"""
        return np.asarray(((point[..., None] - self.t) * self.areas).sum(axis=2))


@dataclass(frozen=True)
class MomentDiagram:
    """Points are a piece and a distance t into it, each of shape (cases, points)."""

    restraints: Restraints
    coefficients: Array  # of M in powers of t, (cases, pieces, 4 or 5)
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

    def curvature(self, piece: Array, t: Array) -> Array:
        """M/EI + κ, likewise."""
        if not self.pieces.member.is_heated:
            return self.over_rigidity(piece, t)
        return np.asarray(self.over_rigidity(piece, t) + free_curvature(self.pieces, piece, t))

    def strips(self, piece: Array, start: Array, end: Array) -> Strips:
        nodes, weights = quadrature_rule(self.pieces)
        width = (end - start)[..., None]
        t = start[..., None] + width * nodes
        return Strips(t, self.curvature(piece, t) * (width * weights))

    def onto_supports(self, deflection: Array, slope: Array) -> Array:
        """The rigid motion that brings a bent shape, given at the nodes, onto the supports."""
        reached = self.restraints.at(self.restraints.primary, deflection, slope)
        return self.restraints.rigid_motion(self.support_movements - reached)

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
