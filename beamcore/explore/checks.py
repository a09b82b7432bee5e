"""Judge hand-calculated values to the digits that were typed."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.explore import slips
from beamcore.explore.kinds import EXPLORATION
from beamcore.explore.reading import Reading, typed_value
from beamcore.mechanics.outputs import Entry, Output
from beamcore.mechanics.solution import Solution
from beamcore.study.view import Check
from beamcore.units import Dimension, System, quantity
from beamcore.wording.labels import label_of, source_name


@dataclass(frozen=True)
class Verdict:
    check: Check
    label: str
    is_right: bool | None  # None when it cannot be judged
    computed: str = ""  # in the unit typed, with one more digit
    cause: str = ""
    is_first_wrong: bool = False


def judge(solution: Solution[Any], checks: tuple[Check, ...], system: System) -> list[Verdict]:
    verdicts: list[Verdict] = []
    readings: dict[int, Reading] = {}
    tables: dict[str, dict[int, Entry]] = {}
    for row, check in enumerate(checks):
        label = check.output
        try:
            entry = solution.entry(check.output)
            label = label_of(entry, system)
            reading = _read(solution, entry, check.value)
        except ValueError as error:
            reason = error.problem if isinstance(error, StudyError) else str(error)
            verdicts.append(Verdict(check, label, None, cause=reason))
            continue
        cause = (
            ""
            if reading.is_right
            else slips.single_cause(reading, _rivals(solution, entry, reading))
        )
        verdicts.append(Verdict(check, label, reading.is_right, reading.computed_text, cause))
        readings[row] = reading
        tables.setdefault(entry.output.pattern, {})[row] = entry
    if table_runs := EXPLORATION[solution.study.kind].table_runs:
        for table in tables.values():
            for run in table_runs(solution, table):
                _judge_run(run, readings, verdicts, is_alone=len(table) == 1)
    return [
        replace(each, cause=each.cause or slips.UNKNOWN) if each.is_right is False else each
        for each in verdicts
    ]


def ei_dimension(solution: Solution[Any], entry: Entry) -> Dimension | None:
    """The entry's dimension times EI, if it may be given so."""
    scaled = _times_ei(solution, entry)
    return scaled[0] if scaled else None


def _times_ei(solution: Solution[Any], entry: Entry) -> tuple[Dimension, float] | None:
    times_ei = EXPLORATION[solution.study.kind].times_ei
    return times_ei(solution, entry.dimension) if times_ei else None


def _typed_unit(solution: Solution[Any], entry: Entry, unit: str) -> tuple[Dimension, float]:
    """What a typed unit measures, and how much of the output it stands for."""
    try:
        return entry.dimension, quantity.unit_size(unit, entry.dimension) if unit else 1.0
    except ValueError:
        if scaled := _times_ei(solution, entry):
            dimension, rigidity = scaled
            with suppress(ValueError):
                return dimension, quantity.unit_size(unit, dimension) / rigidity
        raise


def _read(solution: Solution[Any], entry: Entry, text: str) -> Reading:
    typed, last_digit, unit = typed_value(text)
    dimension, size = _typed_unit(solution, entry, unit)
    computed = entry.values()[0] / size
    if not np.isfinite([computed, typed]).all() or not 0 < last_digit < np.inf:
        raise ValueError("there is no finite value to compare here.")
    largest = _largest(entry.output) / size
    return Reading(typed, float(computed), largest, last_digit, unit, size, dimension)


def _largest(output: Output) -> float:
    """What a small value is small beside. For a percentage that is at least 1 %."""
    sizes = np.abs(np.asarray(output.read()[0], float))
    least = 0.01 if output.dimension is units.PERCENT else 0.0
    return float(sizes.max(where=np.isfinite(sizes), initial=least))


def _rivals(solution: Solution[Any], entry: Entry, reading: Reading) -> dict[str, float]:
    """What the other methods and grids give for the same quantity."""
    own = entry.output
    if own.method is None:
        return {}
    return {
        source_name(output.source): Entry(output, entry.index).values()[0] / reading.size
        for output in solution.outputs
        if output.quantity == own.quantity
        and output.source != own.source
        and _is_rival(output, entry.index)
    }


def _is_rival(output: Output, index: tuple[int, ...]) -> bool:
    if output.method is None or output.is_alias:
        return False
    # One grid's node is not at the same place as another's.
    if output.source.divisions is not None and index:
        return False
    return all(row < axis.size for row, axis in zip(index, output.axes, strict=True))


def _judge_run(
    run: slips.Run, readings: dict[int, Reading], verdicts: list[Verdict], *, is_alone: bool
) -> None:
    """Add the causes that show only down a table, and mark where a march first goes wrong."""
    rows = list(run.distances)
    causes = slips.table_causes([readings[row] for row in rows], list(run.distances.values()))
    for row, cause in zip(rows, causes, strict=True):
        if cause and verdicts[row].cause in ("", slips.ROUNDING):
            verdicts[row] = replace(verdicts[row], cause=cause)
    first = next((row for row in rows if not verdicts[row].is_right), None)
    if first is not None and run.is_marched and not is_alone:
        verdicts[first] = replace(verdicts[first], is_first_wrong=True)
