"""A truss drawn to scale: as built, with its forces, deformed, or moving as a mechanism."""

import math

import numpy as np

from beamcore import units
from beamcore.numerics.arrays import Array
from beamcore.study.truss_batch import TrussBatch
from beamcore.views.charts.style import BLUE, GREEN, GREY, INK, PURPLE, VERMILION
from beamcore.views.charts.svg import Canvas, Spacer

_MOST_LABELS = 90
_MOST_TARGETS = 1200


class TrussSketch:
    def __init__(
        self,
        truss: TrussBatch,
        description: str,
        width: int,
        height: int = 190,
        margin: tuple[int, int] = (90, 44),
    ) -> None:
        self._truss, self._system = truss, truss.study.units
        points = np.column_stack([truss.x[0], -truss.y[0]])
        extent = np.ptp(points, axis=0)
        self._scale = min(
            room / size
            for room, size in zip((width, height) - 2 * np.array(margin), extent, strict=True)
            if size
        )
        drawn = extent * self._scale
        self._points = (points - points.min(axis=0)) * self._scale + ((width, height) - drawn) / 2
        self._canvas = Canvas(width, height, description)
        self._labels = Spacer()
        self._spacing = float(np.median(truss.length[0])) * self._scale
        self._is_roomy = len(truss.bar_ids) <= _MOST_LABELS and self._spacing > 26
        self._weight = float(np.clip(self._spacing / 25, 0.25, 1))

    def _bars(self, points: Array, chosen: Array | slice = slice(None)) -> str:
        ends = np.hstack([points[self._truss.start[chosen]], points[self._truss.end[chosen]]])
        return "".join("M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*row) for row in ends.tolist())

    def _moved(self, movement: Array, magnification: float) -> Array:
        return np.asarray(self._points + movement * [1, -1] * magnification * self._scale)

    def as_built(self, reactions: Array | None = None) -> str:
        truss, canvas = self._truss, self._canvas
        canvas.path(self._bars(self._points), GREY, 3 * self._weight)
        is_altered = (truss.warming[0] != 0) | (truss.misfit[0] != 0)
        canvas.path(self._bars(self._points, is_altered), PURPLE, 3.4 * self._weight)
        self._loads()
        self._probe()
        self._joints()
        if reactions is not None:
            self._reactions(reactions)
        if len(truss.bar_ids) <= 14:
            self._bar_labels(truss.bar_ids, [PURPLE if altered else INK for altered in is_altered])
        return self._finished()

    def forces(self, values: Array, *, is_unit_load: bool) -> str:
        """`values` are in the units to be shown."""
        canvas, biggest = self._canvas, np.abs(values).max() or 1
        canvas.path(self._bars(self._points, values == 0), GREY, 1.2 * self._weight, dashed=True)
        thickness = np.ceil(3 * (np.abs(values) / biggest))
        for colour, is_kind in ((BLUE, values > 0), (VERMILION, values < 0)):
            for level in (1, 2, 3):
                canvas.path(
                    self._bars(self._points, is_kind & (thickness == level)),
                    colour,
                    (0.6 + 1.3 * level) * self._weight,
                )
        if is_unit_load:
            self._probe("1")
        else:
            self._loads()
        words = [
            ("+" if value > 0 else "") + units.significant(value, 3).replace("-", "−")
            for value in values[:_MOST_LABELS]
        ]
        self._bar_labels(words, [INK] * len(words))
        self._joints()
        return self._finished()

    def magnification(self, movement: Array) -> float:
        biggest = np.abs(movement).max()
        return units.round_down(34 / (biggest * self._scale)) if biggest else 1.0

    def deformed(self, movement: Array, magnification: float, baseline: Array | None = None) -> str:
        self._canvas.path(self._bars(self._points), GREY, self._weight)
        if baseline is not None:
            self._canvas.path(
                self._bars(self._moved(baseline, magnification)),
                GREY,
                2 * self._weight,
                dashed=True,
            )
        moved = self._moved(movement, magnification)
        self._canvas.path(self._bars(moved), BLUE, 2.4 * self._weight)
        self._joints(moved)
        return self._finished()

    def mechanism(self, motion: Array) -> str:
        reach = min(28, 0.25 * self._spacing + 6) / self._scale
        self._canvas.path(self._bars(self._points), GREY, self._weight, dashed=True)
        there, back = (self._bars(self._moved(motion, side * reach)) for side in (1, -1))
        self._canvas.path(there, VERMILION, 2.6 * self._weight, swing_to=back)
        self._joints()
        return self._finished()

    def _finished(self) -> str:
        truss = self._truss
        if len(truss.joint_ids) <= _MOST_TARGETS:
            for row, point in enumerate(self._points):
                self._canvas.target(
                    tuple(point),
                    np.clip(self._spacing / 2.5, 1, 16),
                    row,
                    f"Probe joint {truss.joint_ids[row]}",
                )
        return self._canvas.svg()

    def _joints(self, dots: Array | None = None) -> None:
        truss, canvas = self._truss, self._canvas
        for row, joint in enumerate(truss.supported[:200]):
            kind, turn = (
                ("pin", self.pin_turn(joint))
                if truss.is_pin[row]
                else ("roller", -truss.rolling_deg[0, row])
            )
            canvas.symbol(kind, tuple(self._points[joint]), turn)
        self._joint_names(dots)

    def _joint_names(self, dots: Array | None = None) -> None:
        truss, canvas = self._truss, self._canvas
        if not self._is_roomy:
            return
        middle = self._points.mean(axis=0)
        for row, point in enumerate(self._points if dots is None else dots):
            name = truss.joint_ids[row]
            canvas.dot(tuple(point), 3.6, hollow=True)
            reach = 10 + 3.5 * len(name[:12]) + 9 * (row in truss.supported)
            at = (
                point[0] + (-reach if point[0] <= middle[0] else reach),
                point[1] + (-14 if point[1] <= middle[1] else 14),
            )
            if self._labels.fits(at, name[:12]):
                canvas.text(at, name[:12], bold=True)

    def pin_turn(self, joint: int) -> float:
        """Pins stacked on one side stand on a wall."""
        held, x = self._points[self._truss.supported], self._points[:, 0]
        if len(held) > 1 and np.ptp(held[:, 0]) < 1:
            return 90 if x[joint] <= x.mean() else -90
        return 0

    def _bar_labels(self, words: list[str], colours: list[str]) -> None:
        if not self._is_roomy:
            return
        starts, ends = self._points[self._truss.start], self._points[self._truss.end]
        middles = (starts + ends) / 2
        # Where bars cross at their middles, a label there could belong to either.
        crosses = (np.linalg.norm(middles[:, None] - middles, axis=2) < 14).sum(axis=1) > 1
        for bar, (text, colour) in enumerate(zip(words, colours, strict=True)):
            for part in (0.5, 0.28, 0.72)[int(crosses[bar]) :]:
                at = tuple(starts[bar] + part * (ends[bar] - starts[bar]))
                if self._labels.fits(at, text[:12]):
                    self._canvas.text(at, text[:12], colour)
                    break

    def _has_bar_along(self, joint: int, way: Array) -> bool:
        start, end = self._truss.start, self._truss.end
        bars = (
            self._points[np.append(end[start == joint], start[end == joint])] - self._points[joint]
        )
        return bool((bars @ way > 0.97 * np.linalg.norm(bars, axis=1)).any())

    def _arrow_at(self, joint: int, heading: Array, colour: str, words: str, reach: float) -> None:
        """It pulls on the joint, or pushes where a bar would hide a pull."""
        point, way = self._points[joint], heading * [1, -1] / np.hypot(*heading)
        pushes = self._has_bar_along(joint, way) and not self._has_bar_along(joint, -way)
        side = -way if pushes else way
        near, far = tuple(point + 6 * side), tuple(point + reach * side)
        tail, tip = (far, near) if pushes else (near, far)
        self._canvas.arrow(tail, tip, colour, 2.2 * self._weight, 9 * self._weight)
        half = 3.6 * len(words) + 6
        at = tuple(point + reach * side + side * [half, 10])
        if not 7 < at[1] < self._canvas.height - 7:  # no room past the tip, so beside it
            at = far[0] + math.copysign(half, side[0] + 0.0), far[1] - 4 * side[1]
        if words and self._labels.fits(at, words):
            self._canvas.text(at, words, colour)

    def _loads(self) -> None:
        truss = self._truss
        if (weight := truss.study.self_weight) and weight.density:
            words = f"self-weight {units.FORCE.text(truss.bar_weights[0].sum(), self._system, 3)}"
            self._canvas.text((self._canvas.width - 2, 10), words, VERMILION, "end")
        totals = np.zeros_like(self._points)
        np.add.at(totals, truss.loaded, truss.forces[0])
        loaded = np.flatnonzero(totals.any(axis=1))
        for joint in loaded[:: -(-len(loaded) // 60) or 1]:
            words = units.FORCE.text(np.hypot(*totals[joint]), self._system, 3)
            self._arrow_at(joint, totals[joint], VERMILION, words if self._is_roomy else "", 38)

    def _reactions(self, reactions: Array) -> None:
        """In words beside each support, where arrows would be lost among bars and loads."""
        middle = self._points[:, 0].mean()
        for joint, (along_x, along_y) in zip(self._truss.supported[:12], reactions, strict=False):
            parts = [("→←"[int(along_x < 0)], along_x), ("↑↓"[int(along_y < 0)], along_y)]
            lines = [
                f"{way} {units.FORCE.text(abs(size), self._system, 3)}"
                for way, size in parts
                if size
            ]
            x, y = self._points[joint]
            side = -1 if x <= middle else 1
            places = [(x + side * 72, y + 14), (x, y + 34)]
            for across, down in places if lines else ():
                if self._labels.fits((across, down), max(lines, key=len)):
                    for index, words in enumerate(lines):
                        self._canvas.text((across, down + 15 * index), words, GREEN)
                    break

    def _probe(self, words: str = "") -> None:
        joint, angle = self._truss.probed[0], math.radians(self._truss.study.probe.angle_deg)
        self._canvas.dot(tuple(self._points[joint]), 7, GREEN, hollow=True)
        self._arrow_at(
            joint, np.array([math.cos(angle), math.sin(angle)]), GREEN, words, 38 if words else 26
        )
