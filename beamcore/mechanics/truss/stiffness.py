"""The stiffness method: joint movements first, and bar forces from them."""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.features import Method
from beamcore.mechanics.truss.geometry import Geometry
from beamcore.numerics.arrays import Array, largest, ratio
from beamcore.numerics.sparse import SparseLU

METHOD = Method(
    "stiffness",
    handles={features.POINT_LOAD, features.TEMPERATURE, features.MISFIT, features.SETTLEMENT},
)

_MOST_REFINEMENTS = 12
_SETTLED = 1e-11


class Stiffness:
    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        equations = geometry.equations
        bar, row, column = np.nonzero((equations[:, :, None] >= 0) & (equations[:, None, :] >= 0))
        cosines = geometry.cosines.reshape(len(geometry.cosines), -1)
        weighted = geometry.cosines / geometry.flexibility[..., None]
        values = (
            weighted.reshape(len(weighted), -1)[:, 4 * bar + row] * cosines[:, 4 * bar + column]
        )
        self._factors = SparseLU(
            equations[bar, row], equations[bar, column], values, len(geometry.free), symmetric=True
        )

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
    def solved(self) -> tuple[Array, Array, Array]:
        """Movements, forces and their relative error.

        The out-of-balance load is solved for again until it no longer matters. Forces are updated
        by each correction's stretch, so they do not inherit the rounding of large movements.
        """
        geometry = self._geometry
        flexibility = geometry.flexibility[..., None]
        movement, forces = geometry.settlement, -geometry.slack / flexibility
        for attempt in range(_MOST_REFINEMENTS):
            unbalanced = geometry.loads - geometry.pull(forces) if forces.any() else geometry.loads
            correction = geometry.whole(self._factors.solve(unbalanced[:, geometry.free]))
            movement, forces = (
                movement + correction,
                forces + geometry.stretch(correction) / flexibility,
            )
            scale = np.maximum(largest(movement), largest(geometry.slack))
            error = np.where(scale > 0, ratio(largest(correction), scale), scale)
            if attempt and (error < _SETTLED).all():
                break
        return movement[..., 0], forces[..., 0], np.where(self._factors.singular, np.inf, error)

    def unit_forces(self) -> Array:
        """The bar forces under the unit load, without refinement."""
        geometry = self._geometry
        movement = geometry.whole(self._factors.solve(geometry.unit_load[:, geometry.free]))
        return np.asarray(geometry.stretch(movement)[..., 0] / geometry.flexibility)


def arbitrary_load(size: int) -> Array:
    """The same every time, and in line with no structure's symmetry."""
    return np.sin(np.arange(1.0, size + 1) ** 2)[None, :, None]
