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
from beamcore.numerics.sparse import SparseLU
from beamcore.numerics.symmetric_band import SymmetricBand, symmetric_factors

METHOD = Method(
    "stiffness",
    handles={
        features.POINT_LOAD,
        features.SELF_WEIGHT,
        features.TEMPERATURE,
        features.MISFIT,
        features.SETTLEMENT,
    },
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

    @lazy
    def _factors(self) -> SymmetricBand | SparseLU:
        return self._factored(self._geometry.flexibility)

    def _factored(self, flexibility: Array) -> SymmetricBand | SparseLU:
        geometry, K = self._geometry, self._geometry.assembly
        entries = K.entries(geometry.cosines, 1 / flexibility)
        return symmetric_factors(K.rows, K.columns, entries, len(geometry.free))

    def movement_under(self, loads: Array) -> Array:
        """K⁻¹ loads, with the supports held still."""
        return self._geometry.whole(self._factors.solve(loads[:, self._geometry.free]))

    def looks_sound(self) -> Array:
        """A quick sufficient test: under almost any load, a mechanism moves with no stretch."""
        geometry = self._geometry
        if not len(geometry.free):
            return np.ones(1, bool)
        # Only the shape counts, so where the cases share one, the first answers for them all.
        flexibility = geometry.flexibility[: len(geometry.cosines)]
        is_every_case = len(flexibility) == len(geometry.flexibility)
        factors = self._factors if is_every_case else self._factored(flexibility)
        movement = geometry.whole(factors.solve(arbitrary_load(len(geometry.free))))
        stretch = ratio(largest(geometry.stretch(movement)), largest(movement))
        contrast = flexibility.max(axis=1) / flexibility.min(axis=1)
        return np.asarray(~factors.singular & (stretch > 1e-7 * np.sqrt(contrast)))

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
            if not attempt:
                continue
            scale = np.maximum(largest(movement), largest(geometry.slack))
            error = np.where(scale > 0, ratio(largest(correction), scale), scale)
            if (error < _SETTLED).all():
                break
        error = np.where(self._factors.singular, np.inf, error)
        return Solved(movement[..., 0], forces[..., 0], error)


def arbitrary_load(size: int) -> Array:
    """The same every time, and in line with no structure's symmetry."""
    return np.sin(np.arange(1.0, size + 1) ** 2)[None, :, None]
