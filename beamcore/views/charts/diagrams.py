"""Diagrams stacked over one x axis, with one cursor through them all."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.units import significant
from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import CLIPPED, NUMBER, STACKED, Scale, blank, spec_of
from beamcore.views.charts.style import BLUE, GREY, INK, METHOD_STYLES, VERMILION

_ROOM_FOR_LABEL = 0.07  # of the span
_MOST_LABELS = 10
_SHEARED = METHOD_STYLES["timoshenko"]


@dataclass(frozen=True)
class Diagram:
    """Its points include every peak and every root, which are flagged."""

    scale: Scale
    values: Array
    is_peak: Array
    is_root: Array
    with_shear: Array | None = None  # the same by Timoshenko's theory


def stacked_diagrams(
    id: str, title: str, x: Array, along: Scale, diagrams: list[Diagram]
) -> Figure:
    """A jump is drawn where two neighbouring entries share their x."""
    shown_x = along.unit.show(x)
    data = {"x": shown_x, "order": np.arange(len(x))}
    domains = {"x_domain": along.domain(shown_x)}
    for index, diagram in enumerate(diagrams):
        values = diagram.scale.unit.show(diagram.values)
        drawn = data[f"y{index}"] = values
        if diagram.with_shear is not None:
            data[f"sheared{index}"] = diagram.scale.unit.show(diagram.with_shear)
            drawn = np.append(values, data[f"sheared{index}"])
        domains[f"y{index}_domain"] = diagram.scale.domain(drawn)
        data[f"peak{index}"] = _labels(x, values, diagram.is_peak, np.sign(values))
        data[f"root{index}"] = _labels(x, shown_x, diagram.is_root, np.zeros(len(x)))
    has_shear = "sheared0" in data
    spec = _spec(along, tuple(diagram.scale for diagram in diagrams), has_shear)
    caption = "Peaks are labelled with their values, and zero crossings with their positions."
    if has_shear:
        caption += " The dashed curves include shear; their slope is the section's rotation."
    return Figure(id, title, spec, data, caption, "Point at one to read them all.", domains=domains)


def _labels(x: Array, values: Array, is_wanted: Array, side: Array) -> Array:
    """The largest first, and none on top of another."""
    labels, placed = np.full(len(x), "", dtype=object), list[int]()
    for point in sorted(np.flatnonzero(is_wanted).tolist(), key=lambda point: -abs(values[point])):
        is_clear = all(
            abs(x[point] - x[other]) > _ROOM_FOR_LABEL * x[-1] or side[point] != side[other]
            for other in placed
        )
        if is_clear and len(placed) < _MOST_LABELS:
            labels[point] = significant(values[point]).replace("-", "−")
            placed.append(point)
    return labels


@lru_cache(maxsize=32)
def _spec(along: Scale, scales: tuple[Scale, ...], has_shear: bool) -> dict[str, Any]:
    cursor = alt.selection_point(
        "cursor", fields=["order"], nearest=True, on="pointerover", clear="pointerout", empty=False
    )
    tooltip = [
        alt.Tooltip("x:Q", title=along.title, format=NUMBER),
        *(
            alt.Tooltip(f"{field}{index}:Q", title=title.format(scale.title), format=NUMBER)
            for index, scale in enumerate(scales)
            for field, title in (("y", "{}"), ("sheared", "{}, with shear"))[: 1 + has_shear]
        ),
    ]
    panels = []
    for index, scale in enumerate(scales):
        across: Any = along.channel("x", horizontal=True, domain="x_domain")
        base = blank().encode(x=alt.X(**across | ({} if scale is scales[-1] else {"title": None})))
        upward = scale.channel(f"y{index}", horizontal=False, domain=f"y{index}_domain")
        upward["scale"]["padding"] = 14
        curve = base.encode(y=alt.Y(stack=None, **upward))
        with_shear: Any = upward | {"field": f"sheared{index}"}
        sheared = base.encode(y=alt.Y(stack=None, **with_shear)).mark_line(
            color=_SHEARED.colour,
            strokeDash=[5, 4],
            strokeWidth=1.6,
            order=False,
            aria=False,
            **CLIPPED,
        )
        panel = alt.layer(
            curve.mark_area(color=BLUE, opacity=0.16, order=False, aria=False, **CLIPPED),
            curve.mark_line(color=BLUE, order=False, aria=False, **CLIPPED),
            *[sheared] * has_shear,
            *_label_layers(curve, index, scale),
            base.transform_filter(cursor).mark_rule(color=GREY),
            curve.transform_filter(cursor).mark_point(color=BLUE, filled=True, size=60, opacity=1),
            base.mark_point(opacity=0, aria=False, **CLIPPED)
            .encode(tooltip=tooltip)
            .add_params(cursor)
            .properties(name=f"panel{index}"),
        )
        panels.append(panel.properties(height=125))
    return spec_of(alt.vconcat(*panels, spacing=6)) | STACKED


def _label_layers(curve: Any, index: int, scale: Scale) -> list[Any]:
    is_above = f"(datum.y{index} > 0) != {str(scale.downward).lower()}"
    near_end = "(datum.x - x_domain[0]) / (x_domain[1] - x_domain[0])"
    align = alt.ExprRef(f"{near_end} < 0.03 ? 'left' : {near_end} > 0.97 ? 'right' : 'center'")
    peaks, roots = (curve.transform_filter(f"datum.{name}{index}") for name in ("peak", "root"))
    return [
        peaks.mark_text(
            color=INK,
            fontWeight=600,
            align=align,
            dy=alt.ExprRef(f"{is_above} ? -8 : 9"),
            **CLIPPED,
        ).encode(text=f"peak{index}:N"),
        roots.mark_point(color=VERMILION, size=28, opacity=1, **CLIPPED),
        roots.transform_calculate(words=f"'x = ' + datum.root{index}")
        .mark_text(color=VERMILION, align="left", dx=5, dy=-8, **CLIPPED)
        .encode(text="words:N"),
    ]
