"""What the force method and moment distribution share: moments by statics, and ∫ m M/EI dx.

Both work on one case, in floats or in fractions, and take nothing from the reference. A moment is
a polynomial on each piece, in the distance t from its start: (pieces, powers).
"""

from collections.abc import Sequence

import numpy as np

from beamcore.mechanics.beam.flexibility import quadrature_rule
from beamcore.mechanics.member.heat import free_curvature
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraint
from beamcore.numerics.arrays import Array, stack
from beamcore.numerics.polynomials import antiderivative, derivative, evaluate


class LoadsAlone:
    """The moment of the loads that lie left of a cut, with no reactions."""

    def __init__(self, pieces: Pieces) -> None:
        h = pieces.lengths[0]
        forces, couples = pieces.point_loads[0].T
        self.moment = -antiderivative(antiderivative(stack(pieces.line_loads)[0]))
        shear = -np.cumsum(forces + np.append(0, -evaluate(derivative(self.moment), h)))
        self.moment[:, 1] = shear[:-1]
        # Just left of each node, and just right of it.
        self.after = np.cumsum(couples + np.append(0, evaluate(self.moment, h)))
        self.before = self.after - couples
        self.moment[:, 0] = self.after[:-1]
        self.total = -shear[-1]


def reaction_moments(pieces: Pieces, restraints: Sequence[Restraint]) -> Array:
    """The moment from one unit of each reaction, upward or clockwise: (restraints, pieces, 2)."""
    x = pieces.x[0]
    nodes = np.array([each.node for each in restraints])[:, None]
    is_couple = np.array([each.of_slope for each in restraints])[:, None]
    is_left = nodes <= pieces.every
    start = np.where(is_couple, 1, x[:-1] - x[nodes]) * is_left
    return stack([start, start * 0 + (is_left & ~is_couple)])


def added(moment: Array, straight: Array) -> Array:
    total = moment.copy()
    total[:, :2] += straight
    return total


class Products:
    """Integrals over each piece, for a moment m that is straight on it."""

    def __init__(self, pieces: Pieces, terms: int) -> None:
        nodes, weights = quadrature_rule(pieces)
        h = pieces.lengths[0, :, None]
        t = h * nodes
        over_rigidity = h * weights / pieces.rigidity(pieces.every, t[None])[0]
        # ∫ tᵏ/EI dt
        self._powers = stack([(over_rigidity * t**k).sum(axis=1) for k in range(terms + 1)])
        curvature = t * 0
        if pieces.member.is_heated:
            curvature = h * weights * free_curvature(pieces, pieces.every, t[None])[0]
        self._free = stack([curvature.sum(axis=1), (curvature * t).sum(axis=1)])

    def areas(self, moment: Array) -> Array:
        """∫ M/EI dt and ∫ t M/EI dt, along the last axis."""
        terms = moment.shape[-1]
        return stack([(moment * self._powers[:, k : k + terms]).sum(axis=-1) for k in (0, 1)])

    def bending(self, m: Array, moment: Array) -> Array:
        """∫ m M/EI dt"""
        return np.asarray((m * self.areas(moment)).sum(axis=-1))

    def heating(self, m: Array) -> Array:
        """∫ m κ dt, where κ is the curvature that a temperature difference gives."""
        return np.asarray((m * self._free).sum(axis=-1))
