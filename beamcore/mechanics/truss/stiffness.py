"""The stiffness method: joint movements u first, and bar forces N from them.

    K u = loads + Bᵀ (AE/L) e,   K = Bᵀ (AE/L) B,   N = (AE/L) (B u − e)

B takes movements to stretches, and e is how much too long each bar is.
"""

from typing import NamedTuple

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.features import Method
from beamcore.mechanics.truss.geometry import Geometry
from beamcore.numerics.arrays import Array, largest, ratio
from beamcore.numerics.symmetric_band import symmetric_factors

METHOD = Method(
    "stiffness",
    handles={features.POINT_LOAD, features.TEMPERATURE, features.MISFIT, features.SETTLEMENT},
)

_MOST_REFINEMENTS = 12
_SETTLED = 1e-11


class Solved(NamedTuple):
    movement: Array
    forces: Array
    error: Array  # relative


class Stiffness:
    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        terms = geometry.stiffness_terms(geometry.cosines, 1 / geometry.flexibility)
        self._factors = symmetric_factors(*geometry.lower_triangle, terms, len(geometry.free))

    def movement_under(self, loads: Array) -> Array:
        """K⁻¹ loads, with the supports held still."""
        return self._geometry.whole(self._factors.solve(loads[:, self._geometry.free]))

    def looks_sound(self) -> Array:
        """A quick sufficient test: under almost any load, a mechanism moves with no stretch."""
        geometry = self._geometry
        if not len(geometry.free):
            return np.ones(1, bool)
        movement = geometry.whole(self._factors.solve(arbitrary_load(len(geometry.free))))
        stretch = ratio(largest(geometry.stretch(movement)), largest(movement))
        contrast = geometry.flexibility.max(axis=1) / geometry.flexibility.min(axis=1)
        return np.asarray(~self._factors.singular & (stretch > 1e-7 * np.sqrt(contrast)))

    @lazy
    def solved(self) -> Solved:
        """Start with the joints locked, and release the load that is then out of balance.

        That is repeated until what is left no longer matters. Forces are updated by each
        correction's stretch, so they do not inherit the rounding of large movements.
        """
        geometry = self._geometry
        flexibility = geometry.flexibility[..., None]
        movement = geometry.settlement
        forces = -geometry.slack / flexibility
        for attempt in range(_MOST_REFINEMENTS):
            unbalanced = geometry.loads - geometry.pull(forces) if forces.any() else geometry.loads
            correction = self.movement_under(unbalanced)
            movement = movement + correction
            forces = forces + geometry.stretch(correction) / flexibility
            scale = np.maximum(largest(movement), largest(geometry.slack))
            error = np.where(scale > 0, ratio(largest(correction), scale), scale)
            if attempt and (error < _SETTLED).all():
                break
        error = np.where(self._factors.singular, np.inf, error)
        return Solved(movement[..., 0], forces[..., 0], error)


def arbitrary_load(size: int) -> Array:
    """The same every time, and in line with no structure's symmetry."""
    return np.sin(np.arange(1.0, size + 1) ** 2)[None, :, None]
