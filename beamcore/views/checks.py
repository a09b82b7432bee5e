"""The verdicts on hand-calculated values."""

from collections.abc import Iterator
from typing import Any

from beamcore.explore.checks import Verdict, ei_dimension, judge
from beamcore.views.blocks import Block, Prose, Table, TableColumn
from beamcore.views.solved import SolvedStudy


def check_blocks(solved: SolvedStudy[Any]) -> Iterator[Block]:
    if not solved.checks:
        return
    verdicts = judge(solved.solution, solved.checks, solved.system)
    right = sum(each.is_right is True for each in verdicts)
    first = next((each for each in verdicts if each.is_first_wrong), None)
    yield Prose(
        f"{right} of {len(verdicts)} values {'is' if right == 1 else 'are'} right to the digits "
        "typed."
        + (
            f" The first wrong row of a marching table is “{first.label}”; later rows may only "
            "carry its slip."
            if first
            else ""
        )
    )
    notes = (
        [TableColumn("Note", [each.check.note for each in verdicts])]
        if any(each.note for each in solved.checks)
        else []
    )
    yield Table(
        "checks",
        "Checks",
        [
            TableColumn("Output", [each.label for each in verdicts]),
            TableColumn("Yours", [each.check.value for each in verdicts]),
            TableColumn("Computed", [each.computed for each in verdicts]),
            TableColumn("Verdict", [_word(each) for each in verdicts]),
            TableColumn("Likely cause", [each.cause for each in verdicts]),
            *notes,
        ],
    )


def check_unit(solved: SolvedStudy[Any], path: str) -> str:
    """The unit in which the page shows an output, and so the one in which a value is typed."""
    entry = solved.solution.entry(path)
    times_ei = ei_dimension(solved.solution, entry) if solved.view.times_EI else None
    return solved.unit(times_ei or entry.dimension).label


def _word(verdict: Verdict) -> str:
    if verdict.is_right is None:
        return "? not judged"
    return (
        "✓ right"
        if verdict.is_right
        else "✗ first wrong row"
        if verdict.is_first_wrong
        else "✗ wrong"
    )
