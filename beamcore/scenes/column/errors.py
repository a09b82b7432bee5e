"""The beam-column's Errors, Scrub and Working tabs: what each grid finds, and how."""

from collections.abc import Iterable, Iterator

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.charts.lines import Series, line_chart
from beamcore.charts.scrub import Frame, Panel, scrub_chart
from beamcore.charts.style import METHOD_STYLES, nth_style
from beamcore.column.divisions import fitting_count
from beamcore.column.grid import Grid
from beamcore.content import Block, Choice, Column, Pair, Prose, Table
from beamcore.scenes.base import ERROR, PERCENT, REFERENCE, error_sizes, nearest, off_by
from beamcore.scenes.column.scene import ColumnScene, curve, on_nodes, state_of

_DIVISIONS = Scale("Divisions", log=True)
_COARSE = 64  # divisions that can still be told apart on a chart


def errors_tab(scene: ColumnScene) -> Iterator[Block]:
    grids = _with_more_grids(scene, (2, 12, 24))
    series = _trend(scene, grids, grids.index(scene.finest) if scene.usable else None)
    trend = line_chart(
        "Error against divisions",
        series,
        _DIVISIONS,
        ERROR,
        "Rings mark the finest grid of the study.",
    )
    shape = (
        scene.bending_chart("deflection", scene.deflection_axis)
        if scene.is_bent
        else scene.buckling_chart(0)
    )
    yield Pair(shape, trend)
    yield _summary(scene)


def working_tab(scene: ColumnScene) -> Iterator[Block]:
    from beamcore.column.working import ColumnWorking

    options = {count: f"{count} divisions" for count in range(2, 13)}
    yield Choice("view.grid", "Work it with", options, scene.view.grid)
    yield from ColumnWorking(scene.solution, scene.system, scene.view.grid).steps()


def scrub_tab(scene: ColumnScene) -> Iterator[Block]:
    grids = [grid for grid in _with_more_grids(scene, range(2, 33)) if grid.count <= _COARSE]
    if len(grids) < 2:
        yield Prose("Too few coarse grids fit this member's supports. Use the Convergence tab.")
        return
    bends = scene.is_bent and bool(scene.solution.is_stable[0])
    if bends:
        exact, axis = (
            curve("Reference", REFERENCE, scene.solution.second_order, "deflection"),
            scene.deflection_axis,
        )
    else:
        exact, axis = (
            Series("Reference", REFERENCE, *scene.buckled_shape(0)),
            Scale("Buckled shape", downward=True),
        )
    yield scrub_chart(
        "The shape as divisions are added",
        [_frame(scene, grid, exact, bends) for grid in grids],
        nearest([grid.count for grid in grids], scene.finest.count),
        Panel(scene.along, axis),
        _trend(scene, grids),
        Panel(_DIVISIONS, ERROR),
    )


def _frame(scene: ColumnScene, grid: Grid, exact: Series, bends: bool) -> Frame:
    label = f"{grid.count} divisions: critical load {off_by(scene.valid(grid, 'critical_load')[1])}"
    if not bends:
        values = scene.buckled_shape(0, grid)[1]
    elif grid.is_stable[0]:
        values = grid.value("deflection")[0]
        label += f", deflection {off_by(scene.valid(grid, 'max_deflection')[1])}"
    else:
        values = np.full(grid.count + 1, np.nan)
        label += "; the grid has buckled"
    return Frame(label, grid.count, [exact, on_nodes("Grid", nth_style(0), grid, values)])


def _with_more_grids(scene: ColumnScene, counts: Iterable[int]) -> list[Grid]:
    """The study's usable grids, and those nearest to `counts` that fit its supports."""
    solution = scene.solution
    stride = fitting_count(solution.pieces) or 1
    more = (stride * -(-count // stride) for count in counts if stride <= _COARSE)
    grids = (solution.grids.get(n) or solution.grid(n) for n in sorted({*solution.grids, *more}))
    return [grid for grid in grids if not grid.problem]


def _trend(scene: ColumnScene, grids: list[Grid], ringed: int | None = None) -> list[Series]:
    style, counts = METHOD_STYLES["finite_difference"], [grid.count for grid in grids]
    compared = [("Critical load", "critical_load", style)]
    if scene.is_bent and scene.solution.is_stable[0]:
        compared.append(("Largest deflection", "max_deflection", style.dashed("cross")))
    series = []
    for name, quantity, style in compared:
        errors = error_sizes([scene.valid(grid, quantity)[1] for grid in grids])
        series.append(Series(name, style, counts, errors, markers=True, ringed=ringed))
    return series


def _summary(scene: ColumnScene) -> Table:
    solution, grids = scene.solution, scene.grids
    columns = [Column("Divisions", [*(str(grid.count) for grid in grids), "Reference"])]
    for label, quantity, unit in (
        ("Critical load", "critical_load", scene.force),
        ("Deflection, P = 0", "first_order.max_deflection", scene.short),
        ("Deflection with P", "max_deflection", scene.short),
    ):
        values, errors = zip(*(scene.valid(grid, quantity) for grid in grids), strict=True)
        columns.append(Column(label, [*values, solution.reference(quantity)[0]], unit))
        columns.append(Column(f"{label}: error", [*errors, np.nan], PERCENT, 3))
    columns.append(
        Column("State", [*map(state_of, grids), "stable" if solution.is_stable[0] else "buckled"])
    )
    caption = (
        "Deflections are the largest at any node. A positive error means that the grid is low."
    )
    return Table("Each grid beside the reference", columns, caption, ends_in_sum=True)
