"""How a sample is spread, with its middle range picked out."""

from functools import lru_cache
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import NUMBER, Scale, blank, spec_of
from beamcore.views.charts.style import INK, PURPLE

_BINS = 16  # across the range; as many again may lie on each side
_COUNT = Scale("Cases", from_zero=True)


def histogram(
    id: str, title: str, values: Array, ends: tuple[float, float], own: float, scale: Scale
) -> Figure:
    """`own` is the value of the study as it stands."""
    low, high = ends
    edges = low + (high - low) / _BINS * np.arange(-_BINS, 2 * _BINS + 1)
    counts = np.histogram(values, edges)[0]
    filled = np.flatnonzero(counts)
    bins = np.arange(filled[0], filled[-1] + 1)
    data = {
        "start": scale.unit.show(edges[bins]),
        "end": scale.unit.show(edges[bins + 1]),
        "count": counts[bins],
        "inside": (bins >= _BINS) & (bins < 2 * _BINS),
        "own": np.where(bins == bins[0], scale.unit.show(own), np.nan),
    }
    caption = "The darker bars are the 5–95 % range, and the line is the study's own value."
    if beyond := len(values) - counts.sum():
        caption += f" Off the chart: {beyond:,} more."
    domains = {
        "x_domain": scale.domain(np.concatenate([data["start"], data["end"], data["own"]])),
        "y_domain": _COUNT.domain(data["count"]),
    }
    return Figure(id, title, _spec(scale), data, caption, domains=domains, leaves_ghost=False)


@lru_cache(maxsize=64)
def _spec(scale: Scale) -> dict[str, Any]:
    bars = (
        blank()
        .mark_rect(color=PURPLE, xOffset=0.5, x2Offset=-0.5)
        .encode(
            x=alt.X(**scale.channel("start", horizontal=True, domain="x_domain")),
            x2="end:Q",
            y=alt.Y(**_COUNT.channel("count", horizontal=False, domain="y_domain")),
            y2=alt.datum(0),
            opacity=alt.condition("datum.inside", alt.value(0.9), alt.value(0.35)),
            tooltip=[
                alt.Tooltip("start:Q", title="From", format=NUMBER),
                alt.Tooltip("end:Q", title="To", format=NUMBER),
                alt.Tooltip("count:Q", title="Cases"),
            ],
        )
    )
    line = blank().mark_rule(color=INK, strokeWidth=1.5).encode(x="own:Q")
    return spec_of(alt.layer(bars, line).properties(height=220))
