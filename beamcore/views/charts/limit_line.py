"""A limit across a chart, and an axis on which it can be read."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series
from beamcore.views.charts.style import DASHES, VERMILION, Style

_LIMIT = Style(VERMILION, DASHES, dash=(6, 3))
_MARK = Style(VERMILION, "M0 -2L2 0L0 2L-2 0Z")  # a diamond, larger than a point beside it
_ROOM = 3  # the axis reaches this many times the limit


def marks(name: str, x: Sequence[float] | Array, y: Array, rows: Array) -> list[Series]:
    """One series each, so that none is thinned out."""
    return [
        Series(name, _MARK, [x[n]], [y[n]], line=False, markers=True, rows=rows[n : n + 1])
        for n in range(len(x))
    ]


def with_limit(series: list[Series], level: float, y: Scale) -> tuple[list[Series], str]:
    """And a remark for the caption, if values that would squash the limit flat are left off."""
    values = np.concatenate([np.asarray(each.y, float) for each in series])
    sizes = np.abs(values[np.isfinite(values)])
    remark = ""
    if level and sizes.size and not y.log:
        current = (abs(each.y[0]) for each in series if each.ringed is not None)
        bound = np.nanmax([_ROOM * abs(level), np.quantile(sizes, 0.1), *current])
        if sizes.max() > 1.5 * bound:
            series = [
                replace(each, y=np.where(np.abs(each.y) <= bound, each.y, np.nan))
                for each in series
            ]
            remark = f" Values beyond {y.unit.text(bound, 3)} are in the table only."
    x = np.concatenate([np.asarray(each.x, float) for each in series])
    line = Series(f"Limit, {y.unit.text(level, 6)}", _LIMIT, [x.min(), x.max()], [level, level])
    return [*series, line], remark
