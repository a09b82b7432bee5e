"""One colour and one marker for each method. The hues are Okabe and Ito's colour-blind-safe set."""

from dataclasses import dataclass, replace
from typing import Self

BLUE, ORANGE, GREEN, VERMILION, PURPLE, SKY = (
    "#1b82c9",
    "#e69f00",
    "#009e73",
    "#d55e00",
    "#cc79a7",
    "#56b4e9",
)
GREY = "#8b919c"
INK = "currentColor"  # follows the page's text, in a light theme or a dark one
LINE, DASHES = (
    "M-1.6 0h3.2",
    "M-1.6 0h1.1M0.5 0h1.1",
)  # the legend's signs for series with no marker


@dataclass(frozen=True)
class Style:
    colour: str
    marker: str = LINE
    dash: tuple[int, ...] = ()  # not (1, 0): a canvas would draw each pixel as a dash
    width: float = 1.6

    def dashed(self, marker: str = DASHES) -> Self:
        return replace(self, marker=marker, dash=(5, 4), width=1.2)


METHOD_STYLES = {
    "reference": Style(INK, width=2),
    "timoshenko": Style(VERMILION, DASHES, dash=(6, 3), width=2),
    "euler": Style(ORANGE, "triangle-up"),
    "heun": Style(GREEN, "square"),
    "rk4": Style(BLUE, "circle"),
    "integration": Style(PURPLE, "diamond"),
    "conjugate_beam": Style(SKY, "cross"),
    "unit_load": Style(VERMILION, "triangle-down"),
    "finite_difference": Style(PURPLE, "diamond"),
    "tapered": Style(BLUE, "circle"),
    "stepped": Style(ORANGE, "triangle-up"),
    "lumped": Style(GREEN, "square"),
}
BASELINE = Style(GREY, DASHES, dash=(7, 4), width=2)
GUIDE = Style(GREY, dash=(2, 3), width=1)
_CYCLE = [
    METHOD_STYLES[name]
    for name in ("rk4", "euler", "heun", "unit_load", "integration", "conjugate_beam")
]


def nth_style(index: int) -> Style:
    """For series that are not methods: grids, modes, swept outputs."""
    style = _CYCLE[index % len(_CYCLE)]
    return style if index < len(_CYCLE) else replace(style, dash=(6, 3))
