"""A limit on a result: how it is typed, and where a sweep meets it."""

import re
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from beamcore.common.errors import StudyError, listed
from beamcore.explore.seek import search
from beamcore.explore.sweep import SweepRun
from beamcore.mechanics.outputs import Entry
from beamcore.numerics.arrays import evenly_picked
from beamcore.numerics.crossings import Crossings
from beamcore.study.inputs import find_input
from beamcore.study.view import Sweep
from beamcore.units import Dimension, tidy
from beamcore.views.budget import SECONDS
from beamcore.views.load_labels import loads_behind
from beamcore.views.solved import SolvedStudy
from beamcore.views.typed import typed_number
from beamcore.wording.gaps import gap_reason
from beamcore.wording.labels import label_of
from beamcore.wording.seeking import none_found, whole_stretches

SPAN_RATIO = "span_over_deflection"
MOST_CURVES = 12
_SHARE_OF_SPAN = re.compile(r"\s*(?:l|span)\s*[/÷](.+)", re.IGNORECASE)


def entry_of(solved: SolvedStudy[Any], path: str) -> Entry | None:
    try:
        entry: Entry = solved.solution.entry(path)
    except StudyError:
        return None
    return entry


def span_ratio(solved: SolvedStudy[Any]) -> str | None:
    """The path of span ÷ deflection, if the study has it."""
    return next((o.pattern for o in solved.solution.outputs if o.quantity == SPAN_RATIO), None)


def limit_hint(solved: SolvedStudy[Any]) -> str:
    return "such as L/360" if span_ratio(solved) else "none"


def typed_limit(solved: SolvedStudy[Any], typed: str, output: str) -> dict[str, Any]:
    """The view's limit. `L/360` is one on span ÷ deflection, whichever output is on show."""
    share, ratio = _SHARE_OF_SPAN.fullmatch(typed), span_ratio(solved)
    if share and ratio:
        typed, output = share[1], output if output.endswith(SPAN_RATIO) else ratio
    dimension = solved.solution.entry(output).dimension
    value = typed_number(typed, "Limit", dimension, solved.system) if typed.strip() else None
    return {"output": output, "value": value}


@dataclass(frozen=True)
class Crossing:
    output: str
    inputs: dict[str, float]  # the first is the one solved for


@dataclass
class Meeting:
    """A limit, the sweep's outputs that it applies to, and where they meet it."""

    level: float
    dimension: Dimension
    outputs: list[str]
    crossings: list[Crossing] = field(default_factory=list)
    sentences: list[str] = field(default_factory=list)


def limited_outputs(solved: SolvedStudy[Any], plan: Sweep) -> list[Entry]:
    """The limit's own output, if the sweep has it, and those that measure the same."""
    limit = solved.view.limit
    own = limit and limit.output in plan.outputs and entry_of(solved, limit.output)
    if not own:
        return []
    entries = filter(None, (entry_of(solved, path) for path in dict.fromkeys(plan.outputs)))
    return [each for each in entries if _measure(each) == _measure(own)]


def _measure(entry: Entry) -> object:
    return entry.dimension, entry.output.is_error


def meeting_of(solved: SolvedStudy[Any], plan: Sweep, run: SweepRun) -> Meeting | None:
    """Crossings are solved for, within the sweep's range. Errors count by size, as drawn."""
    limit, entries = solved.view.limit, limited_outputs(solved, plan)
    if not entries or limit is None or limit.value is None:
        return None
    level = abs(limit.value) if entries[0].output.is_error else limit.value
    meeting = Meeting(level, entries[0].dimension, [each.path for each in entries])
    first, *others = (loads_behind(solved.study, each.output) for each in entries)
    meeting.sentences += [words for words in first if all(words in each for each in others)]
    ends = float(run.values[0].min()), float(run.values[0].max())
    deadline = time.monotonic() + SECONDS
    try:
        for held in held_inputs(plan, run):
            for entry in entries:
                _solve_for(solved, meeting, entry, run, held, ends, deadline)
    except TimeoutError:
        meeting.sentences.append(
            "Not every crossing could be found in the time. “beamcore seek” has no such limit."
        )
    return meeting


def held_inputs(plan: Sweep, run: SweepRun) -> Iterator[dict[str, float]]:
    """What else is set along each curve that is drawn. A map has no curves."""
    if len(run.inputs) == 1:
        yield {}
    elif plan.style == "curves":
        for value in run.values[1][evenly_picked(len(run.values[1]), MOST_CURVES)]:
            yield {run.inputs[1].path: tidy(value)}


def _solve_for(
    solved: SolvedStudy[Any],
    meeting: Meeting,
    entry: Entry,
    run: SweepRun,
    held: dict[str, float],
    ends: tuple[float, float],
    deadline: float,
) -> None:
    try:
        study = solved.study.with_values(held) if held else solved.study
        chosen, by_size = find_input(study, run.inputs[0].path), entry.output.is_error
        found = search(
            study, chosen, entry, meeting.level, ends, by_size=by_size, deadline=deadline
        )
    except StudyError:  # there is no curve: the sweep's table gives the reason
        return
    meeting.crossings += [Crossing(entry.path, {chosen.path: tidy(x)} | held) for x in found.roots]
    if not held:
        meeting.sentences.append(_sentence(solved, entry, run, meeting.level, found))
        meeting.sentences += whole_stretches(found, chosen, solved.system)


def _sentence(
    solved: SolvedStudy[Any], entry: Entry, run: SweepRun, level: float, found: Crossings
) -> str:
    chosen, unit = run.inputs[0], solved.unit(entry.dimension)
    now = np.nan if gap_reason(entry.output) else float(entry.values()[0])
    now = abs(now) if entry.output.is_error else now
    words = label_of(entry, solved.system)
    if np.isfinite(now):
        side = (
            "on" if abs(now - level) <= 1e-7 * abs(level) else "below" if now < level else "above"
        )
        words += f" is now {unit.text(now)}, {side} the limit. It"
    if not found.roots:
        return f"{words} {none_found(found, chosen, entry.dimension, level, solved.system)}"
    places = listed(solved.unit(chosen.measure.dimension).text(x) for x in found.roots)
    verb = "first passes" if chosen.measure.whole else "meets"
    return f"{words} {verb} {unit.text(level, 6)} at {chosen.label} = {places}."
