"""Charts and drawings as files that stand alone."""

import re
from functools import cache
from threading import Lock
from typing import Any

from beamcore.export.worker import Worker
from beamcore.numerics.arrays import plain
from beamcore.views.blocks import Drawing, Figure
from beamcore.views.charts.axes import DATASET

_WORKER = Worker()
_BUNDLING = Lock()  # it takes seconds, so a second caller waits for the first
_INK = "#1f2430"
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


def to_png(picture: Figure | Drawing) -> bytes:
    on_white = re.sub(
        r"(<svg[^>]*>)",
        r'\1<rect y="-1000" width="100%" height="9000" fill="#fff"/>',
        to_svg(picture),
        count=1,
    )
    png: bytes = _WORKER.call("svg_to_png", on_white, scale=2)
    return png
