"""What each model finds, and how."""

from collections.abc import Iterator

from beamcore import units
from beamcore.explore.refinement import ElementRefinement
from beamcore.mechanics.modes.reference import frequency_scale
from beamcore.mechanics.modes.vibration import MODELS
from beamcore.views.blocks import PLAIN, Block, Choice, Figure, Pair, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.beam_drawings import zero_crossings
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import BASELINE, INK, Style
from beamcore.views.modes.solved import HERTZ, SHAPE, SolvedModes, shape_series
from beamcore.views.solved import ERROR, PERCENT, error_sizes, method_series

_FINEST_TREND = 24  # elements; the Convergence tab goes further


def charts(solved: SolvedModes) -> Iterator[Block]:
    yield solved.mode_choice()
    yield Pair(_shape(solved), _trend(solved))


def tables(solved: SolvedModes) -> Iterator[Block]:
    yield _frequencies(solved)


def working(solved: SolvedModes) -> Iterator[Block]:
    from beamcore.views.modes.working import modes_working

    count = solved.solution.mesh.count
    element, options = (
        min(solved.view.element, count),
        {n: f"Element {n}" for n in range(1, count + 1)},
    )
    yield Choice("view.element", "Show the matrices of", options, element)
    yield from modes_working(solved.solution, solved.system, element - 1)


def _shape(solved: SolvedModes) -> Figure:
    mode, series = solved.mode, shape_series(solved.solution, solved.mode)
    x, shapes = solved.solution.reference.vibration.curves
    still, diamonds = zero_crossings(x[0], shapes[0, mode]), Style(INK, "diamond")
    series.append(
        Series("Node", diamonds, still, still * 0, line=False, markers=True, in_legend=False)
    )
    if solved.baseline and mode < solved.baseline.solution.study.modes:
        x, shapes = solved.baseline.solution.reference.vibration.curves
        series.append(Series("Baseline", BASELINE, x[0], shapes[0, mode]))
    caption = "Markers are the mesh's nodes" + ("; diamonds stand still." if len(still) else ".")
    return line_chart(
        "mode-shape", f"Shape of mode {mode + 1}", series, solved.along, SHAPE, caption
    )


def _trend(solved: SolvedModes) -> Figure:
    own, refinement = (
        solved.solution.mesh.count,
        ElementRefinement(solved.solution, f"omega.{solved.mode}"),
    )
    errors = {model: {own: solved.error(model)} for model in MODELS}
    for count in set(refinement.ladder(_FINEST_TREND)) - {own}:
        for model in MODELS:
            if trial := refinement.trial(model, count):
                errors[model][trial.count] = trial.error
    series = []
    for model, by_count in errors.items():
        counts = sorted(by_count)
        sizes = error_sizes([by_count[count] for count in counts])
        series.append(method_series(model, counts, sizes, counts.index(own)))
    title = f"Error in mode {solved.mode + 1} against element count"
    return line_chart(
        "error-trend",
        title,
        series,
        Scale("Elements", log=True),
        ERROR,
        "Rings mark the current mesh.",
    )


def _frequencies(solved: SolvedModes) -> Table:
    solution, omega = solved.solution, solved.solution.reference.omega[0]
    columns = [
        TableColumn("Mode", solved.mode_numbers),
        TableColumn("Reference", omega, HERTZ, 6),
        TableColumn("ω", omega, solved.unit(units.OMEGA), 6),
        TableColumn("Dimensionless", omega / frequency_scale(solution.pieces)[0], PLAIN, 6),
    ]
    for model in MODELS:
        columns.append(TableColumn(model.title(), solved.padded(solution.omega(model)), HERTZ, 6))
        columns.append(
            TableColumn(f"{model.title()} error", solved.padded(solution.error(model)), PERCENT, 3)
        )
    caption = (
        "The dimensionless frequency is ω L² √(ρA/EI), with the section at x = 0. "
        "A positive error means that the model is low."
    )
    return Table("frequencies", "Frequencies", columns, caption)
