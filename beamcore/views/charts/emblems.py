"""Small pictures of what a kind of study finds."""

import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.charts.style import GREY, INK
from beamcore.views.charts.svg import Canvas, trace


def sagging_curves(exact: tuple[Array, Array], methods: dict[str, tuple[Array, Array]]) -> str:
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
