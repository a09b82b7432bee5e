"""Axes that carry their units, and logarithmic ones with a row for zero error."""

import math
from dataclasses import dataclass
from typing import Any

import altair as alt
import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.units import Unit
from beamcore.views.blocks import PLAIN
from beamcore.views.domains import Domain, domain_of

DATASET = "table"
STACKED = {"autosize": {"type": "fit-x", "contains": "padding"}}
# Marks are cut at the axes only while a drag has taken them off a held scale.
CLIPPED: dict[str, Any] = {"clip": alt.ExprRef("is_off_scale")}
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

    @property
    def title(self) -> str:
        return self.unit.heading(self.name).translate(_INERT)

    def domain(self, shown: Array) -> Domain:
        return domain_of(shown, from_zero=self.from_zero, log=self.log)

    def channel(self, field: str, *, horizontal: bool, domain: str = "") -> dict[str, Any]:
        """The Vega-Lite encoding of a field on this axis. `domain` names a figure's domain."""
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
            scale["zero"] = self.from_zero
            axis["tickCount"] = 6 if horizontal else 5
        if domain:
            scale["domain"] = {"expr": domain}
        return {
            "field": field,
            "type": "quantitative",
            "title": self.title,
            "scale": scale,
            "axis": axis,
        }

    def decades_channel(self, field: str) -> dict[str, Any]:
        """A vertical axis for the exponents from `in_decades`. It needs `DECADE_PARAMS`."""
        power = f"{_DECADES}[datum.value + 24] || '1e' + datum.value"
        return {
            "field": field,
            "type": "quantitative",
            "title": self.title,
            "scale": {
                "domain": {"expr": "[lowest - stride / 5, highest]"},
                "nice": False,
                "zero": False,
            },
            "axis": {
                "values": {"expr": "sequence(lowest, highest + 1, stride)"},
                "labelExpr": f"exact_row[1] && datum.value == lowest ? 'exact' : {power}",
                "labelOverlap": False,
                "labelFlush": False,
                "tickCount": 12,
            },
        }


# Ticks at every `stride` decades, with zero on a row of its own below them.
DECADE_PARAMS = [
    {"name": "stride", "expr": "max(1, ceil((y_domain[1] - y_domain[0]) / 6))"},
    {"name": "lowest", "expr": "(floor(y_domain[0] / stride) - exact_row[1]) * stride"},
    {
        "name": "highest",
        "expr": "max(ceil(y_domain[1] / stride), floor(y_domain[0] / stride) + 1) * stride",
    },
]


def in_decades(values: Array) -> tuple[Array, dict[str, Domain]]:
    """Exponents of ten; the decades that they cover, and whether zero needs its row."""
    exponents = np.log10(np.where(values > 0, values, np.nan))
    covered = domain_of(exponents)
    return exponents, {
        "y_domain": Domain(
            math.floor(covered.low), math.ceil(covered.high), is_linear=False, margin=1
        ),
        "exact_row": Domain(0, int((values == 0).any()), is_linear=False),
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
