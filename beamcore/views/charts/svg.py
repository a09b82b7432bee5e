"""A small SVG canvas, with the symbols of structural drawing. All text is escaped here."""

import math
from collections.abc import Iterable, Sequence
from html import escape

from beamcore.views.charts.style import INK

Point = tuple[float, float]
_GROUND = "M-14 {y}h28" + "".join(f"M{x} {{y}}l-5 6" for x in range(-10, 15, 6))
_WALL = "v44" + "".join(f"M{{x}} {y}l-6 6" for y in range(-22, 22, 7))
_SYMBOLS = {
    "pin": "M0 0l-9 16h18z" + _GROUND.format(y=16),
    "roller": "M0 0l-9 12h18zM-7 15a2.5 2.5 0 1 0 .01-.1M2 15a2.5 2.5 0 1 0 .01-.1"
    + _GROUND.format(y=18),
    "spring": "M0 0v4l7 2l-14 4l14 4l-14 4l7 2v3" + _GROUND.format(y=23),
    "fixed": "M0 -22" + _WALL.format(x=0),
    "guided": "M0 -15v30M-6 -8a3 3 0 1 0 .01-.1M-6 8a3 3 0 1 0 .01-.1M-6 -22" + _WALL.format(x=-6),
    "coil": "M0 0a3 3 0 0 1 6 0a6 6 0 0 1-12 0a9 9 0 0 1 18 0v8",
    "cut": "M-2 -10v20M2 -10v20",
}


def trace(points: Iterable[Iterable[float]]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


class Canvas:
    def __init__(self, width: float, height: float, description: str) -> None:
        self.width, self.height, self._description = width, height, description
        self._parts: list[str] = []

    def path(
        self,
        outline: str,
        colour: str = INK,
        width: float = 1.4,
        *,
        fill: float = 0,
        dashed: bool = False,
        swing_to: str = "",
    ) -> None:
        """`swing_to` is a second outline, to and from which the browser moves this one."""
        style = f'stroke="{colour}" stroke-width="{width:g}"'
        style += f' fill="{colour}" fill-opacity="{fill:g}"' if fill else ""
        style += ' stroke-dasharray="5 5"' if dashed else ""
        swing = swing_to and (
            f'<animate attributeName="d" values="{outline};{swing_to};{outline}" dur="2.4s" '
            'repeatCount="indefinite" calcMode="spline" keySplines=".36 0 .64 1;.36 0 .64 1"/>'
        )
        if outline:
            self._parts.append(f'<path d="{outline}" {style}>{swing}</path>')

    def text(
        self,
        at: Point,
        words: str,
        colour: str = INK,
        anchor: str = "middle",
        *,
        bold: bool = False,
        cells: Sequence[str] = (),
    ) -> None:
        """`cells` are the inputs that these words show, for an editor to offer on a click."""
        source = f' data-cells="{escape(" ".join(cells))}"' if cells else ""
        self._parts.append(
            f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" dy=".35em" fill="{colour}" '
            f'text-anchor="{anchor}"{source}'
            f' font-weight="{600 if bold else 400}">{escape(words)}</text>'
        )

    def dot(self, at: Point, radius: float, colour: str = INK, *, hollow: bool = False) -> None:
        fill = 'fill="#fff" class="hollow"' if hollow else f'fill="{colour}"'
        self._parts.append(
            f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:g}" stroke="{colour}" '
            f'stroke-width="1.5" {fill}/>'
        )

    def target(self, at: Point, radius: float, row: int, hint: str) -> None:
        """An unseen disc that reports `row` when it is clicked."""
        self._parts.append(
            f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:.1f}" fill="#000" '
            f'fill-opacity="0" data-row="{row}"><title>{escape(hint)}</title></circle>'
        )

    def arrow(
        self, tail: Point, tip: Point, colour: str, width: float = 2, head: float = 8
    ) -> None:
        self.path(trace([tail, tip]), colour, width)
        self.arrowhead(tip, math.atan2(tip[1] - tail[1], tip[0] - tail[0]), colour, head)

    def arrowhead(self, tip: Point, heading: float, colour: str, size: float = 8) -> None:
        barbs = [
            (tip[0] - size * math.cos(heading + side), tip[1] - size * math.sin(heading + side))
            for side in (-0.38, 0.38)
        ]
        self.path(trace([tip, *barbs]) + "z", colour, 0.8, fill=1)

    def symbol(self, kind: str, at: Point, degrees: float = 0) -> None:
        if kind == "hinge":
            self.dot(at, 4.5, hollow=True)
            return
        self._parts.append(
            f'<path d="{_SYMBOLS[kind]}" stroke="{INK}" stroke-width="1.3" '
            f'transform="translate({at[0]:.1f} {at[1]:.1f}) rotate({degrees:g})"/>'
        )

    def markup(self) -> str:
        """To lay over another drawing."""
        return "".join(self._parts)

    def svg(self, top: float = 0) -> str:
        """The drawing from `top` down to its height."""
        box = f"0 {top:.0f} {self.width:.0f} {self.height - top:.0f}"
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" width="{self.width:.0f}" '
            f'height="{self.height - top:.0f}" role="img" '
            f'aria-label="{escape(self._description)}" fill="none" font-size="13" '
            'font-family="sans-serif" '
            f'stroke-linejoin="round" stroke-linecap="round">{self.markup()}</svg>'
        )


def half_width(words: str) -> float:
    """Of a label, with its margin."""
    return 3.6 * len(words) + 3


class Spacer:
    """Drops a label that would run into one already placed."""

    def __init__(self) -> None:
        self._placed: list[tuple[float, float, float]] = []

    def fits(self, at: Point, words: str) -> bool:
        half = half_width(words)
        if any(
            abs(at[0] - x) < half + other and abs(at[1] - y) < 14 for x, y, other in self._placed
        ):
            return False
        self._placed.append((*at, half))
        return True
