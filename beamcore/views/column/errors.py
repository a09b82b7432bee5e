"""What each grid finds, and how."""

from collections.abc import Iterable, Iterator

import numpy as np

from beamcore.mechanics.column.divisions import fitting_count
from beamcore.mechanics.column.grid_solution import GridSolution
from beamcore.mechanics.column.solution import ColumnSolution
from beamcore.views.blocks import Block, Pair, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import METHOD_STYLES, SKY, Style
from beamcore.views.column.solved import SolvedColumn
from beamcore.views.solved import ERROR, PERCENT, error_sizes

_DIVISIONS = Scale("Divisions", log=True)
_COARSE = 64  # divisions that can still be told apart on a chart


def charts(solved: SolvedColumn) -> Iterator[Block]:
    grids = solved.shared(_with_more_grids, solved.solution, (2, 12, 24))
    series = _trend(solved, grids, grids.index(solved.finest) if solved.usable else None)
    trend = line_chart(
        "error-divisions",
        "Error against divisions",
        series,
        _DIVISIONS,
        ERROR,
        "Rings mark the finest grid of the study.",
    )
    shape = (
        solved.bending_chart("deflection", solved.deflection_axis)
        if solved.is_bent
        else solved.buckling_chart(0)
    )
    yield Pair(shape, trend)


def tables(solved: SolvedColumn) -> Iterator[Block]:
    yield _summary(solved)


def working(solved: SolvedColumn) -> Iterator[Block]:
    from beamcore.views.column.working.steps import column_working

    return column_working(solved)


def _with_more_grids(solution: ColumnSolution, counts: Iterable[int]) -> list[GridSolution]:
    """The study's usable grids, and those nearest to `counts` that fit its supports."""
    stride = fitting_count(solution.pieces) or 1
    more = (stride * -(-count // stride) for count in counts if stride <= _COARSE)
    grids = (solution.grids.get(n) or solution.grid(n) for n in sorted({*solution.grids, *more}))
    return [grid for grid in grids if not grid.problem]


def _trend(
    solved: SolvedColumn, grids: list[GridSolution], ringed: int | None = None
) -> list[Series]:
    style, counts = METHOD_STYLES["finite_difference"], [grid.count for grid in grids]
    compared = [("Critical load", "critical_load", style)]
    if solved.is_bent and solved.stands:
        compared.append(("Largest deflection", "max_deflection", Style(SKY, "cross", dash=(6, 4))))
    series = []
    for name, quantity, style in compared:
        errors = error_sizes([solved.valid(grid, quantity)[1] for grid in grids])
        series.append(Series(name, style, counts, errors, markers=True, ringed=ringed))
    return series


def _summary(solved: SolvedColumn) -> Table:
    solution, grids = solved.solution, solved.grids
    columns = [TableColumn("Divisions", [*(str(grid.count) for grid in grids), "Reference"])]
    for label, quantity, unit in (
        ("Critical load", "critical_load", solved.force),
        ("Deflection, P = 0", "first_order.max_deflection", solved.short),
        ("Deflection with P", "max_deflection", solved.short),
    ):
        values, errors = zip(*(solved.valid(grid, quantity) for grid in grids), strict=True)
        columns.append(TableColumn(label, [*values, solution.reference(quantity)[0]], unit))
        columns.append(TableColumn(f"{label}: error", [*errors, np.nan], PERCENT, 3))
    columns.append(
        TableColumn(
            "State", [*map(solved.state_of, grids), "stable" if solved.stands else "buckled"]
        )
    )
    caption = (
        "Deflections are the largest at any node. A positive error means that the grid is low."
    )
    return Table(
        "grid-beside-reference",
        "Each grid beside the reference",
        columns,
        caption,
        ends_in_sum=True,
    )
