"""A member from its records: segments or sections by station, supports, loads and masses."""

from contextlib import suppress
from itertools import pairwise
from typing import Any

from beamcore import units
from beamcore.common.errors import StudyError, listed
from beamcore.storage.importing.assembly import Assembly, Importer, assemble_checks
from beamcore.storage.importing.layouts import (
    CASE,
    CHECKS,
    COMBINATIONS,
    EXPANSION,
    MODULUS,
    Layout,
    Role,
    layout,
    number,
)
from beamcore.storage.importing.notes import warn_of_sign_convention
from beamcore.storage.importing.records import BlockReader, Record, Rows
from beamcore.storage.tables import LOAD_DIMENSIONS, Row
from beamcore.study.member import SPREAD_LOADS
from beamcore.study.member_study import MemberStudy
from beamcore.study.sections import SHAPES
from beamcore.units import tidy

MemberAssembly = Assembly[MemberStudy]

_X = number("x", "Position", units.LENGTH, (0, 1500))
_SIZE_LABELS = {
    "b": "Width",
    "h": "Depth",
    "d": "Diameter",
    "inner_d": "Inner diameter",
    "t": "Wall thickness",
    "tw": "Web thickness",
    "tf": "Flange thickness",
}
_SIZES = [
    *(
        number(key, label, units.SMALL_LENGTH, (2e-4, 0.5) if key[0] == "t" else (2e-3, 30))
        for key, label in _SIZE_LABELS.items()
    ),
    number("I", "Second moment of area", units.INERTIA, (1e-13, 1e3)),
    number("A", "Area", units.AREA, (1e-7, 50)),
    number("depth", "Depth of a general section", units.SMALL_LENGTH, (2e-3, 30)),
]
_SIZE_KEYS = {role.key for role in _SIZES} - {"inner_d"}
_MATERIAL = [
    MODULUS,
    number("density", "Density", units.DENSITY, (20, 25_000)),
    number("G", "Shear modulus", units.MODULUS, (3e7, 6e11)),
]
_MATERIAL_KEYS = [role.key for role in _MATERIAL]
_SHEAR_FACTOR = number("shear_factor", "Shear factor", units.RATIO)
_SECTION = [Role("shape", "Shape", "word", words="shape"), *_SIZES, *_MATERIAL]
_LOAD_TYPES = {
    "force": "point",
    "couple": "moment",
    "intensity": "distributed",
    "dT": "temperature",
}
_SECTION_SIGNS = ("shape", "h", "d", "I")
_OF_GENERAL = {"h": "depth", "taper_h": "taper_depth"}
_BY_FLAGS = {(True, True): "fixed", (True, False): "pin", (False, True): "guided"}

_LAYOUTS = (
    layout(
        ["member.segments", "member.material"],
        [
            number("length", "Length", units.LENGTH, (0.01, 1500)),
            *_SECTION,
            *(number(f"taper_{key}", f"Taper of {key}", units.RATIO) for key in sorted(_SIZE_KEYS)),
            number("power", "Taper power", units.RATIO),
            Role("rolled", "Name of a rolled section", "text"),
            number("section_kappa", "Section's shear factor", units.RATIO),
        ],
        *(f"length {key}" for key in (*_SECTION_SIGNS, "rolled")),
    ),
    layout(
        ["member.supports"],
        [
            _X,
            Role("support", "Type of support", "word", words="support"),
            Role("holds_y", "Deflection held (1 = held)", "flag"),
            Role("holds_slope", "Rotation held (1 = held)", "flag"),
            Role("free_y", "Deflection free (0 = held)", "flag"),
            Role("free_slope", "Rotation free (0 = held)", "flag"),
            Role("holds_x", "Held along the member (not needed)", "nothing"),
            number("k", "Spring stiffness", units.LINE_FORCE),
            number("k_rot", "Rotational spring", units.ROTARY_STIFFNESS),
            number("settlement", "Settlement", units.SMALL_LENGTH, (0, 0.5)),
        ],
        "x support",
        "x holds_y",
        "x free_y",
    ),
    layout(
        ["member.loads"],
        [
            Role("type", "Type of load", "word", words="type"),
            _X,
            number("x_end", "End position", units.LENGTH, (0, 1500)),
            Role("value", "Value, by type", dimensions=tuple(LOAD_DIMENSIONS.values())),
            number("force", "Point load", units.FORCE),
            number("couple", "Couple", units.MOMENT),
            number("intensity", "Distributed load", units.LINE_FORCE),
            number("dT", "Temperature difference", units.TEMPERATURE),
            number("value_end", "Intensity at its end", units.LINE_FORCE),
            CASE,
        ],
        *(f"x {key}" for key in ("value", *_LOAD_TYPES)),
    ),
    layout(
        ["member.sections", "member.segments", "member.material"],
        [_X, *_SECTION],
        *(f"x {key}" for key in _SECTION_SIGNS),
    ),
    layout(
        ["member.material"],
        [*_MATERIAL, _SHEAR_FACTOR, EXPANSION],
        *_MATERIAL_KEYS,
        "shear_factor",
        "alpha",
    ),
    layout(["member.hinges"], [number("hinge", "Position", units.LENGTH)], "hinge"),
    CHECKS,
)
_STATIONS = layout(["member.stations"], [number("station", "Position", units.LENGTH)], "station")
_DIVISIONS = layout(
    ["member.divisions"], [number("divisions", "Divisions", units.RATIO)], "divisions"
)
_MASSES = layout(["member.masses"], [_X, number("mass", "Mass", units.MASS)], "x mass")
_PATTERNED = layout(["member.patterned"], [Role("patterned", "Load case", "id")], "patterned")
_AXLES = layout(
    ["member.axles"],
    [
        number("offset", "Distance behind the first axle", units.LENGTH, (0, 1500)),
        number("axle_load", "Axle load", units.FORCE),
    ],
    "offset axle_load",
)


def _assemble(assembly: MemberAssembly) -> None:
    _segments(assembly)
    _material(assembly)
    for rows, record in assembly.table("supports", assembly.of_layout("supports")):
        if (kind := _support_type(record)) != "none":
            no_springs = {key: None for key in ("k", "k_rot") if record.values.get(key) == 0}
            rows.add(record.values | no_springs | {"type": kind}, record)
    _loads(assembly)
    _warn_of_moment_diagram(assembly)
    warn_of_sign_convention(assembly, positive="down")
    for name in ("hinges", "stations", "divisions", "masses", "combinations", "patterned"):
        for rows, record in assembly.table(name, assembly.of_layout(name)):
            rows.add(record.values, record)
    for rows, record in assembly.table("axles", assembly.of_layout("axles")):
        rows.add(record.values | {"value": record.values.get("axle_load")}, record)
    assemble_checks(assembly)


def _segments(assembly: MemberAssembly) -> None:
    readers = assembly.of_layout("segments", "sections")
    for rows, record in assembly.table("segments", readers):
        if record.plan.has("length"):
            rows.add(_with_shape(record), record)
    for reader in assembly.of_layout("sections"):
        _between_stations(reader, assembly.tables["segments"], assembly)
    if not readers or any(map(_is_own_segments, readers)):
        return
    for key in _MATERIAL_KEYS:
        if assembly.tables["segments"].repeat_first(key):
            assembly.remarks.append(f"{key} is given once, and is taken for the whole member.")


def _is_own_segments(reader: BlockReader) -> bool:
    """In our own table of segments, a blank stands for the member's value."""
    plan = reader.plan
    return plan.has("length") and (plan.has("power") or plan.has("shape"))


def _with_shape(record: Record) -> Row:
    """A section with no shape named has the one whose sizes are given."""
    row = dict(record.values)
    if "inner_d" in row and "d" in row:
        wall = tidy((row["d"] - row.pop("inner_d")) / 2)
        if abs(row.setdefault("t", wall) - wall) > 0.02 * abs(wall):
            raise record.refusal("does not agree with the two diameters.", "t")
    if _is_general(row) and not record.plan.has("depth"):
        # A lone column of depths is read as h, which a general section calls its depth.
        row = {_OF_GENERAL.get(key, key): value for key, value in row.items()}
    if "shape" not in row:
        given = row.keys() & _SIZE_KEYS
        shapes = (name for name, shape in SHAPES.items() if set(shape.size_names()) == given)
        row["shape"] = next(shapes, "general" if _is_general(row) else None)
        if row["shape"] is None:
            raise record.refusal(
                f"has the sizes {listed(sorted(given)) or 'of no section'}, which make no "
                "one shape. Add the missing size, or a column of shapes."
            )
    return row


def _is_general(row: Row) -> bool:
    given = row.keys() & _SIZE_KEYS
    is_implied = ("I" in given or "rolled" in row) and given <= {"I", "A", "h", "depth"}
    return row["shape"] == "general" if "shape" in row else is_implied


def _between_stations(reader: BlockReader, segments: Rows, assembly: MemberAssembly) -> None:
    """Sizes vary linearly from one station to the next. A station listed twice is a step."""
    records = reader.records
    for record in records:
        if "x" not in record.values:
            raise record.refusal("is missing. Fill it in.", "x")
    if len(records) == 1:
        raise records[0].refusal("is the only station. Give the section at both ends.")
    if records and records[0].values["x"] > records[-1].values["x"]:
        records = records[::-1]
    for first, second in pairwise(records):
        start, end = _with_shape(first), _with_shape(second)
        length = tidy(second.values["x"] - first.values["x"])
        if length < 0:
            raise second.refusal("is out of order. List the stations from one end.", "x")
        if length > 0:
            if any(key in end and start.get(key, end[key]) != end[key] for key in _MATERIAL_KEYS):
                assembly.warnings.append(
                    f"The material changes by row {second.line}. It does not vary linearly: each "
                    "stretch has that of its first station."
                )
            segments.add(start | {"length": length} | _tapers(start, end, second), first)
    assembly.remarks.append("Between stations, each size is taken to vary linearly.")
    if records and records[0].values["x"]:
        assembly.warnings.append(
            "The first station is not at 0. The member starts there, and the positions in other "
            "tables are measured from its start."
        )


def _tapers(start: dict[str, Any], end: dict[str, Any], record: Record) -> Row:
    sizes = start.keys() & _SIZE_KEYS
    if start["shape"] != end["shape"] or sizes != end.keys() & _SIZE_KEYS:
        raise record.refusal(
            "has another shape than the station before. List a step's station twice."
        )
    return {f"taper_{key}": tidy(end[key] / start[key]) for key in sizes if start[key]}


def _material(assembly: MemberAssembly) -> None:
    for reader in assembly.of_layout("material"):
        for record in reader.records:
            for key, value in record.values.items():
                if assembly.settings.setdefault(f"member.{key}", value) != value:
                    raise record.refusal("gives the member a second value. Keep one.", key)


def _support_type(record: Record) -> str | None:
    values = record.values
    if not record.plan.has("holds_y") and not record.plan.has("free_y"):
        return values.get("support")
    deflection, slope = record.holds("y"), record.holds("slope")
    has_spring = values.get("k") or values.get("k_rot")
    by_flags = _BY_FLAGS.get((deflection, slope), "spring" if has_spring else "none")
    named = values.get("support", by_flags)
    has_both_flags = record.plan.has("holds_slope") or record.plan.has("free_slope")
    if has_both_flags and (deflection or slope) and named.replace("roller", "pin") != by_flags:
        raise record.refusal("does not agree with the movements that are held.", "support")
    return str(named)


def _loads(assembly: MemberAssembly) -> None:
    for rows, record in assembly.table("loads", assembly.of_layout("loads")):
        values = record.values
        by_column = {kind: values[key] for key, kind in _LOAD_TYPES.items() if key in values}
        if "type" in values and by_column and values["type"] not in by_column:
            raise record.refusal("does not agree with the column that holds its value.", "type")
        is_spread = values.get("x_end") not in (None, 0, values.get("x"))
        if values.get("type") == "self_weight":
            _check_self_weight(record, assembly)
        if is_spread and any(by_column.values()) and by_column.keys().isdisjoint(SPREAD_LOADS):
            raise record.refusal(
                "has a start and an end, but a load that acts at one point. Give a load per "
                "length, or clear the end."
            )
        if "value" in values or not by_column:
            rows.add(values, record)
        for kind, value in by_column.items():
            extent = {} if kind == "distributed" else {"value_end": None}
            extent |= {} if kind in SPREAD_LOADS else {"x_end": None}
            if value or (values.get("value_end") and kind != "temperature"):
                rows.add(values | extent | {"type": kind, "value": value}, record)
    forces = [
        row.get("value")
        for row in assembly.tables.get("loads", Rows()).rows
        if row.get("type") not in ("moment", "temperature", "self_weight")
    ]
    if forces and all(isinstance(force, float) and force < 0 for force in forces):
        assembly.warnings.append(
            "Every load is negative, and so acts upward: here down is positive."
        )


def _check_self_weight(record: Record, assembly: MemberAssembly) -> None:
    """Many a table gives the name to a load per length that was worked out by hand."""
    for key in filter(record.values.__contains__, ("x", "x_end", "value_end")):
        raise record.refusal(
            "does not apply to self-weight, which comes from the density and acts on the whole "
            "member. Clear it, or call the load distributed.",
            key,
        )
    if (multiple := record.values.get("value", 1)) != 1:
        assembly.warnings.append(
            f"Row {record.line} is read as {multiple:g} times the member's own weight, not as a "
            "load per length."
        )


def _warn_of_moment_diagram(assembly: MemberAssembly) -> None:
    for reader in assembly.of_layout("loads"):
        plan = reader.plan
        has_only_couples = not any(map(plan.has, ("type", "value", "force", "intensity")))
        if has_only_couples and len(reader.records) > 2:
            assembly.warnings.append(
                f"{plan.block.place} is read as applied couples. If it is a bending-moment "
                "diagram, leave it out."
            )


def _prepare(study: MemberStudy, assembly: MemberAssembly) -> MemberStudy:
    """A new length moves no support or load; where results are read follows the span."""
    lengths = [row.get("length") for row in assembly.tables.get("segments", Rows()).rows]
    if study.reading_points() and lengths:
        with suppress(StudyError, TypeError):
            scaled = study.with_values({"span": sum(lengths)})
            if scaled.span != study.span:
                return study.with_reading_points_of(scaled)
    return study


def _importer(*own: Layout) -> Importer[MemberStudy]:
    return Importer((*own, *_LAYOUTS), _assemble, _prepare)


BEAM_IMPORTER = _importer(_STATIONS, COMBINATIONS, _PATTERNED, _AXLES)
COLUMN_IMPORTER = _importer(_DIVISIONS, COMBINATIONS)
MODES_IMPORTER = _importer(_MASSES)
