"""Free vibration with shear and rotary inertia. The modes make stationary

    ω² = ∫ (EI θ′² + κGA γ²) dx ÷ ∫ (ρA y² + ρI θ²) dx

with springs in the first integral, and point masses in the second. An axial load P takes
P ∫ y′² dx from the first, so that ω falls to zero at Engesser's critical load.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.column.buckling import Buckling
from beamcore.mechanics.column.engesser import Engesser
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.adaptive import Settled, settle
from beamcore.mechanics.member.sheared_ritz import ShearedRitz
from beamcore.mechanics.member.tails import Eigenpairs
from beamcore.mechanics.modes.reference import Reference
from beamcore.mechanics.modes.thrust import axial_load
from beamcore.mechanics.modes.vibration import Vibration
from beamcore.mechanics.outputs import TIMOSHENKO
from beamcore.numerics.alike_eigen import alike_eigenpairs
from beamcore.numerics.arrays import Array, matching_scale, spread

METHOD = Method(
    TIMOSHENKO,
    handles={
        features.TAPER,
        features.HINGES,
        features.SPRINGS,
        features.POINT_MASSES,
        features.AXIAL_LOAD,
    },
)
_ROUGH = 5e-3


class Timoshenko:
    def __init__(self, reference: Reference) -> None:
        self._reference = reference

    @lazy
    def critical_load(self) -> Array:
        return Engesser(Buckling(self._reference.pieces)).critical_load

    @lazy
    def is_stable(self) -> Array:
        axial = axial_load(self._reference.pieces)
        if (axial <= 0).all():
            return np.ones(1, bool)
        return np.asarray((axial < self.critical_load) & ~np.isnan(self._settled.values[:, 0]))

    @lazy
    def omega(self) -> Array:
        return np.where(self.is_stable[:, None], self._settled.values**-0.5, np.nan)

    @property
    def estimated_error(self) -> Array:
        return np.where(self.is_stable, self._settled.error, 0)

    @property
    def drop(self) -> Array:
        """How far each frequency lies below the first reference's, as a fraction of that."""
        return np.asarray(1 - self.omega / self._reference.omega)

    @property
    def is_comparable(self) -> Array:
        """A tip that sharpens too fast has no frequencies for the first reference to settle on."""
        return np.asarray(self._reference.estimated_error < _ROUGH)

    @property
    def sure_drop(self) -> Array:
        """NaN where either reference is too far from settled for the drop to mean anything."""
        if not self.is_comparable.any():
            return np.full((1, self._reference.count), np.nan)
        is_sure = self.is_comparable & (self.estimated_error < _ROUGH)
        return np.where(is_sure[:, None], self.drop, np.nan)

    @lazy
    def curves(self) -> tuple[Array, Array]:
        """The first case's, at the positions of the reference's curves and signed like them."""
        x, others = (part[:1] for part in self._reference.vibration.curves)
        shapes = self._settled.model.deflections(x[0])
        return x, shapes * matching_scale(shapes, others)

    def shapes_at(self, x: Array) -> Array:
        """The same shapes at any positions, (modes, positions)."""
        (own_x,), (curves,) = self.curves
        model = self._settled.model
        return np.asarray(model.deflections(x) * matching_scale(model.deflections(own_x), curves))

    @lazy
    def _settled(self) -> Settled["ShearedVibration"]:
        reference = self._reference
        model_of = partial(ShearedVibration, wanted=reference.count)
        if not reference.whole_degrees:
            return settle(reference.mesh, model_of)
        return settle(reference.pieces, model_of, reference.whole_degrees[-2])


class ShearedVibration(Vibration):
    """The error estimate needs the modes, so one solve gives them with the frequencies."""

    def __init__(self, ritz: ShearedRitz, wanted: int) -> None:
        super().__init__(ritz, wanted)
        self._rotary_inertias = ritz.rotary_inertias_at_points
        self._factored = super()._factor()
        self._found = np.empty((1, 0)), np.empty((1, 0, 0))

    @property
    def eigenpairs(self) -> Eigenpairs:
        return Eigenpairs(self._factored[0], self.omega**-2, self._modes.coordinates)

    def deflections(self, x: Array) -> Array:
        """Of the first case. A mode in which the sections only turn has none."""
        shapes = self._unscaled(self._kinematics.at(x))[0]
        energy = self._modes.weighted[0] ** 2
        moving = energy[:, : self._masses[1].shape[1]].sum(axis=1) / energy.sum(axis=1)
        return np.where(moving[:, None] > 1e-14, shapes, 0)

    def _factor(self) -> tuple[Array, Array | None]:
        return self._factored

    def _weighted(self, field: Callable[..., Array]) -> Array:
        """And after those, √(ρI dx) times its rotation."""
        root = np.sqrt(self._rotary_inertias).reshape(len(self._rotary_inertias), 1, -1)
        parts = super()._weighted(field), field(self.ritz.quadrature_points, slope=True) * root
        return np.concatenate([spread(part, max(map(len, parts))) for part in parts], axis=2)

    def _eigenpairs(self, factor: Array, count: int, *, vectors: bool) -> tuple[Array, Array]:
        if count > self._found[0].shape[1]:
            self._found = alike_eigenpairs(factor, count, vectors=True)
        values, columns = self._found
        return values[:, :count], columns[..., :count]
