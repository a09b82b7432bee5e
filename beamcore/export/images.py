"""Charts and drawings as files that stand alone."""

import re
import textwrap
from functools import cache
from html import escape
from threading import Lock
from typing import Any

from beamcore.export.worker import Worker
from beamcore.numerics.arrays import plain
from beamcore.views.blocks import Drawing, Figure
from beamcore.views.charts.axes import DATASET

_WORKER = Worker()
_BUNDLING = Lock()  # it takes seconds, so a second caller waits for the first
_INK = "#1f2430"
_MARGIN = 16
_SLIDE_PIXELS = 2400
_CONFIG = {
    "font": "sans-serif",
    "view": {"stroke": None},
    "axis": {
        "gridColor": "#e6e8ec",
        "domain": False,
        "ticks": False,
        "labelPadding": 5,
        "labelColor": "#4b5262",
        "titleColor": _INK,
        "titleFontWeight": 500,
        "labelFontSize": 11,
        "titleFontSize": 12,
    },
    "axisX": {"grid": False},
    "legend": {"labelFontSize": 11.5, "labelColor": _INK},
}


def whole_spec(figure: Figure, width: int = 620) -> dict[str, Any]:
    """The figure's spec with its data and size filled in."""
    columns = {name: plain(values) for name, values in figure.data.items()}
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    domains = {name: [each.low, each.high] for name, each in figure.domains.items()}
    params = {**figure.params, **domains, "is_held": False, "is_off_scale": False, "room": width}
    spec = {
        **figure.spec,
        "data": {"name": DATASET},
        "datasets": {DATASET: rows},
        "config": _CONFIG,
        "params": [
            *({"name": name, "value": value} for name, value in params.items()),
            *figure.spec.get("params", ()),
        ],
    }
    if "vconcat" in spec:
        return spec | {"vconcat": [panel | {"width": width} for panel in spec["vconcat"]]}
    return spec | {"width": width, "autosize": {"type": "fit", "contains": "padding"}}


def to_svg(picture: Figure | Drawing, width: int = 620) -> str:
    if isinstance(picture, Drawing):
        return picture.svg.replace("currentColor", _INK)
    svg: str = _WORKER.call("vegalite_to_svg", whole_spec(picture, width), allowed_base_urls=[])
    # The unseen points that catch the pointer mean nothing in a file.
    return re.sub(r'<path [^>]*opacity="0"/>', "", svg).replace("currentColor", _INK)


def vega_script() -> str:
    """Vega, Vega-Lite and Vega-Embed as one script that needs no network."""
    with _BUNDLING:
        return _bundle()


@cache
def _bundle() -> str:
    return str(_WORKER.call("javascript_bundle"))


def titled_svg(picture: Figure | Drawing) -> str:
    """On white, between its title and its caption."""
    svg = to_svg(picture, 720)
    if isinstance(picture, Drawing):  # a white copy keeps lines from each label
        svg = re.sub("<text (.*?</text>)", r'<text stroke="#fff" stroke-width="4" \1\g<0>', svg)
    width, height = _size(svg, "width"), _size(svg, "height")
    svg = svg.replace("<svg ", '<svg overflow="visible" ', 1)  # a label may pass a drawing's edge
    title, top = _lines(picture.title, _MARGIN, width, 17, 600)
    caption, bottom = _lines(picture.caption, top + height + 16, width, 12, 400)
    across, down = width + 2 * _MARGIN, round(bottom + _MARGIN)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across:g}" height="{down}" '
        f'viewBox="0 0 {across:g} {down}" font-family="sans-serif">'
        f'<rect width="100%" height="100%" fill="#fff"/>{title}'
        f'<g transform="translate({_MARGIN} {top + 6:g})">{svg}</g>{caption}</svg>'
    )


def _size(svg: str, side: str) -> float:
    return float(svg.partition(f' {side}="')[2].partition('"')[0])


def _lines(words: str, top: float, width: float, size: int, weight: int) -> tuple[str, float]:
    """Wrapped text, and the height at which it ends."""
    lines = textwrap.wrap(words, int(width / (0.58 * size)))
    markup = "".join(
        f'<text x="{_MARGIN}" y="{top + size * (1 + 1.35 * index):g}" font-size="{size}" '
        f'font-weight="{weight}" fill="{_INK}">{escape(line)}</text>'
        for index, line in enumerate(lines)
    )
    return markup, top + 1.35 * size * len(lines)


def to_png(picture: Figure | Drawing) -> bytes:
    svg = titled_svg(picture)
    scale = (_SLIDE_PIXELS + 0.1) / _size(svg, "width")  # the renderer rounds down
    png: bytes = _WORKER.call("svg_to_png", svg, scale=scale)
    return png
