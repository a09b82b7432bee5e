"""New values for a truss's cells, and rows taken away."""

from collections import Counter
from contextlib import suppress
from typing import Any

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.storage.tables import Row, bar_name
from beamcore.storage.work import Work
from beamcore.study.inputs import find_input
from beamcore.study.truss_study import TrussStudy
from beamcore.views.editing.cells import Reader, Values, place_of, written_rows
from beamcore.views.editing.truss.additions import inherited
from beamcore.views.editing.truss.plan import Plan, point_of

_JOINT_CELLS = {"bars": ("start", "end"), "supports": ("joint",), "loads": ("joint",)}
_WEIGHT_CELLS = {"self_weight.density", "self_weight.case"}
_NAMED_BY_BAR = ("forces", "stresses", "n", "bars", "shares", "per_volume")


def written(work: Work, values: Values, reader: Reader) -> Work:
    if values.keys() & _WEIGHT_CELLS:
        return _with_weight(work, values, reader)
    settings = {
        path: reader.number(given, path, find_input(work.study, path).measure.dimension)
        for path, given in values.items()
        if place_of(path) is None
    }
    if settings:
        return work.with_study(work.study.with_values(settings))
    if all(path.startswith(("checks.", "combinations.")) for path in values):
        return work.with_rows(written_rows(work, values, reader))
    plan = Plan(work)
    tables = written_rows(plan.work, _as_cells(plan, values, reader), reader)
    for index in range(len(plan.bars), len(bars := tables.get("bars", []))):
        bars[index] = inherited(bars[max(index - 50, 0) : index], work.study.units) | bars[index]
    names = _new_names(plan, tables["joints"]) if "joints" in tables else {}
    if not names:
        return plan.work.with_rows(tables)
    return _renamed(plan, plan.tables | tables, names)


def _with_weight(work: Work, values: Values, reader: Reader) -> Work:
    """Self-weight comes with its density, and goes when that is cleared."""
    assert isinstance(work.study, TrussStudy)
    own = work.study.self_weight
    weight = own.model_dump() if own else {}
    if "self_weight.case" in values:
        weight["case"] = str(values["self_weight.case"]).strip() or None
    if (density := values.get("self_weight.density")) is not None:
        is_given = str(density).strip()
        weight = (
            weight | {"density": reader.number(density, "Density", units.DENSITY)}
            if is_given
            else {}
        )
    if weight and not own:
        weight.setdefault("case", work.study.dead_case)
    return work.with_study(work.study.with_values({"self_weight": weight or None}))


def _as_cells(plan: Plan, values: Values, reader: Reader) -> Values:
    """The drawing also speaks of a load downwards, and of where a support is."""
    cells: dict[str, float | str] = {}
    for path, given in values.items():
        part, _, key = path.rpartition(".")
        if key == "down":
            is_blank = not str(given).strip()
            cells[f"{part}.fy"] = "" if is_blank else -reader.number(given, "Force", units.FORCE)
        elif key in ("near_x", "near_y"):
            x, y = (
                reader.number(values.get(f"{part}.near_{way}", 0), path, units.LENGTH)
                for way in "xy"
            )
            cells[f"{part}.joint"] = plan.nearest((x, y)) or ""
        else:
            cells[path] = given
    return cells


def _new_names(plan: Plan, after: list[Row]) -> dict[str, str]:
    """Only a name that has gone, for one that is new: rows pasted in another order rename none."""
    old, new = ([str(joint.get("id") or "") for joint in rows] for rows in (plan.joints, after))
    # A name that was blank or taken on the way is the one that the joint last had to itself.
    uses, sound = Counter(old), Work(plan.work.study).rows("joints")
    earlier = {point_of(joint): str(joint["id"]) for joint in sound}
    old = [
        name if name and uses[name] == 1 else earlier.get(point_of(joint), name)
        for name, joint in zip(old, plan.joints, strict=True)
    ]
    had, has = set(old), set(new)
    return {
        was: now
        for was, now in zip(old, new, strict=False)
        if was and now and was not in has and now not in had
    }


def _renamed(plan: Plan, tables: dict[str, list[Row]], names: dict[str, str]) -> Work:
    def followed(rows: dict[str, list[Row]]) -> dict[str, list[Row]]:
        return {
            table: [
                row | {key: names[name] for key in keys if (name := str(row.get(key))) in names}
                for row in rows[table]
            ]
            for table, keys in (_JOINT_CELLS | {"joints": ("id",)}).items()
        }

    # The study beneath follows too, since the probe and the view name its joints and bars.
    study, sound = plan.work.study, Plan(Work(plan.work.study))
    assert isinstance(study, TrussStudy)
    moved = followed(sound.tables)
    bars = {
        bar_name(old): bar_name(new)
        for old, new in zip(sound.bars, moved["bars"], strict=True)
        if "id" not in old
    }
    with suppress(StudyError):
        entries = {name: plan.work.table(name).entries(rows) for name, rows in moved.items()}
        study = study.with_values(entries | _references(study, names, bars))
    return Work(study, plan.work.pending).with_rows(tables | followed(tables))


def _references(study: TrussStudy, joints: dict[str, str], bars: dict[str, str]) -> dict[str, Any]:
    def output(path: str) -> str:
        parts = path.split(".")
        if len(parts) == 3 and parts[0] in ("reactions", "displacements"):
            parts[1] = joints.get(parts[1], parts[1])
        elif len(parts) > 1 and parts[-2] in _NAMED_BY_BAR:
            parts[-1] = bars.get(parts[-1], parts[-1])
        return ".".join(parts)

    view, probed = study.view, study.probe.joint
    values: dict[str, Any] = {
        "probe.joint": probed and joints.get(probed, probed),
        "view.bar": view.bar and bars.get(view.bar, view.bar),
        "view.camber": [bars.get(bar, bar) for bar in view.camber],
        "view.sensitivity": view.sensitivity and output(view.sensitivity),
        "checks": [each.model_dump() | {"output": output(each.output)} for each in study.checks],
    }
    if view.sweep:
        values["view.sweep.outputs"] = list(map(output, view.sweep.outputs))
    return values


def removed(work: Work, doomed: dict[str, set[int]]) -> Work:
    """A joint takes its bars, its support and its loads with it."""
    if doomed.keys() - {"checks"}:
        plan = Plan(work)
        work, gone = plan.work, doomed.get("joints", set())
        names = {joint.get("id") for row, joint in enumerate(plan.joints) if row in gone}
        names -= {
            None,
            *(joint.get("id") for row, joint in enumerate(plan.joints) if row not in gone),
        }
        for table, keys in _JOINT_CELLS.items():
            doomed.setdefault(table, set()).update(
                index
                for index, row in enumerate(plan.tables[table])
                if any(row.get(key) in names for key in keys)
            )
    return work.with_rows(
        {
            name: [row for index, row in enumerate(work.rows(name)) if index not in rows]
            for name, rows in doomed.items()
        }
    )
