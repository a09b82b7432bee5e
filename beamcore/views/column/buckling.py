"""The beam-column's Buckling tab."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore import units
from beamcore.mechanics.column.buckling import CRITICAL_LOADS
from beamcore.mechanics.column.second_order import SecondOrder
from beamcore.numerics.arrays import Array, largest
from beamcore.views.blocks import Block, Choice, Figure, Pair, Prose, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import METHOD_STYLES
from beamcore.views.column.solved import SolvedColumn
from beamcore.views.solved import REFERENCE

_STRAIGHT = (
    "With no lateral load the member stays straight until it buckles. Add one to see its curve."
)


def charts(solved: SolvedColumn) -> Iterator[Block]:
    mode = min(solved.view.mode, CRITICAL_LOADS)
    yield Choice(
        "view.mode", "Buckling mode", {n + 1: str(n + 1) for n in range(CRITICAL_LOADS)}, mode
    )
    yield Pair(
        _load_deflection(solved) if solved.is_bent else Prose(_STRAIGHT),
        solved.buckling_chart(mode - 1, *_sheared_shape(solved, mode - 1)),
    )
    if solved.is_bent:
        axis = Scale("Moment", solved.unit(units.MOMENT), from_zero=True)
        yield Pair(solved.bending_chart("moment", axis), _moments(solved))


def tables(solved: SolvedColumn) -> Iterator[Block]:
    yield _critical_loads(solved)
    if solved.is_bent and solved.usable:
        yield _nodal_deflections(solved)


def _sheared_shape(solved: SolvedColumn, mode: int) -> Iterator[Series]:
    if solved.solution.shear_is_real[0]:
        x, shapes = solved.solution.timoshenko.shapes()
        yield Series("With shear", METHOD_STYLES["timoshenko"], x, shapes[mode])


def _load_deflection(solved: SolvedColumn) -> Figure:
    solution, axial = solved.solution, solved.solution.axial[0]

    def loads_up_to(critical: float) -> Array:
        tension = np.linspace(axial, 0, 5 * (axial < 0), endpoint=False)
        return np.append(tension, critical * (1 - np.geomspace(1, 0.02, 24)))

    limits = [solution.critical_load[0], *(grid.critical_loads[0, 0] for grid, _ in solved.drawn)]
    loads = [loads_up_to(limit) for limit in limits]
    curves = [
        Series(
            "Reference", REFERENCE, SecondOrder(solution.pieces, loads[0]).max_deflection, loads[0]
        )
    ]
    for (grid, style), own in zip(solved.drawn, loads[1:], strict=True):
        deflections = largest(grid.scheme.bend(own)[0])
        curves.append(Series(f"{grid.count} divisions", style, deflections, own, markers=True))

    now = solution.reference("max_deflection")
    reach = max(min(np.nanmax(each.x) for each in curves) / 2, np.nan_to_num(now[0]))
    series = [_cut_at(each, reach) for each in curves]
    for each, limit in zip(curves, limits, strict=True):
        name = f"Critical load, {each.name.lower()}"
        series.append(
            Series(name, each.style.dashed(), [0, reach], [limit, limit], in_legend=False)
        )
    if solution.is_stable[0]:
        series.append(Series("Reference", REFERENCE, now, [axial], line=False, ringed=0))
    return line_chart(
        "load-deflection",
        "Load against deflection",
        series,
        Scale("Largest deflection", solved.short, from_zero=True),
        Scale("Axial load", solved.force, from_zero=True),
        "Each curve runs into its own critical load, dashed. The ring is the current load.",
    )


def _cut_at(curve: Series, reach: float) -> Series:
    x, y = np.array(curve.x), np.array(curve.y)
    kept = x < reach
    if kept.all():
        return curve
    return replace(curve, x=np.append(x[kept], reach), y=np.append(y[kept], np.interp(reach, x, y)))


def _grid_names(solved: SolvedColumn) -> TableColumn:
    return TableColumn("Divisions", [*(str(grid.count) for grid in solved.usable), "Reference"])


def _critical_loads(solved: SolvedColumn) -> Table:
    rows = [*(grid.critical_loads[0] for grid in solved.usable), solved.solution.buckling.loads[0]]
    names = _grid_names(solved)
    if solved.solution.shear_is_real[0]:
        rows.append(solved.solution.timoshenko.loads[0])
        names = replace(names, values=[*names.values, "With shear"])
    columns = [
        TableColumn(
            f"Mode {mode + 1}",
            [row[mode] if mode < len(row) else np.nan for row in rows],
            solved.force,
        )
        for mode in range(CRITICAL_LOADS)
    ]
    factor = units.significant(solved.solution.effective_length_factor[0])
    caption = f"The effective length factor is {factor}, on the stiffest section."
    return Table(
        "first-three-critical",
        "The first three critical loads",
        [names, *columns],
        caption,
    )


def _moments(solved: SolvedColumn) -> Table:
    columns = [_grid_names(solved)]
    for label, quantity in (("P = 0", "first_order.max_moment"), ("With P", "max_moment")):
        values = [solved.valid(grid, quantity)[0] for grid in solved.usable]
        columns.append(
            TableColumn(
                label, [*values, solved.solution.reference(quantity)[0]], solved.unit(units.MOMENT)
            )
        )
    return Table("largest-moment", "Largest moment", columns, ends_in_sum=True)


def _nodal_deflections(solved: SolvedColumn) -> Table:
    grid = solved.finest
    with_load = "With P" if grid.is_stable[0] else "With P, buckled: not valid"
    columns = [
        TableColumn("x", grid.scheme.divisions.x[0], solved.length),
        TableColumn("P = 0", grid.value("first_order.deflection")[0], solved.short),
        TableColumn(with_load, grid.value("deflection")[0], solved.short),
    ]
    return Table("nodal-deflections", f"Deflection at the nodes of {grid.count} divisions", columns)
