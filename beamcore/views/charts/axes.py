"""Axes that carry their units, and logarithmic ones with a row for zero error."""

import math
from dataclasses import dataclass
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.units import Unit
from beamcore.views.blocks import PLAIN

DATASET = "table"
STACKED = {"autosize": {"type": "fit-x", "contains": "padding"}}
NUMBER = ".5~g"
# Vega-Lite copies titles into expressions, so a user's id must not be able to close the string.
_INERT = str.maketrans({'"': "”", "'": "’", "\\": "⧵"})
_IS_EXTREME = "abs(datum.value) >= 1e6 || abs(datum.value) < 1e-4"
_TICK = f"datum.value == 0 ? '0' : format(datum.value, {_IS_EXTREME} ? '.3~e' : ',.6~r')"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_DECADES = [
    f"{10.0**power:g}" if -3 < power < 4 else f"10{str(power).translate(_RAISED)}"
    for power in range(-24, 13)
]


@dataclass(frozen=True)
class Scale:
    name: str
    unit: Unit = PLAIN
    log: bool = False
    downward: bool = False
    from_zero: bool = False
    is_tight: bool = False  # no margin around the data
    limits: tuple[float, float] | None = None

    @property
    def title(self) -> str:
        return self.unit.heading(self.name).translate(_INERT)

    def channel(self, field: str, *, horizontal: bool) -> dict[str, Any]:
        """The Vega-Lite encoding of a field on this axis."""
        scale: dict[str, Any] = {
            "reverse": self.downward,
            "nice": not (horizontal or self.is_tight),
        }
        axis = {
            "labelExpr": _TICK,
            "labelOverlap": "greedy",
            "labelSeparation": 4,
            "labelFlush": False,
            "grid": not horizontal,
        }
        if self.log:
            scale |= {"type": "log", "padding": 0 if self.is_tight else 12}
            axis["labelExpr"] = f"test(/^[125]e/, format(datum.value, '.2~e')) ? ({_TICK}) : ''"
        else:
            scale |= {"domain": list(self.limits)} if self.limits else {"zero": self.from_zero}
            axis["tickCount"] = 6
        return {
            "field": field,
            "type": "quantitative",
            "title": self.title,
            "scale": scale,
            "axis": axis,
        }

    def decades_channel(self, field: str) -> dict[str, Any]:
        """A vertical axis for the exponents from `in_decades`.

        Its ticks are read from the data. In the spec they would make the browser rebuild the
        chart each time that an error crosses a power of ten.
        """
        low, high, stride, has_exact = (
            f"(length(data('{DATASET}')) ? data('{DATASET}')[0].{name} : 1)"
            for name in ("low", "high", "stride", "has_exact")
        )
        power = f"{_DECADES}[datum.value + 24] || '1e' + datum.value"
        return {
            "field": field,
            "type": "quantitative",
            "title": self.title,
            "scale": {
                "domain": {"expr": f"[{low} - {stride} / 5, {high}]"},
                "nice": False,
                "zero": False,
            },
            "axis": {
                "values": {"expr": f"sequence({low}, {high} + 1, {stride})"},
                "labelExpr": f"{has_exact} && datum.value == {low} ? 'exact' : {power}",
                "labelOverlap": False,
                "labelFlush": False,
                "tickCount": 12,
            },
        }


def in_decades(values: Array) -> tuple[Array, dict[str, int]]:
    """Exponents of ten, with zero on a row of its own below them; and the ticks around them."""
    exponents = np.log10(np.where(values > 0, values, np.nan))
    known = exponents[np.isfinite(exponents)]
    low, high = (math.floor(known.min()), math.ceil(known.max())) if known.size else (0, 0)
    stride, has_exact = max(1, math.ceil((high - low) / 7)), int((values == 0).any())
    bottom, top = (
        (low // stride - has_exact) * stride,
        max(-(-high // stride), low // stride + 1) * stride,
    )
    return np.where(values == 0, bottom, exponents), {
        "low": bottom,
        "high": top,
        "stride": stride,
        "has_exact": has_exact,
    }


def spec_of(chart: Any) -> dict[str, Any]:
    """A chart's spec with no data in it. Tests validate specs, so that a slider need not."""
    return _without_data(chart.to_dict(validate=False))


def _without_data(spec: dict[str, Any]) -> dict[str, Any]:
    """Layers that named the dataset themselves would bypass the filters above them."""
    return {
        key: list(map(_without_data, value)) if key in ("layer", "vconcat") else value
        for key, value in spec.items()
        if key not in ("data", "datasets", "config", "$schema")
    }


def blank() -> Any:
    return alt.Chart(alt.NamedData(DATASET))
