"""The verdicts on hand-calculated values."""

from collections.abc import Iterator, Sequence
from typing import Any

from beamcore.explore.checks import Verdict, ei_dimension, judge
from beamcore.storage.origins import own_checks, printed_among
from beamcore.views.blocks import Block, Prose, Table, TableColumn
from beamcore.views.solved import SolvedStudy


def check_blocks(solved: SolvedStudy[Any]) -> Iterator[Block]:
    """Printed values are never shown as the user's own."""
    source, printed = printed_among(solved.checks)
    groups = {"Yours": own_checks(solved.checks), "Printed": printed}
    judged = {
        whose: judge(solved.solution, checks, solved.system)
        for whose, checks in groups.items()
        if checks
    }
    for whose, verdicts in judged.items():
        yield Prose(_score(verdicts, source if whose == "Printed" else ""))
    rows = [(whose, each) for whose, verdicts in judged.items() for each in verdicts]
    if not rows:
        return
    columns = [
        TableColumn("Output", [each.label for _, each in rows]),
        *(
            TableColumn(side, [each.check.value if whose == side else "" for whose, each in rows])
            for side in judged
        ),
        TableColumn("Computed", [each.computed for _, each in rows]),
        TableColumn("Verdict", [_word(each) for _, each in rows]),
        TableColumn("Likely cause", [each.cause for _, each in rows]),
    ]
    if any(each.note for each in solved.checks):
        columns.append(TableColumn("Note", [each.check.note for _, each in rows]))
    yield Table("checks", "Checks", columns)


def _score(verdicts: Sequence[Verdict], source: str) -> str:
    right = sum(each.is_right is True for each in verdicts)
    first = next((each for each in verdicts if each.is_first_wrong), None)
    score = f"{right} of {len(verdicts)} values {'is' if right == 1 else 'are'} right to the digits"
    words = f"{score} printed in {source}." if source else f"{score} typed."
    if first is None:
        return words
    return (
        f"{words} The first wrong row of a marching table is “{first.label}”; later rows may only "
        "carry its slip."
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
