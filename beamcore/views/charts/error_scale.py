"""Errors of different sources as bars on one logarithmic scale."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import altair as alt
import numpy as np

from beamcore.views.blocks import Figure
from beamcore.views.charts.axes import blank, spec_of
from beamcore.views.charts.style import BLUE, INK, PURPLE, VERMILION
from beamcore.views.domains import Domain

METHOD, THEORY, INPUTS = "Method", "Theory", "Inputs"
COLOURS = {METHOD: BLUE, THEORY: VERMILION, INPUTS: PURPLE}
_FEWEST_DECADES = 3
_TICK = "format(pow(10, datum.value), datum.value < -4 || datum.value > 4 ? '.0e' : '~r') + ' %'"


class ErrorBar(NamedTuple):
    source: str
    name: str
    size: float  # a fraction; zero draws no bar
    text: str


def error_scale(id: str, title: str, bars: Sequence[ErrorBar], caption: str) -> Figure:
    sizes = np.array([bar.size for bar in bars])
    is_drawn = sizes > 0
    decades = np.log10(100 * sizes[is_drawn]) if is_drawn.any() else np.zeros(1)
    # The room on the right is for the longest bar's label.
    high = math.ceil(decades.max() + 0.12 * max(np.ptp(decades), _FEWEST_DECADES))
    low = min(math.floor(decades.min() - 0.3), high - _FEWEST_DECADES)
    ends = np.full(len(bars), float(low))
    ends[is_drawn] = decades
    data = {
        "name": np.array([f"{bar.source}: {bar.name}" for bar in bars]),
        "source": np.array([bar.source for bar in bars]),
        "start": np.full(len(bars), float(low)),
        "decade": ends,
        "text": np.array([bar.text for bar in bars]),
    }
    domains = {"x_domain": Domain(low, high, is_linear=False)}
    return Figure(id, title, _spec(len(bars)), data, caption, domains=domains, leaves_ghost=False)


@lru_cache(maxsize=8)
def _spec(count: int) -> dict[str, Any]:
    base = blank().encode(
        y=alt.Y("name:N", sort=None, title=None, axis=alt.Axis(labelLimit=240, labelOverlap=False)),
        x=alt.X(
            "decade:Q",
            title=None,
            scale=alt.Scale(domain=alt.ExprRef("x_domain"), nice=False, zero=False),
            axis=alt.Axis(
                values=alt.ExprRef("sequence(x_domain[0], x_domain[1] + 1)"),
                labelExpr=_TICK,
                labelOverlap="parity",
                labelSeparation=8,
                tickCount=20,
                grid=True,
            ),
        ),
        tooltip=[alt.Tooltip("name:N", title="Source"), alt.Tooltip("text:N", title="Error")],
    )
    colours = alt.Scale(domain=list(COLOURS), range=list(COLOURS.values()))
    bars = base.mark_bar(cornerRadius=2, height=alt.RelativeBandSize(0.65)).encode(
        x2="start:Q", color=alt.Color("source:N", scale=colours, legend=None)
    )
    labels = base.mark_text(color=INK, align="left", dx=5, fontSize=12).encode(text="text:N")
    return spec_of(alt.layer(bars, labels).properties(height=36 + 24 * count))
