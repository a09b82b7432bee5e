"""A member drawn to scale, with its supports and hinges, and whatever its study adds."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from beamcore import units
from beamcore.mechanics.member.pieces import cut
from beamcore.numerics.arrays import Array
from beamcore.study.batch import Batch
from beamcore.study.member import PointMass
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_study import MemberStudy
from beamcore.views.charts.style import BLUE, GREEN, GREY, INK, PURPLE, VERMILION
from beamcore.views.charts.svg import Canvas, Spacer, trace

_MARGIN = 76
_THINNEST, _THICKEST = 5, 40
_LOAD_HEIGHT = 32
_SWING = 34
# Heights are fixed, so that the drawing stands still while a slider moves. The axis is at y = 0.
_TOP, _RULER, _BOTTOM = -90, 68, 90


class MemberSketch:
    def __init__(self, study: MemberStudy, description: str, width: int) -> None:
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
        depth = depth * np.clip(depth.max(), _THINNEST, _THICKEST) / depth.max()
        self._x, self._half = x.ravel(), depth.ravel() / 2
        self._thickest = float(self._half.max())
        self._canvas, self._labels = Canvas(width, _BOTTOM, description), Spacer()
        self._canvas.path(self._outline(self._x, 0), BLUE, fill=0.22)
        self._supports()
        for hinge in study.hinges:
            self._canvas.symbol("hinge", (self._px(hinge), 0))
        self._ruler()

    def svg(self) -> str:
        return self._canvas.svg(_TOP)

    def _px(self, x: Any) -> Any:
        return _MARGIN + x * self._scale

    def _half_at(self, x: Any) -> Any:
        return np.interp(x, self._x, self._half)

    def _outline(self, x: Array, axis: Array | float) -> str:
        half = self._half if x is self._x else self._half_at(x)
        across = self._px(np.append(x, x[::-1]))
        return trace(zip(across, np.append(axis - half, (axis + half)[::-1]), strict=True)) + "z"

    def _label(self, x: float, y: float, words: str, colour: str) -> bool:
        if fits := self._labels.fits((x, y), words):
            self._canvas.text((x, y), words, colour)
        return fits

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
                size = units.SMALL_LENGTH.text(abs(support.settlement), self._system, 3)
                words = f"{'↓' if support.settlement > 0 else '↑'} {size}"
                canvas.text((x + 18, under + 12), words, VERMILION, "start")

    def _ruler(self) -> None:
        study, unit = self._study, units.LENGTH.unit(self._system)
        placed = [
            x for key, values in self._member.placed.items() if key != "meet" for x in values[0]
        ]
        self._canvas.path(trace([(self._px(0), _RULER), (self._px(study.span), _RULER)]), GREY, 1)
        for x in dict.fromkeys([study.span, 0, *placed, *self._member.edges[0]]):
            self._canvas.path(f"M{self._px(x):.1f} {_RULER - 3}v6", GREY, 1)
            words = unit.text(x) if x == study.span else units.significant(unit.show(x))
            self._label(self._px(x), _RULER + 13, words, INK)

    def loads(self) -> None:
        self._point_loads(self._distributed_loads())

    def _distributed_loads(self) -> float:
        """Draws their sum, and returns how high it stands."""
        pieces = next(cut(self._member))
        start, gradient = (part[0] for part in pieces.line_loads)
        ordinates = np.column_stack([start, start + gradient * pieces.lengths[0]]).ravel()
        if not ordinates.any():
            return 0
        x, biggest = np.repeat(pieces.x[0], 2)[1:-1], np.abs(ordinates).max()
        per_ordinate = _LOAD_HEIGHT / np.ptp(np.append(ordinates, 0))
        base = -self._thickest - 3 - max(0, -ordinates.min()) * per_ordinate
        tops = base - ordinates * per_ordinate
        corners = [
            (self._px(x[0]), base),
            *zip(self._px(x), tops, strict=True),
            (self._px(x[-1]), base),
        ]
        self._canvas.path(trace(corners) + "z", VERMILION, 1, fill=0.1)
        for at in np.linspace(1e-6, 1 - 1e-6, 21) * self._study.span:
            top = float(np.interp(at, x, tops))
            if abs(top - base) > 7:
                self._canvas.arrow((self._px(at), top), (self._px(at), base), VERMILION, 0.9, 5)
        sizes = np.round(ordinates / biggest, 9)
        for size in sorted(set(sizes) - {0}, key=abs, reverse=True)[:8]:
            first = int((sizes == size).argmax())
            is_level = first % 2 == 0 and sizes[first + 1] == size
            place = x[first : first + 2].mean() if is_level else x[first]
            words = units.LINE_FORCE.text(ordinates[first], self._system)
            self._label(self._px(place), min(tops[first], base) - 10, words, VERMILION)
        return _LOAD_HEIGHT + 3

    def _point_loads(self, clearance: float) -> None:
        for load in self._study.loads:
            x, surface = self._px(load.x), -self._half_at(load.x) - 1
            if load.type == "point" and load.value:
                ends = (x, -self._thickest - max(clearance + 17, 44)), (x, surface)
                tail, tip = ends if load.value > 0 else ends[::-1]
                self._canvas.arrow(tail, tip, VERMILION, 2.4, 10)
                words = units.FORCE.text(abs(load.value), self._system)
                self._label(x, ends[0][1] - 10, words, VERMILION)
            elif load.type == "moment" and load.value:
                self._couple(x, load.value, -math.pi / 2, 2.1, PURPLE)
                self._label(x, -36, units.MOMENT.text(abs(load.value), self._system), PURPLE)

    def _couple(self, x: float, clockwise: float, middle: float, reach: float, colour: str) -> None:
        """An arc around the axis at x, so many radians to each side of its middle."""
        turn = math.copysign(1, clockwise)
        angles = middle + turn * np.linspace(-reach, reach, 16)
        arc = np.column_stack([x + 22 * np.cos(angles), 22 * np.sin(angles)])
        self._canvas.path(trace(arc), colour, 2)
        self._canvas.arrowhead(tuple(arc[-1]), angles[-1] + turn * 1.4, colour, 8)

    def reactions(self, forces: Array, couples: Array) -> None:
        """Upward and clockwise, for each support."""
        span = self._study.span
        for support, force, couple in zip(self._study.supports, forces, couples, strict=True):
            x, inward = self._px(support.x), -1 if support.x > 0.85 * span else 1
            sizes = []
            if force:
                ends = (x, _RULER - 6), (x, _RULER - 23)
                self._canvas.arrow(*(ends if force > 0 else ends[::-1]), GREEN, 2, 7)
                sizes.append(units.FORCE.text(abs(force), self._system))
            if couple:
                self._couple(x, couple, math.pi * (inward > 0), 1, GREEN)
                sizes.append(units.MOMENT.text(abs(couple), self._system))
            words = ", ".join(sizes)
            for side in (inward, -inward) if words else ():
                if self._label(x + side * (3.4 * len(words) + 9), _RULER - 14, words, GREEN):
                    break

    def masses(self, masses: Iterable[PointMass]) -> None:
        for mass in masses:
            self._canvas.dot((self._px(mass.x), 0), 11, PURPLE)
            words = units.MASS.text(mass.mass, self._system)
            self._label(self._px(mass.x), -self._thickest - _SWING - 12, words, PURPLE)

    def swinging(self, x: Array, shape: Array) -> None:
        """The member in one mode, moving. The shape peaks at 1."""
        up, down = (self._outline(x, side * _SWING * shape) for side in (-1, 1))
        self._canvas.path(up, BLUE, 1, fill=0.12, swing_to=down)

    def axial_load(self, axial: float) -> None:
        colour = PURPLE if axial else GREY
        for end, outward in ((0, -1), (self._study.span, 1)):
            ends = (self._px(end) + outward * 62, 0), (self._px(end) + outward * 12, 0)
            tail, tip = ends[::-1] if axial < 0 else ends
            self._canvas.arrow(tail, tip, colour, 2.4, 10)
        words = units.FORCE.text(abs(axial), self._system, 3) if axial else "P = 0"
        self._canvas.text((self._canvas.width - 2, -15), words, colour, "end")
