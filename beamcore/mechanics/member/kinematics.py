"""How curvature moves a member. Only geometry enters, so models of any stiffness can share it.

Curvature is a sum of Legendre polynomials on each element. Points are given as (elements,
fractions of them). A *field* is an array (cases, causes, points): some quantity at some points,
for a unit amount of each cause.
"""

from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre

from beamcore.common.lazy import lazy
from beamcore.mechanics.member.restraints import Restraint, Restraints
from beamcore.numerics.arrays import Array

Points = tuple[Array, Array]


class Kinematics:
    strains = 1  # how many kinds of strain each element has

    def __init__(self, restraints: Restraints, degree: int) -> None:
        self.restraints = restraints
        self.pieces = restraints.pieces
        self.degree = degree
        self.springs = [each for each in restraints.all if each.is_spring]

    @property
    def causes(self) -> int:
        """How many polynomials there are, over all elements."""
        return self.strains * self.pieces.count * (self.degree + 1)

    def throughout(self, fractions: Array) -> Points:
        """The same fractions of every element."""
        return np.repeat(self.pieces.every, len(fractions), axis=1), np.tile(
            fractions, self.pieces.count
        )

    def at_nodes(self, nodes: Array) -> Points:
        last = self.pieces.count - 1
        return np.minimum(nodes, last)[None], (nodes > last) * 1.0

    def at(self, x: Array) -> Points:
        """Positions along the first case's member."""
        nodes = self.pieces.x[0]
        element = np.searchsorted(nodes[1:-1], x, side="right")
        return element[None], (x - nodes[element]) / self.pieces.lengths[0, element]

    @lazy
    def drawing_points(self) -> Points:
        """Enough to trace a smooth curve from end to end."""
        counts = self.pieces.shares(120)
        fractions = np.concatenate([*(np.arange(count) / count for count in counts), [1]])
        return np.append(np.repeat(self.pieces.every, counts), self.pieces.count - 1)[
            None
        ], fractions

    def position(self, points: Points) -> Array:
        element, fractions = points
        return np.asarray(
            self.pieces.x[:, element[0]] + self.pieces.lengths[:, element[0]] * fractions
        )

    def movement(self, points: Points, *, slope: bool) -> tuple[Array, Array]:
        """The fields of the curvatures and of the springs' stretches, on the primary restraints."""
        rigid = self._rigid(points, slope)
        return self._clamped(points, slope) - self._shed @ rigid, self._added @ rigid

    def drift(self, points: Points, *, slope: bool = False) -> Array:
        """The field of an unrestrained member's rigid-body motions."""
        held = len(self.restraints.primary) - len(self.restraints.stand_ins)
        return np.asarray(self._inverse[:, held:] @ self._rigid(points, slope))

    @lazy
    def gaps(self) -> tuple[Array, Array]:
        """How far the curvatures and the stretches would pull each redundant restraint apart."""
        redundant = self.restraints.redundant
        rigid = self.restraints.at(redundant, *self.restraints.nodal_shapes).mT
        return self._clamped_at(
            redundant
        ) - self._shed @ rigid, self._added @ rigid - self._stretch(redundant)

    def _rigid(self, points: Points, slope: bool) -> Array:
        return np.ascontiguousarray(
            self.restraints.rigid_shapes(points[0], self.position(points))[slope].mT
        )

    def _clamped(self, points: Points, slope: bool) -> Array:
        """The field of the curvatures, were the member clamped at x = 0."""
        pieces = self.pieces
        (owner,), fractions = points
        h = pieces.lengths[:, :, None, None]
        is_past = (owner > pieces.every.T)[:, None, :]
        is_inside = (owner == pieces.every.T)[:, None, :]
        turn, rise = (legendre_integrals(self.degree, times, np.ones(1)) for times in (1, 2))
        if slope:
            field = h * (is_past * turn + is_inside * legendre_integrals(self.degree, 1, fractions))
        else:
            beyond = pieces.x[:, None, owner] - pieces.x[:, 1:, None]
            beyond = (beyond + (pieces.lengths[:, owner] * fractions)[:, None])[:, :, None]
            own = is_past * rise + is_inside * legendre_integrals(self.degree, 2, fractions)
            field = h * (h * own + is_past * turn * beyond)
        return np.asarray(field.reshape(len(field), -1, len(fractions)))

    def _clamped_at(self, restraints: list[Restraint]) -> Array:
        nodes = np.array([each.node for each in restraints])
        if not nodes.any():
            return np.zeros((1, self.causes, len(nodes)))
        points = self.at_nodes(nodes)
        of_slope = [each.of_slope for each in restraints]
        field = self._clamped(points, False)
        return np.where(of_slope, self._clamped(points, True), field) if any(of_slope) else field

    def _stretch(self, restraints: list[Restraint]) -> Array:
        matches = [[spring == each for each in restraints] for spring in self.springs]
        return np.array(matches, float).reshape(1, len(self.springs), len(restraints))

    @lazy
    def _inverse(self) -> Array:
        """Row i is the rigid motion that moves primary restraint i alone, by one unit."""
        return np.linalg.inv(self.restraints.matrix).mT

    @lazy
    def _shed(self) -> Array:
        """The rigid motion that each curvature must shed to stay on the primary restraints."""
        return np.asarray(self._clamped_at(self.restraints.primary) @ self._inverse)

    @lazy
    def _added(self) -> Array:
        """The rigid motion that each spring's stretch adds."""
        return np.asarray(self._stretch(self.restraints.primary) @ self._inverse)


def legendre_integrals(degree: int, times: int, fractions: Array) -> Array:
    """Legendre polynomials on [0, 1], integrated from 0: (degree + 1, fractions)."""
    return _tabulated(degree, times, fractions.astype(float).tobytes())


@lru_cache(maxsize=256)
def _tabulated(degree: int, times: int, fractions: bytes) -> Array:
    coefficients = legendre.legint(np.eye(degree + 1), times, lbnd=-1, scl=0.5)
    points = 2 * np.frombuffer(fractions) - 1
    return np.asarray(coefficients.T @ legendre.legvander(points, len(coefficients) - 1).T)
