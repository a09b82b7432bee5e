"""The vibrating member's headlines, and what its tabs share."""

import math
from dataclasses import replace

import numpy as np

from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.mechanics.modes.vibration import MODELS, Vibration
from beamcore.numerics.arrays import Array, evenly_picked
from beamcore.study.modes_study import ModesStudy
from beamcore.units import Unit, significant
from beamcore.views.blocks import Choice, Drawing, Headline
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series
from beamcore.views.charts.member_sketch import MemberSketch
from beamcore.views.charts.style import METHOD_STYLES
from beamcore.views.solved import (
    REFERENCE,
    ROUND_OFF,
    SKETCH_WIDTH,
    SolvedStudy,
    off_by,
    percent,
    reference_note,
)
from beamcore.wording.labels import METHOD_NAMES

HERTZ = Unit("Hz", math.tau)  # of a circular frequency
SHAPE = Scale("Shape", from_zero=True)
MOST_DRAWN_MODES = 6


def modes_sketch(study: ModesStudy, width: int) -> MemberSketch:
    sketch = MemberSketch(study, "Sketch of the vibrating member", width)
    sketch.masses(study.masses)
    if study.axial:
        sketch.axial_load(study.axial)
    return sketch


class SolvedModes(SolvedStudy[ModesSolution]):
    heading = "Modes"
    summary = (
        "Tapered, stepped and lumped elements find the natural frequencies. "
        "See what ignoring the taper costs."
    )
    assumptions = (
        "Euler-Bernoulli bending in one plane: no shear, rotary inertia or damping.",
        "An axial load is constant and keeps its direction. Compression is positive.",
        "Point masses move sideways and have no rotary inertia.",
        "An error is (reference − model) ÷ reference, so it is positive when the model is low.",
    )
    main_output = "reference.frequency.0"
    panes_of_any_case = ("Errors",)

    @property
    def mode(self) -> int:
        """The one on show, from 0."""
        return min(self.view.mode, self.solution.mode_count) - 1

    @property
    def mode_numbers(self) -> list[str]:
        return [str(mode + 1) for mode in range(self.solution.mode_count)]

    def mode_choice(self) -> Choice:
        return Choice("view.mode", "Mode", dict(enumerate(self.mode_numbers, 1)), self.mode + 1)

    def padded(self, values: Array) -> Array:
        """The values for every mode asked for, blank where a mesh has none."""
        count = self.solution.mode_count
        return np.concatenate([self.own(values), [np.nan] * count])[:count]

    def error(self, model: str) -> float:
        return float(self.padded(self.shared(self.solution.error, model))[self.mode])

    def sketch(self, width: int = SKETCH_WIDTH) -> Drawing:
        sketch = modes_sketch(self.study, width)
        x, shape = self.shape_by(self.solution.reference.vibration, self.mode)
        drawn = self.shared(evenly_picked, len(x), 25 + 6 * self.mode)
        sketch.swinging(x[drawn], shape[drawn])
        return Drawing("sketch", "The member", sketch.svg())

    @property
    def headline_measure(self) -> str:
        return f"frequency.{self.mode}"

    def headlines(self) -> list[Headline]:
        mode, reference = self.mode, self.solution.reference
        quality = reference_note(self.own(reference.is_exact), self.own(reference.estimated_error))
        label, path = f"Mode {mode + 1}, reference", f"reference.frequency.{mode}"
        found = [Headline(label, self.own(reference.omega)[mode], HERTZ, quality, 5, path)]
        for model in MODELS:
            omega = self.padded(self.solution.omega(model))[mode]
            path = f"methods.{model}.frequency.{mode}" if np.isfinite(omega) else ""
            is_stable = self.own(self.solution.models[model].is_stable)
            note = off_by(self.error(model)) if is_stable else "this model has buckled"
            found.append(Headline(METHOD_NAMES[model], omega, HERTZ, note, 5, path))
        return found

    def sentence(self) -> str:
        count, mode = self.solution.mesh.count, f"mode {self.mode + 1}"
        tapered, stepped, lumped = (
            abs(self.error(model)) for model in ("tapered", "stepped", "lumped")
        )
        opening = f"With {count} element{'s' * (count > 1)}"
        if np.isnan(tapered):
            return f"{opening} there is no {mode}. Add elements."
        if tapered < ROUND_OFF:
            return f"{opening}, tapered elements give {mode} to round-off."
        if not self.solution.member.is_tapered:
            rest = f"; lumped masses miss it by {percent(lumped)}" if np.isfinite(lumped) else ""
            return (
                "With no taper, stepped and tapered elements are the same. "
                f"They miss {mode} by {percent(tapered)}{rest}."
            )
        if np.isnan(stepped):
            return f"{opening}, stepped elements have buckled, though the member has not."
        times = float(f"{stepped / tapered:.2g}")
        verdict = f"{significant(times)} times the error of" if times >= 1 else "by luck less than"
        return (
            f"{opening}, stepped elements miss {mode} by {percent(stepped)}, {verdict} tapered "
            "elements."
        )

    def shape_by(self, vibration: Vibration, mode: int) -> tuple[Array, Array]:
        x, shapes = map(self.own, vibration.curves)
        return x, shapes[mode]

    def shape_series(self, mode: int) -> list[Series]:
        """The reference's shape, and each model's with markers at its nodes."""
        x, exact = self.shape_by(self.solution.reference.vibration, mode)
        nodes = self.own(self.solution.mesh.x)
        series = [Series("Reference", REFERENCE, *self._thinned(x, exact, 50 + 6 * mode))]
        for method, model in self.solution.models.items():
            if mode < model.count and self.own(model.is_stable):
                own_x, shape = self.shape_by(model, mode)
                shape = shape * np.copysign(1, shape @ np.interp(own_x, x, exact))
                name, style = METHOD_NAMES[method], replace(METHOD_STYLES[method], width=1)
                marks = self._thinned(nodes, np.interp(nodes, own_x, shape), 41)
                series += [
                    Series(name, style, *self._thinned(own_x, shape, 25 + 6 * mode)),
                    Series(name, style, *marks, line=False, markers=True),
                ]
        return series

    def _thinned(self, x: Array, y: Array, points: int) -> tuple[Array, Array]:
        kept = self.shared(evenly_picked, len(x), points)
        return x[kept], y[kept]
