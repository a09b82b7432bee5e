"""A vibrating member's results: the reference, three element models and their errors."""

from collections.abc import Callable, Iterator
from typing import Any, Self

import numpy as np

from beamcore.lazy import lazy
from beamcore.member import notices
from beamcore.member.pieces import Pieces, cut
from beamcore.member.restraints import Restraints
from beamcore.member.ritz import TARGET
from beamcore.model import units
from beamcore.model.cases import Cases
from beamcore.model.errors import listed
from beamcore.model.member_rules import sound_member
from beamcore.model.study import ModesStudy
from beamcore.modes.mesh import allocate
from beamcore.modes.reference import Reference, frequency_scale
from beamcore.modes.vibration import MODELS, Vibration, element_models
from beamcore.numerics.arrays import Array, equal_rows
from beamcore.numerics.quadrature import gauss
from beamcore.outputs import METHOD_NAMES, Output, numbered
from beamcore.solution import Solution

_SHEAR_AND_ROTARY = 4.1  # 1 + E/κG for a solid metal section
_STOCKY = 0.05


class ModesSolution(Solution[ModesStudy]):
    def __init__(self, pieces: Pieces, counts: Array) -> None:
        self.pieces, self.member = pieces, pieces.member
        super().__init__(self.member.cases)  # type: ignore[arg-type]
        self.mesh = pieces.evenly(counts)
        self.models = element_models(self.mesh, self.study.modes)

    @classmethod
    def groups(cls, cases: Cases[ModesStudy]) -> Iterator[Self]:
        for loaded in cut(sound_member(cases)):
            pieces = loaded.unloaded()
            for counts, chosen in equal_rows(allocate(pieces, cases.study.elements)):
                yield cls(pieces.take(chosen), counts)

    @classmethod
    def weight(cls, cases: Cases[ModesStudy]) -> float:
        study = cases.study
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
            )
            yield output(
                "shapes.*.slope.*",
                "slope of {} at {}",
                units.PER_LENGTH,
                lambda: model.nodal(slope=True),
            )

    def facts(self) -> dict[str, Any]:
        return {
            "nodes": self.mesh.x[0].tolist(),
            "rigid_body_modes": self.rigid_body_modes,
            "reference.exact": bool(self.reference.is_exact[0]),
            "reference.estimated_error": float(self.reference.estimated_error[0]),
        }

    def warnings(self, system: units.System) -> list[str]:
        study = self.study
        found = [
            *notices.layout_warnings(self.pieces),
            *notices.reference_warning(self.reference.estimated_error[0], TARGET),
        ]
        if count := self.rigid_body_modes:
            motion = "as a mechanism" if study.hinges else "as a whole"
            found.append(
                f"The member can move {motion} without bending, in {count} rigid-body "
                f"mode{'s' * (count > 1)} of zero frequency. Only the elastic modes are numbered."
            )
        if self.mesh.count > study.elements:
            found.append(
                f"The mesh has {self.mesh.count} elements, not {study.elements}: every step, "
                "support, hinge and mass needs a node."
            )
        if few := [
            f"{model.count} with {METHOD_NAMES[name].lower()}"
            for name, model in self.models.items()
            if model.count < study.modes
        ]:
            found.append(
                f"This mesh has fewer modes than the {study.modes} asked for: {listed(few)}. Add "
                "elements for the rest."
            )
        if study.loads:
            found.append(
                "Loads do not change free vibration, and are ignored. Use point masses for weights."
            )
        return found + self._stockiness()

    def _stockiness(self) -> list[str]:
        """Timoshenko's first correction, from the mean of r √(ρ/E) over the member's mass."""
        pieces, member, (fractions, weights) = self.pieces, self.member, gauss(8)
        points = pieces.points(pieces.every, pieces.lengths[..., None] * fractions)
        mass = member.mass_per_length(*points)
        slowness = (
            member.inertia(*points)
            / member.area(*points)
            * np.sqrt(mass / member.rigidity(*points))
        )
        mean = np.average(slowness[0], weights=(mass * pieces.lengths[..., None] * weights)[0])
        drop = 1 - (1 + _SHEAR_AND_ROTARY * mean * self.reference.omega[0]) ** -0.5
        if drop[-1] <= _STOCKY:
            return []
        first = int((drop > _STOCKY).argmax())
        subject = (
            f"From mode {first + 1} on, the waves are too short"
            if first
            else "The member is too stocky"
        )
        return [
            f"{subject} for Euler-Bernoulli theory: shear and rotary inertia, which it leaves out, "
            f"would lower mode {first + 1} by roughly {100 * drop[first]:.0f} %."
        ]
