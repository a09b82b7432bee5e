"""Curves and markers: the chart that most tabs are made of."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import NUMBER, Scale, blank, in_decades, spec_of
from beamcore.views.charts.style import INK, Style

Legend = tuple[tuple[str, Style, bool], ...]
ADOPT = "Click a point to adopt its values."
HEIGHT = 300
_MOST_MARKERS = 45
# For the legend. Not `width`: that depends on the legend. An exported chart has no container.
_ROOM = "((containerSize()[0] || 440) - 35)"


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
    data, ticks = tabulate(series, x, y)
    is_clickable = any(each.rows is not None for each in series)
    return Figure(
        id,
        title,
        layered(legend_of(series), x, y, is_clickable=is_clickable),
        with_ticks(data, ticks),
        caption,
        ADOPT * is_clickable,
        is_clickable,
    )


def legend_of(series: list[Series]) -> Legend:
    first = {each.name: each for each in reversed(series)}
    return tuple(
        (name, first[name].style, first[name].in_legend)
        for name in dict.fromkeys(each.name for each in series)
    )


def tabulate(series: list[Series], x: Scale, y: Scale) -> tuple[dict[str, Array], dict[str, int]]:
    """One long table, and the ticks of a logarithmic y axis."""
    sizes = [len(each.x) for each in series]

    def joined(parts: Any) -> Array:
        return np.concatenate([np.zeros(0, bool), *parts])

    def marked(each: Series) -> Array:
        return np.asarray(
            (np.arange(len(each.x)) % -(-max(len(each.x), 1) // _MOST_MARKERS) == 0) & each.markers
        )

    value = y.unit.show(joined(np.asarray(each.y, float) for each in series))
    placed, ticks = in_decades(value) if y.log else (value, {})
    return {
        "series": np.repeat([each.name for each in series], sizes),
        "run": np.repeat(np.arange(len(series), dtype=float), sizes),
        "order": np.arange(sum(sizes), dtype=float),
        "x": x.unit.show(joined(np.asarray(each.x, float) for each in series)),
        "y": placed,
        "value": value,
        "line": np.repeat([each.line for each in series], sizes),
        "marker": joined(map(marked, series)),
        "ringed": joined(np.arange(len(each.x)) == each.ringed for each in series),
        "row": joined(
            np.full(len(each.x), -1) if each.rows is None else each.rows for each in series
        ),
    }, ticks


def with_ticks(data: dict[str, Array], ticks: dict[str, int]) -> dict[str, Array]:
    return data | {name: np.full(len(data["x"]), float(tick)) for name, tick in ticks.items()}


def layered(legend: Legend, x: Scale, y: Scale, *, is_clickable: bool = False) -> dict[str, Any]:
    """The axes go in last, as plain data: a slider changes them, and Altair is slow to rebuild."""
    axes = {
        "x": x.channel("x", horizontal=True),
        "y": y.decades_channel("y") if y.log else y.channel("y", horizontal=False),
    }
    return _template(legend, x.title, y.title, is_clickable) | {"encoding": axes}


@lru_cache(maxsize=256)
def _template(legend: Legend, x_title: str, y_title: str, is_clickable: bool) -> dict[str, Any]:
    names = [name for name, _, _ in legend]

    def by_series(attribute: str, field: str = "series") -> Any:
        values = [getattr(style, attribute) for _, style, _ in legend]
        return {"field": field, "type": "nominal", "scale": alt.Scale(domain=names, range=values)}

    listed = [name for name, _, in_legend in legend if in_legend]
    entry_width = 36 + 6 * max(map(len, listed), default=0)
    key = (
        alt.Legend(
            title=None,
            orient="top",
            values=listed,
            columns=alt.ExprRef(f"max(1, floor({_ROOM} / {entry_width}))"),
            labelLimit=420,
            symbolOpacity=1,
            symbolStrokeWidth=2,
            symbolSize=70,
            columnPadding=10,
            offset=10,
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
        .mark_line(aria=False)
        .encode(
            strokeDash=alt.StrokeDash(**by_series("dash", "stroke"), legend=None),
            strokeWidth=alt.StrokeWidth(
                **by_series("width", "stroke") | {"type": "ordinal"}, legend=None
            ),
            detail="run:N",
            order="order:Q",
        )
    )
    # Every point can be hovered over; only some are drawn.
    points = base.mark_point(
        size=55,
        strokeWidth=1.8,
        fill="transparent",
        aria=False,
        cursor="pointer" if is_clickable else "default",
    ).encode(
        shape=alt.Shape(**by_series("marker"), legend=key),
        opacity=alt.condition("datum.marker", alt.value(1), alt.value(0)),
        tooltip=[
            alt.Tooltip("series:N", title="Series"),
            alt.Tooltip("x:Q", title=x_title, format=NUMBER),
            alt.Tooltip("value:Q", title=y_title, format=NUMBER),
        ],
    )
    if is_clickable:
        points = points.add_params(alt.selection_point("pick", fields=["row"], toggle=False))
    rings = (
        blank()
        .transform_filter("datum.ringed")
        .mark_point(size=300, color=INK, strokeWidth=1.2, opacity=0.8, aria=False)
    )
    return spec_of(alt.layer(lines, rings, points).properties(height=HEIGHT))
