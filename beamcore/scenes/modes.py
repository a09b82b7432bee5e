"""The modes page."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.charts.beam_drawings import swinging_modes, zero_crossings
from beamcore.charts.heat_map import heat_map
from beamcore.charts.lines import Series, line_chart
from beamcore.charts.member_sketch import member_sketch
from beamcore.charts.scrub import Frame, Panel, scrub_chart
from beamcore.charts.style import BASELINE, BLUE, INK, LINE, METHOD_STYLES, Style, nth_style
from beamcore.content import (
    PLAIN,
    Block,
    Choice,
    Column,
    Drawing,
    Figure,
    Headline,
    Pair,
    Prose,
    Table,
)
from beamcore.explore.refinement import ElementRefinement
from beamcore.explore.sweep import SweepRun
from beamcore.lazy import lazy
from beamcore.model import units
from beamcore.model.cases import Cases
from beamcore.model.inputs import find_input
from beamcore.modes.reference import frequency_scale
from beamcore.modes.solution import ModesSolution
from beamcore.modes.vibration import MODELS
from beamcore.numerics.arrays import Array, of_case
from beamcore.outputs import METHOD_NAMES
from beamcore.scenes.base import ERROR, PERCENT, Scene, off_by, percent, reference_note
from beamcore.scenes.budget import within_budget

_HERTZ = units.Unit("Hz", 2 * np.pi)  # of a circular frequency
_SHAPE = Scale("Shape", from_zero=True)
_MOST_DRAWN_MODES = 6
_MOST_SCRUBBED_ELEMENTS = 80


class ModesScene(Scene[ModesSolution]):
    heading = "Modes"
    summary = (
        "Tapered, stepped and lumped elements find the natural frequencies. See what ignoring the "
        "taper costs."
    )
    assumptions = (
        "Euler-Bernoulli bending in one plane: no shear deformation, rotary inertia, axial load "
        "or damping.",
        "Point masses move sideways and have no rotary inertia.",
        "An error is (reference − model) ÷ reference, so a positive error means that the model is "
        "low.",
    )
    result_tabs = ("Errors", "Shapes", "Taper")
    main_output = "reference.frequency.0"

    @property
    def _mode(self) -> int:
        """From 0."""
        return min(self.view.mode, self.solution.study.modes) - 1

    def _mode_choice(self) -> Choice:
        return Choice(
            "view.mode",
            "Mode",
            {n: str(n) for n in range(1, self.solution.study.modes + 1)},
            self._mode + 1,
        )

    def _padded(self, values: Array) -> Array:
        """The first case's values for every mode asked for, blank where a mesh has none."""
        count = self.solution.study.modes
        return np.append(values[0], [np.nan] * count)[:count]

    def sketch(self, width: int = 900) -> Drawing:
        return Drawing("The member", member_sketch(self.solution.study, width))

    def headlines(self) -> list[Headline]:
        solution, mode, reference = self.solution, self._mode, self.solution.reference
        found = [
            Headline(
                f"Mode {mode + 1}, reference",
                reference.omega[0, mode],
                _HERTZ,
                reference_note(reference.is_exact[0], reference.estimated_error[0]),
                5,
                f"reference.frequency.{mode}",
            )
        ]
        for model in MODELS:
            omega, error = (
                self._padded(values)[mode]
                for values in (solution.omega(model), solution.error(model))
            )
            found.append(
                Headline(
                    METHOD_NAMES[model],
                    omega,
                    _HERTZ,
                    off_by(error),
                    5,
                    f"methods.{model}.frequency.{mode}" if np.isfinite(omega) else "",
                )
            )
        return found

    def sentence(self) -> str:
        solution, mode, count = self.solution, self._mode, self.solution.mesh.count
        tapered, stepped, lumped = (
            abs(self._padded(solution.error(model))[mode]) for model in MODELS
        )
        opening = f"With {count} element{'s' * (count > 1)}"
        if np.isnan(tapered):
            return f"{opening} there is no mode {mode + 1}. Add elements."
        if tapered < 1e-13:
            return f"{opening}, tapered elements give mode {mode + 1} to round-off."
        if not solution.member.is_tapered:
            rest = f"; lumped masses miss it by {percent(lumped)}" if np.isfinite(lumped) else ""
            return (
                "With no taper, stepped and tapered elements are the same. They miss mode "
                f"{mode + 1} by {percent(tapered)}{rest}."
            )
        times = stepped / tapered
        verdict = (
            f"{units.significant(times, 2)} times the error of"
            if times >= 1
            else "which by luck is less than"
        )
        return (
            f"{opening}, stepped elements miss mode {mode + 1} by {percent(stepped)}, {verdict} "
            "tapered elements."
        )

    def _shape_series(self, solution: ModesSolution, case: int = 0) -> list[Series]:
        mode = self._mode
        x, exact = (of_case(part, case) for part in solution.reference.vibration.curves)
        series = [
            Series(
                "Reference",
                METHOD_STYLES["reference"],
                x[::2] if len(x) % 2 else x,
                exact[mode, ::2] if len(x) % 2 else exact[mode],
            )
        ]
        for name, model in solution.models.items():
            if mode < model.count:
                own_x, shapes = (of_case(part, case) for part in model.curves)
                shape = shapes[mode] * np.copysign(
                    1, shapes[mode] @ np.interp(own_x, x, exact[mode])
                )
                nodes = of_case(solution.mesh.x, case)[:: -(-solution.mesh.count // 40)]
                kept = np.unique(
                    np.linspace(0, len(own_x) - 1, min(len(own_x), 25 + 6 * mode))
                    .round()
                    .astype(int)
                )
                curve = Series(
                    METHOD_NAMES[name],
                    replace(METHOD_STYLES[name], width=1),
                    own_x[kept],
                    shape[kept],
                )
                series += [
                    curve,
                    replace(
                        curve, x=nodes, y=np.interp(nodes, own_x, shape), line=False, markers=True
                    ),
                ]
        return series

    def _shape_chart(self) -> Figure:
        series = self._shape_series(self.solution)
        x, shapes = self.solution.reference.vibration.curves
        still = zero_crossings(x[0], shapes[0, self._mode])
        series.append(
            Series(
                "Node of the mode",
                Style(INK, "diamond"),
                still,
                still * 0,
                line=False,
                markers=True,
                in_legend=False,
            )
        )
        if self.baseline and self._mode < self.baseline.solution.study.modes:
            x, shapes = self.baseline.solution.reference.vibration.curves
            series.append(Series("Baseline", BASELINE, x[0], shapes[0, self._mode]))
        return line_chart(
            f"Shape of mode {self._mode + 1}",
            series,
            self.along,
            _SHAPE,
            "Markers are the mesh's nodes; diamonds stand still.",
        )

    def errors(self) -> Iterator[Block]:
        solution, mode = self.solution, self._mode
        refinement, trend = ElementRefinement(solution, f"omega.{mode}"), []
        meshes = [count for count in refinement.ladder(24) if count != solution.mesh.count]
        trials = [{model: refinement.trial(model, count) for model in MODELS} for count in meshes]
        for model in MODELS:
            errors = {solution.mesh.count: self._padded(solution.error(model))[mode]}
            errors |= {trial.count: trial.error for each in trials if (trial := each[model])}
            counts = sorted(errors)
            sizes = np.abs([errors[count] for count in counts])
            trend.append(
                Series(
                    METHOD_NAMES[model],
                    METHOD_STYLES[model],
                    counts,
                    np.where(sizes < 1e-13, 0, sizes),
                    markers=True,
                    ringed=counts.index(solution.mesh.count),
                )
            )
        yield Pair(
            self._shape_chart(),
            line_chart(
                f"Error in mode {mode + 1} against element count",
                trend,
                Scale("Elements", log=True),
                ERROR,
                "Rings mark the current mesh.",
            ),
        )
        yield self._mode_choice()
        omega = solution.reference.omega[0]
        columns = [
            Column("Mode", [str(n) for n in range(1, len(omega) + 1)]),
            Column("Reference", omega, _HERTZ, 6),
            Column("ω", omega, self.unit(units.OMEGA), 6),
            Column("Dimensionless", omega / frequency_scale(solution.pieces)[0], PLAIN, 6),
        ]
        for model in MODELS:
            columns += [
                Column(model.title(), self._padded(solution.omega(model)), _HERTZ, 6),
                Column(f"{model.title()} error", self._padded(solution.error(model)), PERCENT, 3),
            ]
        yield Table(
            "Frequencies",
            columns,
            "The dimensionless frequency is ω L² √(ρA/EI), with the section at x = 0. A positive "
            "error means that the model is low.",
        )

    def shapes(self) -> Iterator[Block]:
        solution, mode, model = self.solution, self._mode, self.solution.models["tapered"]
        first = max(0, min(mode, model.count - 1) - _MOST_DRAWN_MODES + 1)
        shown = range(first, min(first + _MOST_DRAWN_MODES, model.count))
        if shown:
            x, shapes = model.curves
            labels = [f"{n + 1}:  {_HERTZ.text(model.omega[0, n])}" for n in shown]
            yield Drawing(
                "The modes in motion",
                swinging_modes(x[0], shapes[0, list(shown)], labels, BLUE),
                "Tapered elements, drawn through their Hermite functions. Rings are the nodes. "
                "All are slowed to one pace.",
            )
        yield self._mode_choice()
        masses = {
            METHOD_NAMES[name]: self._padded(solution.vibration(name).effective_mass)
            for name in ("reference", *MODELS)
        }
        yield Table(
            "Effective modal mass",
            [
                Column("Mode", [*map(str, range(1, solution.study.modes + 1)), "Sum"]),
                *(
                    Column(name, np.append(values, np.nansum(values)), PERCENT, 4)
                    for name, values in masses.items()
                ),
            ],
            f"As a share of the whole mass, {self.unit(units.MASS).text(model.total_mass[0])}, "
            "when the supports shake sideways.",
            ends_in_sum=True,
        )
        columns = [Column("x", solution.mesh.x[0], self.unit(units.LENGTH))]
        for name, each in solution.models.items():
            if mode < each.count:
                columns += [
                    Column(f"{name.title()} deflection", each.nodal(slope=False)[0, mode], PLAIN),
                    Column(
                        f"{name.title()} slope",
                        each.nodal(slope=True)[0, mode],
                        self.unit(units.PER_LENGTH),
                    ),
                ]
        yield Table(
            f"Mode {mode + 1} at the nodes",
            columns,
            "Scaled so that the largest nodal deflection is +1.",
        )

    @lazy
    def _ratios(self) -> tuple[Array, int]:
        """Taper ratios to try, and which of them is the study's."""
        own = find_input(self.solution.study, "taper").value or 0
        ratios = np.unique([*np.linspace(0.1, 1.5, 29).round(3), own])
        return ratios, int(np.flatnonzero(ratios == own)[0])

    def taper(self) -> Iterator[Block]:
        study, mode, (ratios, own) = self.solution.study, self._mode, self._ratios
        count = min(study.modes, _MOST_DRAWN_MODES)
        outputs = [f"reference.omega.{n}" for n in range(count)]
        compared = [name for name, model in self.solution.models.items() if mode < model.count]
        run = SweepRun(
            study,
            {"taper": ratios},
            outputs + [f"methods.{name}.error.{mode}" for name in compared],
        )
        note, axis = within_budget(run), Scale(find_input(study, "taper").label)
        curves = [
            Series(
                f"Mode {n + 1}",
                replace(nth_style(n), marker=LINE, width=2),
                ratios,
                run.results[n],
                ringed=own,
            )
            for n in range(count)
        ]
        errors = [
            Series(
                METHOD_NAMES[name],
                METHOD_STYLES[name],
                ratios,
                np.abs(values),
                markers=True,
                ringed=own,
            )
            for name, values in zip(compared, run.results[count:], strict=True)
        ]
        yield Pair(
            line_chart(
                "Frequency against taper ratio",
                curves,
                axis,
                Scale("Frequency", _HERTZ, log=True),
                "Reference values. Rings mark the current taper." + note,
            ),
            line_chart(f"Error in mode {mode + 1} against taper ratio", errors, axis, ERROR),
        )
        yield self._mode_choice()
        yield from self._error_maps()

    def _error_maps(self) -> Iterator[Block]:
        study, mode = self.solution.study, self._mode
        last = len(study.member.segments) - 1
        names = sorted(
            study.member.segments[last].taper, key=lambda name: name not in ("h", "d", "I")
        )[:2]
        if len(names) < 2 or mode >= self.solution.models["tapered"].count:
            return
        inputs = [find_input(study, f"member.segments.{last}.taper.{name}") for name in names]
        ratios = np.linspace(0.2, 1.2, 11).round(3)
        # The reference needs no more modes than the one that is mapped.
        run = SweepRun(
            study.with_values({"modes": mode + 1}),
            {each.path: ratios for each in inputs},
            [f"methods.{name}.error.{mode}" for name in ("stepped", "tapered")],
        )
        note, axes = within_budget(run), [(Scale(each.label), ratios) for each in inputs]
        now = inputs[0].value or 0, inputs[1].value or 0
        maps = (
            heat_map(
                f"{METHOD_NAMES[name]}: error in mode {mode + 1}",
                axes,
                values.reshape(len(ratios), -1),
                Scale("Error", PERCENT),
                now,
                note,
            )
            for name, values in zip(("stepped", "tapered"), run.results, strict=True)
        )
        yield Pair(*maps)

    def working(self) -> Iterator[Block]:
        from beamcore.modes.working import modes_working

        count = self.solution.mesh.count
        element = min(self.view.element, count)
        yield Choice(
            "view.element",
            "Show the matrices of",
            {n: f"Element {n}" for n in range(1, count + 1)},
            element,
        )
        yield from modes_working(self.solution, self.system, element - 1)

    def scrub(self) -> Iterator[Block]:
        study, mode, (ratios, own) = self.solution.study, self._mode, self._ratios
        if self.solution.mesh.count > _MOST_SCRUBBED_ELEMENTS or mode >= 2 * _MOST_DRAWN_MODES:
            yield Prose(
                f"Scrubbing takes at most {_MOST_SCRUBBED_ELEMENTS} elements and the first "
                f"{2 * _MOST_DRAWN_MODES} modes. Use the Sweep tab."
            )
            return
        taper = find_input(study, "taper")
        cases = Cases(
            study.with_values({"modes": mode + 1}),
            dict.fromkeys(taper.fields, ratios),
            np.arange(len(ratios)),
        )
        batch = next(ModesSolution.groups(cases))
        ratios, reached = ratios[batch.cases.rows], ratios[own]
        errors = {
            name: batch.error(name)[:, mode]
            for name, model in batch.models.items()
            if mode < model.count
        }
        frames = []
        for case, value in enumerate(ratios):
            found = "".join(
                f", {name} {off_by(of_case(error, case))}" for name, error in errors.items()
            )
            frames.append(
                Frame(
                    f"Taper {value:.3g}: "
                    f"{_HERTZ.text(of_case(batch.reference.omega, case)[mode])}{found}",
                    value,
                    self._shape_series(batch, case),
                )
            )
        trend = [
            Series(METHOD_NAMES[name], METHOD_STYLES[name], ratios, np.abs(error), markers=True)
            for name, error in errors.items()
        ]
        yield scrub_chart(
            f"Mode {mode + 1} as the taper changes",
            frames,
            int(np.abs(ratios - reached).argmin()),
            Panel(self.along, _SHAPE),
            trend,
            Panel(Scale(taper.label), ERROR),
        )
        yield self._mode_choice()
