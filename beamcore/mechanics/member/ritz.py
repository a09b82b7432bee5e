"""Beam elements whose unknowns are curvatures, for vibration and buckling.

Curvature of degree 1 spans exactly the cubic Hermite element, and higher degrees give the
p-refined reference. The matrices are those of the usual nodal form after a change of basis, but
the stiffness is block diagonal and perfectly conditioned, so the lowest eigenvalues keep their
digits on any mesh. The coordinates z are scaled to make the strain energy ½ z·z.
"""

from collections.abc import Callable

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.member.kinematics import Kinematics, Points, legendre_integrals
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import Array, spread, stack
from beamcore.numerics.quadrature import gauss
from beamcore.numerics.triangular import lower_inverse

TARGET = 1e-9
SETTLED = TARGET / 4
_DEGREES = (1, 2, 3, 4, 6, 8, 11, 14, 18, 22)
_MOST_COORDINATES = 2000


class Ritz:
    def __init__(self, kinematics: Kinematics, *, stepped: bool = False) -> None:
        self.kinematics = kinematics
        self.pieces = kinematics.pieces
        self.is_stepped = stepped
        # Exact for every section whose I is a polynomial of degree seven or less.
        extra = 4 if self.pieces.member.has_polynomial_sections else 24
        self._fractions, self._weights = gauss(kinematics.degree + (3 if stepped else extra))

    @property
    def size(self) -> int:
        """How many independent shapes strain the member."""
        kinematics = self.kinematics
        coordinates = kinematics.causes + len(kinematics.springs)
        return coordinates - len(kinematics.restraints.redundant)

    @lazy
    def quadrature_points(self) -> Points:
        return self.kinematics.throughout(self._fractions)

    @lazy
    def lengths_at_points(self) -> Array:
        """The length of member that each quadrature point stands for, (cases, elements, points)."""
        return np.asarray(self.pieces.lengths[..., None] * self._weights)

    @lazy
    def masses_at_points(self) -> Array:
        return np.asarray(
            self.pieces.member.mass_per_length(*self._sections) * self.lengths_at_points
        )

    def field(self, points: Points, *, slope: bool = False) -> Array:
        """Deflection or slope at points, for a unit value of each coordinate."""
        return self._allowed(self._scaled(*self.kinematics.movement(points, slope=slope)))

    def axis_slope(self, points: Points) -> Array:
        """The field of y′."""
        return self.field(points, slope=True)

    def weighted_slopes(self) -> Array:
        """G, where G Gᵀ is ∫ y′² dx: √dx times the field of y′ at the quadrature points."""
        root = np.sqrt(self.lengths_at_points)
        return np.asarray(self.axis_slope(self.quadrature_points) * root.reshape(len(root), 1, -1))

    def _allowed(self, field: Array) -> Array:
        if self.kinematics.restraints.redundant:
            field = field - self._forbidden @ (self._forbidden.mT @ field)
        return field

    def hermite_matrices(self, element: int) -> tuple[Array, Array]:
        """One cubic element's stiffness and mass in the usual freedoms (y₁, θ₁, y₂, θ₂)."""
        h = self.pieces.lengths[0, element]
        curvatures = np.array([[0, -h, 0, h], [6, 3 * h, -6, 3 * h]]) / h**2
        coordinates = np.linalg.solve(self._whitening[0, element].T, curvatures)
        shapes = curvatures.T @ legendre_integrals(1, 2, self._fractions) * h**2
        shapes[:2] += [np.ones_like(self._fractions), h * self._fractions]
        return coordinates.T @ coordinates, shapes * self.masses_at_points[0, element] @ shapes.T

    @lazy
    def _sections(self) -> tuple[Array, Array]:
        sampled = np.array([0.5]) if self.is_stepped else self._fractions
        return self.pieces.points(self.pieces.every, self.pieces.lengths[..., None] * sampled)

    def _rigidities(self) -> Array:
        """Times the length that each quadrature point stands for."""
        return np.asarray(self.pieces.member.rigidity(*self._sections) * self.lengths_at_points)

    @lazy
    def _whitening(self) -> Array:
        """The inverse Cholesky factor of each element's ∫ EI PᵢPⱼ dx."""
        energy = self._rigidities()
        basis = legendre_integrals(self.kinematics.degree, 0, self._fractions)
        products = (basis[:, None] * basis).reshape(-1, len(self._fractions))
        stiffness = (energy.reshape(-1, len(self._fractions)) @ products.T).reshape(
            *energy.shape[:2], len(basis), -1
        )
        if len(basis) > 2:
            return lower_inverse(np.linalg.cholesky(stiffness))
        # Two by two, it is far quicker written out than handed to LAPACK.
        lean = stiffness[..., 1, 0] / stiffness[..., 0, 0]
        inverse = np.zeros_like(stiffness)
        inverse[..., 0, 0] = stiffness[..., 0, 0] ** -0.5
        inverse[..., 1, 1] = (stiffness[..., 1, 1] - lean * stiffness[..., 1, 0]) ** -0.5
        inverse[..., 1, 0] = -lean * inverse[..., 1, 1]
        return np.asarray(inverse)

    def _scaled(self, of_curvatures: Array, of_springs: Array) -> Array:
        points = of_curvatures.shape[-1]
        springs = self.kinematics.springs
        field = self._whitening @ of_curvatures.reshape(
            len(of_curvatures), -1, self.kinematics.degree + 1, points
        )
        field = field.reshape(len(field), -1, points)
        if not springs:
            return np.asarray(field)
        stiffness = stack([self.kinematics.restraints.stiffness(spring) for spring in springs])
        parts = field, of_springs / np.sqrt(stiffness)[..., None]
        return np.concatenate([spread(part, max(map(len, parts))) for part in parts], axis=1)

    @lazy
    def _forbidden(self) -> Array:
        """An orthonormal basis of the coordinates that would move a redundant restraint."""
        return np.linalg.qr(self._scaled(*self.kinematics.gaps))[0]


def refine(
    restraints: Restraints, count: int, eigenvalues: Callable[[Ritz], Array]
) -> tuple[Ritz, Array, Array]:
    """Raise the degree until the lowest `count` eigenvalues settle.

    Returns the last model, its eigenvalues and each case's last relative change.
    """
    first, *finer = _models(restraints, count)
    values = eigenvalues(first)
    for model in finer:
        previous = values
        values = eigenvalues(model)
        change = np.maximum(np.abs(values / previous - 1).max(axis=1), 1e-14)
        if (change < SETTLED).all():
            break
    return model, values, change


def _models(restraints: Restraints, count: int) -> list[Ritz]:
    elements = restraints.pieces.count
    models = {degree: Ritz(Kinematics(restraints, degree)) for degree in _DEGREES}
    able = [degree for degree, model in models.items() if model.size > count]
    affordable = [degree for degree in able if elements * (degree + 1) <= _MOST_COORDINATES]
    # Low degrees never settle on a coarse mesh, so start where there is a chance.
    promising = [degree for degree in affordable if degree >= 8 or elements * degree > 400]
    return [models[degree] for degree in max(promising, affordable[-2:], able[:2], key=len)]
