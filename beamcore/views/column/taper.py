"""The beam-column's Taper tab."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore.explore.sweep import SweepRun
from beamcore.study.inputs import find_input
from beamcore.views.blocks import Block, Pair
from beamcore.views.budget import within_budget
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.column.solved import SolvedColumn
from beamcore.views.solved import PERCENT, REFERENCE, method_series, nearest

_EQUAL_VOLUME = "At equal volume, all sections are scaled to use the untapered member's material."


def taper_tab(solved: SolvedColumn) -> Iterator[Block]:
    study, count = solved.solution.study, solved.finest.count
    taper = find_input(study, "taper")
    ratios = np.unique([*np.linspace(0.2, 1.6, 15).round(3), taper.value or 1])
    outputs = [
        "reference.critical_load",
        "reference.critical_load_at_equal_volume",
        f"finite_difference.{count}.critical_load",
        f"finite_difference.{count}.error.critical_load",
    ]
    run = SweepRun(study, {"taper": ratios}, outputs)
    caption, own = _EQUAL_VOLUME + within_budget(run), nearest(ratios, taper.value or 1)
    exact, equal, on_grid, error = run.results
    grid = replace(method_series("finite_difference", ratios, on_grid), name=f"{count} divisions")
    loads = [
        Series("Reference", REFERENCE, ratios, exact, ringed=own),
        Series("At equal volume", REFERENCE.dashed(), ratios, equal),
        grid,
    ]
    across, load_axis = Scale(taper.label), Scale("Critical load", solved.force, from_zero=True)
    errors, error_axis = (
        [replace(grid, y=error, ringed=own)],
        Scale("Error", PERCENT, from_zero=True),
    )
    yield Pair(
        line_chart(
            "critical-load-taper",
            "Critical load against taper ratio",
            loads,
            across,
            load_axis,
            caption,
        ),
        line_chart(
            "grid-error-taper", "The grid's error against taper ratio", errors, across, error_axis
        ),
    )
