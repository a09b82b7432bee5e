"""A truss's free bodies: the whole of it, with any bars cut, and one joint."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.charts.style import BLUE, GREY, INK, PURPLE, VERMILION
from beamcore.views.charts.svg import Canvas, Spacer, trace
from beamcore.views.charts.truss_sketch import TrussSketch

JOINT_WIDTH, _JOINT_HEIGHT = 290, 150
_MOST_ARROWS = 60
_REACH = 44


class Arrow(NamedTuple):
    joint: int
    direction: Array  # x right and y up
    words: str
    colour: str


class FreeBody(TrussSketch):
    def drawn(
        self,
        arrows: Sequence[Arrow],
        cuts: Mapping[int, str],
        supports: Sequence[tuple[int, str, float]] = (),
        motion: Array | None = None,
    ) -> str:
        """`cuts` name each cut bar's pair of forces. Supports have a joint, a symbol and a turn."""
        canvas = self._canvas
        is_whole = ~np.isin(np.arange(len(self._truss.bar_ids)), list(cuts))
        canvas.path(self._bars(self._points, is_whole), GREY, 2.6 * self._weight)
        for bar, words in cuts.items():
            self._cut(bar, words)
        if motion is not None:
            there, back = (self._moved(motion, side * 18 / self._scale) for side in (1, -1))
            there_bars, back_bars = (self._bars(each, is_whole) for each in (there, back))
            canvas.path(there_bars, VERMILION, 2 * self._weight, swing_to=back_bars)
        for joint, symbol, turn in supports:
            canvas.symbol(symbol, tuple(self._points[joint]), turn)
        for each in arrows[:_MOST_ARROWS]:
            words = each.words if self._is_roomy or each.colour != VERMILION else ""
            self._arrow_at(each.joint, each.direction, each.colour, words, 40)
        self._joint_names()
        return canvas.svg()

    def _cut(self, bar: int, words: str) -> None:
        """Off centre, clear of a crossing bar. In tension the two faces are pulled together."""
        start, end = self._points[[self._truss.start[bar], self._truss.end[bar]]]
        length = np.linalg.norm(end - start)
        way, middle = (end - start) / length, start + 0.29 * (end - start)
        gap = min(19, 0.2 * length)
        for joint, side in ((start, -way), (end, way)):
            face, across = middle + gap * side, 5 * side[::-1] * [1, -1]
            self._canvas.path(trace([joint, face]), PURPLE, 2.6 * self._weight)
            self._canvas.path(trace([face - across, face + across]), PURPLE)
            if words:
                self._canvas.arrow(tuple(face), tuple(middle + 2 * side), BLUE, 1.6, 7)
        beside = way[::-1] * [1, -1] * (1 if way[0] >= 0 else -1)
        at = tuple(middle + beside * [9 + 3.6 * len(words), 14])
        if words and self._labels.fits(at, words):
            self._canvas.text(at, words, BLUE, bold=True)


def joint_free_body(arrows: Sequence[Arrow], bars: int) -> str:
    """The first so many arrows are bars, which pull. Another force pushes if a pull is hidden."""
    canvas, labels = Canvas(JOINT_WIDTH, _JOINT_HEIGHT, "Free body of a joint"), Spacer()
    centre = np.array([JOINT_WIDTH, _JOINT_HEIGHT]) / 2
    used: list[Array] = []
    heights = [centre[1]]
    for index, arrow in enumerate(arrows):
        way = arrow.direction * [1, -1] / np.hypot(*arrow.direction)
        pulling, pushing = (sum(each @ side > 0.94 for each in used) for side in (way, -way))
        pushes = index >= bars and pushing < pulling
        side, crowd = (-way, pushing) if pushes else (way, pulling)
        used.append(side)
        aside = 13 * crowd * (index >= bars) * np.abs(side[::-1])
        near, far = (centre + aside + reach * side for reach in (7, _REACH))
        tail, tip = (far, near) if pushes else (near, far)
        canvas.arrow(tuple(tail), tuple(tip), arrow.colour, 1.8)
        half = 3.6 * len(arrow.words) + 4
        at = far + np.array([half * np.clip(3 * side[0], -1, 1), 10 * side[1]])
        at[0] = np.clip(at[0], half, JOINT_WIDTH - half)
        down = 1 if side[1] > -0.1 else -1
        for place in (at + np.array([0, down * shift]) for shift in (0, 15, -15, 30, -30)):
            if labels.fits(tuple(place), arrow.words):
                canvas.text(tuple(place), arrow.words, arrow.colour)
                heights += [place[1], far[1]]
                break
    canvas.dot(tuple(centre), 4, INK, hollow=True)
    canvas.height = max(heights) + 12
    return canvas.svg(min(heights) - 12)
