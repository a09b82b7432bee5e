"""The beam's first pane: how each march's error moves with the step."""

from collections.abc import Iterator
from dataclasses import replace

from beamcore.mechanics.beam.solution import BENDS
from beamcore.views.beam.solved import SolvedBeam
from beamcore.views.blocks import Block, Choice, Pair
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import line_chart
from beamcore.views.solved import ERROR, method_series


def charts(solved: SolvedBeam) -> Iterator[Block]:
    quantity, ladder = solved.view.quantity, solved.trend.ladder
    series = [
        method_series(method, ladder.steps, errors, ladder.own_step)
        for method, errors in solved.trend.errors.items()
    ]
    title = f"Largest {quantity} error against step size"
    axis = Scale("Step size", solved.length, log=True)
    trend = line_chart(
        "error-trend",
        title,
        series,
        axis,
        ERROR,
        "Rings mark the current step.",
    )
    # The axis covers any step that the chart may hold, so that it stays put as the step slides.
    covered = axis.domain(solved.length.show(ladder.limits))
    trend = replace(trend, domains={**trend.domains, "x_domain": covered})
    yield Choice("view.quantity", "Show", {bend: bend.title() for bend in BENDS[::-1]}, quantity)
    yield Pair(solved.by_method(quantity), trend)
