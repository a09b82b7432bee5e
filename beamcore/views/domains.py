"""What an axis covers. It reaches a chart as a parameter, so that a drag can hold it still."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from beamcore.numerics.arrays import Array

_MOST_ROOM = 1.5  # on each side, in widths of the starting axis


@dataclass(frozen=True)
class Domain:
    low: float
    high: float
    is_linear: bool = True
    margin: float = 0  # that a drag adds at each end, where the samples may miss a dip or a peak


def domain_of(values: Array, *, from_zero: bool = False, log: bool = False) -> Domain:
    known = values[np.isfinite(values) & ((values > 0) | (not log))]
    if not known.size:
        return Domain(1, 1, is_linear=not log) if log else Domain(0, 0)
    low, high = float(known.min()), float(known.max())
    if from_zero and not log:
        return Domain(min(low, 0), max(high, 0))
    return Domain(low, high, is_linear=not log)


def held(start: Domain, others: Sequence[Domain]) -> Domain:
    """Wide enough for the others too, unless that would squash the starting curve flat."""
    low, high = (
        min(each.low for each in (start, *others)),
        max(each.high for each in (start, *others)),
    )
    room = _MOST_ROOM * (start.high - start.low)
    if start.is_linear and room:
        return Domain(max(low, start.low - room), min(high, start.high + room))
    return Domain(low - start.margin, high + start.margin, start.is_linear)
