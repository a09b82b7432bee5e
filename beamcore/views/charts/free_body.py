"""A loaded beam with its supports taken away, or some of them, and named arrows in their place."""

import math

from beamcore.study.member_study import MemberStudy
from beamcore.units import System
from beamcore.views.charts.member_layout import RULER
from beamcore.views.charts.member_sketch import MemberSketch
from beamcore.views.charts.style import GREEN

_WIDTH = 640


class FreeBody(MemberSketch):
    """Every arrow points the way that is positive."""

    def __init__(self, study: MemberStudy, system: System, description: str) -> None:
        super().__init__(study.model_copy(update={"units": system}), description, _WIDTH)
        self.loads()

    def _supports(self) -> None:
        """The caller says which stay."""

    def support(self, x: float, symbol: str) -> None:
        share = x / self._study.span
        if symbol in ("fixed", "guided"):
            is_inner = 1e-6 < share < 1 - 1e-6
            turn = -90 if is_inner else 180 * (share > 0.5)
            self._canvas.symbol(symbol, (self._px(x), self._half_at(x) * is_inner), turn)
        else:
            drop = 0 if symbol in ("hinge", "coil") else self._half_at(x)
            self._canvas.symbol(symbol, (self._px(x), drop))

    def force(self, x: float, name: str) -> None:
        across = self._px(x)
        self._canvas.arrow((across, RULER - 8), (across, self._half_at(x) + 2), GREEN, 2.2, 9)
        self._label(across + 17, RULER - 16, name, GREEN)

    def couple(self, x: float, name: str) -> None:
        side = 1 if x > self._study.span / 2 else -1
        self._couple(self._px(x), 1, math.pi * (side < 0), 1, GREEN)
        self._label(self._px(x) + 38 * side, 16, name, GREEN)

    def bending_moment(self, x: float, name: str) -> None:
        """A sagging pair, on the two sides of a hinge."""
        self._couple(self._px(x), -1, math.pi, 0.9, GREEN)
        self._couple(self._px(x), 1, 0, 0.9, GREEN)
        self._label(self._px(x) + 34, 26, name, GREEN)
