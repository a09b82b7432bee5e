"""The beam-column's headlines, and what its tabs share."""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.column.buckling import Buckling
from beamcore.mechanics.column.grid_solution import GridSolution
from beamcore.mechanics.column.reactions import reactions
from beamcore.mechanics.column.second_order import SecondOrder
from beamcore.mechanics.column.solution import PEAKS, ColumnSolution
from beamcore.numerics.arrays import Array, evenly_picked, peak
from beamcore.study.column_study import ColumnStudy
from beamcore.units import significant
from beamcore.views.blocks import Drawing, Figure, Headline
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.member_sketch import MemberSketch
from beamcore.views.charts.style import BASELINE, Style, nth_style
from beamcore.views.solved import (
    REFERENCE,
    SKETCH_WIDTH,
    SolvedStudy,
    off_by,
    percent,
    reference_note,
)

_MOST_DRAWN_GRIDS = 5
_MOST_DRAWN_NODES = 101


def column_sketch(study: ColumnStudy, width: int) -> MemberSketch:
    sketch = MemberSketch(study, "Sketch of the beam-column", width)
    sketch.loads()
    sketch.axial_load(study.axial)
    return sketch


def _reactions(solution: ColumnSolution) -> tuple[Array, Array]:
    return reactions(solution.second_order, solution.axial)


class SolvedColumn(SolvedStudy[ColumnSolution]):
    heading = "Beam-column"
    summary = (
        "Finite differences find the critical load and the amplified deflection. "
        "See how many divisions that takes."
    )
    assumptions = (
        "Euler-Bernoulli bending in one plane: linear elastic, small slopes, initially straight.",
        "The axial load is constant and keeps its direction. Compression is positive.",
        "An error is (reference − grid) ÷ reference, so it is positive when the grid is low.",
    )
    main_output = "reference.critical_load"
    panes_of_any_case = ("Errors",)

    @lazy
    def grids(self) -> list[GridSolution]:
        return [grid for _, grid in sorted(self.solution.grids.items())]

    @lazy
    def usable(self) -> list[GridSolution]:
        return [grid for grid in self.grids if not grid.problem]

    @property
    def finest(self) -> GridSolution:
        return (self.usable or self.grids)[-1]

    @property
    def drawn(self) -> list[tuple[GridSolution, Style]]:
        """The finest few. The finest always has the same style."""
        grids = self.usable[::-1][:_MOST_DRAWN_GRIDS]
        return [(grid, nth_style(index)) for index, grid in enumerate(grids)][::-1]

    @property
    def stands(self) -> bool:
        return bool(self.own(self.solution.is_stable))

    @property
    def is_bent(self) -> bool:
        return bool(self.own(self.solution.first_order.max_deflection))

    @property
    def deflection_axis(self) -> Scale:
        return Scale("Deflection", self.short, downward=True, from_zero=True)

    def valid(self, grid: GridSolution, quantity: str) -> tuple[float, float]:
        """A grid's value and its error; NaN for what it says of a load that has buckled it."""
        if quantity in PEAKS and not self.own(grid.is_stable):
            return np.nan, np.nan
        return self.own(grid.value(quantity)), self.own(
            self.shared(self.solution.error, grid, quantity)
        )

    def sketch(self, width: int = SKETCH_WIDTH) -> Drawing:
        sketch = column_sketch(self.study, width)
        if self.stands:
            forces, couples = self.shared(_reactions, self.solution)
            sketch.reactions(self.own(forces), self.own(couples))
        return Drawing("sketch", "The beam-column", sketch.svg())

    @property
    def headline_measure(self) -> str:
        return "critical_load"

    def headlines(self) -> list[Headline]:
        solution, grid, found = self.solution, self.finest, []
        quality = reference_note(
            self.own(solution.buckling.is_exact), self.own(solution.buckling.estimated_error)
        )
        for label, quantity, unit, note, word in (
            ("Critical load", "critical_load", self.force, quality, "With"),
            ("Largest deflection", "max_deflection", self.short, self._growth(), "On"),
        ):
            value, error = self.valid(grid, quantity)
            verdict = off_by(error) if np.isfinite(value) else self.state_of(grid)
            own = f"finite_difference.{grid.count}.{quantity}"
            found += [
                Headline(
                    label,
                    self.own(solution.reference(quantity)),
                    unit,
                    note,
                    path=f"reference.{quantity}",
                ),
                Headline(f"{word} {grid.count} divisions", value, unit, verdict, path=own),
            ]
        return found

    def _growth(self) -> str:
        if not self.stands:
            return "the member has buckled"
        if not self.is_bent:
            return "no lateral load"
        return f"{significant(self.own(self.solution.amplification), 3)} × first order"

    def sentence(self) -> str:
        solution, grids = self.solution, self.usable
        if not grids:
            return "No grid in this study can represent the member; the reference still holds."
        coarse, fine = (off_by(self.valid(grids[end], "critical_load")[1]) for end in (0, -1))
        words = f"With {grids[-1].count} divisions the critical load is {fine}"
        words += f"; with {grids[0].count} it is {coarse}." if len(grids) > 1 else "."
        axial = self.own(solution.axial)
        if axial and self.stands and self.is_bent:
            share = percent(axial / self.own(solution.critical_load), 3)
            words += (
                f" The {'tension' if axial < 0 else 'axial load'}, {share} of critical, "
                f"multiplies the deflection by {significant(self.own(solution.amplification))}; "
                f"1/(1 − P/Pcr) gives {significant(self.own(solution.amplification_estimate))}."
            )
        return words

    def bending_chart(self, quantity: str, axis: Scale) -> Figure:
        """Deflection or moment along the member."""
        solution, series = self.solution, []
        if self.stands:
            series.append(self._curve("Reference", REFERENCE, solution.second_order, quantity))
        if self.own(solution.axial):
            series.append(
                self._curve("No axial load", REFERENCE.dashed(), solution.first_order, quantity)
            )
        if self.baseline and self.baseline.stands:
            series.append(
                self.baseline._curve(
                    "Baseline", BASELINE, self.baseline.solution.second_order, quantity
                )
            )
        for grid, style in self.drawn if self.stands else ():
            name = f"{grid.count} divisions" + ("" if self.own(grid.is_stable) else ", buckled")
            series.append(self._on_nodes(name, style, grid, self.own(grid.value(quantity))))
        return line_chart(
            f"{quantity}-by-grid", f"{quantity.title()} on each grid", series, self.along, axis
        )

    @lazy
    def _shapes(self) -> tuple[Array, Array]:
        buckling = self.solution.buckling
        if self.case:  # shapes are found for a first case only
            buckling = Buckling(self.solution.pieces.take(np.array([self.case])))
        x, shapes = buckling.shapes()
        return x, shapes / peak(shapes)

    def buckled_shape(self, mode: int, grid: GridSolution | None = None) -> tuple[Array, Array]:
        """The reference's shape, or a grid's scaled to match it. Modes count from 0."""
        x, exact = self._shapes[0], self._shapes[1][mode]
        if grid is None:
            return x, exact
        nodes, nodal = self.own(grid.scheme.divisions.x), self.own(grid.scheme.buckled_shapes)[mode]
        target = np.interp(nodes, x, exact)
        size = np.abs(target).max() if np.abs(target).max() > 1e-3 else 1
        return nodes, nodal * np.copysign(size, nodal @ target) / np.abs(nodal).max()

    def buckling_chart(self, mode: int, *beside: Series) -> Figure:
        series = [Series("Reference", REFERENCE, *self.buckled_shape(mode)), *beside]
        for grid, style in self.drawn:
            if mode < grid.scheme.mode_count:
                series.append(
                    self._on_nodes(
                        f"{grid.count} divisions", style, grid, self.buckled_shape(mode, grid)[1]
                    )
                )
        axis = Scale("Shape", downward=True, from_zero=True)
        return line_chart(
            "buckled-shape", f"Buckled shape, mode {mode + 1}", series, self.along, axis
        )

    def state_of(self, grid: GridSolution) -> str:
        if grid.problem:
            return "cannot be used"
        return "stable" if self.own(grid.is_stable) else "buckled"

    def _curve(self, name: str, style: Style, reference: SecondOrder, quantity: str) -> Series:
        return Series(name, style, *map(self.own, self.shared(reference.curve, quantity)))

    def _on_nodes(self, name: str, style: Style, grid: GridSolution, values: Array) -> Series:
        nodes = self.shared(evenly_picked, grid.count + 1, _MOST_DRAWN_NODES)
        x = self.own(grid.scheme.divisions.x)
        return Series(name, style, x[nodes], values[nodes], markers=True)
