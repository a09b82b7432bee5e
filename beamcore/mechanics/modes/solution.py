"""A vibrating member's results: the reference, three element models and their errors."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Self

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.member.notices import layout_notices, reference_unsettled
from beamcore.mechanics.member.pieces import Pieces, cut
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import TARGET
from beamcore.mechanics.modes.mesh import allocate
from beamcore.mechanics.modes.reference import Reference, frequency_scale
from beamcore.mechanics.modes.stockiness import screened_stockiness, stockiness
from beamcore.mechanics.modes.vibration import MODELS, Vibration, element_models
from beamcore.mechanics.notices import (
    LoadsIgnored,
    MeshEnlarged,
    Notice,
    RepeatedFrequency,
    RigidBodyModes,
    TooFewModes,
)
from beamcore.mechanics.outputs import METHOD_NAMES, Output, numbered
from beamcore.mechanics.solution import Solution
from beamcore.numerics.arrays import EVERY_CASE, Array, equal_rows
from beamcore.study.batch import Batch
from beamcore.study.document import ModesStudy
from beamcore.study.member_rules import sound_member


class ModesSolution(Solution[ModesStudy]):
    def __init__(self, pieces: Pieces, counts: Array) -> None:
        self.pieces, self.member = pieces, pieces.member
        super().__init__(self.member.batch)  # type: ignore[arg-type]
        self.mesh = pieces.evenly(counts)
        self.models = element_models(self.mesh, self.study.modes)

    @classmethod
    def groups(cls, batch: Batch[ModesStudy]) -> Iterator[Self]:
        for loaded in cut(sound_member(batch)):
            pieces = loaded.unloaded()
            for counts, chosen in equal_rows(allocate(pieces, batch.study.elements)):
                yield cls(pieces.take(chosen), counts)

    @classmethod
    def weight(cls, batch: Batch[ModesStudy]) -> float:
        study = batch.study
        pieces = (
            len(study.member.segments) + len(study.supports) + len(study.masses) + len(study.hinges)
        )
        return float(
            300 * max(study.elements, pieces) ** 2 + 1500 * (pieces + study.modes / 2.5) ** 2
        )

    @lazy
    def reference(self) -> Reference:
        return Reference(self.pieces, self.study.modes)

    @lazy
    def rigid_body_modes(self) -> int:
        return len(Restraints(self.pieces).stand_ins)

    def vibration(self, method: str) -> Vibration:
        return self.reference.vibration if method == "reference" else self.models[method]

    def omega(self, method: str) -> Array:
        return self.reference.omega if method == "reference" else self.models[method].omega

    def error(self, method: str) -> Array:
        omega = self.omega(method)
        return np.asarray(1 - omega / self.reference.omega[:, : omega.shape[1]])

    def declare_outputs(self) -> Iterator[Output]:
        for method in ("reference", *MODELS):
            yield from self._method_outputs(method)
        yield Output(
            "total_mass", "Total mass", units.MASS, lambda: self.models["tapered"].total_mass
        )

    def _method_outputs(self, method: str) -> Iterator[Output]:
        is_model = method in MODELS
        modes = numbered("mode", self.models[method].count if is_model else self.study.modes)
        nodes = numbered("node", self.mesh.count + 1, first=0)

        def output(
            path: str,
            label: str,
            dimension: units.Dimension,
            read: Callable[[], Array],
            **flags: Any,
        ) -> Output:
            prefix = f"methods.{method}" if is_model else method
            name = f"{METHOD_NAMES[method]}: {label}" if is_model else label[0].upper() + label[1:]
            axes = (modes, nodes)[: path.count("*")]
            return Output(f"{prefix}.{path}", name, dimension, read, axes, method, **flags)

        yield output(
            "frequency.*",
            "frequency of {}",
            units.FREQUENCY,
            lambda: self.omega(method) / (2 * np.pi),
            in_summary=True,
        )
        yield output("omega.*", "circular frequency of {}", units.OMEGA, lambda: self.omega(method))
        yield output(
            "dimensionless.*",
            "dimensionless frequency of {}",
            units.RATIO,
            lambda: self.omega(method) / frequency_scale(self.pieces)[:, None],
        )
        yield output(
            "effective_mass.*",
            "effective mass of {}",
            units.PERCENT,
            lambda: self.vibration(method).effective_mass,
            of_shape=True,
        )
        if is_model:
            model = self.models[method]
            yield output(
                "error.*",
                "frequency error of {}",
                units.PERCENT,
                lambda: self.error(method),
                is_error=True,
            )
            yield output(
                "shapes.*.deflection.*",
                "shape of {} at {}",
                units.RATIO,
                lambda: model.nodal(slope=False),
                of_shape=True,
            )
            yield output(
                "shapes.*.slope.*",
                "slope of {} at {}",
                units.PER_LENGTH,
                lambda: model.nodal(slope=True),
                of_shape=True,
            )

    def facts(self) -> dict[str, Any]:
        return {
            "nodes": self.mesh.x[0].tolist(),
            "rigid_body_modes": self.rigid_body_modes,
            "reference.exact": bool(self.reference.is_exact[0]),
            "reference.estimated_error": float(self.reference.estimated_error[0]),
        }

    def notices(self) -> Iterator[Notice]:
        study = self.study
        yield from layout_notices(self.pieces)
        yield reference_unsettled(self.reference.estimated_error, TARGET)
        if self.rigid_body_modes:
            yield RigidBodyModes(EVERY_CASE, self.rigid_body_modes, bool(study.hinges))
        yield self._mesh_enlarged()
        few = {name: each.count for name, each in self.models.items() if each.count < study.modes}
        if few:
            yield TooFewModes(EVERY_CASE, study.modes, tuple(few.items()))
        if study.loads:
            yield LoadsIgnored(EVERY_CASE)
        yield from stockiness(self.pieces, self.reference.omega)
        # A closed form has no repeats, and nor have its models.
        if not self.reference.is_exact.all():
            yield from self._repeats(("reference", *MODELS))

    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        used = [each.method for each in outputs]
        yield from layout_notices(self.pieces)
        if any(method in MODELS for method in used):
            yield self._mesh_enlarged()
        if any(each.uses_reference for each in outputs) or self.reference.is_exact.all():
            yield reference_unsettled(self.reference.estimated_error, TARGET)
            yield from stockiness(self.pieces, self.reference.omega)
        else:
            at_hand = (self.models[name] for name in ("tapered", "stepped") if name in used)
            yield from screened_stockiness(self.pieces, self.study.modes, next(at_hand, None))
        yield from self._repeats(
            dict.fromkeys(str(each.method) for each in outputs if each.of_shape)
        )

    def _repeats(self, methods: Iterable[str]) -> Iterator[Notice]:
        """For each case, those of the first method that has any."""
        is_told = np.zeros(1, bool)
        for method in methods:
            is_repeat = self.vibration(method).is_repeat
            yield RepeatedFrequency(is_repeat.any(axis=1) & ~is_told, method, is_repeat)
            is_told = is_told | is_repeat.any(axis=1)

    def _mesh_enlarged(self) -> Notice:
        asked, used = np.array([self.study.elements]), np.array([self.mesh.count])
        return MeshEnlarged(used > asked, asked, used)
