"""The beam-column page."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.charts.lines import Series, line_chart
from beamcore.charts.member_sketch import member_sketch
from beamcore.charts.scrub import Frame, Panel, scrub_chart
from beamcore.charts.style import BASELINE, METHOD_STYLES, Style, nth_style
from beamcore.column.buckling import CRITICAL_LOADS
from beamcore.column.divisions import fitting_count
from beamcore.column.grid import Grid
from beamcore.column.second_order import SecondOrder
from beamcore.column.solution import ColumnSolution
from beamcore.content import (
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
from beamcore.explore.sweep import SweepRun
from beamcore.lazy import lazy
from beamcore.model import units
from beamcore.model.inputs import find_input
from beamcore.model.units import significant
from beamcore.numerics.arrays import Array, largest, peak
from beamcore.scenes.base import ERROR, PERCENT, Scene, off_by, percent, reference_note
from beamcore.scenes.budget import within_budget

_MOST_DRAWN_GRIDS = 5
_REFERENCE = METHOD_STYLES["reference"]


class ColumnScene(Scene[ColumnSolution]):
    heading = "Beam-column"
    summary = (
        "Finite differences find the critical load and the amplified deflection. See how many "
        "divisions that takes."
    )
    assumptions = (
        "Euler-Bernoulli bending in one plane, linear elastic, with small slopes and no initial "
        "crookedness.",
        "The axial load is the same all along the member and keeps its direction. Compression is "
        "positive.",
        "An error is (reference − grid) ÷ reference, so a positive error means that the grid is "
        "low.",
    )
    result_tabs = ("Errors", "Buckling", "Taper")
    main_output = "reference.critical_load"

    @lazy
    def _usable(self) -> list[Grid]:
        return [grid for _, grid in sorted(self.solution.grids.items()) if not grid.problem]

    @property
    def _drawn(self) -> list[tuple[str, Style, Grid]]:
        grids = self._usable[-_MOST_DRAWN_GRIDS:]
        return [
            (f"{grid.count} divisions", nth_style(len(grids) - 1 - index), grid)
            for index, grid in enumerate(grids)
        ]

    @property
    def _finest(self) -> Grid:
        return self._usable[-1] if self._usable else self.solution.grids[max(self.solution.grids)]

    @property
    def _deflection_axis(self) -> Scale:
        return Scale("Deflection", self.unit(units.SMALL_LENGTH), downward=True, from_zero=True)

    @property
    def _is_bent(self) -> bool:
        return bool(self.solution.first_order.max_deflection[0])

    def sketch(self, width: int = 900) -> Drawing:
        return Drawing("The beam-column", member_sketch(self.solution.study, width))

    def headlines(self) -> list[Headline]:
        solution, grid = self.solution, self._finest
        force, short = self.unit(units.FORCE), self.unit(units.SMALL_LENGTH)
        quality = reference_note(
            solution.buckling.is_exact[0], solution.buckling.estimated_error[0]
        )
        if not solution.is_stable[0]:
            growth = "the member has buckled"
        else:
            growth = (
                f"{significant(solution.amplification[0], 3)} × first order"
                if self._is_bent
                else "no lateral load"
            )
        miss = (
            off_by(solution.error(grid, "max_deflection")[0])
            if grid.is_stable[0]
            else "cannot be used"
            if grid.problem
            else "buckled"
        )
        return [
            Headline(
                "Critical load",
                solution.critical_load[0],
                force,
                quality,
                path="reference.critical_load",
            ),
            Headline(
                f"With {grid.count} divisions",
                grid.value("critical_load")[0],
                force,
                off_by(solution.error(grid, "critical_load")[0]),
                path=f"finite_difference.{grid.count}.critical_load",
            ),
            Headline(
                "Largest deflection",
                solution.reference("max_deflection")[0],
                short,
                growth,
                path="reference.max_deflection",
            ),
            Headline(
                f"On {grid.count} divisions",
                grid.value("max_deflection")[0] if grid.is_stable[0] else np.nan,
                short,
                miss,
                path=f"finite_difference.{grid.count}.max_deflection",
            ),
        ]

    def sentence(self) -> str:
        solution, grids = self.solution, self._usable
        if not grids:
            return "No grid in this study can represent the member; the reference still holds."
        coarse, fine = (solution.error(grid, "critical_load")[0] for grid in (grids[0], grids[-1]))
        words = f"With {grids[-1].count} divisions the critical load is {off_by(fine)}"
        words += f"; with {grids[0].count} it is {off_by(coarse)}." if len(grids) > 1 else "."
        if solution.axial[0] and solution.is_stable[0] and self._is_bent:
            words += (
                f" The axial load, {percent(solution.axial[0] / solution.critical_load[0], 3)} of "
                "critical"
                f"{' and in tension' * bool(solution.axial[0] < 0)}, multiplies the deflection by "
                f"{significant(solution.amplification[0], 4)};"
                f" 1/(1 − P/Pcr) gives {significant(solution.amplification_estimate[0], 4)}."
            )
        return words

    def _reference_curves(self, quantity: str) -> list[Series]:
        solution, series = self.solution, []
        if solution.is_stable[0]:
            series.append(
                Series(
                    "Reference",
                    _REFERENCE,
                    *(part[0] for part in solution.second_order.curve(quantity)),
                )
            )
        if solution.axial[0]:
            series.append(
                Series(
                    "No axial load",
                    _REFERENCE.dashed(),
                    *(part[0] for part in solution.first_order.curve(quantity)),
                )
            )
        if self.baseline and self.baseline.solution.is_stable[0]:
            series.append(
                Series(
                    "Baseline",
                    BASELINE,
                    *(part[0] for part in self.baseline.solution.second_order.curve(quantity)),
                )
            )
        return series

    def _on_nodes(self, name: str, style: Style, grid: Grid, values: Array) -> Series:
        nodes = np.unique(np.linspace(0, grid.count, min(grid.count, 100) + 1).round().astype(int))
        return Series(name, style, grid.scheme.divisions.x[0, nodes], values[nodes], markers=True)

    def _bending(self, quantity: str, axis: Scale) -> Figure:
        series = self._reference_curves(quantity)
        for name, style, grid in self._drawn if self.solution.is_stable[0] else ():
            series.append(
                self._on_nodes(
                    name + ", buckled" * (not grid.is_stable[0]),
                    style,
                    grid,
                    grid.value(quantity)[0],
                )
            )
        return line_chart(f"{quantity.title()} on each grid", series, self.along, axis)

    def _error_trend(self, grids: list[Grid], ringed: int | None = None) -> list[Series]:
        counts, solution = [grid.count for grid in grids], self.solution
        errors = {"Critical load": [solution.error(grid, "critical_load")[0] for grid in grids]}
        if self._is_bent and solution.is_stable[0]:
            errors["Largest deflection"] = [
                solution.error(grid, "max_deflection")[0] if grid.is_stable[0] else np.nan
                for grid in grids
            ]
        styles = (
            METHOD_STYLES["finite_difference"],
            METHOD_STYLES["finite_difference"].dashed("cross"),
        )
        return [
            Series(
                name,
                style,
                counts,
                np.where(np.abs(values) < 1e-13, 0, np.abs(values)),
                markers=True,
                ringed=ringed,
            )
            for (name, values), style in zip(errors.items(), styles, strict=False)
        ]

    def _more_grids(self, counts: range | tuple[int, ...]) -> list[Grid]:
        solution = self.solution
        stride = fitting_count(solution.pieces) or 1
        wanted = sorted(
            {*solution.grids, *(stride * -(-count // stride) for count in counts if stride <= 64)}
        )
        grids = (solution.grids.get(count) or solution.grid(count) for count in wanted)
        return [grid for grid in grids if not grid.problem]

    def errors(self) -> Iterator[Block]:
        grids = self._more_grids((2, 12, 24))
        trend = self._error_trend(grids, grids.index(self._finest) if self._usable else None)
        yield Pair(
            self._bending("deflection", self._deflection_axis)
            if self._is_bent
            else self._buckled_shape(1),
            line_chart(
                "Error against divisions",
                trend,
                Scale("Divisions", log=True),
                ERROR,
                "Rings mark the finest grid of the study.",
            ),
        )
        yield self._summary()

    def _summary(self) -> Table:
        solution, grids = self.solution, [grid for _, grid in sorted(self.solution.grids.items())]
        short = self.unit(units.SMALL_LENGTH)
        states = [
            "cannot be used" if grid.problem else "stable" if grid.is_stable[0] else "buckled"
            for grid in grids
        ]
        columns = [Column("Divisions", [*(str(grid.count) for grid in grids), "Reference"])]
        for label, quantity, unit in (
            ("Critical load", "critical_load", self.unit(units.FORCE)),
            ("Deflection, P = 0", "first_order.max_deflection", short),
            ("Deflection with P", "max_deflection", short),
        ):
            is_valid = [grid.is_stable[0] or quantity != "max_deflection" for grid in grids]
            values = np.where(is_valid, [grid.value(quantity)[0] for grid in grids], np.nan)
            errors = np.where(
                is_valid, [solution.error(grid, quantity)[0] for grid in grids], np.nan
            )
            columns += [
                Column(label, [*values, solution.reference(quantity)[0]], unit),
                Column(f"{label}: error", [*errors, np.nan], PERCENT, 3),
            ]
        columns.append(Column("State", [*states, "stable" if solution.is_stable[0] else "buckled"]))
        return Table(
            "Each grid beside the reference",
            columns,
            "Deflections are the largest at any node. A positive error means that the grid is low.",
            ends_in_sum=True,
        )

    def _buckled_shape(self, mode: int) -> Figure:
        x, shapes = self.solution.buckling.shapes()
        exact = shapes[mode - 1] / peak(shapes[mode - 1])
        series = [Series("Reference", _REFERENCE, x, exact)]
        for name, style, grid in self._drawn:
            if mode <= grid.scheme.mode_count:
                nodal = grid.scheme.buckled_shapes[0, mode - 1]
                target = np.interp(grid.scheme.divisions.x[0], x, exact)
                series.append(
                    self._on_nodes(
                        name,
                        style,
                        grid,
                        nodal
                        * np.copysign(np.abs(target).max() or 1, nodal @ target)
                        / np.abs(nodal).max(),
                    )
                )
        return line_chart(
            f"Buckled shape, mode {mode}",
            series,
            self.along,
            Scale("Shape", downward=True, from_zero=True),
        )

    def _load_deflection(self) -> Block:
        if not self._is_bent:
            return Prose(
                "With no lateral load the member stays straight until it buckles. Add a load to "
                "see its load-deflection curve."
            )
        solution = self.solution
        fractions = 1 - np.geomspace(1, 0.02, 24)
        tension = (
            np.linspace(min(solution.axial[0], 0), 0, 6)[:-1]
            if solution.axial[0] < 0
            else np.zeros(0)
        )
        curves = []
        for name, style, grid in [("Reference", _REFERENCE, None), *self._drawn]:
            critical = (solution.critical_load if grid is None else grid.value("critical_load"))[0]
            loads = np.append(tension, critical * fractions)
            deflections = (
                SecondOrder(solution.pieces, loads).max_deflection
                if grid is None
                else largest(grid.scheme.bend(loads)[0])
            )
            curves.append(
                (Series(name, style, deflections, loads, markers=grid is not None), critical)
            )
        reach = min(np.nanmax(curve.x) for curve, _ in curves) / 2
        reach = max(reach, np.nan_to_num(solution.reference("max_deflection")[0]))
        series = [_cut_at(curve, reach) for curve, _ in curves]
        series += [
            Series(
                f"Critical load, {curve.name.lower()}",
                curve.style.dashed(),
                [0, reach],
                [load, load],
                in_legend=False,
            )
            for curve, load in curves
        ]
        if solution.is_stable[0]:
            series.append(
                Series(
                    "Reference",
                    _REFERENCE,
                    solution.reference("max_deflection"),
                    solution.axial,
                    line=False,
                    ringed=0,
                )
            )
        axes = (
            Scale("Largest deflection", self.unit(units.SMALL_LENGTH), from_zero=True),
            Scale("Axial load", self.unit(units.FORCE), from_zero=True),
        )
        return line_chart(
            "Load against deflection",
            series,
            *axes,
            "Each curve runs into its own critical load, dashed. The ring is the current load.",
        )

    def buckling(self) -> Iterator[Block]:
        solution, force = self.solution, self.unit(units.FORCE)
        mode = min(self.view.mode, CRITICAL_LOADS)
        yield Pair(self._load_deflection(), self._buckled_shape(mode))
        yield Choice(
            "view.mode", "Buckling mode", {n: str(n) for n in range(1, CRITICAL_LOADS + 1)}, mode
        )
        loads = np.array(
            [
                np.append(grid.critical_loads[0], [np.nan] * CRITICAL_LOADS)[:CRITICAL_LOADS]
                for grid in self._usable
            ]
            + [solution.buckling.loads[0]]
        )
        names = Column("Divisions", [*(str(grid.count) for grid in self._usable), "Reference"])
        factor = significant(solution.effective_length_factor[0])
        yield Table(
            "The first three critical loads",
            [names, *(Column(f"Mode {n}", values, force) for n, values in enumerate(loads.T, 1))],
            f"The effective length factor is {factor}, on the stiffest section.",
            ends_in_sum=True,
        )
        if self._is_bent:
            moment = self.unit(units.MOMENT)
            peaks = [
                Column(
                    label,
                    [
                        *(
                            grid.value(quantity)[0]
                            if grid.is_stable[0] or "first" in quantity
                            else np.nan
                            for grid in self._usable
                        ),
                        solution.reference(quantity)[0],
                    ],
                    moment,
                )
                for label, quantity in (
                    ("P = 0", "first_order.max_moment"),
                    ("With P", "max_moment"),
                )
            ]
            yield Pair(
                self._bending("moment", Scale("Moment", moment, from_zero=True)),
                Table("Largest moment", [names, *peaks], ends_in_sum=True),
            )
            yield from self._nodal_table()

    def _nodal_table(self) -> Iterator[Table]:
        if self._usable:
            grid, short = self._finest, self.unit(units.SMALL_LENGTH)
            with_load = "With P" if grid.is_stable[0] else "With P, buckled: not valid"
            yield Table(
                f"Deflection at the nodes of {grid.count} divisions",
                [
                    Column("x", grid.scheme.divisions.x[0], self.unit(units.LENGTH)),
                    Column("P = 0", grid.value("first_order.deflection")[0], short),
                    Column(with_load, grid.value("deflection")[0], short),
                ],
            )

    def taper(self) -> Iterator[Block]:
        study, count = self.solution.study, self._finest.count
        taper = find_input(study, "taper")
        ratios = np.unique([*np.linspace(0.2, 1.6, 15).round(3), taper.value or 1])
        outputs = [
            "reference.critical_load",
            "reference.critical_load_at_equal_volume",
            f"finite_difference.{count}.critical_load",
            f"finite_difference.{count}.error.critical_load",
        ]
        run = SweepRun(study, {"taper": ratios}, outputs)
        note, own = within_budget(run), int(np.flatnonzero(ratios == taper.value)[0])
        exact, equal, grid, error = run.results
        name, style = f"{count} divisions", METHOD_STYLES["finite_difference"]
        series = [
            Series("Reference", _REFERENCE, ratios, exact, ringed=own),
            Series("At equal volume", _REFERENCE.dashed(), ratios, equal),
            Series(name, style, ratios, grid, markers=True),
        ]
        axis = Scale(taper.label)
        yield Pair(
            line_chart(
                "Critical load against taper ratio",
                series,
                axis,
                Scale("Critical load", self.unit(units.FORCE), from_zero=True),
                "At equal volume, all sections are scaled to use the material of the untapered "
                "member." + note,
            ),
            line_chart(
                "The grid's error against taper ratio",
                [Series(name, style, ratios, error, markers=True, ringed=own)],
                axis,
                Scale("Error", PERCENT, from_zero=True),
            ),
        )

    def working(self) -> Iterator[Block]:
        from beamcore.column.working import ColumnWorking

        yield Choice(
            "view.grid",
            "Work it with",
            {count: f"{count} divisions" for count in range(2, 13)},
            self.view.grid,
        )
        yield from ColumnWorking(self.solution, self.system, self.view.grid).steps()

    def scrub(self) -> Iterator[Block]:
        solution = self.solution
        grids = [grid for grid in self._more_grids(range(2, 33)) if grid.count <= 64]
        if len(grids) < 2:
            yield Prose(
                "Too few coarse grids fit this member's supports to scrub through. Use the "
                "Convergence tab."
            )
            return
        style, frames = nth_style(0), []
        bends = self._is_bent and solution.is_stable[0]
        x, shapes = solution.buckling.shapes()
        exact = (
            self._reference_curves("deflection")[0]
            if bends
            else Series("Reference", _REFERENCE, x, shapes[0] / peak(shapes[0]))
        )
        for grid in grids:
            label = (
                f"{grid.count} divisions: critical load "
                f"{off_by(solution.error(grid, 'critical_load')[0])}"
            )
            if bends:
                values = np.where(grid.is_stable[0], grid.value("deflection")[0], np.nan)
                label += (
                    f", deflection {off_by(solution.error(grid, 'max_deflection')[0])}"
                    if grid.is_stable[0]
                    else "; the grid has buckled"
                )
            else:
                values = grid.scheme.buckled_shapes[0, 0] / peak(grid.scheme.buckled_shapes[0, 0])
            frames.append(
                Frame(label, grid.count, [exact, self._on_nodes("Grid", style, grid, values)])
            )
        start = int(np.abs(np.array([grid.count for grid in grids]) - self._finest.count).argmin())
        shape = Panel(
            self.along, self._deflection_axis if bends else Scale("Buckled shape", downward=True)
        )
        yield scrub_chart(
            "The shape as divisions are added",
            frames,
            start,
            shape,
            self._error_trend(grids),
            Panel(Scale("Divisions", log=True), ERROR),
        )


def _cut_at(curve: Series, reach: float) -> Series:
    x, y = np.array(curve.x), np.array(curve.y)
    kept = x < reach
    if kept.all():
        return curve
    return replace(curve, x=np.append(x[kept], reach), y=np.append(y[kept], np.interp(reach, x, y)))
