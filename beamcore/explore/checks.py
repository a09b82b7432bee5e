"""Judge hand-calculated values to the digits that were typed."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

import numpy as np

from beamcore.beam.solution import TIMES_EI, BeamSolution
from beamcore.explore import slips
from beamcore.explore.slips import Reading
from beamcore.model import quantity
from beamcore.model.errors import StudyError
from beamcore.model.units import Dimension, System
from beamcore.model.view import Check
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.outputs import METHOD_NAMES, METHOD_PREFIX, Entry
from beamcore.solution import Solution

_FRACTION = re.compile(r"\s*([+−-]?[0-9]{1,15})\s*/\s*([1-9][0-9]{0,14})(?![0-9.])(.*)", re.DOTALL)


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
        if (
            isinstance(solution, BeamSolution)
            and entry.path.split(".")[-2] in TIMES_EI
            and entry.index
        ):
            series.setdefault(entry.output.pattern, {})[row] = entry, reading
    for table in series.values():
        _judge_table(solution, table, verdicts)  # type: ignore[arg-type]
    return [
        replace(each, cause=each.cause or slips.UNKNOWN) if each.is_right is False else each
        for each in verdicts
    ]


def ei_dimension(solution: Solution[Any], entry: Entry) -> Dimension | None:
    """A beam's slopes and deflections may be given times EI."""
    if not isinstance(solution, BeamSolution) or entry.path.endswith("_at"):
        return None
    bends = (bend for bend in TIMES_EI if bend in entry.path and entry.dimension.si)
    return next((TIMES_EI[bend] for bend in bends), None)


def _read(solution: Solution[Any], entry: Entry, text: str) -> Reading:
    if fraction := _FRACTION.fullmatch(text):
        typed, unit = int(fraction[1].replace("−", "-")) / int(fraction[2]), fraction[3].strip()
        last_digit = 1e-9 * abs(typed) or 1e-12
    else:
        number, unit = quantity.split(text)
        typed, last_digit = (
            float(number),
            float(f"1e{Decimal(number).as_tuple().exponent}"),
        )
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
    return Reading(typed, float(computed), last_digit, unit, size, dimension)


def _rivals(solution: Solution[Any], entry: Entry, reading: Reading) -> dict[str, float]:
    """What the other methods and grids give for the same quantity."""
    own, rivals = METHOD_PREFIX.match(entry.output.pattern), {}
    for output in solution.outputs if own else ():
        other = METHOD_PREFIX.match(output.pattern)
        if (
            own
            and other
            and output is not entry.output
            and not output.is_alias
            and output.pattern[other.end() :] == entry.output.pattern[own.end() :]
        ):
            is_grid = output.method == "finite_difference"
            if (is_grid and entry.index) or any(
                i >= axis.size for i, axis in zip(entry.index, output.axes, strict=True)
            ):
                continue
            name = (
                f"the grid of {other[1].partition('.')[2]} divisions"
                if is_grid
                else METHOD_NAMES[str(output.method)]
            )
            rivals["the exact solution" if output.method == "reference" else name] = (
                Entry(output, entry.index).values()[0] / reading.size
            )
    return rivals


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
