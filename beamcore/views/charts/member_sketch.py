"""A member drawn to scale, with its supports and hinges, and whatever its study adds."""

import math
from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np

from beamcore import units
from beamcore.numerics.arrays import Array
from beamcore.study.member import PointMass
from beamcore.study.member_study import MemberStudy
from beamcore.study.vehicle import HEADINGS, Vehicle
from beamcore.views.charts.member_layout import BOTTOM, RULER, TOP, MemberLayout
from beamcore.views.charts.style import BLUE, GREEN, GREY, INK, PURPLE, VERMILION
from beamcore.views.charts.svg import Canvas, Spacer, half_width, trace
from beamcore.views.load_labels import axle_words, factor_on, load_words, shown_loads, weight_words

_SWING = 34
_TOP_LINE = TOP + 9


class MemberSketch:
    """Whatever has no position yet, which is NaN, is left out."""

    def __init__(self, study: MemberStudy, description: str, width: int) -> None:
        self._study, self._system = study, study.units
        self._layout = layout = MemberLayout(study, width)
        self._px, self._half_at = layout.px, layout.half_at
        self._canvas, self._labels = Canvas(width, BOTTOM, description), Spacer()
        self._canvas.path(self._outline(layout.x, 0), BLUE, fill=0.22)
        self._supports()
        for hinge in filter(math.isfinite, study.hinges):
            self._canvas.symbol("hinge", (self._px(hinge), 0))
        self._ruler()
        self._section_names()

    def svg(self) -> str:
        return self._canvas.svg(TOP)

    def _outline(self, x: Array, axis: Array | float) -> str:
        half = self._layout.half if x is self._layout.x else self._half_at(x)
        across = self._px(np.append(x, x[::-1]))
        return trace(zip(across, np.append(axis - half, (axis + half)[::-1]), strict=True)) + "z"

    def _label(
        self, x: float, y: float, words: str, colour: str, cells: Sequence[str] = ()
    ) -> bool:
        if fits := self._labels.fits((x, y), words):
            self._canvas.text((x, y), words, colour, cells=cells)
        return fits

    def _label_near(
        self, x: float, lines: Sequence[float], words: str, colour: str, cells: Sequence[str] = ()
    ) -> bool:
        """At the free place nearest to x, on any of these lines."""
        half = half_width(words)
        places = np.arange(half, self._canvas.width - half, 8)
        nearest = places[np.abs(places - x).argsort()]
        return any(self._label(at, y, words, colour, cells) for at, y in product(nearest, lines))

    def _supports(self) -> None:
        canvas, span = self._canvas, self._study.span
        for row, support in enumerate(self._study.supports):
            if math.isnan(support.x):
                continue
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
            if support.settlement and factor_on(self._study, None):
                size = units.SMALL_LENGTH.text(abs(support.settlement), self._system, 3)
                words = f"{'↓' if support.settlement > 0 else '↑'} {size}"
                cells = [f"supports.{row}.settlement"]
                canvas.text((x + 18, under + 12), words, VERMILION, "start", cells=cells)
                self._labels.fits((x + 18 + half_width(words), under + 12), words)

    def _section_names(self) -> None:
        for row, segment in enumerate(self._study.member.segments):
            if name := getattr(segment.section, "name", None):
                x = self._clear_of_supports(*self._layout.member.edges[0, row : row + 2])
                cells = [f"segments.{row}.rolled"]
                self._label(self._px(x), self._half_at(x) + 12, name, BLUE, cells)

    def _clear_of_supports(self, start: float, end: float, share: float = 0.5) -> float:
        """A place in the widest gap between them."""
        between = [each.x for each in self._study.supports if start < each.x < end]
        stops = np.sort([start, *between, end])
        widest = np.diff(stops).argmax()
        return float(stops[widest] + share * np.diff(stops)[widest])

    def _ruler(self) -> None:
        span, unit = self._study.span, units.LENGTH.unit(self._system)
        self._canvas.path(trace([(self._px(0), RULER), (self._px(span), RULER)]), GREY, 1)
        for x, cells in self._layout.stations().items():
            self._canvas.path(f"M{self._px(x):.1f} {RULER - 3}v6", GREY, 1)
            words = unit.text(x) if x == span else units.significant(unit.show(x))
            self._label(self._px(x), RULER + 13, words, INK, ["span"] if x == span else cells)

    def loads(self) -> None:
        self._distributed_loads()
        self._point_loads()
        if shown := shown_loads(self._study):
            self._canvas.text((2, _TOP_LINE), shown, INK, "start")
            self._labels.fits((half_width(shown), _TOP_LINE), shown)
        self._heat()
        self._own_weight()

    def vehicle(self, vehicle: Vehicle) -> None:
        """One that has no position yet waits, grey, at midspan."""
        sign, span = HEADINGS[vehicle.heading], self._study.span
        is_placed = vehicle.position is not None
        front = (span + sign * vehicle.length) / 2 if vehicle.position is None else vehicle.position
        places = [(front - sign * axle.offset, axle.value) for axle in vehicle.axles]
        axles = sorted((x, load) for x, load in places if -1e-11 <= x / span <= 1 + 1e-11)
        if not axles or not factor_on(self._study, None):
            return
        colour, top = PURPLE if is_placed else GREY, -self._layout.thickest - 38
        self._canvas.path(trace((self._px(x), top) for x, _ in axles), colour, 3)
        for x, _ in axles:
            self._canvas.arrow(
                (self._px(x), top), (self._px(x), -self._half_at(x) - 1), colour, 2, 8
            )
        middle = self._px((axles[0][0] + axles[-1][0]) / 2)
        loads = [load for _, load in axles]
        words = axle_words(loads, self._system) if is_placed else "the vehicle, not placed"
        if not self._label(middle, top - 10, words, colour):
            self._label_near(middle, (top - 10, _TOP_LINE), words, colour)

    def _distributed_loads(self) -> None:
        """Each stands on those before it, so that the outline is their sum."""
        stack = self._layout.stack
        if not stack.bands:
            return
        x, base = self._px(stack.x), stack.base
        if stack.is_crowded:
            corners = [(x[0], base), *zip(x, stack.top, strict=True), (x[-1], base)]
            self._canvas.path(trace(corners) + "z", VERMILION, 1, fill=0.1)
        else:
            for band in stack.bands:
                self._canvas.path(band.outline(), VERMILION, 1, fill=0.1)
        labels = []
        for (at, y), ((value, case), cells) in (
            {} if stack.is_crowded else stack.ordinates()
        ).items():
            if value:
                words = load_words(self._study, value, case, units.LINE_FORCE)
                labels.append((self._clear_of_arrows(at, words), y, words, cells))
        places = self._px(np.linspace(1e-6, 1 - 1e-6, 21) * self._study.span)
        for at, top in zip(places, np.interp(places, x, stack.top, base, base), strict=True):
            # An arrow stops short of a label that it would run through.
            crossed = [
                y - 7
                for middle, y, words, _ in labels
                if abs(at - middle) < half_width(words) - 6 and top < y < base
            ]
            tip = min(crossed, default=base)
            if abs(top - base) > 7 and (not crossed or tip - top > 7):
                self._canvas.arrow((at, top), (at, tip), VERMILION, 0.9, 5)
        for at, y, words, cells in labels:
            self._label(at, y, words, VERMILION, cells)

    def _clear_of_arrows(self, x: float, words: str) -> float:
        """Where a label can stand without a point load running through it; failing that, x."""
        arrows = [self._px(load.x) for load in self._study.loads if load.type == "point"]
        half = 3.4 * len(words) + 6
        places = (x, *(arrow + side * half for arrow in arrows for side in (1, -1)))
        free = (
            place
            for place in places
            if abs(place - x) <= 2 * half
            and not any(abs(place - arrow) < half - 1 for arrow in arrows)
        )
        return next(free, x)

    def _point_loads(self) -> None:
        together: dict[float, list[tuple[int, str]]] = {}
        for row, load in enumerate(self._study.loads):
            acting = load.value * self._layout.factor_on(row)
            if load.type not in ("point", "moment") or not acting or math.isnan(load.x):
                continue
            x, cells = self._px(load.x), [f"loads.{row}.value"]
            size = abs(load.value) if acting == load.value else load.value
            if load.type == "point":
                ends = (x, self._layout.arrow_top(row)), (x, -self._half_at(load.x) - 1)
                tail, tip = ends if acting > 0 else ends[::-1]
                self._canvas.arrow(tail, tip, VERMILION, 2.4, 10)
                words = load_words(self._study, size, load.case, units.FORCE)
                together.setdefault(round(x), []).append((row, words))
            else:
                self._couple(x, acting, -math.pi / 2, 2.1, PURPLE)
                words = load_words(self._study, size, load.case, units.MOMENT)
                # Beside the label of a load that it stands under, and never left out.
                if not self._label(x, -36, words, PURPLE, cells):
                    self._canvas.text((x + 26, 14), words, PURPLE, "start", cells=cells)
        for labels in together.values():
            self._label_side_by_side(labels)

    def _label_side_by_side(self, labels: list[tuple[int, str]]) -> None:
        """Point loads at one place share an arrow, which one label alone would understate."""
        rows = [row for row, _ in labels]
        texts = [f"{words}," for _, words in labels[:-1]] + [labels[-1][1]]
        halves = np.array([half_width(words) + 0.1 for words in texts])
        room = self._canvas.width - 2 * halves.sum()
        left = max(min(self._px(self._study.loads[rows[0]].x) - halves.sum(), room), 0)
        y = min(map(self._layout.arrow_top, rows)) - 10
        for row, words, x in zip(rows, texts, left + 2 * halves.cumsum() - halves, strict=True):
            cells = [f"loads.{row}.value"]
            if not self._label(x, y, words, VERMILION, cells):
                self._label(x, _TOP_LINE, words, VERMILION, cells)

    def _heat(self) -> None:
        """The warmer face is red, and the cooler blue."""
        for row, load in enumerate(self._study.loads):
            acting = load.value * self._layout.factor_on(row)
            if load.type != "temperature" or not acting or not abs(load.x_end - load.x) > 0:
                continue
            start, end = sorted((load.x, load.x_end))
            corners = self._layout.x
            x = np.array([start, *corners[(start < corners) & (corners < end)], end])
            for side, colour in ((1, VERMILION), (-1, BLUE)):
                face = side * math.copysign(1, acting) * self._half_at(x)
                self._canvas.path(trace(zip(self._px(x), face, strict=True)), colour, 3.4)
            words = load_words(self._study, load.value, load.case, units.TEMPERATURE)
            self._label_under(start, end, f"ΔT {words}", row)

    def _own_weight(self) -> None:
        """Small arrows hang from the member, longest where it is heaviest."""
        rows = list(filter(self._layout.factor_on, self._study.load_rows("self_weight")))
        if not rows:
            return
        layout, span = self._layout, self._study.span
        weights = layout.weight_per_length()
        places = np.linspace(0.04, 0.96, 16) * span
        shares = np.interp(
            places, layout.x, weights / weights.max() if weights.any() else 1 + weights
        )
        is_lifted = sum(self._study.loads[row].value * layout.factor_on(row) for row in rows) < 0
        for x, share in zip(places, shares, strict=True):
            ends = (self._px(x), 0.0), (self._px(x), self._half_at(x) + 3 + 5 * share)
            tail, tip = ends[::-1] if is_lifted else ends
            self._canvas.arrow(tail, tip, VERMILION, 0.9, 4)
        for row in rows:
            load = self._study.loads[row]
            multiple = load.value * layout.factor_on(row)
            for sizes in (weights, 0 * weights):  # without them it is shorter
                words = weight_words(multiple, sizes, load.case, self._system)
                if self._label_under(0, span, words, row):
                    break

    def _label_under(self, start: float, end: float, words: str, row: int) -> bool:
        """Above the line of the reactions; failing that, at the top of the drawing."""
        under = min(self._layout.thickest + 22, RULER - 29)
        cells = [f"loads.{row}.value"]
        for y, share in product((under, _TOP_LINE), (0.5, 0.25, 0.75)):
            x = self._clear_of_supports(start, end, share)
            if self._label(self._px(x), y, words, VERMILION, cells):
                return True
        return self._label_near(self._px((start + end) / 2), [_TOP_LINE], words, VERMILION, cells)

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
                ends = (x, RULER - 6), (x, RULER - 23)
                self._canvas.arrow(*(ends if force > 0 else ends[::-1]), GREEN, 2, 7)
                sizes.append(units.FORCE.text(abs(force), self._system))
            if couple:
                self._couple(x, couple, math.pi * (inward > 0), 1, GREEN)
                sizes.append(units.MOMENT.text(abs(couple), self._system))
            words = ", ".join(sizes)
            for side in (inward, -inward) if words else ():
                if self._label(x + side * (3.4 * len(words) + 9), RULER - 14, words, GREEN):
                    break

    def masses(self, masses: Iterable[PointMass]) -> None:
        for row, mass in enumerate(masses):
            if math.isnan(mass.x):
                continue
            self._canvas.dot((self._px(mass.x), 0), 11, PURPLE)
            words = units.MASS.text(mass.mass, self._system)
            height = -self._layout.thickest - _SWING - 12
            self._label(self._px(mass.x), height, words, PURPLE, [f"masses.{row}.mass"])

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
        self._canvas.text((self._canvas.width - 2, -15), words, colour, "end", cells=["axial"])
