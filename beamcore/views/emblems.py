"""A small picture of what each kind of study finds, drawn from a real solution."""

from typing import Any

import numpy as np

from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.mechanics.column.solution import ColumnSolution
from beamcore.mechanics.solution import Solution
from beamcore.mechanics.truss.solution import TrussSolution
from beamcore.numerics.arrays import Array
from beamcore.views.charts.beam_drawings import swinging_modes
from beamcore.views.charts.style import BLUE, GREY, INK, METHOD_STYLES, nth_style
from beamcore.views.charts.svg import Canvas, trace
from beamcore.views.charts.truss_sketch import TrussSketch


def emblem(solution: Solution[Any]) -> str:
    if isinstance(solution, BeamSolution):
        x, stations = np.linspace(0, solution.study.span, 40), np.array(solution.study.stations)
        exact = solution.analytic.reference.bend(*solution.pieces.locate(x[None]))[1][0]
        marched = {
            METHOD_STYLES[m].colour: (stations, solution.at_stations(m, "deflection")[0])
            for m in ("euler", "heun")
        }
        return _sagging((x, exact), marched)
    if isinstance(solution, ColumnSolution):
        x, exact = (part[0] for part in solution.first_order.curve("deflection"))
        grids = list(solution.grids.values())[:2]
        return _sagging(
            (x, exact),
            {
                nth_style(index).colour: (grid.scheme.divisions.x[0], grid.value("deflection")[0])
                for index, grid in enumerate(grids)
            },
        )
    if isinstance(solution, TrussSolution):
        sketch = TrussSketch(solution.truss, "A truss and its bar forces", 400, 300)
        return sketch.forces(solution.forces[0], is_unit_load=False)
    x, shapes = solution.models["tapered"].curves  # type: ignore[attr-defined]
    return swinging_modes(x[0], shapes[0, :3], [""] * 3, BLUE, width=460)


def _sagging(exact: tuple[Array, Array], methods: dict[str, tuple[Array, Array]]) -> str:
    canvas = Canvas(340, 150, "An exact deflected shape and two approximations")
    deepest = max(y.max() for _, y in methods.values())

    def points(x: Array, y: Array) -> Array:
        return np.column_stack([25 + 290 * x / x[-1], 18 + 120 * y / deepest])

    canvas.path("M25 18H315", GREY, 1, dashed=True)
    canvas.symbol("pin", (25, 18))
    canvas.symbol("roller", (315, 18))
    canvas.path(trace(points(*exact)), INK, 2.2)
    for colour, curve in methods.items():
        canvas.path(trace(points(*curve)), colour, 1.8)
        for point in points(*curve)[1:-1]:
            canvas.dot(tuple(point), 3.5, colour)
    return canvas.svg()
