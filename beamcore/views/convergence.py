"""The Convergence tab."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.explore import convergence
from beamcore.explore.convergence import Rung, climb, coarsest
from beamcore.explore.refinement import Refinement, refinable_outputs, refinement
from beamcore.units import significant
from beamcore.views.blocks import PLAIN, Amount, Block, Choice, Pair, Prose, Table, TableColumn
from beamcore.views.budget import SECONDS
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.error_scale import COLOURS, INPUTS, THEORY
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import GUIDE, METHOD_STYLES, Style
from beamcore.views.error_budget import ErrorBudget
from beamcore.views.solved import ERROR, PERCENT, ROUND_OFF, SolvedStudy, percent
from beamcore.wording.labels import METHOD_NAMES


def chosen_measure(solved: SolvedStudy[Any]) -> str:
    """By default the headlines' own, so that the two cannot seem to disagree."""
    wanted = solved.view.convergence
    return str(wanted if wanted in refinable_outputs(solved.solution) else solved.headline_measure)


def convergence_blocks(solved: SolvedStudy[Any]) -> Iterator[Block]:
    known, view = refinable_outputs(solved.solution), solved.view
    output = chosen_measure(solved)
    yield Choice("view.convergence", "Output", known, output)
    yield Amount("view.tolerance", "Tolerance", units.PERCENT)
    try:
        chosen = refinement(solved.solution, str(output))
    except StudyError as error:
        yield Prose(f"This output {error.problem}")
        return
    ladders = {method: rungs for method in chosen.orders if (rungs := climb(chosen, method))}
    if not ladders:
        yield Prose("No grid within the limits gives this output a value.")
        return
    length = solved.length
    sizes = Scale(chosen.size_label, length, log=True)
    floors = _floors(solved, chosen, output)
    yield Pair(
        line_chart(
            "error-against-size",
            f"Error against {sizes.name.lower()}",
            _curves(ladders, "size", floors) + _guides(chosen, ladders, view.tolerance),
            sizes,
            ERROR,
            "Dotted guides have the theoretical slopes; the level one is the tolerance."
            + " Below a dashed floor, the grid is no longer the largest error." * bool(floors),
        ),
        line_chart(
            "error-work",
            "Error against work",
            _curves(ladders, "work", floors),
            Scale(chosen.work_label, log=True),
            ERROR,
        ),
    )
    yield _verdicts(chosen, ladders, view.tolerance, sizes)
    unit = solved.result_unit(chosen.dimension)
    for method, rungs in ladders.items():
        yield _ladder_table(chosen, method, rungs, sizes, unit)


def _floors(solved: SolvedStudy[Any], chosen: Refinement, output: str) -> dict[str, float]:
    """The errors that no grid removes. An error over the whole member has those of its peak."""
    budget = ErrorBudget(solved, f"reference.{'max_' * chosen.is_norm}{output}")
    sizes = {THEORY: budget.theory.size, INPUTS: budget.spread} if budget.has_scale else {}
    return {source: size for source, size in sizes.items() if size >= ROUND_OFF}


def _curves(ladders: dict[str, list[Rung]], against: str, floors: dict[str, float]) -> list[Series]:
    every = [getattr(rung.trial, against) for rungs in ladders.values() for rung in rungs]
    levels = [
        Series(source, Style(COLOURS[source]).dashed(), [min(every), max(every)], [size] * 2)
        for source, size in floors.items()
    ]
    curves = [
        Series(
            METHOD_NAMES[method],
            METHOD_STYLES[method],
            [getattr(rung.trial, against) for rung in rungs],
            [0 if rung.status == convergence.EXACT else abs(rung.trial.error) for rung in rungs],
            markers=True,
        )
        for method, rungs in ladders.items()
    ]
    return curves + levels


def _guides(chosen: Refinement, ladders: dict[str, list[Rung]], tolerance: float) -> list[Series]:
    every = [rung.trial.size for rungs in ladders.values() for rung in rungs]
    guides = [
        Series("Tolerance", GUIDE, [min(every), max(every)], [tolerance] * 2, in_legend=False)
    ]
    for method, rungs in ladders.items():
        if measured := [rung.trial for rung in rungs if math.isfinite(rung.order)]:
            order, sizes = chosen.orders[method], np.array([measured[-1].size, rungs[0].trial.size])
            guides.append(
                Series(
                    f"Slope {order}",
                    GUIDE,
                    sizes,
                    abs(measured[-1].error) / 2 * (sizes / sizes[0]) ** order,
                    in_legend=False,
                )
            )
    return guides


def _verdicts(
    chosen: Refinement, ladders: dict[str, list[Rung]], tolerance: float, sizes: Scale
) -> Table:
    enough, errors, observed, states = [], [], [], []
    for method, rungs in ladders.items():
        try:
            trial = coarsest(chosen, method, tolerance, SECONDS / 2)
            enough.append(
                f"{trial.count:,} {chosen.word[: -1 if trial.count == 1 else None]} of up to "
                f"{sizes.unit.text(trial.size, 3)}"
                if trial
                else f"not reached by {chosen.limit:,} {chosen.word}"
            )
        except TimeoutError:
            trial = None
            enough.append("too slow to find here; use beamcore.converge")
        errors.append(abs(trial.error) if trial else math.nan)
        steady = [rung for rung in rungs if rung.status == convergence.ASYMPTOTIC]
        observed.append(
            steady[-1].order
            if steady and rungs[-1].status in (convergence.ASYMPTOTIC, convergence.ROUND_OFF)
            else math.nan
        )
        states.append(rungs[-1].status)
    return Table(
        "enough",
        f"How fine is enough for {percent(tolerance, 6)}?",
        [
            TableColumn("Method", [METHOD_NAMES[method] for method in ladders]),
            TableColumn("Coarsest grid that is enough", enough),
            TableColumn("Its error", errors, PERCENT, 3),
            TableColumn("Order in theory", [chosen.orders[method] for method in ladders], PLAIN),
            TableColumn("Order observed", observed, PLAIN, 3),
            TableColumn("On the finest grid", states),
        ],
        "Each answer is confirmed by solving it and finer grids."
        + (
            " The exact value is zero, so errors are against the largest value on the beam."
            if chosen.scale != chosen.reference and not chosen.reference
            else ""
        ),
    )


def _ladder_table(
    chosen: Refinement, method: str, rungs: list[Rung], sizes: Scale, unit: units.Unit
) -> Table:
    def of_trials(name: str) -> list[float]:
        return [getattr(rung.trial, name) for rung in rungs]

    def of_rungs(name: str) -> list[Any]:
        return [getattr(rung, name) for rung in rungs]

    value = [] if chosen.is_norm else [TableColumn("Value", of_trials("value"), unit, 8)]
    richardson = [
        TableColumn("Extrapolated", of_rungs("extrapolated"), unit, 8),
        TableColumn("Its error", of_rungs("extrapolated_error"), PERCENT, 2),
        TableColumn("GCI", of_rungs("gci"), PERCENT, 3),
    ]
    return Table(
        f"{method}-grids",
        f"{METHOD_NAMES[method]}, grid by grid",
        [
            TableColumn(chosen.word.title(), of_trials("count"), PLAIN),
            TableColumn(sizes.name, of_trials("size"), sizes.unit, 3),
            *value,
            TableColumn("True error", of_trials("error"), PERCENT, 3),
            TableColumn("Order", of_rungs("order"), PLAIN, 3),
            TableColumn("Three-grid order", of_rungs("three_grid_order"), PLAIN, 3),
            *([] if chosen.is_norm else richardson),
            TableColumn("State", of_rungs("status")),
        ],
        ""
        if chosen.is_norm
        else (
            "The three-grid order, Richardson's extrapolation and the convergence index (GCI, "
            f"safety factor {significant(convergence.SAFETY_FACTOR)}) use no reference. Trust "
            "them only where the state is asymptotic: there the order has held over four grids, "
            "and the reference confirms that the index covers the true error."
        ),
    )
