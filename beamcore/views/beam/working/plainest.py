"""The same beam with no breakpoint at which nothing acts or changes."""

from typing import Any

from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.study.batch import Batch
from beamcore.study.member import Load, Segment
from beamcore.units import tidy


def plainest(solution: BeamSolution) -> BeamSolution:
    study = solution.study
    member = study.member.model_copy(update={"segments": _joined_segments(study.member.segments)})
    changes = {"scheme": "shooting", "member": member, "loads": _joined_loads(study.loads)}
    plain = study.model_copy(update=changes)
    return solution if plain == study else next(BeamSolution.groups(Batch(plain)))


def _joined_segments(segments: tuple[Segment, ...]) -> tuple[Segment, ...]:
    joined = [segments[0]]
    for each in segments[1:]:
        last = joined[-1]
        is_same = each.model_copy(update={"length": last.length}) == last
        if is_same and set(each.taper.values()) <= {1}:
            joined[-1] = last.model_copy(update={"length": tidy(last.length + each.length)})
        else:
            joined.append(each)
    return tuple(joined)


def _joined_loads(loads: tuple[Load, ...]) -> tuple[Load, ...]:
    """Without those that are zero, and with a load that carries on another as part of it."""
    joined: list[Any] = []
    for load in sorted(loads, key=lambda each: each.x):
        if not (load.value or getattr(load, "value_end", 0)):
            continue
        row = next((row for row, each in enumerate(joined) if _carries_on(each, load)), None)
        if row is None:
            joined.append(load)
        else:
            ends = load.model_dump(include={"x_end", "value_end"})
            joined[row] = joined[row].model_copy(update=ends)
    return loads if len(joined) == len(loads) else tuple(joined)


def _carries_on(first: Any, second: Any) -> bool:
    if first.type != second.type or not hasattr(first, "x_end"):
        return False
    if not first.x < first.x_end == second.x < second.x_end:
        return False
    middle, end = (getattr(each, "value_end", each.value) for each in (first, second))
    before = (middle - first.value) / (first.x_end - first.x)
    after = (end - second.value) / (second.x_end - second.x)
    return bool(middle == second.value and tidy(before) == tidy(after))
