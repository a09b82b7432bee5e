"""The part of the plane that a grid shows. It holds still while a structure is drawn in it."""

from collections.abc import Sequence
from typing import Self

from pydantic import BaseModel, Field

from beamcore.storage.starters import typical
from beamcore.units import LENGTH, System
from beamcore.views.charts.svg import Point
from beamcore.views.editing.board import round_step

WIDTH, HEIGHT = 680, 340
_MARGINS = 100, 70
_PITCH = 21  # pixels between the points of a fresh grid
_EDGE = 8


class Window(BaseModel, frozen=True, allow_inf_nan=False):
    """It goes to the browser and comes back."""

    left: float = Field(ge=-1e18, le=1e18)
    bottom: float = Field(ge=-1e18, le=1e18)
    scale: float = Field(ge=1e-18, le=1e24)  # pixels in a metre
    step: float = Field(ge=1e-24, le=1e20)
    system: System

    @classmethod
    def blank(cls, system: System, step: float | None = None) -> Self:
        step = step or typical(LENGTH, system)
        return cls(
            left=-5 * step, bottom=-4.5 * step, scale=_PITCH / step, step=step, system=system
        )

    @classmethod
    def around(cls, points: Sequence[Point], system: System) -> Self:
        if not points:
            return cls.blank(system)
        sides = list(zip(*points, strict=True))
        rooms = WIDTH - 2 * _MARGINS[0], HEIGHT - 2 * _MARGINS[1]
        scales = [
            room / (max(side) - min(side))
            for room, side in zip(rooms, sides, strict=True)
            if max(side) - min(side) > 1e-15
        ]
        x, y = ((max(side) + min(side)) / 2 for side in sides)
        return cls._centred((x, y), min(scales, default=cls.blank(system).scale), system)

    @classmethod
    def _centred(cls, middle: Point, scale: float, system: System) -> Self:
        left, bottom = middle[0] - WIDTH / 2 / scale, middle[1] - HEIGHT / 2 / scale
        step = round_step(1.7 * _PITCH / scale, LENGTH, system)
        return cls(left=left, bottom=bottom, scale=scale, step=step, system=system)

    def wider(self) -> Self:
        middle = self.left + WIDTH / 2 / self.scale, self.bottom + HEIGHT / 2 / self.scale
        return self._centred(middle, max(self.scale / 1.5, 1e-12), self.system)

    def px(self, point: Point) -> Point:
        return (point[0] - self.left) * self.scale, HEIGHT - (point[1] - self.bottom) * self.scale

    def shows(self, point: Point) -> bool:
        x, y = self.px(point)
        return _EDGE <= x <= WIDTH - _EDGE and _EDGE <= y <= HEIGHT - _EDGE
