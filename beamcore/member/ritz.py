"""Beam elements whose unknowns are curvatures, for vibration and buckling.

Curvature is a polynomial on each element. Degree 1 spans exactly the cubic Hermite element, and
higher degrees give the p-refined reference. The matrices are those of the usual nodal form after
a change of basis, but the stiffness is block diagonal and perfectly conditioned, so the lowest
eigenvalues keep their digits on any mesh.

Coordinates are scaled to make the strain energy ½ z·z. A *field* is an array (cases, coordinates,
points): some quantity at some points, for a unit value of each coordinate.
"""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from beamcore.lazy import lazy
from beamcore.member.restraints import Restraints
from beamcore.numerics.arrays import Array, join, stack
from beamcore.numerics.quadrature import gauss

TARGET = 1e-9
_DEGREES = (1, 2, 3, 4, 6, 8, 11, 14, 18, 22)
_MOST_COORDINATES = 2000


class Ritz:
    def __init__(self, restraints: Restraints, degree: int, *, stepped: bool = False) -> None:
        self.restraints, self.pieces, self.degree = restraints, restraints.pieces, degree
        # Exact for every section whose I is a polynomial of degree seven or less.
        extra = 4 if self.pieces.member.has_polynomial_sections else 24
        self.points, self.weights = gauss(degree + extra)
        sampled = np.full(len(self.points), 0.5) if stepped else self.points
        self.sections = self.pieces.points(
            self.pieces.every, self.pieces.lengths[..., None] * sampled
        )
        self._springs = [each for each in restraints.all if each.is_spring]

    @property
    def size(self) -> int:
        """How many independent shapes strain the member."""
        coordinates = self.pieces.count * (self.degree + 1) + len(self._springs)
        return coordinates - len(self.restraints.redundant)

    @lazy
    def lengths_at_points(self) -> Array:
        """The length of member that each quadrature point stands for, (cases, elements, points)."""
        return np.asarray(self.pieces.lengths[..., None] * self.weights)

    @lazy
    def quadrature_points(self) -> tuple[Array, Array]:
        """As (elements, fractions of them), the form that every field takes."""
        element = np.repeat(self.pieces.every, len(self.points), axis=1)
        return element, np.tile(self.points, self.pieces.count)

    def node_points(self, nodes: Array) -> tuple[Array, Array]:
        last = self.pieces.count - 1
        return np.minimum(nodes, last)[None], (nodes > last) * 1.0

    def field(self, element: Array, fractions: Array, *, slope: bool = False) -> Array:
        clamped, rigid = (
            self._clamped(element, fractions, slope),
            self._rigid(element, fractions, slope),
        )
        field = self._scaled(
            clamped - self._rigid_correction[0] @ rigid, self._rigid_correction[1] @ rigid
        )
        if self.restraints.redundant:
            field = field - self._forbidden @ (self._forbidden.mT @ field)
        return field

    def drawing_points(self) -> tuple[Array, Array]:
        """Elements and fractions that trace a smooth curve, from end to end."""
        counts = self.pieces.shares(120)
        fractions = np.concatenate([*(np.arange(count) / count for count in counts), [1]])
        return np.append(np.repeat(self.pieces.every, counts), self.pieces.count - 1)[
            None
        ], fractions

    def position(self, element: Array, fractions: Array) -> Array:
        return np.asarray(
            self.pieces.x[:, element[0]] + self.pieces.lengths[:, element[0]] * fractions
        )

    def drift(self, element: Array, fractions: Array, *, slope: bool = False) -> Array:
        """The rigid-body motions of an unrestrained member, as a field."""
        count = len(self.restraints.stand_ins)
        return np.asarray(
            self._inverse[:, len(self.restraints.primary) - count :]
            @ self._rigid(element, fractions, slope)
        )

    def hermite_matrices(self, element: int) -> tuple[Array, Array]:
        """One cubic element's stiffness and mass in the usual freedoms (y₁, θ₁, y₂, θ₂)."""
        h = self.pieces.lengths[0, element]
        curvatures = np.array([[0, -h, 0, h], [6, 3 * h, -6, 3 * h]]) / h**2
        coordinates = np.linalg.solve(self._whitening[0, element].T, curvatures)
        shapes = curvatures.T @ _integrated(1, 2, self.points) * h**2
        shapes[:2] += [np.ones_like(self.points), h * self.points]
        masses = (self.pieces.member.mass_per_length(*self.sections) * self.lengths_at_points)[
            0, element
        ]
        return coordinates.T @ coordinates, shapes * masses @ shapes.T

    def _rigid(self, element: Array, fractions: Array, slope: bool) -> Array:
        return self.restraints.rigid_shapes(element, self.position(element, fractions))[slope].mT

    def _clamped(self, element: Array, fractions: Array, slope: bool) -> Array:
        """The field of the unscaled curvatures, were the member clamped at x = 0."""
        pieces, owner = self.pieces, element[0]
        h = pieces.lengths[:, :, None, None]
        is_past = (owner > pieces.every[0][:, None])[:, None, :]
        is_inside = (owner == pieces.every[0][:, None])[:, None, :]
        turn, rise = (_integrated(self.degree, times, np.ones(1)) for times in (1, 2))
        if slope:
            field = h * (is_past * turn + is_inside * _integrated(self.degree, 1, fractions))
        else:
            beyond = pieces.x[:, None, owner] - pieces.x[:, 1:, None]
            beyond = (beyond + (pieces.lengths[:, owner] * fractions)[:, None])[:, :, None]
            own = is_past * rise + is_inside * _integrated(self.degree, 2, fractions)
            field = h * (h * own + is_past * turn * beyond)
        return np.asarray(field.reshape(len(field), -1, len(fractions)))

    def _at_restraints(self, which: str) -> tuple[Array, Array]:
        """The clamped field and the rigid shapes, at the primary or the redundant restraints."""
        chosen = getattr(self.restraints, which)
        place = self.node_points(np.array([each.node for each in chosen]))
        of_slope = np.array([each.of_slope for each in chosen])
        clamped = np.where(of_slope, self._clamped(*place, True), self._clamped(*place, False))
        return clamped, self.restraints.at(chosen, *self.restraints.nodal_shapes).mT

    @lazy
    def _inverse(self) -> Array:
        """Row i is the rigid motion that moves primary restraint i alone, by one unit."""
        return np.linalg.inv(self.restraints.matrix).mT

    @lazy
    def _rigid_correction(self) -> tuple[Array, Array]:
        """The rigid motion that each curvature must shed, and that each spring's stretch adds."""
        return self._at_restraints("primary")[0] @ self._inverse, self._stretch(
            "primary"
        ) @ self._inverse

    def _stretch(self, which: str) -> Array:
        chosen = getattr(self.restraints, which)
        matches = [[spring == each for each in chosen] for spring in self._springs]
        return np.array(matches, float).reshape(1, len(self._springs), len(chosen))

    @lazy
    def _whitening(self) -> Array:
        """The inverse Cholesky factor of each element's ∫ EI PᵢPⱼ dx."""
        energy = self.pieces.member.rigidity(*self.sections) * self.lengths_at_points
        basis = _integrated(self.degree, 0, self.points)
        products = (basis[:, None] * basis).reshape(-1, len(self.points))
        stiffness = (energy @ products.T).reshape(*energy.shape[:2], len(basis), len(basis))
        return np.linalg.inv(np.linalg.cholesky(stiffness))

    def _scaled(self, of_curvatures: Array, of_springs: Array) -> Array:
        points = of_curvatures.shape[-1]
        blocks = of_curvatures.reshape(len(of_curvatures), self.pieces.count, -1, points)
        field = self._whitening @ blocks
        field = field.reshape(len(field), -1, points)
        if not self._springs:
            return np.asarray(field)
        stiffness = stack([self.restraints.stiffness(spring) for spring in self._springs])
        return join([field, of_springs / np.sqrt(stiffness)[..., None]])

    @lazy
    def _forbidden(self) -> Array:
        """An orthonormal basis of the coordinates that would move a redundant restraint."""
        clamped, rigid = self._at_restraints("redundant")
        shed, added = self._rigid_correction
        gaps = self._scaled(clamped - shed @ rigid, added @ rigid - self._stretch("redundant"))
        return np.linalg.qr(gaps)[0]


def refine(
    restraints: Restraints, count: int, eigenvalues: Callable[[Ritz], Array]
) -> tuple[Ritz, Array, Array]:
    """Raise the degree until the lowest `count` eigenvalues settle.

    Returns the last model, its eigenvalues and each case's last relative change.
    """
    previous = None
    for model in _models(restraints, count):
        values = eigenvalues(model)
        if previous is not None:
            change = np.abs(values / previous - 1).max(axis=1)
            if (change < TARGET / 4).all():
                break
        previous = values
    return model, values, np.maximum(change, 1e-14)


def _models(restraints: Restraints, count: int) -> Iterator[Ritz]:
    elements = restraints.pieces.count
    models = [Ritz(restraints, degree) for degree in _DEGREES]
    able = [model for model in models if model.size >= count + 1]
    affordable = [model for model in able if elements * (model.degree + 1) <= _MOST_COORDINATES]
    # Low degrees never settle on a coarse mesh, so start where there is a chance.
    promising = [
        model for model in affordable if model.degree >= 8 or elements * model.degree > 400
    ]
    yield from max(promising, affordable[-2:], able[:2], key=len)


@cache
def _legendre_integrals(degree: int, times: int) -> Array:
    return np.asarray(legendre.legint(np.eye(degree + 1), times, lbnd=-1, scl=0.5))


def _integrated(degree: int, times: int, fractions: Array) -> Array:
    """Legendre polynomials on [0, 1], integrated from 0: (degree + 1, fractions)."""
    coefficients = _legendre_integrals(degree, times)
    return np.asarray(
        coefficients.T @ legendre.legvander(2 * fractions - 1, len(coefficients) - 1).T
    )
