"""A truss from its records: joints, bars, their properties, supports and loads."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from beamcore import units
from beamcore.common.errors import listed, quoted
from beamcore.storage.importing.assembly import Assembly, Importer, assemble_checks
from beamcore.storage.importing.layouts import (
    CASE,
    CHECKS,
    COMBINATIONS,
    EXPANSION,
    MODULUS,
    Role,
    layout,
    number,
)
from beamcore.storage.importing.notes import warn_of_sign_convention
from beamcore.storage.importing.records import BlockReader, Record, Rows
from beamcore.storage.importing.vocabulary import meaning_of
from beamcore.storage.tables import BARS, Row
from beamcore.study.truss_batch import as_tables
from beamcore.study.truss_study import TrussStudy

TrussAssembly = Assembly[TrussStudy]

_JOINT = Role("joint", "Joint", "id")
_COORDINATES = [number(axis, axis, units.LENGTH, (0, 1500)) for axis in "xyz"]
_ENDS = [
    Role("start", "From joint", "id"),
    Role("end", "To joint", "id"),
    Role("ends", "Both joints, as in 1-2", "id"),
    Role("bar_length", "Length (not needed)", "nothing"),
]
AREA = number("A", "Area", units.AREA, (1e-7, 10))
_PROPERTIES = [
    AREA,
    MODULUS,
    EXPANSION,
    number("dT", "Temperature change", units.TEMPERATURE),
    number("misfit", "Misfit", units.SMALL_LENGTH, (0, 0.5)),
]
_OWNERS = [
    Role("bar", "Bar", "id"),
    Role("material", "Material", "id"),
    Role("section", "Section", "id"),
]
_RESTRAINTS = [
    Role("support", "Type of support", "word", words="support"),
    *(Role(f"holds_{axis}", f"Held in {axis} (1 = held)", "flag") for axis in "xy"),
    *(Role(f"free_{axis}", f"Free in {axis} (0 = held)", "flag") for axis in "xy"),
    Role("held_direction", "Held direction (1 = x, 2 = y)", "word", words="direction"),
]
_SUPPORT_DETAILS = [
    Role("holds_z", "Held out of plane (not needed)", "nothing"),
    number("angle_deg", "Rolling direction", units.DEGREES),
    *(number(f"settlement_{a}", f"Settlement in {a}", units.SMALL_LENGTH, (0, 0.5)) for a in "xy"),
]
_FORCES = [
    *(number(f"f{axis}", f"Force in {axis}", units.FORCE) for axis in "xy"),
    number("force", "Force, with a direction beside it", units.FORCE),
]
_LOAD_DETAILS = [
    Role("direction", "Load's direction (1 = x, 2 = y)", "word", words="direction"),
    Role("fz", "Load out of plane", "digits"),
]
_BAR_ROLES = [*_OWNERS, *_ENDS, *_PROPERTIES]
_SUPPORT_ROLES, _LOAD_ROLES = [*_RESTRAINTS, *_SUPPORT_DETAILS], [*_FORCES, *_LOAD_DETAILS, CASE]
_SUPPORT_NEEDS = [f"joint {role.key}" for role in _RESTRAINTS]
_LOAD_NEEDS = ["joint fx", "joint fy", "joint force direction"]

_LAYOUTS = (
    layout(["truss.bars", "truss.properties"], _BAR_ROLES, "start end", "ends"),
    layout(["truss.properties"], [*_OWNERS, *_PROPERTIES], *(role.key for role in _PROPERTIES)),
    # A table of joints may hold their supports and loads, and have the bars beside it.
    layout(
        ["truss.joints", "truss.supports", "truss.loads", "truss.bars", "truss.properties"],
        [_JOINT, *_COORDINATES, *_SUPPORT_ROLES, *_LOAD_ROLES, *_BAR_ROLES],
        "x y",
    ),
    layout(
        ["truss.loads", "truss.supports"], [_JOINT, *_LOAD_ROLES, *_SUPPORT_ROLES], *_LOAD_NEEDS
    ),
    layout(["truss.supports"], [_JOINT, *_SUPPORT_ROLES], *_SUPPORT_NEEDS),
    layout(
        ["truss.self_weight"],
        [number("density", "Density", units.DENSITY, (20, 25_000)), CASE],
        "density",
    ),
    COMBINATIONS,
    CHECKS,
)
_TWO_JOINTS = re.compile(r"(\w+)\s*(?:[-–—,;/ ]|->|→|\bto\b)\s*(\w+)|([A-Za-z])([A-Za-z])")
_DIRECTIONS = {"x": (1, 0), "y": (0, 1), "-x": (-1, 0), "-y": (0, -1)}
_HELD_BY_TYPE = {"pin": "xy", "fixed": "xy", "roller": "y", "none": ""}
_WRITTEN_ONCE = {"A": "section", "E": "material", "alpha": "material"}


def _keys(roles: list[Role]) -> list[str]:
    return [role.key for role in roles]


def _assemble(assembly: TrussAssembly) -> None:
    _joints(assembly)
    _bars(assembly)
    _properties(assembly)
    _supports(assembly)
    _loads(assembly)
    _self_weight(assembly)
    _match_joint_case(assembly)
    warn_of_sign_convention(assembly, positive="up")
    for rows, record in assembly.table("combinations", assembly.of_layout("combinations")):
        rows.add(record.values, record)
    assemble_checks(assembly)
    kept = [name for name in ("supports", "loads") if name not in assembly.tables]
    if kept and {"joints", "bars"} <= assembly.tables.keys():
        assembly.warnings.append(
            f"This is a new truss, but it has no {listed(kept)}. Those of the study remain, on the "
            "joints of the same names."
        )


def _self_weight(assembly: TrussAssembly) -> None:
    for reader in assembly.of_layout("self_weight"):
        for record in reader.records:
            if assembly.settings.setdefault("self_weight", record.values) != record.values:
                raise record.refusal("gives the truss a second density. Keep one.", "density")


def _joints(assembly: TrussAssembly) -> None:
    readers = assembly.of_layout("joints")
    for reader in readers:
        placed = [record for record in reader.records if record.values.keys() & {"x", "y"}]
        if not reader.plan.has("joint"):
            first = 0 if _mentions_joint_zero(assembly) else 1
            for name, record in enumerate(placed, first):
                record.values["joint"] = str(name)
            assembly.remarks.append(f"The joints have no names, so they are numbered from {first}.")
        for record in placed:
            if record.values.get("z", 0) != placed[0].values.get("z", 0):
                raise record.refusal("varies, but a truss must lie in the x–y plane.", "z")
    for rows, record in assembly.table("joints", readers):
        values = record.values
        if values.keys() & {"joint", "x", "y"}:
            rows.add(
                {"id": values.get("joint"), "x": values.get("x"), "y": values.get("y")}, record
            )


def _mentions_joint_zero(assembly: TrussAssembly) -> bool:
    records = (record for reader in assembly.readers for record in reader.records)
    return any("0" in _ends_of(record) for record in records)


def _ends_of(record: Record) -> tuple[str | None, str | None]:
    values = record.values
    if "ends" not in values:
        return values.get("start"), values.get("end")
    found = _TWO_JOINTS.fullmatch(values["ends"].strip("()[]"))
    if found is None:
        raise record.refusal(f"{quoted(values['ends'])} should name two joints, as in 1-2.", "ends")
    return found[1] or found[3], found[2] or found[4]


def _bars(assembly: TrussAssembly) -> None:
    readers = assembly.with_any(["start", "end", "ends"])
    if not readers and "joints" in assembly.tables:
        readers = list(filter(_is_named_after_joints, assembly.of_layout("properties")))[:1]
        for record in (record for reader in readers for record in reader.records):
            record.values["ends"] = record.values["bar"]
    for rows, record in assembly.table("bars", readers):
        values, (start, end) = record.values, _ends_of(record)
        if start or end or "bar" in values:
            kept = {key: values[key] for key in _keys(_OWNERS + _PROPERTIES) if key in values}
            rows.add(kept | {"id": values.get("bar"), "start": start, "end": end}, record)


def _is_named_after_joints(reader: BlockReader) -> bool:
    names = [record.values.get("bar", "") for record in reader.records]
    return len(names) > 2 and all(map(_TWO_JOINTS.fullmatch, names))


def _properties(assembly: TrussAssembly) -> None:
    readers = assembly.of_layout("properties")
    # Beside joints and with no bars, a property can only be meant for every bar.
    readers += [
        each
        for each in assembly.of_layout("joints")
        if any(map(each.plan.has, _keys(_PROPERTIES)))
        and each not in assembly.with_any(["start", "end", "ends"])
    ]
    is_new = "bars" in assembly.tables
    if not is_new and readers and assembly.study is not None:
        own = BARS.rows(as_tables(assembly.study))
        assembly.tables["bars"] = Rows(own, [None] * len(own))
        assembly.remarks.append("The bars are the study's own, with the properties given.")
    bars = assembly.tables.get("bars", Rows())
    if is_new:
        _repeat_those_written_once(bars, assembly)
    _give_properties(readers, bars.rows, assembly, keeps_own=is_new)
    for row in bars.rows:
        for key, value in assembly.for_every_bar.items():
            row.setdefault(key, value)


def _repeat_those_written_once(bars: Rows, assembly: TrussAssembly) -> None:
    """Steel's E is not timber's, so only where the bars name no more than one material."""
    for key, owner in _WRITTEN_ONCE.items():
        is_shared = len({str(row[owner]).lower() for row in bars.rows if owner in row}) <= 1
        if is_shared and bars.repeat_first(key):
            assembly.remarks.append(f"{key} is given once, and is taken for every bar.")


def _give_properties(
    readers: list[BlockReader], bars: list[Row], assembly: TrussAssembly, *, keeps_own: bool
) -> None:
    given: dict[tuple[int, str], Any] = {}
    for reader in readers:
        for index, record in _owners(reader, bars):
            for key in record.values.keys() & _keys(_PROPERTIES):
                value = record.values[key]
                if given.setdefault((index, key), value) != value:
                    raise record.refusal("gives a bar a second, different value. Keep one.", key)
                if keeps_own and bars[index].get(key) not in (None, value):
                    assembly.remarks.append(f"Bars that have their own {key} keep it.")
                else:
                    bars[index][key] = value


def _owners(reader: BlockReader, bars: list[Row]) -> Iterator[tuple[int, Record]]:
    """The bars that each record of properties is about."""
    records = [each for each in reader.records if each.values.keys() & _keys(_PROPERTIES)]
    owner = _owning_column(reader, bars)
    if owner is None:
        if len(records) not in (0, 1, len(bars)):
            raise records[0].refusal(
                f"starts {len(records)} rows for {len(bars)} bars. Name each row's bar."
            )
        yield from enumerate(records * len(bars) if len(records) == 1 else records)
        return
    column, field = owner
    rows_by_name: dict[str, list[int]] = {}
    for index, bar in enumerate(bars):
        unnamed = (str(index + 1), f"{bar['start']}-{bar['end']}") if field == "id" else ()
        for name in [bar[field]] if bar.get(field) else unnamed:
            rows_by_name.setdefault(str(name).lower(), []).append(index)
    for record in records:
        name = str(record.values.get(column, ""))
        if field == "id" and name.lower() not in rows_by_name:
            raise record.refusal(f"there is no bar {quoted(name)}.", column)
        yield from ((index, record) for index in rows_by_name.get(name.lower(), ()))


def _owning_column(reader: BlockReader, bars: list[Row]) -> tuple[str, str] | None:
    """The column that names a record's owner, and the bars' field that it must match."""
    groups = [key for key in ("material", "section") if any(key in bar for bar in bars)]
    for key in groups:
        if reader.plan.has(key):
            return key, key
    if not reader.plan.has("bar"):
        return None
    # A table of materials or sections may head its first column just 'ID'.
    likely = "material" if reader.plan.has("E") else "section"
    heading = reader.plan.heading([guess.role for guess in reader.plan.columns].index(_OWNERS[0]))
    if groups and meaning_of(heading) == {"id"}:
        return "bar", likely if likely in groups else groups[0]
    return "bar", "id"


def _supports(assembly: TrussAssembly) -> None:
    readers = assembly.with_any(_keys(_RESTRAINTS))
    held: dict[Any, tuple[set[str], Record]] = {}
    for _, record in assembly.table("supports", readers):
        ways, joint = _held_ways(record, assembly), record.values.get("joint")
        if joint in held and ways and not record.plan.has("held_direction"):
            raise record.refusal(f"joint {quoted(joint)} has two supports. Keep one.", "joint")
        if ways:
            held.setdefault(joint, (set(), record))[0].update(ways)
        elif any(record.values.get(key) for key in _keys(_SUPPORT_DETAILS)):
            raise record.refusal("has a settlement or an angle, but no support.")
    for joint, (ways, record) in held.items():
        details = {key: record.values.get(key) for key in _keys(_SUPPORT_DETAILS)}
        if ways == {"x"}:
            details["angle_deg"] = (details["angle_deg"] or 0) + 90
        kind = "pin" if ways == {"x", "y"} else "roller"
        assembly.tables["supports"].add({"joint": joint, "type": kind, **details}, record)
    joints = assembly.tables.get("joints", Rows()).rows
    is_flagged = any(each.plan.has("holds_x") or each.plan.has("free_x") for each in readers)
    if is_flagged and joints and len(held) > max(2, len(joints) / 2):
        assembly.warnings.append(
            f"{len(held)} of the {len(joints)} joints are held. Check whether the file's 1 means "
            "held or free."
        )
    _refuse_details_without_supports(assembly)


def _refuse_details_without_supports(assembly: TrussAssembly) -> None:
    """An angle beside a load would otherwise be taken for a roller's, and dropped."""
    details = _keys(_SUPPORT_DETAILS)
    for reader in assembly.with_any(details):
        if any(map(reader.plan.has, _keys(_RESTRAINTS))):
            continue
        for record in reader.records:
            if any(map(record.values.get, details)):
                raise record.refusal(
                    "has a settlement or an angle, but no column of supports. Give an inclined "
                    "load as Fx and Fy."
                )


def _held_ways(record: Record, assembly: TrussAssembly) -> set[str]:
    values, plan = record.values, record.plan
    ways = set(values.get("held_direction", "").strip("-"))
    ways |= {axis for axis in "xy" if record.holds(axis)}
    kind = values.get("support")
    if kind in ("guided", "spring"):
        raise record.refusal("a truss stands on pins and rollers only.", "support")
    if ways and kind and len(ways) != len(_HELD_BY_TYPE[kind]):
        raise record.refusal("does not agree with the directions that are held.", "support")
    if kind == "roller" and "held_direction" in values:
        assembly.warnings.append("A roller's direction is read as the one in which it is held.")
    if kind == "fixed":
        assembly.remarks.append(
            "A fixed support is read as a pin: a truss's joints carry no moment."
        )
    if values.keys() == {"joint"} and plan.has("support") and not plan.has("x"):
        assembly.remarks.append(f"Joint {quoted(values['joint'])} has no type, so no support.")
    return ways or set(_HELD_BY_TYPE[kind or "none"])


def _loads(assembly: TrussAssembly) -> None:
    for reader in assembly.with_any(["fz"]):
        for record in reader.records:
            if re.match(r"[^1-9 eE]*[1-9]", record.values.get("fz", "")):
                raise record.refusal("a plane truss takes forces in x and y only.", "fz")
    for rows, record in assembly.table("loads", assembly.with_any(_keys(_FORCES))):
        fx, fy = _components(record)
        is_own_table = record.plan.layout and record.plan.layout.name == "loads"
        if fx or fy or is_own_table:
            named = {key: record.values.get(key) for key in ("joint", "case")}
            rows.add(named | {"fx": fx, "fy": fy}, record)
    loads = assembly.tables.get("loads", Rows()).rows
    for key in ("fx", "fy"):
        counts = Counter((row["joint"], row["case"]) for row in loads if row[key])
        if repeated := [quoted(joint) for (joint, _), count in counts.items() if count > 1]:
            assembly.warnings.append(
                f"The loads give {key} more than once at {listed(repeated)}, and these are added. "
                "If they are separate load cases, name them in a column of cases."
            )


def _components(record: Record) -> tuple[float, float]:
    values = record.values
    fx, fy = values.get("fx", 0.0), values.get("fy", 0.0)
    force, direction = values.get("force"), values.get("direction")
    if not force:
        if direction in ("-x", "-y") and (fx or fy):
            raise record.refusal(
                "cannot turn Fx or Fy round. Give them their signs, and remove it.", "direction"
            )
        return fx, fy
    if direction not in _DIRECTIONS:
        raise record.refusal(
            f"needs a direction beside it: {listed(_DIRECTIONS)}. Or head it Fx or Fy.", "force"
        )
    if force < 0 and direction in ("-x", "-y"):
        raise record.refusal(
            "is negative, and so is its direction: it could act either way. Drop one sign.", "force"
        )
    along_x, along_y = _DIRECTIONS[direction]
    return fx + force * along_x, fy + force * along_y


def _match_joint_case(assembly: TrussAssembly) -> None:
    """Let 'a' stand for joint 'A', where no other joint could be meant."""
    if "joints" in assembly.tables:
        names = [str(row["id"]) for row in assembly.tables["joints"].rows]
    elif assembly.study is not None:
        names = [joint.id for joint in as_tables(assembly.study).joints]
    else:
        return
    spelt = {name.lower(): name for name in names}
    if len(spelt) == len(names):
        for row in (row for table in assembly.tables.values() for row in table.rows):
            for key in row.keys() & {"joint", "start", "end"}:
                row[key] = spelt.get(str(row[key]).lower(), row[key])


def _prepare(study: TrussStudy, assembly: TrussAssembly) -> TrussStudy:
    return as_tables(study) if assembly.tables.keys() - {"checks"} else study


TRUSS_IMPORTER = Importer(_LAYOUTS, _assemble, _prepare)
