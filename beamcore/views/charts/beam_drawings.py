"""Curves drawn along a member: a working's diagrams, and mode shapes in motion."""

from collections.abc import Sequence

import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.blocks import BeamPlot, Drawing
from beamcore.views.charts.style import BLUE, GREY, INK, METHOD_STYLES
from beamcore.views.charts.svg import Canvas, Spacer, trace

_WIDTH, _MARGIN = 900, 60
HALF_WIDTH = 470  # two of these fit across a page


def beam_plot(plot: BeamPlot, width: int = _WIDTH) -> Drawing:
    span, values = plot.x[-1], plot.values
    scale = (70 if width > HALF_WIDTH else 48) / (np.abs(values).max() or 1)
    x, y = _MARGIN + plot.x / span * (width - 2 * _MARGIN), -values * scale
    canvas, labels = Canvas(width, max(y.max() + 22, 30) + 22, plot.title), Spacer()
    canvas.path(trace([(x[0], 0), *zip(x, y, strict=True), (x[-1], 0)]), BLUE, fill=0.18)
    canvas.path(trace([(x[0], 0), (x[-1], 0)]), INK, 3)
    for place, symbol in plot.supports:
        at = float(np.interp(place, plot.x, x))
        canvas.symbol(symbol, (at, 0), 180 * (symbol in ("fixed", "guided") and place > span / 2))
    for place in dict.fromkeys([span, 0, *(place for place, _ in plot.supports)]):
        foot = float(np.interp(place, plot.x, x)), canvas.height - 10
        if labels.fits(foot, words := plot.length_unit.text(place)):
            canvas.text(foot, words, GREY)
    for index in {int(values.argmax()), int(values.argmin())}:
        if abs(y[index]) > 1:
            words = plot.unit.text(values[index], 5).replace("-", "−")
            canvas.text((x[index], y[index] + 12 * np.sign(y[index])), words, BLUE)
    return Drawing(plot.id, plot.title, canvas.svg(min(y.min(), -8) - 24))


def zero_crossings(x: Array, y: Array) -> Array:
    """Where a sampled curve changes sign."""
    moving = np.flatnonzero(np.abs(y) > 1e-9)
    flips = np.flatnonzero(y[moving[:-1]] * y[moving[1:]] < 0)
    a, b = moving[flips], moving[flips + 1]
    return np.asarray(x[a] - y[a] * (x[b] - x[a]) / (y[b] - y[a]))


def swinging_modes(
    x: Array,
    shapes: Array,
    labels: Sequence[str],
    colour: str,
    width: int = _WIDTH,
    sheared: Array | None = None,
) -> str:
    """Each shape swings in the browser; its nodes, which stand still, are ringed.

    `sheared` are the same modes by Timoshenko's theory.
    """
    left, row = 150 if any(labels) else 20, 74
    canvas = Canvas(width, row * len(shapes), "Mode shapes in motion")
    across = left + x / x[-1] * (width - left - 20)
    for index, (shape, label) in enumerate(zip(shapes, labels, strict=True)):
        middle = row * (index + 0.5)
        up, down = (trace(zip(across, middle + side * 29 * shape, strict=True)) for side in (-1, 1))
        canvas.path(trace([(across[0], middle), (across[-1], middle)]), GREY, 1, dashed=True)
        canvas.path(up + down, colour, 0.35)
        canvas.path(up, colour, 2.6, swing_to=down)
        if sheared is not None:
            up, down = (
                trace(zip(across, middle + side * 29 * sheared[index], strict=True))
                for side in (-1, 1)
            )
            canvas.path(up, METHOD_STYLES["timoshenko"].colour, 1.8, dashed=True, swing_to=down)
        for node in zero_crossings(across, shape):
            canvas.dot((node, middle), 3.5, hollow=True)
        canvas.text((4, middle), label, anchor="start")
    return canvas.svg()
