"""What each tool puts on a truss."""

import math
from collections.abc import Sequence
from itertools import pairwise

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.storage.starters import steel, typical
from beamcore.storage.tables import Row
from beamcore.storage.work import Work
from beamcore.units import System, tidy
from beamcore.views.charts.svg import Point
from beamcore.views.editing.cells import number_in
from beamcore.views.editing.truss.plan import Plan

_STEEL_EXPANSION = 12e-6
_SAME = 1e-9  # of a bar's length, or of a coordinate


def added(work: Work, tool: str, at: Sequence[float]) -> tuple[Work, str]:
    plan = Plan(work)
    points = [(tidy(x), tidy(y)) for x, y in zip(at[::2], at[1::2], strict=False)]
    if not points:
        return work, ""
    made = _drawn(plan, points) if tool == "bar" else _on_joint(plan, tool, points[0])
    return plan.saved(), made


def inherited(bars: Sequence[Row], system: System) -> Row:
    """The section and material of the last bar that has them."""
    first: Row = {"A": typical(units.AREA, system), "E": steel(system)["E"]}
    whole = (bar for bar in reversed(bars) if number_in(bar, "A") and number_in(bar, "E"))
    last = next(whole, first | {"alpha": _STEEL_EXPANSION})
    return {key: last[key] for key in ("A", "E", "alpha") if key in last}


def _drawn(plan: Plan, points: list[Point]) -> str:
    material = inherited(plan.bars, plan.work.study.units)
    names = [_joint(plan, point) for point in points]
    if len(set(names)) == 1:
        return f"joints.{[joint.get('id') for joint in plan.joints].index(names[0])}"
    ends = plan.points[names[0]], plan.points[names[1]]
    passed = {share: name for name, at in plan.points.items() if (share := _share(at, *ends))}
    joined = [{bar.get("start"), bar.get("end")} for bar in plan.bars]
    # A stroke through joints is one bar between each pair.
    for start, end in pairwise([names[0], *map(passed.__getitem__, sorted(passed)), names[1]]):
        if {start, end} not in joined:
            plan.bars.append({"start": start, "end": end, **material})
    return ""


def _joint(plan: Plan, point: Point) -> str:
    """The one that is there, or a new one, which divides any bar that it lands on."""
    if name := _joint_at(plan, point):
        return name
    name = plan.new_name()
    for bar in list(plan.bars):
        if (ends := plan.ends(bar)) and (share := _share(point, *ends)):
            misfit = number_in(bar, "misfit") or 0
            plan.bars.append(
                bar | {"id": None, "start": name, "misfit": tidy(misfit * (1 - share))}
            )
            bar |= {"end": name, "misfit": tidy(misfit * share)}
    plan.joints.append({"id": name, "x": point[0], "y": point[1]})
    plan.points[name] = point
    return name


def _joint_at(plan: Plan, point: Point) -> str | None:
    name = plan.nearest(point)
    is_there = name and math.dist(plan.points[name], point) <= _SAME * math.hypot(*point)
    return name if is_there else None


def _share(point: Point, start: Point, end: Point) -> float | None:
    """How far along the line it lies, if it is on it and between its ends."""
    run, offset = complex(*end) - complex(*start), complex(*point) - complex(*start)
    along = offset / run if run else 0j
    return along.real if abs(along.imag) < _SAME < along.real < 1 - _SAME else None


def _on_joint(plan: Plan, tool: str, point: Point) -> str:
    joint = _joint_at(plan, point)
    if joint is None:
        raise StudyError("", "Supports and loads go on joints. Put it on one.")
    rows = plan.loads if tool == "point" else plan.supports
    index = next((row for row, each in enumerate(rows) if each.get("joint") == joint), len(rows))
    if index == len(rows):
        size = -typical(units.FORCE, plan.work.study.units)
        rows.append({"joint": joint, "fy": size} if tool == "point" else {"joint": joint})
    if tool == "point":
        return f"loads.{index}.down"
    rows[index]["type"] = tool
    return ""
