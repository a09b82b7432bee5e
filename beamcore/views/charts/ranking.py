"""Horizontal bars, in the order given."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import CLIPPED, NUMBER, Scale, blank, spec_of
from beamcore.views.charts.style import BLUE, INK, VERMILION

MOST_BARS = 12


def ranking_chart(
    id: str, title: str, names: Sequence[str], values: Array, scale: Scale, caption: str = ""
) -> Figure:
    """The largest magnitudes first."""
    order = np.argsort(-np.abs(values), kind="stable")[:MOST_BARS]
    if len(values) > MOST_BARS:
        caption = f"{caption} The largest {MOST_BARS} of {len(values):,}.".strip()
    data = {"name": np.array(names)[order], "value": scale.unit.show(values[order]) + 0.0}
    domains = {"x_domain": scale.domain(data["value"])}
    # Bars change places as they grow, so their starting state would mislead.
    return Figure(
        id, title, _spec(scale, len(order)), data, caption, domains=domains, leaves_ghost=False
    )


@lru_cache(maxsize=64)
def _spec(scale: Scale, count: int) -> dict[str, Any]:
    base = blank().encode(
        y=alt.Y("name:N", sort=None, title=None, axis=alt.Axis(labelLimit=240, labelOverlap=False)),
        tooltip=[
            alt.Tooltip("name:N", title="Name"),
            alt.Tooltip("value:Q", title=scale.title, format=NUMBER),
        ],
    )
    bars = base.mark_bar(cornerRadius=2, **CLIPPED).encode(
        x=alt.X(**scale.channel("value", horizontal=True, domain="x_domain")),
        color=alt.condition("datum.value < 0", alt.value(VERMILION), alt.value(BLUE)),
    )
    labels = (
        base.transform_calculate(end="clamp(datum.value, 0, x_domain[1])")
        .mark_text(color=INK, align="left", dx=4)
        .encode(x="end:Q", text=alt.Text("value:Q", format=".3~g"))
    )
    return spec_of(alt.layer(bars, labels).properties(height=max(70 + 24 * count, 200)))
