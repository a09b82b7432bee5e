"""Axes that carry their units, and logarithmic ones with a row for zero error."""

import math
from dataclasses import dataclass, replace
from typing import Any, Self

import altair as alt
import numpy as np

from beamcore.content import PLAIN
from beamcore.model.units import Unit
from beamcore.numerics.arrays import Array

NUMBER = ".5~g"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Vega-Lite copies titles into expressions, so a user's id must not be able to close the string.
_INERT = str.maketrans({'"': "”", "'": "’", "\\": "⧵"})
_TICK = "datum.value == 0 ? '0' : format(datum.value, abs(datum.value) >= 1e6 || abs(datum.value) < 1e-4 ? '.3~e' : ',.6~r')"


@dataclass(frozen=True)
class Scale:
    name: str
    unit: Unit = PLAIN
    log: bool = False
    downward: bool = False
    from_zero: bool = False
    is_tight: bool = False  # no margin around the data
    limits: tuple[float, float] | None = None
    decades: tuple[int, ...] = ()  # the ticks of a logarithmic axis
    has_exact: bool = False  # the lowest tick stands for zero

    @property
    def title(self) -> str:
        return inert(self.unit.heading(self.name))

    def fitted(self, values: Array) -> tuple[Self, Array]:
        """A logarithmic axis around these shown values, and the values with zeros on their own row."""
        positive = values[values > 0]
        low, high = (
            (math.floor(np.log10(positive.min())), math.ceil(np.log10(positive.max())))
            if positive.size
            else (0, 0)
        )
        stride, has_exact = max(1, math.ceil((high - low) / 7)), bool((values == 0).any())
        bottom, top = low // stride - has_exact, max(-(-high // stride), low // stride + 1)
        decades = tuple(range(bottom * stride, top * stride + 1, stride))
        return replace(self, decades=decades, has_exact=has_exact), np.where(
            values == 0, 10.0 ** decades[0], values
        )

    def channel(self, field: str, *, horizontal: bool) -> dict[str, Any]:
        """The Vega-Lite encoding of a field on this axis."""
        scale: dict[str, Any] = {
            "reverse": self.downward,
            "nice": not (horizontal or self.is_tight),
        }
        axis: dict[str, Any] = {
            "labelExpr": _TICK,
            "labelOverlap": "greedy",
            "labelSeparation": 4,
            "labelFlush": False,
            "tickCount": 6,
            "grid": not horizontal,
        }
        if self.decades:
            ticks = [10.0**power for power in self.decades]
            labels = [
                f"{10.0**power:g}" if -3 < power < 4 else f"10{str(power).translate(_RAISED)}"
                for power in self.decades
            ]
            labels[0] = "exact" if self.has_exact else labels[0]
            stride = self.decades[1] - self.decades[0]
            scale |= {"type": "log", "domain": [ticks[0] / 1.5**stride, ticks[-1]], "nice": False}
            axis |= {
                "values": ticks,
                "labelOverlap": False,
                "labelExpr": f"{labels}[round((log(datum.value) / LN10 - ({self.decades[0]})) / {stride})]",
            }
        elif self.log:
            scale |= {"type": "log", "padding": 0 if self.is_tight else 12}
            axis["labelExpr"] = f"test(/^[125]e/, format(datum.value, '.2~e')) ? ({_TICK}) : ''"
            del axis["tickCount"]
        else:
            scale |= {"domain": list(self.limits)} if self.limits else {"zero": self.from_zero}
        return {
            "field": field,
            "type": "quantitative",
            "title": self.title,
            "scale": scale,
            "axis": axis,
        }


def inert(title: str) -> str:
    return title.translate(_INERT)


def spec_of(chart: Any) -> dict[str, Any]:
    """A chart's spec with no data in it. Tests validate specs, so that a slider need not."""
    spec: dict[str, Any] = chart.to_dict(validate=False)
    for key in ("data", "datasets", "config", "$schema"):
        spec.pop(key, None)
    return spec


def blank() -> Any:
    return alt.Chart(alt.NamedData("table"))
