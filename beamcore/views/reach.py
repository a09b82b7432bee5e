"""How far a slider or a sweep reaches, and where a slider stops."""

import math
from dataclasses import dataclass

import numpy as np

from beamcore import units
from beamcore.study.base import Input
from beamcore.study.fields import TAPER
from beamcore.study.member_study import MemberStudy
from beamcore.units import System, Unit, tidy

_FEWEST_STOPS, _MOST_WHOLE_STOPS = 50, 100
_ROUND_IN_A_DECADE = (
    10,
    11,
    12.5,
    14,
    15,
    16,
    18,
    20,
    22.5,
    25,
    28,
    30,
    35,
    40,
    45,
    50,
    60,
    70,
    80,
    90,
)


@dataclass(frozen=True)
class Reach:
    """In SI."""

    low: float
    high: float
    is_logarithmic: bool = False


def usual_reach(chosen: Input, system: System) -> Reach:
    """A useful range around the input's value."""
    measure, value = chosen.measure, chosen.value or 0
    if measure.whole:
        return Reach(max(measure.low, 1), min(max(40, 2 * value), measure.high))
    if measure.dimension is units.DEGREES:
        return Reach(-180, 180)
    if measure.dimension is units.TEMPERATURE:
        return Reach(-max(100, 2 * abs(value)), max(100, 2 * abs(value)))
    if measure.dimension is units.DENSITY and not value:
        return Reach(0, 8000)
    if measure.low >= 0:
        return Reach((value or 1) / 4, 2.5 * (value or 1))
    if measure.dimension is units.SMALL_LENGTH:
        return Reach(-max(0.02, 2 * abs(value)), max(0.02, 2 * abs(value)))
    typical = value or measure.dimension.unit(system).size * 5
    return Reach(min(0, 2.5 * typical), max(0, 2.5 * typical))


def member_reach(chosen: Input, study: MemberStudy) -> Reach | None:
    if chosen.measure is TAPER:
        return Reach(0.1, 2)
    if chosen.path == "self_weight":
        return Reach(0, 2)
    return Reach(0, study.span) if chosen.measure.is_position else None


def stops_in(reach: Reach, chosen: Input, unit: Unit) -> list[float]:
    """Round numbers in the unit on show, and the input's own value."""
    value, measure = chosen.value, chosen.measure
    ends = [reach.low, reach.high] if value is None else [reach.low, reach.high, value]
    low, high = unit.show(min(ends)), unit.show(max(ends))
    if measure.whole:
        rounded = np.linspace(low, high, _MOST_WHOLE_STOPS).round().tolist()
    elif reach.is_logarithmic and low > 0:
        rounded = _logarithmic(low, high)
    else:
        rounded = _linear(low, high)
    stops = {tidy(stop): tidy(stop * unit.size) for stop in rounded}
    if value is not None:
        stops[tidy(unit.show(value))] = value
    return sorted({stop for stop in stops.values() if not measure.fault(stop)})


def _linear(low: float, high: float) -> list[float]:
    if high - low < 1e-9 * max(abs(low), abs(high), 1e-200):
        return [low]
    step = units.round_down((high - low) / _FEWEST_STOPS)
    inner = range(math.ceil(tidy(low / step)), math.floor(tidy(high / step)) + 1)
    return [count * step for count in inner]


def _logarithmic(low: float, high: float) -> list[float]:
    decades = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)))
    stops = (step * 10.0**power for power in decades for step in _ROUND_IN_A_DECADE)
    return [stop for stop in stops if low * 0.999 <= stop <= high * 1.001]
