"""The modes page's Errors and Working tabs: what each model finds, and how."""

from collections.abc import Iterator

from beamcore.charts.axes import Scale
from beamcore.charts.beam_drawings import zero_crossings
from beamcore.charts.lines import Series, line_chart
from beamcore.charts.style import BASELINE, INK, Style
from beamcore.content import PLAIN, Block, Choice, Column, Figure, Pair, Table
from beamcore.explore.refinement import ElementRefinement
from beamcore.model import units
from beamcore.modes.reference import frequency_scale
from beamcore.modes.vibration import MODELS
from beamcore.scenes.base import ERROR, PERCENT, error_sizes, method_series
from beamcore.scenes.modes.scene import HERTZ, SHAPE, ModesScene, shape_series

_FINEST_TREND = 24  # elements; the Convergence tab goes further


def errors_tab(scene: ModesScene) -> Iterator[Block]:
    yield Pair(_shape(scene), _trend(scene))
    yield scene.mode_choice()
    yield _frequencies(scene)


def working_tab(scene: ModesScene) -> Iterator[Block]:
    from beamcore.modes.working import modes_working

    count = scene.solution.mesh.count
    element, options = (
        min(scene.view.element, count),
        {n: f"Element {n}" for n in range(1, count + 1)},
    )
    yield Choice("view.element", "Show the matrices of", options, element)
    yield from modes_working(scene.solution, scene.system, element - 1)


def _shape(scene: ModesScene) -> Figure:
    mode, series = scene.mode, shape_series(scene.solution, scene.mode)
    x, shapes = scene.solution.reference.vibration.curves
    still, diamonds = zero_crossings(x[0], shapes[0, mode]), Style(INK, "diamond")
    series.append(
        Series("Node", diamonds, still, still * 0, line=False, markers=True, in_legend=False)
    )
    if scene.baseline and mode < scene.baseline.solution.study.modes:
        x, shapes = scene.baseline.solution.reference.vibration.curves
        series.append(Series("Baseline", BASELINE, x[0], shapes[0, mode]))
    caption = "Markers are the mesh's nodes" + ("; diamonds stand still." if len(still) else ".")
    return line_chart(f"Shape of mode {mode + 1}", series, scene.along, SHAPE, caption)


def _trend(scene: ModesScene) -> Figure:
    own, refinement = (
        scene.solution.mesh.count,
        ElementRefinement(scene.solution, f"omega.{scene.mode}"),
    )
    errors = {model: {own: scene.error(model)} for model in MODELS}
    for count in set(refinement.ladder(_FINEST_TREND)) - {own}:
        for model in MODELS:
            if trial := refinement.trial(model, count):
                errors[model][trial.count] = trial.error
    series = []
    for model, by_count in errors.items():
        counts = sorted(by_count)
        sizes = error_sizes([by_count[count] for count in counts])
        series.append(method_series(model, counts, sizes, counts.index(own)))
    title = f"Error in mode {scene.mode + 1} against element count"
    return line_chart(
        title, series, Scale("Elements", log=True), ERROR, "Rings mark the current mesh."
    )


def _frequencies(scene: ModesScene) -> Table:
    solution, omega = scene.solution, scene.solution.reference.omega[0]
    columns = [
        Column("Mode", scene.mode_numbers),
        Column("Reference", omega, HERTZ, 6),
        Column("ω", omega, scene.unit(units.OMEGA), 6),
        Column("Dimensionless", omega / frequency_scale(solution.pieces)[0], PLAIN, 6),
    ]
    for model in MODELS:
        columns.append(Column(model.title(), scene.padded(solution.omega(model)), HERTZ, 6))
        columns.append(
            Column(f"{model.title()} error", scene.padded(solution.error(model)), PERCENT, 3)
        )
    caption = (
        "The dimensionless frequency is ω L² √(ρA/EI), with the section at x = 0. "
        "A positive error means that the model is low."
    )
    return Table("Frequencies", columns, caption)
