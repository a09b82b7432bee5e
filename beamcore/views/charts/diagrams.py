"""Diagrams stacked over one x axis, with one cursor through them all."""

from functools import lru_cache
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import NUMBER, STACKED, Scale, blank, spec_of
from beamcore.views.charts.style import BLUE, GREY, INK


def stacked_diagrams(
    id: str, title: str, x: Array, along: Scale, panels: dict[Scale, Array]
) -> Figure:
    """A jump is drawn where two neighbouring entries share their x."""
    data = {"x": along.unit.show(x), "order": np.arange(len(x))}
    data |= {
        f"y{index}": scale.unit.show(values) for index, (scale, values) in enumerate(panels.items())
    }
    return Figure(
        id, title, _spec(along, tuple(panels)), data, hint="Point at one to read them all."
    )


@lru_cache(maxsize=32)
def _spec(along: Scale, scales: tuple[Scale, ...]) -> dict[str, Any]:
    cursor = alt.selection_point(
        "cursor", fields=["order"], nearest=True, on="pointerover", clear="pointerout", empty=False
    )
    tooltip = [
        alt.Tooltip("x:Q", title=along.title, format=NUMBER),
        *(
            alt.Tooltip(f"y{index}:Q", title=scale.title, format=NUMBER)
            for index, scale in enumerate(scales)
        ),
    ]
    panels = []
    for index, scale in enumerate(scales):
        across: Any = along.channel("x", horizontal=True) | (
            {} if scale is scales[-1] else {"title": None}
        )
        base = blank().encode(x=alt.X(**across))
        curve = base.encode(y=alt.Y(stack=None, **scale.channel(f"y{index}", horizontal=False)))
        chosen = curve.transform_filter(cursor)
        panel = alt.layer(
            curve.mark_area(color=BLUE, opacity=0.16, order=False, aria=False),
            curve.mark_line(color=BLUE, order=False, aria=False),
            base.transform_filter(cursor).mark_rule(color=GREY),
            chosen.mark_point(color=BLUE, filled=True, size=60, opacity=1),
            chosen.mark_text(color=INK, align="left", dx=8, dy=-9).encode(
                text=alt.Text(f"y{index}:Q", format=NUMBER)
            ),
            base.mark_point(opacity=0, aria=False)
            .encode(tooltip=tooltip)
            .add_params(cursor)
            .properties(name=f"panel{index}"),
        )
        panels.append(panel.properties(height=125))
    return spec_of(alt.vconcat(*panels, spacing=6)) | STACKED
