"""The beam-column's Taper pane."""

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
from beamcore.views.solved import PERCENT, REFERENCE, nearest

_EQUAL_VOLUME = "At equal volume, all sections are scaled to use the untapered member's material."


def charts(solved: SolvedColumn) -> Iterator[Block]:
    study, drawn = solved.solution.study, solved.drawn
    taper = find_input(study, "taper")
    ratios = np.unique([*np.linspace(0.2, 1.6, 15).round(3), taper.value or 1])
    outputs = ["reference.critical_load", "reference.critical_load_at_equal_volume"]
    for grid, _ in drawn:
        outputs += [
            f"finite_difference.{grid.count}.{path}critical_load" for path in ("", "error.")
        ]
    run = SweepRun(study, {"taper": ratios}, outputs)
    caption, own = _EQUAL_VOLUME + within_budget(run), nearest(ratios, taper.value or 1)
    exact, equal, *on_grids = run.results
    loads = [
        Series("Reference", REFERENCE, ratios, exact, ringed=own),
        Series("At equal volume", REFERENCE.dashed(), ratios, equal),
    ]
    errors = []
    for (grid, style), load, error in zip(drawn, on_grids[::2], on_grids[1::2], strict=True):
        loads.append(Series(f"{grid.count} divisions", style, ratios, load, markers=True))
        errors.append(replace(loads[-1], y=error, ringed=own))
    across = Scale(taper.label)
    load_axis = Scale("Critical load", solved.force, from_zero=True)
    error_axis = Scale("Error", PERCENT, from_zero=True)
    yield Pair(
        line_chart(
            "taper-loads", "Critical load against taper ratio", loads, across, load_axis, caption
        ),
        line_chart(
            "taper-errors", "The grid's error against taper ratio", errors, across, error_axis
        ),
    )
