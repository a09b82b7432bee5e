"""A vibrating member's results: the reference, three element models and their errors."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Self

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.column.buckling import Buckling
from beamcore.mechanics.features import Feature
from beamcore.mechanics.member.features import structural_features
from beamcore.mechanics.member.notices import layout_notices, reference_unsettled
from beamcore.mechanics.member.pieces import Pieces, cut
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import TARGET
from beamcore.mechanics.member.solution import MemberSolution
from beamcore.mechanics.modes import reference, timoshenko, vibration
from beamcore.mechanics.modes.massless import mass_layout, refuse_weightless
from beamcore.mechanics.modes.mesh import allocate
from beamcore.mechanics.modes.reference import Reference, frequency_scale
from beamcore.mechanics.modes.stockiness import screened_drop, stockiness
from beamcore.mechanics.modes.thrust import axial_load, refuse_buckled
from beamcore.mechanics.modes.timoshenko import Timoshenko
from beamcore.mechanics.modes.vibration import MODELS, Vibration, element_models
from beamcore.mechanics.notices import (
    BuckledByShear,
    FewMasses,
    Gap,
    LoadsIgnored,
    MeshEnlarged,
    ModelBuckled,
    NoMassAtStart,
    Notice,
    RepeatedFrequency,
    RigidBodyModes,
    TooFewModes,
    Unchecked,
)
from beamcore.mechanics.outputs import REFERENCE, TIMOSHENKO, Axis, Output, Source
from beamcore.numerics.arrays import EVERY_CASE, Array, equal_rows
from beamcore.study.batch import Batch
from beamcore.study.member_study import sound_member
from beamcore.study.modes_study import ModesStudy

_EXACT = Source("modes", "reference.", (REFERENCE,), REFERENCE)
_WHOLE = Source("modes", "", ("tapered",))


class ModesSolution(MemberSolution[ModesStudy]):
    methods = (reference.METHOD, *vibration.METHODS, timoshenko.METHOD)
    grid_field, grid_free = "elements", ("reference", "timoshenko")

    def __init__(self, pieces: Pieces, counts: Array) -> None:
        super().__init__(pieces)
        self.axial = axial_load(pieces)
        self.mesh = pieces.evenly(counts)
        self.models = element_models(self.mesh, self.study.modes)

    @classmethod
    def by_shape(cls, batch: Batch[ModesStudy]) -> Iterator[Self]:
        for loaded in cut(sound_member(batch)):
            for pieces in _able_to_vibrate(loaded.unloaded()):
                for counts, chosen in equal_rows(allocate(pieces, batch.study.elements)):
                    yield cls(pieces.take(chosen), counts)

    @classmethod
    def weight(cls, batch: Batch[ModesStudy]) -> float:
        study = batch.study
        pieces = (
            len(study.member.segments) + len(study.supports) + len(study.masses) + len(study.hinges)
        )
        elements, waves = max(study.elements, pieces), pieces + study.modes / 2.5
        return float(80 * elements**2 + 2 * elements**3 + 150 * waves**3)

    def features(self) -> Iterator[tuple[Feature, Array]]:
        """Loads and settlement do not change free vibration, so no method need handle them."""
        yield from structural_features(self.member)
        if self.study.masses:
            yield features.POINT_MASSES, EVERY_CASE
        yield features.AXIAL_LOAD, self.axial != 0

    @lazy
    def reference(self) -> Reference:
        return Reference(self.pieces, self.study.modes)

    @property
    def mode_count(self) -> int:
        """Those asked for, or all that a massless member has."""
        return self.reference.count

    @lazy
    def critical_load(self) -> Array:
        return Buckling(self.pieces).loads[:, 0]

    @lazy
    def timoshenko(self) -> Timoshenko:
        return Timoshenko(self.reference)

    @property
    def timoshenko_error(self) -> Array:
        return self.timoshenko.estimated_error

    @lazy
    def rigid_body_modes(self) -> int:
        return len(Restraints(self.pieces).stand_ins)

    def vibration(self, method: str) -> Vibration:
        return self.reference.vibration if method == REFERENCE else self.models[method]

    def omega(self, method: str) -> Array:
        if method == TIMOSHENKO:
            return self.timoshenko.omega
        return self.reference.omega if method == REFERENCE else self.models[method].omega

    def error(self, method: str) -> Array:
        omega = self.omega(method)
        return np.asarray(1 - omega / self.reference.omega[:, : omega.shape[1]])

    def declare_outputs(self) -> Iterator[Output]:
        yield from self._spectrum_outputs(_EXACT, REFERENCE, self.mode_count)
        for method, model in self.models.items():
            source = Source("modes", f"methods.{method}.", (method,), method)
            yield from self._spectrum_outputs(source, method, model.count)
            yield from self._model_outputs(source, method)
        yield Output(_WHOLE, "total_mass", units.MASS, lambda: self.models["tapered"].total_mass)
        yield from self.timoshenko_outputs()

    def declare_timoshenko(self, source: Source) -> Iterator[Output]:
        outputs = self._spectrum_outputs(source, TIMOSHENKO, self.mode_count)
        return (each for each in outputs if not each.of_shape)

    def _spectrum_outputs(self, source: Source, method: str, count: int) -> Iterator[Output]:
        def frequency() -> Array:
            return self.omega(method) / (2 * np.pi)

        def dimensionless() -> Array:
            return np.asarray(self.omega(method) / frequency_scale(self.pieces)[:, None])

        def effective_mass() -> Array:
            return self.vibration(method).effective_mass

        def no_scale() -> Iterator[Gap]:
            is_massless = np.isnan(frequency_scale(self.pieces))
            yield NoMassAtStart(is_massless)
            yield from (replace(gap, applies=gap.applies & ~is_massless) for gap in buckled())

        buckled = partial(self._buckled, method)
        output = partial(Output, source, axes=(Axis("mode", count),), gaps=buckled)
        yield output("frequency.*", units.FREQUENCY, frequency, in_summary=True)
        yield output("omega.*", units.OMEGA, partial(self.omega, method))
        yield output("dimensionless.*", units.RATIO, dimensionless, gaps=no_scale)
        yield output("effective_mass.*", units.PERCENT, effective_mass, of_shape=True)

    def _buckled(self, method: str) -> Iterator[Gap]:
        """Only these two can be softer than the member."""
        if method in ("stepped", TIMOSHENKO) and (self.axial > 0).any():
            model = self.timoshenko if method == TIMOSHENKO else self.models[method]
            yield ModelBuckled(~model.is_stable, method)

    def _model_outputs(self, source: Source, method: str) -> Iterator[Output]:
        model = self.models[method]
        modes = Axis("mode", model.count)
        nodes = Axis("node", self.mesh.count + 1)
        error = partial(self.error, method)
        output = partial(Output, source, gaps=partial(self._buckled, method))
        yield output("error.*", units.PERCENT, error, (modes,), is_error=True)
        shape = partial(output, axes=(modes, nodes), of_shape=True)
        yield shape("shapes.*.deflection.*", units.RATIO, partial(model.nodal, slope=False))
        yield shape("shapes.*.slope.*", units.PER_LENGTH, partial(model.nodal, slope=True))

    def facts(self) -> dict[str, Any]:
        has_reference = self.can_use(REFERENCE)
        error = float(self.reference.estimated_error[0]) if has_reference else None
        return {
            "nodes": self.mesh.x[0].tolist(),
            "rigid_body_modes": self.rigid_body_modes,
            "reference.exact": has_reference and bool(self.reference.is_exact[0]),
            "reference.estimated_error": error,
            **self.timoshenko_facts(),
        }

    def findings(self) -> Iterator[Notice]:
        study = self.study
        yield from layout_notices(self.pieces)
        if self.can_use(REFERENCE):
            yield reference_unsettled(self.reference.estimated_error, TARGET)
        if self.rigid_body_modes:
            yield RigidBodyModes(EVERY_CASE, self.rigid_body_modes, bool(study.hinges))
        yield self._mesh_enlarged()
        count = self.mode_count
        if count < study.modes:
            yield FewMasses(EVERY_CASE, study.modes, count)
        if few := {name: each.count for name, each in self.models.items() if each.count < count}:
            yield TooFewModes(EVERY_CASE, count, tuple(few.items()))
        yield from self._buckled("stepped")
        yield from self._buckled_by_shear()
        if study.loads:
            yield LoadsIgnored(EVERY_CASE)
        if self.shear_is_real.any() and self.timoshenko.is_comparable.any():
            yield self.timoshenko_unsettled(self.timoshenko_error)
            yield from stockiness(self.timoshenko.sure_drop)
        # A closed form has no repeats, and nor have its models.
        if not self.reference.is_exact.all():
            yield from self._repeats(filter(self.can_use, (REFERENCE, *MODELS)))

    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        used = [each.method for each in outputs]
        yield from layout_notices(self.pieces)
        if any(method in MODELS for method in used):
            yield self._mesh_enlarged()
        if not self.can_use(REFERENCE):
            yield Unchecked(EVERY_CASE)
        elif any(each.uses_reference for each in outputs) or self.reference.is_exact.all():
            yield reference_unsettled(self.reference.estimated_error, TARGET)
        if TIMOSHENKO in used:
            yield self.timoshenko_unsettled(self.timoshenko_error)
        if self.shear_is_real.any() and set(used) != {TIMOSHENKO}:
            yield from self._buckled_by_shear()
            can_screen = self.shear_is_real.all() and not self.axial.any()
            drop = (
                self.timoshenko.sure_drop
                if TIMOSHENKO in used or not can_screen
                else screened_drop(self.pieces, self.mode_count)
            )
            yield from stockiness(drop * self.shear_is_real[:, None])
        yield from self._repeats(
            dict.fromkeys(str(each.method) for each in outputs if each.of_shape)
        )

    def _buckled_by_shear(self) -> Iterator[Notice]:
        if (in_doubt := self.shear_is_real & (self.axial > 0)).any():
            lower = self.timoshenko.critical_load
            yield BuckledByShear(in_doubt & (self.axial >= lower), self.axial, lower)

    def _repeats(self, methods: Iterable[str]) -> Iterator[Notice]:
        """For each case, those of the first method that has any."""
        is_told = np.zeros(1, bool)
        for method in methods:
            is_repeat = self.vibration(method).is_repeat
            yield RepeatedFrequency(is_repeat.any(axis=1) & ~is_told, method, is_repeat)
            is_told = is_told | is_repeat.any(axis=1)

    def _mesh_enlarged(self) -> Notice:
        asked = np.array([self.study.elements])
        used = np.array([self.mesh.count])
        return MeshEnlarged(used > asked, asked, used)


def _able_to_vibrate(pieces: Pieces) -> Iterator[Pieces]:
    """Refuse the other cases, and group these by where their mass is."""
    if (has_buckled := refuse_buckled(pieces)).all():
        return
    if has_buckled.any():
        pieces = pieces.take(np.flatnonzero(~has_buckled))
    groups = [pieces]
    if pieces.member.lacks_mass:
        groups = [pieces.take(chosen) for _, chosen in equal_rows(mass_layout(pieces))]
    yield from (each for each in groups if not refuse_weightless(each))
