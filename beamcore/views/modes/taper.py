"""The modes page's Taper and Scrub tabs: frequencies and errors as the taper changes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore.explore.sweep import SweepRun
from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.numerics.arrays import Array, of_case
from beamcore.study.batch import Batch
from beamcore.study.inputs import Input, find_input, main_tapers
from beamcore.views.blocks import Block, Pair, Prose
from beamcore.views.budget import within_budget
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.heat_map import heat_map
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.scrub import Frame, Panel, scrub_chart
from beamcore.views.charts.style import LINE, nth_style
from beamcore.views.modes.solved import HERTZ, MOST_DRAWN_MODES, SHAPE, SolvedModes, shape_series
from beamcore.views.solved import ERROR, PERCENT, error_sizes, method_series, nearest, off_by
from beamcore.wording.labels import METHOD_NAMES

_MOST_SCRUBBED_ELEMENTS, _MOST_SCRUBBED_MODES = 80, 12
_MAPPED = ("stepped", "tapered")


def taper_tab(solved: SolvedModes) -> Iterator[Block]:
    study, mode, (taper, ratios) = solved.solution.study, solved.mode, _ratios(solved)
    count, models = min(study.modes, MOST_DRAWN_MODES), _models_with(solved.solution, mode)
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
    yield solved.mode_choice()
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


def scrub_tab(solved: SolvedModes) -> Iterator[Block]:
    mode, (taper, ratios) = solved.mode, _ratios(solved)
    if solved.solution.mesh.count > _MOST_SCRUBBED_ELEMENTS or mode >= _MOST_SCRUBBED_MODES:
        most = f"{_MOST_SCRUBBED_ELEMENTS} elements and the first {_MOST_SCRUBBED_MODES} modes"
        yield Prose(f"Scrubbing takes at most {most}. Use the Sweep tab.")
        return
    study = solved.solution.study.with_values({"modes": mode + 1})
    tapers = Batch(study, dict.fromkeys(taper.fields, ratios), np.arange(len(ratios)))
    batch = next(ModesSolution.groups(tapers))
    ratios, frames = ratios[batch.batch.rows], []
    errors = {model: batch.error(model)[:, mode] for model in _models_with(batch, mode)}
    for case, ratio in enumerate(ratios):
        said = [HERTZ.text(of_case(batch.reference.omega, case)[mode])]
        said += [f"{model} {off_by(of_case(error, case))}" for model, error in errors.items()]
        frames.append(
            Frame(f"Taper {ratio:.3g}: {', '.join(said)}", ratio, shape_series(batch, mode, case))
        )
    yield scrub_chart(
        f"Mode {mode + 1} as the taper changes",
        frames,
        nearest(ratios, taper.value or 0),
        Panel(solved.along, SHAPE),
        [method_series(model, ratios, error_sizes(error)) for model, error in errors.items()],
        Panel(Scale(taper.label), ERROR),
    )
    yield solved.mode_choice()


def _ratios(solved: SolvedModes) -> tuple[Input, Array]:
    taper = find_input(solved.solution.study, "taper")
    return taper, np.unique([*np.linspace(0.1, 1.5, 29).round(3), taper.value or 0])


def _models_with(solution: ModesSolution, mode: int) -> list[str]:
    return [name for name, model in solution.models.items() if mode < model.count]
