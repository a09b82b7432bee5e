"""Judge hand-calculated values to the digits that were typed."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.explore import slips
from beamcore.explore.reading import Reading, typed_value
from beamcore.mechanics.beam.solution import BENDS, DIMENSIONS, METHODS, TIMES_EI, BeamSolution
from beamcore.mechanics.outputs import METHOD_NAMES, METHOD_PREFIX, Entry, Output
from beamcore.mechanics.solution import Solution
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study.view import Check
from beamcore.units import Dimension, System, quantity

_TIMES_EI = {DIMENSIONS[bend]: TIMES_EI[bend] for bend in BENDS}
# The outputs of a beam that are worked down a table, station by station.
_TABLES = {
    f"{source}.{bend}.*"
    for source in ("reference", *(f"methods.{method}" for method in METHODS))
    for bend in BENDS
}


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
    series: dict[str, dict[int, tuple[Entry, Reading]]] = {}
    for row, check in enumerate(checks):
        label = check.output
        try:
            entry = solution.entry(check.output)
            label = entry.label(system)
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
        if isinstance(solution, BeamSolution) and entry.output.pattern in _TABLES:
            series.setdefault(entry.output.pattern, {})[row] = entry, reading
    for table in series.values():
        _judge_table(solution, table, verdicts)  # type: ignore[arg-type]
    return [
        replace(each, cause=each.cause or slips.UNKNOWN) if each.is_right is False else each
        for each in verdicts
    ]


def ei_dimension(solution: Solution[Any], entry: Entry) -> Dimension | None:
    """A beam's slopes and deflections may be given times EI."""
    return _TIMES_EI.get(entry.dimension) if isinstance(solution, BeamSolution) else None


def _read(solution: Solution[Any], entry: Entry, text: str) -> Reading:
    typed, last_digit, unit = typed_value(text)
    dimension, times_ei = entry.dimension, ei_dimension(solution, entry)
    try:
        size = quantity.unit_size(unit, dimension) if unit else 1.0
    except ValueError as error:
        if times_ei is None or not isinstance(solution, BeamSolution):
            raise
        try:
            dimension, size = (
                times_ei,
                quantity.unit_size(unit, times_ei) / solution.member.root_rigidity[0],
            )
        except ValueError:
            raise error from None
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
    wanted = METHOD_PREFIX.sub("", own.pattern)
    return {
        _source(output): Entry(output, entry.index).values()[0] / reading.size
        for output in solution.outputs
        if output.pattern != own.pattern
        and METHOD_PREFIX.sub("", output.pattern) == wanted
        and _is_rival(output, entry.index)
    }


def _is_rival(output: Output, index: tuple[int, ...]) -> bool:
    if output.method is None or output.is_alias:
        return False
    # One grid's node is not at the same place as another's.
    if output.method == "finite_difference" and index:
        return False
    return all(row < axis.size for row, axis in zip(index, output.axes, strict=True))


def _source(output: Output) -> str:
    if output.method == "reference":
        return "the exact solution"
    if output.method == "finite_difference":
        return f"the grid of {output.pattern.split('.')[1]} divisions"
    return METHOD_NAMES[str(output.method)]


def _judge_table(
    solution: BeamSolution, table: dict[int, tuple[Entry, Reading]], verdicts: list[Verdict]
) -> None:
    """Follow a table in the order in which it is marched, from each end that it starts at."""
    study = solution.study
    x = {row: study.stations[entry.index[0]] for row, (entry, _) in table.items()}
    rows = sorted(table, key=x.__getitem__)
    is_marched = next(iter(table.values()))[0].output.method in TABLEAUX
    meet = study.meet if study.scheme == "quadrature" and is_marched else study.span
    runs = {
        0.0: [row for row in rows if x[row] <= meet],
        study.span: [row for row in rows[::-1] if x[row] > meet],
    }
    for origin, run in runs.items():
        causes = slips.table_causes(
            [table[row][1] for row in run], [abs(x[row] - origin) for row in run]
        )
        for row, cause in zip(run, causes, strict=True):
            if cause and verdicts[row].cause in ("", slips.ROUNDING):
                verdicts[row] = replace(verdicts[row], cause=cause)
        first = next((row for row in run if not verdicts[row].is_right), None)
        if first is not None and is_marched and len(table) > 1:
            verdicts[first] = replace(verdicts[first], is_first_wrong=True)
