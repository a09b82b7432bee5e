"""A shape and its error, redrawn in the browser from precomputed frames as a handle moves."""

from dataclasses import dataclass, replace
from typing import Any

import altair as alt
import numpy as np

from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import STACKED, Scale, blank, spec_of
from beamcore.views.charts.lines import Legend, Series, layered, legend_of, tabulate, with_ticks
from beamcore.views.charts.style import INK

_SHAPE_HEIGHT = 230


@dataclass(frozen=True)
class Frame:
    label: str
    value: float  # on the trend's x axis
    shape: list[Series]


@dataclass(frozen=True)
class Panel:
    x: Scale
    y: Scale
    is_to_scale: bool = False


def scrub_chart(
    title: str,
    frames: list[Frame],
    start: int,
    shape: Panel,
    trend: list[Series],
    trend_axes: Panel,
) -> Figure:
    drawn = [each for frame in frames for each in frame.shape]
    top, _ = tabulate(drawn, shape.x, shape.y)
    top["frame"] = np.repeat(
        np.arange(len(frames)), [sum(len(each.x) for each in frame.shape) for frame in frames]
    )
    bottom, ticks = tabulate(trend, trend_axes.x, trend_axes.y)
    cursor = {name: np.repeat(column[:1], len(frames)) for name, column in top.items()}
    cursor["x"] = trend_axes.x.unit.show(np.array([frame.value for frame in frames]))
    cursor["series"], cursor["frame"] = (
        np.array([frame.label for frame in frames]),
        np.arange(len(frames)),
    )
    bottom["frame"] = np.full(len(bottom["x"]), -1)
    parts = top, bottom, cursor
    data = {name: np.concatenate([part[name] for part in parts]) for name in top}
    data["part"] = np.repeat(np.arange(3), [len(part["x"]) for part in parts])
    # Fixed limits, or the axes would follow the shape and hide its change.
    x, y = (
        replace(scale, limits=(float(np.nanmin(top[axis])), float(np.nanmax(top[axis]))))
        for scale, axis in ((shape.x, "x"), (shape.y, "y"))
    )
    spec = _spec(legend_of(drawn + trend), replace(shape, x=x, y=y), trend_axes, len(frames), start)
    return Figure(
        "scrub",
        title,
        spec,
        with_ticks(data, ticks),
        hint="Drag the handle below the chart. Every frame is already in the browser.",
    )


def _spec(legend: Legend, shape: Panel, trend: Panel, frames: int, start: int) -> dict[str, Any]:
    slider = alt.binding_range(min=0, max=frames - 1, step=1, name=f"{trend.x.name} ")
    now = blank().transform_filter("datum.part == 2 && datum.frame == frame")
    label = now.mark_text(color=INK, align="left", baseline="bottom", fontSize=14, fontWeight=600)
    cursor = [
        spec_of(now.mark_rule(color=INK, strokeWidth=1.5).encode(x="x:Q")),
        spec_of(label.encode(text="series:N", x=alt.value(0), y=alt.value(-6))),
    ]

    def panel(axes: Panel, condition: str) -> dict[str, Any]:
        spec = layered(legend, axes.x, axes.y)
        if axes.is_to_scale:
            _equalise(spec["encoding"])
        return {
            "layer": spec["layer"],
            "encoding": spec["encoding"],
            "transform": [{"filter": condition}],
        }

    return STACKED | {
        "params": [alt.param("frame", value=start, bind=slider).param.to_dict()],
        "vconcat": [
            panel(shape, "datum.part == 0 && datum.frame == frame") | {"height": _SHAPE_HEIGHT},
            {"layer": [panel(trend, "datum.part == 1"), *cursor], "height": 170},
        ],
    }


def _equalise(encoding: dict[str, Any]) -> None:
    """Widen one axis, whatever the chart's width, so that both have the same scale."""
    (left, right), (bottom, top) = (encoding[axis]["scale"]["domain"] for axis in "xy")
    per_pixel = f"max({right - left!r} / max(width, 1), {top - bottom!r} / {_SHAPE_HEIGHT})"
    for axis, middle, pixels in (
        ("x", (left + right) / 2, "width"),
        ("y", (bottom + top) / 2, _SHAPE_HEIGHT),
    ):
        half = f"0.52 * {pixels} * {per_pixel}"
        encoding[axis]["scale"] = {
            "domain": {"expr": f"[{middle!r} - {half}, {middle!r} + {half}]"},
            "nice": False,
            "zero": False,
        }
