"""Curves and markers: the chart that most tabs are made of."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import (
    CLIPPED,
    DECADE_PARAMS,
    NUMBER,
    Scale,
    blank,
    in_decades,
    spec_of,
)
from beamcore.views.charts.style import INK, Style

Legend = tuple[tuple[Style, bool], ...]  # and whether each series is listed
ADOPT = "Click a point to adopt its values."
HEIGHT = 300
_MOST_MARKERS = 45


@dataclass(frozen=True)
class Series:
    """Values are in SI. Series of one name share a style and a legend entry."""

    name: str
    style: Style
    x: Sequence[float] | Array
    y: Sequence[float] | Array
    line: bool = True
    markers: bool = False
    in_legend: bool = True
    ringed: int | None = None  # the point that stands for the current study
    rows: Array | None = None  # what a click on each point reports


def line_chart(
    id: str, title: str, series: list[Series], x: Scale, y: Scale, caption: str = ""
) -> Figure:
    """Names and ranges are parameters, so that one compiled chart serves a whole drag."""
    named = {each.name: each for each in reversed(series)}
    names = list(dict.fromkeys(each.name for each in series))
    legend = tuple((named[name].style, named[name].in_legend) for name in names)
    data = _long_table(series, names, x, y)
    domains = {"x_domain": x.domain(data["x"])}
    if y.log:
        data["y"], decades = in_decades(data["value"])
        domains |= decades
    else:
        domains["y_domain"] = y.domain(data["value"])
    is_clickable = "row" in data
    widths = [28 + 5.6 * len(name) for name in names if named[name].in_legend]
    return Figure(
        id,
        title,
        _spec(legend, x, y, is_clickable),
        data,
        caption,
        ADOPT * is_clickable,
        is_clickable,
        params={"names": names, "key_widths": [sum(widths), max(widths, default=1)]},
        domains=domains,
    )


def _long_table(series: list[Series], names: list[str], x: Scale, y: Scale) -> dict[str, Array]:
    sizes = [len(each.x) for each in series]

    def joined(parts: Iterable[Any]) -> Array:
        return np.concatenate([np.zeros(0, bool), *parts])

    def marked(each: Series) -> Array:
        stride = math.ceil(max(len(each.x), 1) / _MOST_MARKERS)
        return np.asarray((np.arange(len(each.x)) % stride == 0) & each.markers)

    table = {
        "series": np.repeat([names.index(each.name) for each in series], sizes),
        "run": np.repeat(np.arange(len(series)), sizes),
        "x": x.unit.show(joined(np.asarray(each.x, float) for each in series)),
        "value": y.unit.show(joined(np.asarray(each.y, float) for each in series)),
        "line": np.repeat([each.line for each in series], sizes),
        "marker": joined(map(marked, series)),
        "ringed": joined(np.arange(len(each.x)) == each.ringed for each in series),
    }
    if any(each.rows is not None for each in series):
        rows = (np.full(len(each.x), -1) if each.rows is None else each.rows for each in series)
        table["row"] = joined(rows)
    return table


@lru_cache(maxsize=256)
def _spec(legend: Legend, x: Scale, y: Scale, is_clickable: bool) -> dict[str, Any]:
    def by_series(attribute: str, field: str = "series") -> Any:
        values = [getattr(style, attribute) for style, _ in legend]
        # Left to itself, Vega-Lite spreads widths between the first two, and a lone one is NaN.
        scale = alt.Scale(type="ordinal", domain=list(range(len(legend))), range=values)
        return {"field": field, "type": "nominal", "scale": scale}

    listed = [index for index, (_, in_legend) in enumerate(legend) if in_legend]
    key = (
        alt.Legend(
            title=None,
            orient="top",
            values=listed,
            columns=alt.ExprRef(
                "key_widths[0] < room - 45 ? 0 : max(1, floor((room - 45) / key_widths[1]))"
            ),
            labelExpr="names[datum.value]",
            labelLimit=420,
            symbolOpacity=1,
            symbolStrokeWidth=2,
            symbolSize=70,
            columnPadding=10,
            offset=6,
        )
        if listed
        else None
    )
    base = blank().encode(
        color=alt.Color(**by_series("colour"), legend=key),
    )
    # Dashes and widths use a copy of the field, or Vega-Lite would merge them into the legend.
    lines = (
        base.transform_filter("datum.line")
        .transform_calculate(stroke="datum.series")
        .mark_line(aria=False, order=False, **CLIPPED)
        .encode(
            strokeDash=alt.StrokeDash(**by_series("dash", "stroke"), legend=None),
            strokeWidth=alt.StrokeWidth(
                **by_series("width", "stroke") | {"type": "ordinal"}, legend=None
            ),
            detail="run:N",
        )
    )
    # Only some points are drawn. All can be hovered over, except during a drag.
    points = (
        base.transform_filter("datum.marker || !is_held")
        .transform_calculate(name="names[datum.series]")
        .mark_point(
            size=55,
            strokeWidth=1.8,
            fill="transparent",
            aria=False,
            cursor="pointer" if is_clickable else "default",
            **CLIPPED,
        )
        .encode(
            shape=alt.Shape(**by_series("marker"), legend=alt.Undefined if key else None),
            opacity=alt.condition("datum.marker", alt.value(1), alt.value(0)),
            tooltip=[
                alt.Tooltip("name:N", title="Series"),
                alt.Tooltip("x:Q", title=x.title, format=NUMBER),
                alt.Tooltip("value:Q", title=y.title, format=NUMBER),
            ],
        )
    )
    rings = (
        blank()
        .transform_filter("datum.ringed")
        .mark_point(size=300, color=INK, strokeWidth=1.2, opacity=0.8, aria=False, **CLIPPED)
    )
    spec = spec_of(alt.layer(lines, rings, points).properties(height=HEIGHT))
    across = x.channel("x", horizontal=True, domain="x_domain")
    if not y.log:
        upward = y.channel("value", horizontal=False, domain="y_domain")
        return spec | {"encoding": {"x": across, "y": upward}}
    return spec | {
        "params": DECADE_PARAMS,
        "transform": [{"calculate": "datum.value === 0 ? lowest : datum.y", "as": "exponent"}],
        "encoding": {"x": across, "y": y.decades_channel("exponent")},
    }
