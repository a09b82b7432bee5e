"""The warnings of one study, and of a sweep."""

import math
from collections.abc import Iterable
from functools import partial
from typing import Any

from beamcore.common.errors import listed
from beamcore.mechanics.flags import Flag, Flags
from beamcore.mechanics.notices import Notice
from beamcore.mechanics.solution import Solution
from beamcore.numerics.arrays import of_case
from beamcore.units import System
from beamcore.wording.kinds import WORDING

_MOST_RANGES = 6  # each stretch of cases takes one for each input


def warnings_of(solution: Solution[Any], system: System) -> list[str]:
    """What a reader of the first case must be told."""
    applying = (notice for notice in solution.notices() if notice.applies[0])
    return [_warning(solution.study.kind, notice, 0, system) for notice in applying]


def sweep_warning(flags: Flags, flag: Flag, system: System, *, in_full: bool = False) -> str:
    """Which cases a notice applies to, and its wording for one of them."""
    example = flag.example
    total = math.prod(flags.shape)
    warning = _warning(flags.kind, example.notice, example.case, system)
    case = _cases(flags, example.row, example.row, system)
    if len(flag.rows) == 1:
        return f"One case has a warning. At {case}: {warning}"
    if len(flag.rows) == total:
        return f"All {total:,} cases have a warning. At {case}: {warning}"
    stretches = flags.stretches(flag)
    shown = stretches if in_full else stretches[: max(_MOST_RANGES // len(flags.shape), 1)]
    which = "; ".join(_cases(flags, first, last, system) for first, last in shown)
    count = len(flag.rows)
    if len(shown) < len(stretches):
        return f"{count:,} of {total:,} cases have a warning, such as {which}. At {case}: {warning}"
    return f"{count:,} of {total:,} cases have a warning: {which}. At {case}: {warning}"


def python_warning(sweep_warnings: Iterable[str]) -> str:
    return "\n".join([*sweep_warnings, 'The table\'s attrs["warnings"] lists the rows of each.'])


def _cases(flags: Flags, first: int, last: int, system: System) -> str:
    """Such as 'Span = 6 m and Position = 2 m to 4 m'."""
    parts = []
    ends = zip(flags.inputs, flags.values_at(first), flags.values_at(last), strict=True)
    for each, low, high in ends:
        start, end = (each.measure.dimension.text(value, system, 6) for value in (low, high))
        parts.append(
            f"{each.label} = {start}" if low == high else f"{each.label} = {start} to {end}"
        )
    return listed(parts)


def _warning(kind: str, notice: Notice, case: int, system: System) -> str:
    return WORDING[kind].warning(notice, partial(of_case, case=case), system)


def combination_warnings(solution: Solution[Any], system: System) -> list[str]:
    """Each limit that a combination passes and the main results do not, for the first to do so."""
    combinations, found = solution.combinations, []
    if combinations is None or not combinations.names:
        return []
    told = {type(notice) for notice in solution.notices() if notice.applies[0]}
    for notice in combinations.notices():
        applies = combinations.unstacked(notice.applies)[0]
        if applies.any() and type(notice) not in told:
            row = int(applies.argmax())
            sentence = _warning(solution.study.kind, notice, row, system)
            found.append(f"Under {solution.given.study.combinations[row].label}: {sentence}")
    return found
