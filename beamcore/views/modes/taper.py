"""Frequencies and errors as the taper changes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore.explore.sweep import SweepRun
from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.numerics.arrays import Array
from beamcore.study.base import Input
from beamcore.study.inputs import find_input
from beamcore.study.member_shortcuts import main_tapers
from beamcore.views.blocks import Block, Pair
from beamcore.views.budget import within_budget
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.heat_map import heat_map
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import LINE, nth_style
from beamcore.views.modes.solved import HERTZ, MOST_DRAWN_MODES, SolvedModes
from beamcore.views.solved import ERROR, PERCENT, error_sizes, method_series, nearest
from beamcore.wording.labels import METHOD_NAMES

_MAPPED = ("stepped", "tapered")


def charts(solved: SolvedModes) -> Iterator[Block]:
    study, mode, (taper, ratios) = solved.solution.study, solved.mode, _ratios(solved)
    count, models = (
        min(solved.solution.mode_count, MOST_DRAWN_MODES),
        _models_with(solved.solution, mode),
    )
    outputs = [f"reference.omega.{each}" for each in range(count)]
    run = SweepRun(
        study, {"taper": ratios}, outputs + [f"methods.{model}.error.{mode}" for model in models]
    )
    caption = "Reference values. Rings mark the current taper." + within_budget(run)
    own, across = nearest(ratios, taper.value or 0), Scale(taper.label)
    frequencies = [
        Series(
            f"Mode {index + 1}", replace(nth_style(index), marker=LINE), ratios, omega, ringed=own
        )
        for index, omega in enumerate(run.results[:count])
    ]
    errors = [
        method_series(model, ratios, error_sizes(values), own)
        for model, values in zip(models, run.results[count:], strict=True)
    ]
    axis = Scale("Frequency", HERTZ, log=True)
    yield solved.mode_choice()
    yield Pair(
        line_chart(
            "frequency-taper-ratio",
            "Frequency against taper ratio",
            frequencies,
            across,
            axis,
            caption,
        ),
        line_chart(
            "taper-errors", f"Error in mode {mode + 1} against taper ratio", errors, across, ERROR
        ),
    )
    if len(tapers := main_tapers(study)) == 2 and "tapered" in models:
        yield _error_maps(solved, tapers)


def _error_maps(solved: SolvedModes, tapers: list[Input]) -> Pair:
    mode, ratios = solved.mode, np.linspace(0.2, 1.2, 11).round(3)
    # The reference needs no more modes than the one that is mapped.
    study = solved.solution.study.with_values({"modes": mode + 1})
    outputs = [f"methods.{model}.error.{mode}" for model in _MAPPED]
    run = SweepRun(study, {each.path: ratios for each in tapers}, outputs)
    remark, axes = within_budget(run), [(Scale(each.label), ratios) for each in tapers]
    now, maps = (tapers[0].value or 0, tapers[1].value or 0), []
    for model, errors in zip(_MAPPED, run.results.reshape(2, len(ratios), -1), strict=True):
        title = f"{METHOD_NAMES[model]}: error in mode {mode + 1}"
        maps.append(
            heat_map(
                f"{model}-error-map", title, axes, errors, Scale("Error", PERCENT), now, remark
            )
        )
    return Pair(*maps)


def _ratios(solved: SolvedModes) -> tuple[Input, Array]:
    taper = find_input(solved.solution.study, "taper")
    return taper, np.unique([*np.linspace(0.1, 1.5, 29).round(3), taper.value or 0])


def _models_with(solution: ModesSolution, mode: int) -> list[str]:
    return [name for name, model in solution.models.items() if mode < model.count]
