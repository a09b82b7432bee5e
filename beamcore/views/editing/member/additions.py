"""What each tool puts on a member."""

from bisect import bisect
from collections.abc import Sequence

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.storage.starters import material_with, typical
from beamcore.storage.tables import LOAD_DIMENSIONS, Row
from beamcore.storage.work import Work
from beamcore.study import limits
from beamcore.study.load_cases import LoadCases
from beamcore.study.member import SPREAD_LOADS
from beamcore.study.paths import value_at
from beamcore.units import System, tidy
from beamcore.views.editing.cells import number_in
from beamcore.views.editing.member import sections
from beamcore.views.editing.member.lengths import edges_of, lengths_of, sound_lengths
from beamcore.views.load_labels import factor_on

_SPRING = 100  # typical line loads: 1,000 kN/m


def added(work: Work, tool: str, at: Sequence[float]) -> tuple[Work, str]:
    system, span = work.study.units, sum(lengths_of(work))
    x, other = (tidy(min(max(each, 0), span)) for each in (at[0], at[-1]))
    if tool == "step":
        return _stepped(work, x)
    if tool == "hinge":
        return _appended(work, "hinges", {"hinge": x})
    if tool == "mass":
        return _appended(work, "masses", {"x": x, "mass": typical(units.MASS, system)}, ".mass")
    if tool not in LOAD_DIMENSIONS:
        return _supported(work, tool, x, span)
    load: Row = {"type": tool, "value": 1.0}
    if tool != "self_weight":
        load |= {"x": x, "value": typical(LOAD_DIMENSIONS[tool], system)}
    elif tool in (types := [row.get("type") for row in work.rows("loads")]):
        return work, f"loads.{types.index(tool)}"  # a second would double the weight unseen
    if tool in SPREAD_LOADS:
        load["x"], load["x_end"] = sorted((x, other)) if x != other else _span_at(work, x, span)
    if tool == "self_weight" and isinstance(work.study, LoadCases) and work.study.dead_case:
        load["case"] = work.study.dead_case
    elif not factor_on(work.study, None):  # one case is shown alone, and this load must be seen
        load["case"] = value_at(work.study, "combination")
    return _appended(_with_material(work, tool), "loads", load, ".value" * (tool != "self_weight"))


def _with_material(work: Work, tool: str) -> Work:
    """What the load needs of the material is filled in, if E is that of a preset."""
    name = {"self_weight": "density", "temperature": "alpha"}.get(tool)
    preset = material_with(value_at(work.study, "member.E"))
    if not (name and preset) or value_at(work.study, f"member.{name}") is not None:
        return work
    return work.with_study(work.study.with_values({f"member.{name}": getattr(preset, name)}))


def restrained(support: Row, system: System) -> Row:
    """With only the springs that its type leaves room for, and one if it is nothing else."""
    held = {"pin": ["k"], "roller": ["k"], "fixed": ["k", "k_rot"], "guided": ["k_rot"]}
    kept = {
        key: cell for key, cell in support.items() if key not in held.get(str(support["type"]), ())
    }
    if kept["type"] == "spring" and not (kept.get("k") or kept.get("k_rot")):
        kept["k"] = typical(units.LINE_FORCE, system, _SPRING)
    return kept


def _appended(work: Work, table: str, row: Row, cell: str = "") -> tuple[Work, str]:
    rows = work.rows(table)
    return work.with_rows({table: [*rows, row]}), f"{table}.{len(rows)}{cell}"


def _supported(work: Work, how: str, x: float, span: float) -> tuple[Work, str]:
    """One that already stands there changes its type."""
    rows = work.rows("supports")
    places = [number_in(row, "x") for row in rows]
    near = limits.SAME_POSITION * span
    there = (row for row, at in enumerate(places) if at is not None and abs(at - x) <= near)
    index = next(there, len(rows))
    if index == len(rows):
        rows.append({"x": x})
    rows[index] = restrained(rows[index] | {"type": how}, work.study.units)
    return work.with_rows({"supports": rows}), f"supports.{index}{'.k' * (how == 'spring')}"


def _span_at(work: Work, x: float, span: float) -> list[float]:
    held = (number_in(row, "x") or 0.0 for row in work.rows("supports"))
    ends = sorted({0.0, tidy(span), *(tidy(at) for at in held if 0 < at < span)})
    index = min(bisect(ends, x), len(ends) - 1)
    return ends[index - 1 : index + 1]


def _stepped(work: Work, x: float) -> tuple[Work, str]:
    rows = work.rows("segments")
    lengths = sound_lengths(rows) or []
    edges = edges_of(lengths)
    index = bisect(edges, x) - 1
    if (
        index >= len(lengths)
        or not 1e-9 < (share := (x - edges[index]) / lengths[index]) < 1 - 1e-9
    ):
        raise StudyError("", "A change of section goes between the ends of a segment.")
    rows[index : index + 1] = sections.split(rows[index], share)
    return work.with_rows({"segments": rows}), f"segments.{index + 1}"
