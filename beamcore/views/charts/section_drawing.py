"""A rolled section to scale, with its sizes and the axis that it bends about."""

from beamcore.study.catalogue import Rolled
from beamcore.units import Unit
from beamcore.views.charts.style import BLUE, GREY, VERMILION
from beamcore.views.charts.svg import Canvas

_WIDTH, _HEIGHT, _LARGEST = 420, 230, 170


def section_drawing(rolled: Rolled, unit: Unit) -> str:
    canvas = Canvas(_WIDTH, _HEIGHT, f"The section {rolled.name}")
    scale = _LARGEST / max(rolled.h, rolled.b)
    h, b, tw, tf, r = (
        scale * size for size in (rolled.h, rolled.b, rolled.tw, rolled.tf, rolled.r)
    )
    x, y = 185, 105
    ledge, web = (b - tw) / 2 - r, h - 2 * tf - 2 * r

    def half(sign: int) -> str:
        """A flange and one side of the web, clockwise."""
        step, arc = sign * r, f"a{r:.2f} {r:.2f} 0 0 0 "
        return (
            f"h{sign * b:.2f}v{sign * tf:.2f}h{-sign * ledge:.2f}{arc}{-step:.2f} {step:.2f}"
            f"v{sign * web:.2f}{arc}{step:.2f} {step:.2f}h{sign * ledge:.2f}v{sign * tf:.2f}"
        )

    left, right, top, bottom = x - b / 2, x + b / 2, y - h / 2, y + h / 2
    canvas.path(f"M{left:.2f} {top:.2f}{half(1)}{half(-1)}z", BLUE, 1, fill=0.3)
    axis = (
        f"M{x} {top - 14:.1f}v{h + 22:.1f}" if rolled.is_weak else f"M{left - 8:.1f} {y}h{b + 16}"
    )
    canvas.path(axis, VERMILION, 1.2, dashed=True)
    canvas.path(f"M{left - 19:.1f} {top:.1f}h6m-3 0v{h:.1f}m-3 0h6", GREY, 1)
    canvas.path(f"M{left:.1f} {bottom + 11:.1f}v6m0-3h{b:.1f}m0-3v6", GREY, 1)
    canvas.text((left - 23, y), unit.text(rolled.h), anchor="end")
    canvas.text((x, bottom + 27), unit.text(rolled.b))
    for words, size, height in (
        ("flange", rolled.tf, top + tf / 2),
        ("web", rolled.tw, y),
        ("root radius", rolled.r, bottom - tf - r / 2),
    ):
        canvas.text((right + 14, height), f"{words} {unit.text(size)}", anchor="start")
    return canvas.svg()
