"""A member drawn to scale, with its supports, hinges, loads and masses."""

import math
from typing import Any

import numpy as np

from beamcore import units
from beamcore.mechanics.member.pieces import cut
from beamcore.study.batch import Batch
from beamcore.study.document import ColumnStudy, MemberStudy, ModesStudy
from beamcore.study.member_batch import MemberBatch
from beamcore.views.charts.style import BLUE, GREY, INK, PURPLE, VERMILION
from beamcore.views.charts.svg import Canvas, Spacer, trace

_MARGIN = 80
_LOAD_HEIGHT = 44
_THICKEST = 110


def member_sketch(study: MemberStudy, width: int = 900) -> str:
    return _Sketch(study, width).draw()


class _Sketch:
    """y = 0 is the member's axis."""

    def __init__(self, study: MemberStudy, width: int) -> None:
        self._study, self._system = study, study.units
        self._member = member = MemberBatch(Batch(study))
        self._scale = (width - 2 * _MARGIN) / study.span
        every = np.arange(len(study.member.segments))[None]
        x = member.edges[:, :-1, None] + member.lengths[..., None] * np.linspace(0, 1, 7)
        depth = member.depth(every, x) * self._scale
        if np.isnan(depth).any():
            # With no depth to draw, thickness follows the cube root of EI.
            stiffness = np.cbrt(member.rigidity(every, x))
            depth = 14 * stiffness / stiffness.max()
        depth = depth * np.clip(depth.max(), 5, _THICKEST) / depth.max()
        self._x, self._half = x.ravel(), depth.ravel() / 2
        self._thickest = float(self._half.max())
        self._canvas = Canvas(width, self._thickest + 68, f"Sketch of the {study.kind} study")
        self._labels, self._top = Spacer(), -max(self._thickest + 8, 28)

    def _px(self, x: Any) -> Any:
        return _MARGIN + x * self._scale

    def _half_at(self, x: float) -> float:
        return float(np.interp(x, self._x, self._half))

    def _label(self, x: float, y: float, words: str, colour: str) -> None:
        if self._labels.fits((x, y), words):
            self._canvas.text((x, y), words, colour)
            self._top = min(self._top, y - 14)

    def draw(self) -> str:
        study, canvas = self._study, self._canvas
        outline = np.column_stack(
            [self._px(np.append(self._x, self._x[::-1])), np.append(-self._half, self._half[::-1])]
        )
        canvas.path(trace(outline) + "z", BLUE, fill=0.22)
        self._supports()
        for x in study.hinges:
            canvas.symbol("hinge", (self._px(x), 0))
        if isinstance(study, ModesStudy):
            self._masses(study)
        else:
            self._point_loads(self._distributed_loads())
        if isinstance(study, ColumnStudy):
            self._axial_load(study.axial)
        self._ruler()
        return canvas.svg(self._top)

    def _supports(self) -> None:
        canvas, span = self._canvas, self._study.span
        for support in self._study.supports:
            x, under = self._px(support.x), self._half_at(support.x)
            if support.holds_slope:
                is_inner = 1e-6 < support.x / span < 1 - 1e-6
                turn = -90 if is_inner else 180 * (support.x > span / 2)
                canvas.symbol(support.type, (x, under * is_inner), turn)
            elif support.holds_deflection:
                canvas.symbol(support.type, (x, under))
            if support.k:
                canvas.symbol("spring", (x, under))
            if support.k_rot:
                canvas.symbol("coil", (x, 0))
            if support.settlement:
                words = ("↓ " if support.settlement > 0 else "↑ ") + units.SMALL_LENGTH.text(
                    abs(support.settlement), self._system, 3
                )
                canvas.text((x + 18, under + 14), words, VERMILION, "start")

    def _distributed_loads(self) -> float:
        """Draws their sum, and returns how high it stands."""
        pieces = next(cut(self._member))
        start, gradient = (part[0] for part in pieces.line_loads)
        ordinates = np.column_stack([start, start + gradient * pieces.lengths[0]]).ravel()
        if not ordinates.any():
            return 0
        x, biggest = np.repeat(pieces.x[0], 2)[1:-1], np.abs(ordinates).max()
        base = -self._thickest - 3 - max(0, -ordinates.min()) / biggest * _LOAD_HEIGHT
        tops = base - ordinates / biggest * _LOAD_HEIGHT
        corners = [
            (self._px(x[0]), base),
            *zip(self._px(x), tops, strict=True),
            (self._px(x[-1]), base),
        ]
        self._canvas.path(trace(corners) + "z", VERMILION, 1, fill=0.1)
        self._top = min(self._top, tops.min() - 4)
        for at in np.linspace(1e-6, 1 - 1e-6, 31) * self._study.span:
            top = float(np.interp(at, x, tops))
            if abs(top - base) > 7:
                self._canvas.arrow((self._px(at), top), (self._px(at), base), VERMILION, 0.9, 5)
        sizes = np.round(ordinates / biggest, 9)
        for size in sorted(set(sizes) - {0}, key=abs, reverse=True)[:8]:
            first = int((sizes == size).argmax())
            place = (
                x[first : first + 2].mean()
                if first % 2 == 0 and sizes[first + 1] == size
                else x[first]
            )
            self._label(
                self._px(place),
                min(tops[first], base) - 11,
                units.LINE_FORCE.text(ordinates[first], self._system),
                VERMILION,
            )
        return float(-tops.min() - self._thickest)

    def _point_loads(self, clearance: float) -> None:
        canvas = self._canvas
        for load in self._study.loads:
            x, surface = self._px(load.x), -self._half_at(load.x) - 1
            if load.type == "point" and load.value:
                ends = (x, -self._thickest - max(clearance + 24, 48)), (x, surface)
                tail, tip = ends if load.value > 0 else ends[::-1]
                canvas.arrow(tail, tip, VERMILION, 2.4, 10)
                self._label(
                    x, ends[0][1] - 11, units.FORCE.text(abs(load.value), self._system), VERMILION
                )
            elif load.type == "moment" and load.value:
                turn = math.copysign(1, load.value)
                angles = -math.pi / 2 + turn * np.linspace(-2.1, 2.1, 20)
                arc = np.column_stack([x + 22 * np.cos(angles), 22 * np.sin(angles)])
                canvas.path(trace(arc), PURPLE, 2.2)
                canvas.arrowhead(tuple(arc[-1]), angles[-1] + turn * 1.4, PURPLE, 9)
                self._label(x, -36, units.MOMENT.text(abs(load.value), self._system), PURPLE)

    def _masses(self, study: ModesStudy) -> None:
        for mass in study.masses:
            self._canvas.dot((self._px(mass.x), 0), 11, PURPLE)
            self._label(
                self._px(mass.x),
                -max(self._half_at(mass.x), 11) - 14,
                units.MASS.text(mass.mass, self._system),
                PURPLE,
            )

    def _axial_load(self, axial: float) -> None:
        colour = PURPLE if axial else GREY
        for end, outward in ((0, -1), (self._study.span, 1)):
            ends = (self._px(end) + outward * 62, 0), (self._px(end) + outward * 12, 0)
            tail, tip = ends[::-1] if axial < 0 else ends
            self._canvas.arrow(tail, tip, colour, 2.4, 10)
        words = units.FORCE.text(abs(axial), self._system, 3) if axial else "P = 0"
        self._canvas.text((self._canvas.width - 2, -15), words, colour, "end")

    def _ruler(self) -> None:
        study, y, unit = self._study, self._thickest + 42, units.LENGTH.unit(self._system)
        placed = [
            x for key, values in self._member.placed.items() if key != "meet" for x in values[0]
        ]
        self._canvas.path(trace([(self._px(0), y), (self._px(study.span), y)]), GREY, 1)
        for x in dict.fromkeys([study.span, 0, *placed, *self._member.edges[0]]):
            self._canvas.path(f"M{self._px(x):.1f} {y - 4:.1f}v8", GREY, 1)
            words = unit.text(x) if x == study.span else units.significant(unit.show(x))
            self._label(self._px(x), y + 15, words, INK)
