"""The beam's Errors and Scrub tabs: how each march's error moves with the step."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.beam.marching import Steps
from beamcore.mechanics.beam.solution import BENDS
from beamcore.views.beam.solved import MOST_DRAWN_STEPS, SolvedBeam
from beamcore.views.blocks import Block, Choice, Pair, Prose
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import line_chart
from beamcore.views.charts.scrub import Frame, Panel, scrub_chart
from beamcore.views.solved import ERROR, method_series, nearest, percent
from beamcore.wording.labels import METHOD_NAMES


def errors_tab(solved: SolvedBeam) -> Iterator[Block]:
    quantity = solved.view.quantity
    series = [
        method_series(method, solved.steps, errors, solved.own_step)
        for method, errors in solved.trend.items()
    ]
    title = f"Largest {quantity} error against step size"
    trend = line_chart(
        "error-trend", title, series, _step_axis(solved), ERROR, "Rings mark the current step."
    )
    yield Pair(solved.by_method(quantity), trend)
    yield Choice("view.quantity", "Show", {bend: bend.title() for bend in BENDS[::-1]}, quantity)


def scrub_tab(solved: SolvedBeam) -> Iterator[Block]:
    solution, quantity = solved.solution, solved.view.quantity
    if solution.pieces.count > MOST_DRAWN_STEPS // 2:
        yield Prose(
            "This beam has too many breakpoints to show its steps. Use the Convergence tab."
        )
        return
    tried = (Steps(solution.pieces, np.array([solution.study.span / n])) for n in range(40, 0, -1))
    grids = {grid.sizes.max(): grid for grid in tried}
    sizes, exact = np.array(list(grids)), solved.exact_curve(quantity)
    errors, frames = solved.errors_at(sizes), []
    for index, (size, grid) in enumerate(grids.items()):
        shape, said = [exact], []
        for method, error in errors.items():
            marched = solved.at_grid_points(solution.march_on(grid, method))
            shape.append(method_series(method, marched.x, marched.values[quantity][0]))
            said.append(
                f"{METHOD_NAMES[method]} {percent(error[index]) if error[index] else 'exact'}"
            )
        frames.append(Frame(f"Step {solved.length.text(size, 3)}: {', '.join(said)}", size, shape))
    yield scrub_chart(
        f"{quantity.title()} as the step changes",
        frames,
        nearest(sizes, solution.study.step),
        Panel(solved.along, solved.axis(quantity)),
        [method_series(method, sizes, error) for method, error in errors.items()],
        Panel(_step_axis(solved), ERROR),
    )


def _step_axis(solved: SolvedBeam) -> Scale:
    return Scale("Step size", solved.length, log=True)
