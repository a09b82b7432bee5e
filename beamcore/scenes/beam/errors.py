"""The beam's Errors and Scrub tabs: how each march's error moves with the step."""

from collections.abc import Iterator

import numpy as np

from beamcore.beam.marching import Grid
from beamcore.beam.solution import BENDS
from beamcore.charts.axes import Scale
from beamcore.charts.lines import line_chart
from beamcore.charts.scrub import Frame, Panel, scrub_chart
from beamcore.content import Block, Choice, Pair, Prose
from beamcore.outputs import METHOD_NAMES
from beamcore.scenes.base import ERROR, method_series, nearest, percent
from beamcore.scenes.beam.scene import MOST_DRAWN_STEPS, BeamScene


def errors_tab(scene: BeamScene) -> Iterator[Block]:
    quantity = scene.view.quantity
    series = [
        method_series(method, scene.steps, errors, scene.own_step)
        for method, errors in scene.trend.items()
    ]
    title = f"Largest {quantity} error against step size"
    trend = line_chart(title, series, _step_axis(scene), ERROR, "Rings mark the current step.")
    yield Pair(scene.by_method(quantity), trend)
    yield Choice("view.quantity", "Show", {bend: bend.title() for bend in BENDS[::-1]}, quantity)


def scrub_tab(scene: BeamScene) -> Iterator[Block]:
    solution, quantity = scene.solution, scene.view.quantity
    if solution.pieces.count > MOST_DRAWN_STEPS // 2:
        yield Prose(
            "This beam has too many breakpoints to show its steps. Use the Convergence tab."
        )
        return
    tried = (Grid(solution.pieces, np.array([solution.study.span / n])) for n in range(40, 0, -1))
    grids = {grid.sizes.max(): grid for grid in tried}
    sizes, exact = np.array(list(grids)), scene.exact_curve(quantity)
    errors, frames = scene.errors_at(sizes), []
    for index, (size, grid) in enumerate(grids.items()):
        shape, said = [exact], []
        for method, error in errors.items():
            marched = scene.at_grid_points(solution.march_on(grid, method))
            shape.append(method_series(method, marched.x, marched.values[quantity][0]))
            said.append(
                f"{METHOD_NAMES[method]} {percent(error[index]) if error[index] else 'exact'}"
            )
        frames.append(Frame(f"Step {scene.length.text(size, 3)}: {', '.join(said)}", size, shape))
    yield scrub_chart(
        f"{quantity.title()} as the step changes",
        frames,
        nearest(sizes, solution.study.step),
        Panel(scene.along, scene.axis(quantity)),
        [method_series(method, sizes, error) for method, error in errors.items()],
        Panel(_step_axis(scene), ERROR),
    )


def _step_axis(scene: BeamScene) -> Scale:
    return Scale("Step size", scene.length, log=True)
