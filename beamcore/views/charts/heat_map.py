"""One output over two inputs."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import NUMBER, Scale, blank, spec_of
from beamcore.views.charts.lines import ADOPT


def heat_map(
    id: str,
    title: str,
    axes: list[tuple[Scale, Array]],
    values: Array,
    scale: Scale,
    current: tuple[float, float],
    caption: str = "",
    *,
    is_clickable: bool = False,
    pale: Array | None = None,
) -> Figure:
    """`values[i, j]` belongs to the first axis's ith value and the second's jth."""
    data = {"value": scale.unit.show(values.ravel()), "row": np.arange(values.size)}
    if pale is not None:
        data["is_pale"] = pale.ravel()
    indices = np.indices(values.shape).reshape(2, -1)
    for name, index, now, (axis, ticks) in zip("xy", indices, current, axes, strict=True):
        shown = axis.unit.show(ticks)
        low, high = _cell_edges(shown, axis.log)
        data |= {name: shown[index], f"{name}0": low[index], f"{name}1": high[index]}
        is_inside = low.min() <= axis.unit.show(now) <= high.max()
        data[f"{name}_now"] = np.full(values.size, axis.unit.show(now) if is_inside else np.nan)
    (x, _), (y, _) = axes
    return Figure(
        id,
        title,
        _spec(x, y, scale, is_clickable),
        data,
        caption,
        ADOPT * is_clickable,
        is_clickable,
    )


def _cell_edges(centres: Array, log: bool) -> tuple[Array, Array]:
    spaced = np.log(centres) if log else centres
    ordered, place = np.unique(spaced, return_inverse=True)
    gaps = np.diff(ordered) if len(ordered) > 1 else np.ones(1)
    edges = np.append(
        ordered - np.append(gaps[0], gaps)[: len(ordered)] / 2, ordered[-1] + gaps[-1] / 2
    )
    edges = np.exp(edges) if log else edges
    return edges[place], edges[place + 1]


@lru_cache(maxsize=32)
def _spec(x: Scale, y: Scale, scale: Scale, is_clickable: bool) -> dict[str, Any]:
    colours = alt.Scale(scheme="viridis", type="log" if scale.log else "linear")
    # Beside the map, which has little height on a laptop. The chart's title names the quantity.
    key = alt.Legend(title=scale.unit.label or None, gradientLength=130, format=NUMBER, tickCount=4)
    cells = (
        blank()
        .mark_rect(aria=False, strokeWidth=0.5, cursor="pointer" if is_clickable else "default")
        .encode(
            x=alt.X(**replace(x, is_tight=True).channel("x0", horizontal=True)),
            x2="x1",
            y=alt.Y(**replace(y, is_tight=True).channel("y0", horizontal=False)),
            y2="y1",
            fill=alt.Fill("value:Q", scale=colours, legend=key),
            opacity=alt.condition("datum.is_pale", alt.value(0.35), alt.value(1)),
            tooltip=[
                alt.Tooltip(f"{field}:Q", title=each.title, format=NUMBER)
                for field, each in (("x", x), ("y", y), ("value", scale))
            ],
        )
    )
    ring = blank().transform_filter("datum.row == 0").encode(x="x_now:Q", y="y_now:Q")
    rings = [
        ring.mark_point(size=200, color=colour, strokeWidth=width, opacity=1)
        for colour, width in (("black", 4), ("white", 2))
    ]
    return spec_of(alt.layer(cells, *rings).properties(height=380))
