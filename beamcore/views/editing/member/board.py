"""A member's sketch, with something to take hold of on each of its parts."""

import math
from collections.abc import Mapping

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.refusals import MemberMechanism
from beamcore.storage.starters import typical
from beamcore.storage.work import Work
from beamcore.study.member import DistributedLoad, TemperatureLoad
from beamcore.units import Dimension
from beamcore.views.charts.member_layout import BOTTOM, MARGIN, Band, MemberLayout
from beamcore.views.charts.style import VERMILION
from beamcore.views.charts.svg import Canvas, Point, Spacer, trace
from beamcore.views.editing.board import Board, Data, Findings, axis, mark, round_step
from beamcore.views.editing.member import sections
from beamcore.views.editing.member.forms import add_forms
from beamcore.views.editing.member.unfinished import as_drawn
from beamcore.views.kinds import VIEWS
from beamcore.views.solved import SKETCH_WIDTH

_STOPS = 24  # the fewest round positions along a member


class MemberBoard:
    def __init__(
        self, work: Work, findings: Findings, settings: Mapping[str, str], *, draws_loads: bool
    ) -> None:
        self._work, self._system = work, work.study.units
        self._study = study = as_drawn(work)
        self._layout = layout = MemberLayout(study, SKETCH_WIDTH)
        self._step = round_step(study.span / _STOPS, units.LENGTH, self._system)
        self._places: dict[str, float] = {}  # by part, for its marks
        unsolved = VIEWS[study.kind].unsolved_sketch
        picture = findings.frame.sketch or unsolved(study, None, SKETCH_WIDTH)
        along = self._along(0) | {"origin": MARGIN, "magnets": list(layout.stations())}
        self.board = Board(picture, {"x": along})
        add_forms(self.board, work, settings)
        # What is added later lies on top, and is taken hold of first.
        self._segments()
        bands = layout.stack.bands if draws_loads and not layout.stack.is_crowded else []
        for band in bands:
            self.board.target(f"loads.{band.row}", band.outline(), x=self._whole(band.row))
        if draws_loads:
            self._weight_and_heat()
        self._supports()
        self._tapers()
        if draws_loads:
            self._loads()
        for band in bands:
            self._ordinates(band)
        self._mark(findings)

    def _along(self, x: float, *paths: str) -> Data:
        per_pixel, span = 1 / self._layout.scale, self._study.span
        return axis(x, per_pixel, self._step, paths, low=0, high=span, isAlong=True)

    def _sized(self, value: float, per_pixel: float, dimension: Dimension, cells: Data) -> Data:
        size = abs(value) or typical(dimension, self._system)
        step = round_step(max(size / 10, abs(per_pixel)), dimension, self._system)
        return axis(value, per_pixel, step) | {"cells": cells}

    def _segments(self) -> None:
        edges, px = self._layout.member.edges[0].tolist(), self._layout.px
        for row in range(len(self._work.rows("segments"))):
            start, end = edges[row : row + 2]
            self._places[f"segments.{row}"] = (start + end) / 2
            self.board.target(f"segments.{row}", trace([(px(start), 0), (px(end), 0)]))

    def _tapers(self) -> None:
        edges, layout = self._layout.member.edges[0].tolist(), self._layout
        rows = self._work.rows("segments")
        for row, segment in enumerate(rows):
            part, key = f"segments.{row}", sections.depth_key(segment)
            ratio = self._study.member.segments[row].taper.get(key, 1.0)
            first, last = layout.half[7 * row], layout.half[7 * row + 6]
            pull = -(3 if key == "I" else 1) / max(first, 12)
            taper = axis(ratio, pull, 0.05, [f"{part}.taper_{key}"], low=0.05, high=max(4, ratio))
            self.board.grip(part, "taper", (layout.px(edges[row + 1]) - 9, -last), y=taper)
            if row + 1 < len(rows):
                start, x, end = edges[row : row + 3]
                limits = {"low": min(start + self._step, x), "high": max(end - self._step, x)}
                edge = self._along(x, f"{part}.end") | limits
                self.board.grip(part, "end", (layout.px(x), layout.thickest + 2), x=edge)

    def _supports(self) -> None:
        """And the hinges and masses."""
        study, under = self._study, self._layout.thickest + 8
        for row, support in enumerate(study.supports):
            top = -18 if support.holds_slope else under
            self._upright(f"supports.{row}", "x", support.x, top, under + 10)
        for row, x in enumerate(study.hinges):
            self._upright(f"hinges.{row}", "hinge", x, 0, 0)
        for row, mass in enumerate(getattr(study, "masses", ())):
            self._upright(f"masses.{row}", "x", mass.x, -2, 2)

    def _loads(self) -> None:
        layout = self._layout
        for row, load in enumerate(self._study.loads):
            part, top = f"loads.{row}", layout.arrow_top(row)
            if not layout.factor_on(row) or load.type in ("self_weight", "temperature"):
                continue
            if load.type == "distributed":
                self._places[part] = load.x_end if load.x_end > self._study.span else load.x
                if not abs(load.x_end - load.x) > 0:  # so it has no band
                    self._upright(part, "x", load.x, -layout.thickest - 14, -layout.thickest - 12)
            elif load.type == "moment":
                self._upright(part, "x", load.x, -22, -16)
            elif self._upright(part, "x", load.x, top, -layout.thickest - 12):
                force = load.value or typical(units.FORCE, self._system)
                cells = {f"{part}.value": (1.0, 0.0)}
                size = self._sized(load.value, force / (top + layout.thickest), units.FORCE, cells)
                along = self._along(load.x, f"{part}.x")
                self.board.grip(part, "size", (layout.px(load.x), top), x=along, y=size)

    def _upright(self, part: str, key: str, x: float, top: float, bottom: float) -> bool:
        self._places[part] = x
        if math.isfinite(x):
            outline = trace([(self._layout.px(x), top), (self._layout.px(x), bottom + 0.1)])
            self.board.target(part, outline, x=self._along(x, f"{part}.{key}"))
        return math.isfinite(x)

    def _weight_and_heat(self) -> None:
        """Both are taken hold of under the member."""
        layout, study, under = self._layout, self._study, self._layout.thickest + 9
        for row in filter(layout.factor_on, study.load_rows("self_weight")):
            ends = [(layout.px(x), under) for x in (0, study.span)]
            self.board.target(f"loads.{row}", trace(ends))
        for row in filter(layout.factor_on, study.load_rows("temperature")):
            part = f"loads.{row}"
            x = {key: getattr(study.loads[row], key) for key in ("x", "x_end")}
            self._places[part] = x["x_end"] if x["x_end"] > study.span else x["x"]
            if not all(map(math.isfinite, x.values())):
                continue
            first, last = map(layout.px, x.values())
            self.board.target(
                part, trace([(first, under), (last + 0.1, under)]), x=self._whole(row)
            )
            inset = math.copysign(min(24, abs(last - first) / 4), last - first)  # clear of supports
            for name, key, at in (("start", "x", first + inset), ("end", "x_end", last - inset)):
                self.board.grip(part, name, (at, under), x=self._along(x[key], f"{part}.{key}"))

    def _whole(self, row: int) -> Data:
        """A load that runs from x to x_end."""
        part, load = f"loads.{row}", self._study.loads[row]
        assert isinstance(load, DistributedLoad | TemperatureLoad)
        start, length = min(load.x, load.x_end), abs(load.x_end - load.x)
        ends = {f"{part}.x": (1, load.x - start), f"{part}.x_end": (1, load.x_end - start)}
        return self._along(start) | {"cells": ends, "high": max(self._study.span - length, 0)}

    def _ordinates(self, band: Band) -> None:
        """A corner that two loads share moves both."""
        part, load = f"loads.{band.row}", band.load
        per_pixel = -1 / (self._layout.stack.per_ordinate * self._layout.factor_on(band.row))
        peak = max(load.value, load.value_end, key=abs)
        shares = {
            f"{part}.{key}": (getattr(load, key) / peak if peak else 1, 0) for key in band.corners()
        }
        height = self._sized(peak, per_pixel, units.LINE_FORCE, shares)
        self.board.grip(part, "size", band.middle(), x=self._whole(band.row), y=height)
        for key, corner in band.corners().items():
            positions, values = [], {}
            meeting = self._by_corner[corner]
            for other, shared in meeting if len(meeting) == 2 else [(band, key)]:
                far = "value" if shared == "value_end" else "value_end"
                positions.append(f"loads.{other.row}.{shared.replace('value', 'x')}")
                values[f"loads.{other.row}.{far}"] = (0, getattr(other.load, far))
                values[f"loads.{other.row}.{shared}"] = (1, 0)
            along = self._along(getattr(load, key.replace("value", "x")), *positions)
            size = self._sized(getattr(load, key), per_pixel, units.LINE_FORCE, values)
            self.board.grip(part, "start" if key == "value" else "end", corner, x=along, y=size)

    @lazy
    def _by_corner(self) -> dict[Point, list[tuple[Band, str]]]:
        found: dict[Point, list[tuple[Band, str]]] = {}
        for band in self._layout.stack.bands:
            for key, corner in band.corners().items():
                found.setdefault(corner, []).append((band, key))
        return found

    def _mark(self, findings: Findings) -> None:
        canvas, px = Canvas(SKETCH_WIDTH, BOTTOM, ""), self._layout.px
        marks = [
            ((px(x), 0.0), each.finding)
            for each in findings.problems
            if math.isfinite(x := self._places.get(each.part, math.nan))
        ]
        mark(canvas, Spacer(), marks, (54, 38, -78))
        if isinstance(loose := findings.cause, MemberMechanism):
            start, end = px(loose.start), px(loose.end)
            canvas.path(f"M{start:.1f} 38v5H{end:.1f}v-5", VERMILION, 1.6)
            canvas.path(f"M{start:.1f} 0H{end:.1f}", VERMILION, 3, dashed=True)
            canvas.text(((start + end) / 2, 54), "this part can still move", VERMILION)
        self.board.picture = self.board.picture.replace("</svg>", f"{canvas.markup()}</svg>")
