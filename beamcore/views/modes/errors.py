"""What each model finds, and how."""

import math
from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.explore.trials import doublings
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.modes.mesh import allocate
from beamcore.mechanics.modes.reference import frequency_scale
from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.mechanics.modes.vibration import MODELS, element_models
from beamcore.numerics.arrays import Array
from beamcore.views.blocks import PLAIN, Block, Figure, Pair, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.beam_drawings import zero_crossings
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import BASELINE, INK, Style
from beamcore.views.modes.solved import HERTZ, SHAPE, SolvedModes
from beamcore.views.solved import ERROR, PERCENT, error_sizes, method_series

_FINEST_TREND = 24  # elements; the Convergence pane goes further


def charts(solved: SolvedModes) -> Iterator[Block]:
    yield solved.mode_choice()
    yield Pair(_shape(solved), _trend(solved))


def tables(solved: SolvedModes) -> Iterator[Block]:
    yield _frequencies(solved)


def working(solved: SolvedModes) -> Iterator[Block]:
    from beamcore.views.modes.working.steps import modes_working

    return modes_working(solved)


def _shape(solved: SolvedModes) -> Figure:
    mode, series = solved.mode, solved.shape_series(solved.mode)
    x, shape = solved.shape_by(solved.solution.reference.vibration, mode)
    still, diamonds = zero_crossings(x, shape), Style(INK, "diamond")
    series.append(
        Series("Node", diamonds, still, still * 0, line=False, markers=True, in_legend=False)
    )
    if solved.baseline and mode < solved.baseline.solution.mode_count:
        x, shapes = solved.baseline.solution.reference.vibration.curves
        series.append(Series("Baseline", BASELINE, x[0], shapes[0, mode]))
    caption = "Markers are the mesh's nodes" + ("; diamonds stand still." if len(still) else ".")
    return line_chart(
        "mode-shape", f"Shape of mode {mode + 1}", series, solved.along, SHAPE, caption
    )


def _errors_by_count(solution: ModesSolution, mode: int) -> dict[str, dict[int, Array]]:
    """Each model's error in every case, on the study's mesh and on its halvings and doublings."""
    pieces, own = solution.pieces, solution.mesh.count
    exact = solution.reference.omega[:, mode]
    errors: dict[str, dict[int, Array]] = {model: {} for model in MODELS}
    for count in sorted(set(map(math.ceil, doublings(own, _FINEST_TREND)))):
        if count < pieces.count:
            continue
        models = solution.models
        if count != own:
            models = element_models(pieces.evenly(_one_mesh(pieces, count)), mode + 1)
        for name, model in models.items():
            if mode < model.count:
                errors[name][count] = 1 - model.omega[:, mode] / exact
    return errors


def _one_mesh(pieces: Pieces, count: int) -> Array:
    first, *others = allocate(pieces, count)
    if any((each != first).any() for each in others):
        raise StudyError("elements", "differ between the cases of a batch.")  # each is then alone
    return np.asarray(first)


def _trend(solved: SolvedModes) -> Figure:
    own, series = solved.solution.mesh.count, []
    for model, by_count in solved.shared(_errors_by_count, solved.solution, solved.mode).items():
        counts, sizes = list(by_count), error_sizes(list(map(solved.own, by_count.values())))
        series.append(
            method_series(model, counts, sizes, counts.index(own) if own in counts else None)
        )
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
    if solution.shear_is_real[0]:
        columns.append(TableColumn("With shear", solution.timoshenko.omega[0], HERTZ, 6))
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
