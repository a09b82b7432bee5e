"""The beam-column's Buckling tab."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.charts.lines import Series, line_chart
from beamcore.column.buckling import CRITICAL_LOADS
from beamcore.column.second_order import SecondOrder
from beamcore.content import Block, Choice, Column, Figure, Pair, Prose, Table
from beamcore.model import units
from beamcore.numerics.arrays import Array, largest
from beamcore.scenes.base import REFERENCE
from beamcore.scenes.column.scene import ColumnScene

_STRAIGHT = (
    "With no lateral load the member stays straight until it buckles. Add one to see its curve."
)


def buckling_tab(scene: ColumnScene) -> Iterator[Block]:
    mode = min(scene.view.mode, CRITICAL_LOADS)
    yield Pair(
        _load_deflection(scene) if scene.is_bent else Prose(_STRAIGHT),
        scene.buckling_chart(mode - 1),
    )
    yield Choice(
        "view.mode", "Buckling mode", {n + 1: str(n + 1) for n in range(CRITICAL_LOADS)}, mode
    )
    yield _critical_loads(scene)
    if scene.is_bent:
        axis = Scale("Moment", scene.unit(units.MOMENT), from_zero=True)
        yield Pair(scene.bending_chart("moment", axis), _moments(scene))
    if scene.is_bent and scene.usable:
        yield _nodal_deflections(scene)


def _load_deflection(scene: ColumnScene) -> Figure:
    solution, axial = scene.solution, scene.solution.axial[0]

    def loads_up_to(critical: float) -> Array:
        tension = np.linspace(axial, 0, 5 * (axial < 0), endpoint=False)
        return np.append(tension, critical * (1 - np.geomspace(1, 0.02, 24)))

    limits = [solution.critical_load[0], *(grid.critical_loads[0, 0] for grid, _ in scene.drawn)]
    loads = [loads_up_to(limit) for limit in limits]
    curves = [
        Series(
            "Reference", REFERENCE, SecondOrder(solution.pieces, loads[0]).max_deflection, loads[0]
        )
    ]
    for (grid, style), own in zip(scene.drawn, loads[1:], strict=True):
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
        "Load against deflection",
        series,
        Scale("Largest deflection", scene.short, from_zero=True),
        Scale("Axial load", scene.force, from_zero=True),
        "Each curve runs into its own critical load, dashed. The ring is the current load.",
    )


def _cut_at(curve: Series, reach: float) -> Series:
    x, y = np.array(curve.x), np.array(curve.y)
    kept = x < reach
    if kept.all():
        return curve
    return replace(curve, x=np.append(x[kept], reach), y=np.append(y[kept], np.interp(reach, x, y)))


def _grid_names(scene: ColumnScene) -> Column:
    return Column("Divisions", [*(str(grid.count) for grid in scene.usable), "Reference"])


def _critical_loads(scene: ColumnScene) -> Table:
    rows = [*(grid.critical_loads[0] for grid in scene.usable), scene.solution.buckling.loads[0]]
    columns = [
        Column(
            f"Mode {mode + 1}",
            [row[mode] if mode < len(row) else np.nan for row in rows],
            scene.force,
        )
        for mode in range(CRITICAL_LOADS)
    ]
    factor = units.significant(scene.solution.effective_length_factor[0])
    caption = f"The effective length factor is {factor}, on the stiffest section."
    return Table(
        "The first three critical loads", [_grid_names(scene), *columns], caption, ends_in_sum=True
    )


def _moments(scene: ColumnScene) -> Table:
    columns = [_grid_names(scene)]
    for label, quantity in (("P = 0", "first_order.max_moment"), ("With P", "max_moment")):
        values = [scene.valid(grid, quantity)[0] for grid in scene.usable]
        columns.append(
            Column(
                label, [*values, scene.solution.reference(quantity)[0]], scene.unit(units.MOMENT)
            )
        )
    return Table("Largest moment", columns, ends_in_sum=True)


def _nodal_deflections(scene: ColumnScene) -> Table:
    grid = scene.finest
    with_load = "With P" if grid.is_stable[0] else "With P, buckled: not valid"
    columns = [
        Column("x", grid.scheme.divisions.x[0], scene.length),
        Column("P = 0", grid.value("first_order.deflection")[0], scene.short),
        Column(with_load, grid.value("deflection")[0], scene.short),
    ]
    return Table(f"Deflection at the nodes of {grid.count} divisions", columns)
