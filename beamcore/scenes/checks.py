"""The verdicts on hand-calculated values."""

from collections.abc import Iterator
from typing import Any

from beamcore.content import Block, Column, Prose, Table
from beamcore.explore.checks import Verdict, ei_dimension, judge
from beamcore.scenes.base import Scene


def check_blocks(scene: Scene[Any]) -> Iterator[Block]:
    if not scene.checks:
        return
    verdicts = judge(scene.solution, scene.checks, scene.system)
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
        [Column("Note", [each.check.note for each in verdicts])]
        if any(each.note for each in scene.checks)
        else []
    )
    yield Table(
        "Checks",
        [
            Column("Output", [each.label for each in verdicts]),
            Column("Yours", [each.check.value for each in verdicts]),
            Column("Computed", [each.computed for each in verdicts]),
            Column("Verdict", [_word(each) for each in verdicts]),
            Column("Likely cause", [each.cause for each in verdicts]),
            *notes,
        ],
    )


def check_unit(scene: Scene[Any], path: str) -> str:
    """The unit in which the page shows an output, and so the one in which a value is typed."""
    entry = scene.solution.entry(path)
    times_ei = ei_dimension(scene.solution, entry) if scene.view.times_EI else None
    return scene.unit(times_ei or entry.dimension).label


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
