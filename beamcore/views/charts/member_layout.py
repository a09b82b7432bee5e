"""Where the parts of a member lie on its sketch. The axis is at y = 0, and y points down."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.numerics.arrays import Array
from beamcore.study.batch import Batch
from beamcore.study.member import DistributedLoad
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_study import MemberStudy
from beamcore.units import GRAVITY
from beamcore.views.charts.svg import Point, trace
from beamcore.views.load_labels import factor_on

MARGIN = 76
# Heights are fixed, so that the drawing stands still while a slider moves.
TOP, RULER, BOTTOM = -90, 68, 90
_THINNEST, _THICKEST = 5, 40
_LOAD_HEIGHT, _TALLEST = 32, 66
_MOST_CORNERS = 800
_LEAST_LABELLED = 11  # the height of a load that can hold its label

Ordinate = tuple[float, str | None]  # a load's intensity, and its case
_start: ContextVar[MemberStudy | None] = ContextVar("start", default=None)


@contextmanager
def loads_scaled_as(start: MemberStudy | None) -> Iterator[None]:
    """Loads fill their room whatever their size. One that is being dragged must grow instead."""
    token = _start.set(start)
    try:
        yield
    finally:
        _start.reset(token)


@dataclass(frozen=True)
class Band:
    """One distributed load, from left to right."""

    row: int
    load: DistributedLoad
    x: Array
    under: Array
    over: Array
    is_open: Array  # where no other stands on it

    def outline(self) -> str:
        heights = np.append(self.over, self.under[::-1])
        return trace(zip(np.append(self.x, self.x[::-1]), heights, strict=True)) + "z"

    def corners(self) -> dict[str, Point]:
        """The tops of its two ordinates, by their fields."""
        ends = [(round(self.x[at], 3), round(self.over[at], 3)) for at in (0, -1)]
        order = 1 if self.load.x < self.load.x_end else -1
        return dict(zip(("value", "value_end"), ends[::order], strict=True))

    def middle(self) -> Point:
        """Of its top, or of the longest stretch of that which nothing covers."""
        x = (self.x[0] + self.x[-1]) / 2
        if self.is_open.any() and not self.is_open.all():
            longest = 2 * int((np.diff(self.x)[::2] * self.is_open[::2]).argmax())
            x = self.x[longest : longest + 2].mean()
        return x, float(np.interp(x, self.x, self.over))

    def label_place(self, x: float, y: float) -> Point:
        """For its ordinate at this point: above it, or inside it if others hide its whole top."""
        under = float(np.interp(x, self.x, self.under))
        is_inside = not self.is_open.any() and under - y >= _LEAST_LABELLED
        return round(x, 3), round((y + under) / 2 if is_inside else min(y, under) - 10, 3)


class LoadStack:
    def __init__(self, layout: "MemberLayout", per_ordinate: float | None) -> None:
        loads = {
            row: load
            for row, load in enumerate(layout.study.loads)
            if load.type == "distributed" and abs(load.x_end - load.x) > 0
            if layout.factor_on(row)
        }
        self.bands: list[Band] = []
        self.per_ordinate, self.height = per_ordinate or 0.0, 0.0  # pixels
        if not loads:
            return
        table = np.array(
            [(each.x, each.x_end, each.value, each.value_end) for each in loads.values()]
        )
        table[:, 2:] *= [[layout.factor_on(row)] for row in loads]
        start, end, first, last = table.T[..., None]
        breaks = np.unique(table[:, :2])
        self.x, middles = np.repeat(breaks, 2)[1:-1], np.repeat(breaks[1:] + breaks[:-1], 2) / 2
        covers = (middles - start) * (middles - end) < 0
        own = covers * (first + (last - first) * (self.x - start) / (end - start))
        sums = own.cumsum(axis=0)
        lowest = min(sums.min(), 0)
        reach = max(sums.max(), 0) - lowest or 1e3
        self.per_ordinate = min(per_ordinate or _LOAD_HEIGHT / reach, _TALLEST / reach)
        self.height = max(reach * self.per_ordinate, _LOAD_HEIGHT) + 3
        self.base = -layout.thickest - 3 + lowest * self.per_ordinate
        overs, unders = (self.base - each * self.per_ordinate for each in (sums, sums - own))
        self.top, across = overs[-1], layout.px(self.x)
        self.bands = [
            Band(row, load, across[on], under[on], over[on], (over == self.top)[on])
            for (row, load), on, under, over in zip(
                loads.items(), covers, unders, overs, strict=True
            )
            if on.any()
        ]

    @property
    def is_crowded(self) -> bool:
        """Then only the sum can be told apart."""
        return sum(len(band.x) for band in self.bands) > _MOST_CORNERS

    def ordinates(self) -> dict[Point, tuple[Ordinate, list[str]]]:
        """By the place of its label, each value and its cells. Loads that meet share one."""
        found: dict[Point, tuple[Ordinate, list[str]]] = {}
        for band in self.bands:
            load = band.load
            places = {"value": band.middle()} if load.value == load.value_end else band.corners()
            for key, (x, y) in places.items():
                place = band.label_place(x, y)
                own = getattr(load, key), load.case
                ordinate, cells = found.setdefault(place, (own, []))
                if ordinate == own:
                    cells.append(f"loads.{band.row}.{key}")
        return found


class MemberLayout:
    def __init__(self, study: MemberStudy, width: int) -> None:
        self.study, self._width = study, width
        self.member = member = MemberBatch(Batch(study))
        self.scale = (width - 2 * MARGIN) / study.span
        every = np.arange(len(study.member.segments))[None]
        x = member.edges[:, :-1, None] + member.lengths[..., None] * np.linspace(0, 1, 7)
        depth = member.depth(every, x) * self.scale
        if np.isnan(depth).any():
            # With no depth to draw, thickness follows the cube root of EI.
            stiffness = np.cbrt(np.abs(member.rigidity(every, x)))
            depth = 14 * stiffness / (stiffness.max() or 1) + 1e-9
        depth = depth * np.clip(depth.max(), _THINNEST, _THICKEST) / depth.max()
        self.x, self.half = x.ravel(), depth.ravel() / 2
        self.thickest = float(self.half.max())

    def px(self, x: Any) -> Any:
        return MARGIN + x * self.scale

    def factor_on(self, row: int) -> float:
        """A load is drawn as it acts, and not at all if it does not."""
        return factor_on(self.study, self.study.loads[row].case)

    def weight_per_length(self) -> Array:
        """ρgA at each `x`; all zero while a density or an area is lacking."""
        member, x = self.member, self.x.reshape(1, len(self.member.shapes), -1)
        weights = GRAVITY * member.mass_per_length(np.arange(x.shape[1])[None], x).ravel()
        return weights if all(member.has_area) and np.isfinite(weights).all() else 0 * self.x

    def half_at(self, x: Any) -> Any:
        return np.interp(x, self.x, self.half)

    @lazy
    def stack(self) -> LoadStack:
        start = _start.get()
        held = start and LoadStack(MemberLayout(start, self._width), None).per_ordinate
        return LoadStack(self, held or None)

    def arrow_top(self, row: int) -> float:
        length, start = max(self.stack.height + 17, 44), _start.get()
        if start and row < len(start.loads) and start.loads[row].value:
            grown = abs(self.study.loads[row].value / start.loads[row].value)
            length = min(max(length * grown, 12), max(length, _TALLEST + 6))
        return -self.thickest - length

    def stations(self) -> dict[float, list[str]]:
        """The dimensioned positions, each with the cells that hold it. The span is first."""
        study = self.study
        found: dict[float, list[str]] = {study.span: [], 0.0: []}
        for pattern, places in self.member.placed.items():
            for row, x in enumerate(places[0].tolist() if "*" in pattern else ()):
                if study.has_position(pattern, row) and not math.isnan(x):
                    cell = pattern.replace("*", str(row)) + ".hinge" * (pattern == "hinges.*")
                    found.setdefault(x, []).append(cell)
        for row, x in enumerate(self.member.edges[0, 1:-1].tolist()):
            found.setdefault(x, []).append(f"segments.{row}.end")
        return found
