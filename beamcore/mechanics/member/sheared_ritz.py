"""Timoshenko elements. The axis slopes by the section's rotation and by the shear strain γ:

    y′ = θ + γ        strain energy = ½ ∫ (EI θ′² + κGA γ²) dx

γ has coordinates of its own beside the curvature's. With them at zero the element is exactly
Euler and Bernoulli's, so it cannot lock. Wherever the base classes say slope, it is θ.
"""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.member.kinematics import Kinematics, Points, legendre_integrals
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import Ritz
from beamcore.numerics.arrays import Array, join


class _ShearedKinematics(Kinematics):
    strains = 2  # every element's curvature, then every element's shear strain

    def _clamped(self, points: Points, slope: bool) -> Array:
        """Shear strain adds up to deflection as curvature does to rotation, and turns nothing."""
        turned = super()._clamped(points, True)
        parts = (turned, 0 * turned) if slope else (super()._clamped(points, False), turned)
        return np.concatenate(parts, axis=1)


class ShearedRitz(Ritz):
    def __init__(self, mesh: Pieces, degree: int) -> None:
        super().__init__(_ShearedKinematics(Restraints(mesh), degree))

    @lazy
    def rotary_inertias_at_points(self) -> Array:
        return np.asarray(
            self.pieces.member.rotary_inertia(*self._sections) * self.lengths_at_points
        )

    def axis_slope(self, points: Points) -> Array:
        (owner,), fractions = points
        is_inside = (owner == self.pieces.every.T)[:, None, :]
        strain = is_inside * legendre_integrals(self.kinematics.degree, 0, fractions)
        strain = np.concatenate([0 * strain, strain]).reshape(-1, len(fractions))
        rotation, of_springs = self.kinematics.movement(points, slope=True)
        return self._allowed(self._scaled(rotation + strain, of_springs))

    def _rigidities(self) -> Array:
        in_shear = self.pieces.member.shear_rigidity(*self._sections) * self.lengths_at_points
        return join([super()._rigidities(), in_shear])
