"""How far the inputs' tolerances spread one output, and which of them do it."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np

from beamcore.explore.scatter import Range, Scatter, scatter
from beamcore.mechanics.outputs import REFERENCE, TIMOSHENKO
from beamcore.mechanics.solution import Solution
from beamcore.study.tolerances import size_text, sorted_out
from beamcore.study.view import Tolerance
from beamcore.units import Unit
from beamcore.views.blocks import Block, Pair, Prose, Table, TableColumn
from beamcore.views.budget import SECONDS
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.histogram import histogram
from beamcore.views.charts.ranking import ranking_chart
from beamcore.views.solved import PERCENT, SolvedStudy, percent
from beamcore.wording.labels import label_of

ASSUMED = "Typical tolerances are assumptions, not data about your structure. Put in your own."
_MOST_PER_OUTPUT = 2500  # entries offered in the picker
_NOTABLE = 0.02  # of the variance


def budget_outputs(solved: SolvedStudy[Any]) -> dict[str, str]:
    """By path, the results themselves, and not a method's approximations to them."""
    return {
        entry.path: label_of(entry, solved.system)
        for output in solved.solution.outputs
        if output.method in (None, REFERENCE, TIMOSHENKO)
        for entry in islice(output.entries(), _MOST_PER_OUTPUT)
    }


def budget_output(solved: SolvedStudy[Any]) -> str:
    wanted = solved.view.budget
    return wanted if wanted and wanted in budget_outputs(solved) else solved.main_output


def scatter_of(solved: SolvedStudy[Any], output: str) -> Scatter | None:
    """None if the study has no tolerance that can be used."""
    tolerances = solved.view.tolerances
    return _sampled(solved.solution, tolerances, output) if tolerances else None


@lru_cache(maxsize=4)
def _sampled(
    solution: Solution[Any], tolerances: tuple[Tolerance, ...], output: str
) -> Scatter | None:
    """Kept, so that the budget, its floors and the histogram quote one sample."""
    inputs, _ = sorted_out(solution.given.study, tolerances)
    return scatter(solution.given.study, inputs, output, SECONDS) if inputs else None


def spread_blocks(solved: SolvedStudy[Any]) -> Iterator[Block]:
    for error in sorted_out(solved.solution.given.study, solved.view.tolerances)[1].values():
        yield Prose(f"A tolerance is left out. {error}", is_warning=True)
    output = budget_output(solved)
    found = scatter_of(solved, output)
    if found is None:
        return
    run, entry = found.run, solved.solution.entry(output)
    # What holds for every case has been said of the study itself.
    partial = [text for text, rows in run.flagged().items() if len(rows) < len(found.answers)]
    for text in (*run.unanswered(), *partial):
        yield Prose(text, is_warning=True)
    if run.reached < run.total:
        yield Prose(
            f"Only {run.reached:,} of {run.total:,} cases fitted in the time; beamcore.spread can "
            "do them all."
        )
    if found.range is None:
        yield Prose("Too few cases have an answer to give a range.")
    elif not found.range.half_width:
        yield Prose("These tolerances do not change this output.")
    else:
        axis = Scale(label_of(entry, solved.system), solved.unit(entry.dimension))
        yield Prose(_range_sentence(found, found.range, axis.unit))
        ends = found.range.low, found.range.high
        yield Pair(
            histogram("spread", "Spread", found.answers, ends, float(entry.values()[0]), axis),
            _causes(found),
        )
    yield _tolerances(solved, found)


def _range_sentence(found: Scatter, ends: Range, unit: Unit) -> str:
    # Enough digits to tell the ends apart.
    digits = int(np.clip(3 + np.log10(max(abs(ends.low), abs(ends.high)) / ends.half_width), 3, 12))
    which = "cases" if len(found.answers) == found.run.reached else "cases that have an answer"
    return (
        f"Of the {len(found.answers):,} {which}, the middle 90 % lie from "
        f"{unit.text(ends.low, digits)} to {unit.text(ends.high, digits)}. Sampling leaves those "
        f"ends uncertain by ±{unit.text(ends.low_error, 2)} and ±{unit.text(ends.high_error, 2)}."
    )


def _causes(found: Scatter) -> Block:
    rest = 1 - found.shares.sum()
    return ranking_chart(
        "spread-causes",
        "Which inputs cause it",
        [each.input.label for each in found.inputs],
        found.shares.round(3),
        Scale("Share of the variance", PERCENT, from_zero=True),
        f"The other {percent(rest)} comes from inputs acting together, or abruptly."
        * bool(rest > _NOTABLE),
    )


def _tolerances(solved: SolvedStudy[Any], found: Scatter) -> Table:
    inputs, system = found.inputs, solved.system
    sources = ["assumed" if each.tolerance.assumed else "given" for each in inputs]
    return Table(
        "tolerances",
        "Tolerances",
        [
            TableColumn("Input", [each.input.label for each in inputs]),
            TableColumn(
                "Value", [each.input.measure.dimension.text(each.value, system) for each in inputs]
            ),
            TableColumn("±", [size_text(each.tolerance, each.input, system) for each in inputs]),
            TableColumn("Distribution", [each.tolerance.distribution for each in inputs]),
            TableColumn("Source", sources),
            TableColumn("Share of the variance", found.shares.round(3), PERCENT, 3),
        ],
        "The inputs vary independently. A normal tolerance is one standard deviation."
        + f" {ASSUMED}" * ("assumed" in sources),
    )
