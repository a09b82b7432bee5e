"""A study's lists as flat tables. The editor, the importer and the workbook all use these."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.study import limits
from beamcore.study.document import Study
from beamcore.study.factors import factors_text
from beamcore.study.formats import Since
from beamcore.study.member import DistributedLoad, PointMass, Segment, Support
from beamcore.study.paths import measure_of, put, value_at
from beamcore.study.sections import SHAPES, General
from beamcore.study.truss import Bar, Joint, JointLoad, TrussSupport
from beamcore.study.validation import validate
from beamcore.study.vehicle import Axle
from beamcore.study.view import Check
from beamcore.units import Dimension

STUDY_SHEET = "Study"  # in a workbook, the settings that are in no table
STUDY_HEADER = "field", "value", "unit"
Cell = float | str | None  # a number is in SI
Row = dict[str, Cell]
_FILLED_IN = {(Bar, "id"), (DistributedLoad, "value_end")}  # from the row's other cells
LOAD_DIMENSIONS = {
    "point": units.FORCE,
    "moment": units.MOMENT,
    "distributed": units.LINE_FORCE,
    "temperature": units.TEMPERATURE,
    "self_weight": units.RATIO,
}
_NOT_OF_LOAD = {
    "point": ("x_end", "value_end"),
    "moment": ("x_end", "value_end"),
    "temperature": ("value_end",),
    "self_weight": ("x", "x_end", "value_end"),
}


@dataclass(frozen=True)
class Field:
    key: str
    path: str  # within one entry; "" when the entry is itself the number
    dimensions: tuple[Dimension, ...] = ()  # none for text; several when the row's type decides
    choices: tuple[str, ...] = ()
    hint: str = ""
    is_required: bool = False
    default: Cell = None  # what a blank cell stands for
    is_recent: bool = False  # format 1 lacks it

    def dimension(self, row: Mapping[str, object]) -> Dimension:
        if len(self.dimensions) == 1:
            return self.dimensions[0]
        return LOAD_DIMENSIONS.get(str(row.get("type")), units.LINE_FORCE)

    def named_dimensions(self, rows: Sequence[Row]) -> tuple[Dimension, ...]:
        """Those whose units head its column: for a load, temperature only where a row has it."""
        is_heated = any(row.get("type") == "temperature" for row in rows)
        return self.dimensions[: 3 + is_heated]

    @property
    def is_position(self) -> bool:
        """Along a member, where `L` may stand for its length."""
        return self.dimensions == (units.LENGTH,) and self.key != "length"


@dataclass(frozen=True)
class InputTable:
    name: str
    fields: tuple[Field, ...]
    owner: str = ""  # the field that holds it, if the study itself does not
    most: int | None = None  # rows; for a table that few studies have, and that is otherwise unseen

    @property
    def path(self) -> str:
        return f"{self.owner}.{self.name}" if self.owner else self.name

    def field(self, key: str) -> Field | None:
        return next((field for field in self.fields if field.key == key), None)

    def rows(self, study: Study) -> list[Row]:
        if self.owner and value_at(study, self.owner) is None:
            return []
        return [
            {field.key: _cell(entry, field.path) for field in self.fields}
            for entry in value_at(study, self.path)
        ]

    def entries(self, rows: Sequence[Row]) -> list[Any]:
        return [self._entry(row) for row in rows]

    def _entry(self, row: Row) -> Any:
        entry: dict[str, Any] = {}
        for field in self.fields:
            if not field.path:
                return row.get(field.key)
            if row.get(field.key) is not None:
                group, _, name = field.path.rpartition(".")
                (entry.setdefault(group, {}) if group else entry)[name] = row[field.key]
        if self.name == "combinations" and "name" in entry:
            entry.setdefault("factors", "")
        if self.name == "bars" and {"start", "end"} <= entry.keys():
            entry.setdefault("id", bar_name(entry))
        if self.name == "segments":
            # A table fills every row's cells, but a ratio of 1 says nothing about any shape.
            entry["taper"] = {
                name: ratio for name, ratio in entry.get("taper", {}).items() if ratio != 1
            }
        return entry

    def used_fields(self, rows: Sequence[Row]) -> list[Field]:
        """Without the section sizes that none of these rows' shapes has."""
        if self.name != "segments":
            return list(self.fields)
        needed = {key for row in rows for key in section_keys(row.get("shape"))}
        return [
            field
            for field in self.fields
            if field.key in needed or field.key not in SECTION_KEYS
            if not field.is_recent
            or any(row.get(field.key) not in (None, field.default) for row in rows)
        ]

    def applies(self, key: str, row: Row) -> bool:
        """Whether a row of this shape, or of this type of load, has such a cell."""
        if self.name == "segments":
            shape = row.get("shape")
            is_for_any = key == "rolled" or key not in SECTION_KEYS
            return is_for_any or shape not in SHAPES or key in section_keys(shape)
        return self.name != "loads" or key not in _NOT_OF_LOAD.get(str(row.get("type")), ())

    def plain(self, row: Row) -> Row:
        """Without the cells that say nothing, so that they follow the others.

        A uniform load then stays uniform, and a bar is named after the joints that it has now.
        """
        kept = {
            field.key: row[field.key]
            for field in self.fields
            if row.get(field.key) not in (None, field.default) and self.applies(field.key, row)
        }
        if "value_end" in kept and kept["value_end"] == kept.get("value"):
            del kept["value_end"]
        if self.name == "bars" and kept.get("id") == bar_name(kept):
            del kept["id"]
        if self.name == "combinations" and "name" in kept and kept["name"] == kept.get("factors"):
            del kept["name"]
        return kept


def bar_name(bar: Mapping[str, object]) -> str:
    return f"{bar.get('start', '?')}-{bar.get('end', '?')}"


def section_keys(shape: Cell) -> set[str]:
    names = SHAPES[str(shape)].size_names() if shape in SHAPES else []
    return {
        *names,
        *(f"taper_{name}" for name in names),
        *(["power", "rolled", "section_kappa"] if shape == "general" else []),
    }


def _cell(entry: Any, path: str) -> Cell:
    for part in filter(None, path.split(".")):
        entry = (entry if isinstance(entry, dict) else getattr(entry, "__dict__", {})).get(part)
    entry = factors_text(entry) if isinstance(entry, dict) else entry
    return None if entry == "" else entry


def _field(model: type[BaseModel], name: str, group: str = "") -> Field:
    measure, declared = measure_of(model, name), model.model_fields[name]
    choices = get_args(declared.annotation) if get_origin(declared.annotation) is Literal else ()
    return Field(
        name,
        group + name,
        (measure.dimension,) if measure else (),
        choices,
        measure.label if measure else "",
        is_required=declared.is_required() and (model, name) not in _FILLED_IN,
        default=None if declared.is_required() else declared.default,
        is_recent=any(isinstance(mark, Since) and not mark.choices for mark in declared.metadata),
    )


def table_of(name: str, model: type[BaseModel]) -> InputTable:
    return InputTable(name, tuple(_field(model, each) for each in model.model_fields))


def _of_numbers(name: str, key: str, dimension: Dimension = units.LENGTH) -> InputTable:
    return InputTable(name, (Field(key, "", (dimension,), is_required=True),))


_SIZES = {
    name: _field(shape, name, "section.")
    for shape in SHAPES.values()
    for name in shape.size_names()
}
SECTION_KEYS = {key for shape in SHAPES for key in section_keys(shape)}
_SEGMENTS = InputTable(
    "segments",
    (
        _field(Segment, "length"),
        Field("shape", "section.shape", choices=tuple(SHAPES), is_required=True),
        replace(_field(General, "name", "section."), key="rolled"),
        *_SIZES.values(),
        replace(_field(General, "kappa", "section."), key="section_kappa"),
        *(
            Field(
                f"taper_{name}",
                f"taper.{name}",
                (units.RATIO,),
                hint=f"{name} at the end ÷ {name} at the start",
                default=1.0,
                is_recent=size.is_recent,
            )
            for name, size in _SIZES.items()
        ),
        *(
            _field(Segment, name)
            for name in Segment.model_fields
            if name not in ("length", "section", "taper")
        ),
    ),
    owner="member",
)
_MEMBER_LOADS = InputTable(
    "loads",
    (
        Field("type", "type", choices=tuple(LOAD_DIMENSIONS), is_required=True),
        _field(DistributedLoad, "x"),
        _field(DistributedLoad, "x_end"),
        Field(
            "value",
            "value",
            tuple(LOAD_DIMENSIONS.values()),
            hint="force, couple or start intensity, by type",
            is_required=True,
        ),
        _field(DistributedLoad, "value_end"),
        _field(DistributedLoad, "case"),
    ),
)
CHECKS = table_of("checks", Check)
_MEMBER = (
    _SEGMENTS,
    table_of("supports", Support),
    _MEMBER_LOADS,
    _of_numbers("hinges", "hinge"),
)
BARS = table_of("bars", Bar)
_COMBINATIONS = InputTable(
    "combinations",
    (Field("name", "name"), Field("factors", "factors", is_required=True)),
    most=limits.COMBINATIONS,
)
_PATTERNED = InputTable(
    "patterned", (Field("patterned", "", is_required=True),), most=limits.LOAD_CASES
)
_AXLES = replace(table_of("axles", Axle), owner="vehicle", most=limits.AXLES)
BEAM_TABLES = (
    *_MEMBER,
    _of_numbers("stations", "station"),
    _COMBINATIONS,
    _PATTERNED,
    _AXLES,
    CHECKS,
)
COLUMN_TABLES = (
    *_MEMBER,
    _of_numbers("divisions", "divisions", units.RATIO),
    _COMBINATIONS,
    CHECKS,
)
MODES_TABLES = (*_MEMBER, table_of("masses", PointMass), CHECKS)
TRUSS_TABLES = (
    table_of("joints", Joint),
    BARS,
    table_of("supports", TrussSupport),
    table_of("loads", JointLoad),
    _COMBINATIONS,
    CHECKS,
)


def data_with_tables(
    study: Study,
    tables: Mapping[InputTable, Sequence[Row]],
    settings: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    data = study.to_dict()
    for path, value in (settings or {}).items():
        put(data, path, value)
    for table, rows in tables.items():
        if table.owner and table.most:  # the owner comes with its first row, and goes with its last
            entries = {table.name: table.entries(rows)}
            data[table.owner] = (data.get(table.owner) or {}) | entries if rows else None
        else:
            put(data, table.path, table.entries(rows))
    return data


def with_tables(
    study: Study,
    tables: Mapping[InputTable, Sequence[Row]],
    settings: Mapping[str, Any] | None = None,
) -> Study:
    """The study with these tables and other fields replaced, all at once."""
    data = data_with_tables(study, tables, settings)
    while True:
        try:
            return validate(data)
        except StudyError as error:
            # A probed joint that has gone falls back to midspan, and a combination to all loads.
            if error.field not in ("probe.joint", "combination") or not value_at(data, error.field):
                raise
            put(data, error.field, None)
