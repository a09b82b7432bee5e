"""The numbered formats of a saved study: which one a study needs, and how older ones are read.

A study is written in the lowest format that holds it, so that older releases can open it.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from beamcore.common.errors import StudyError

NEWEST_FORMAT = 2
Data = dict[str, Any]


@dataclass(frozen=True)
class Since:
    """Marks a field that format 1 lacks: `G: Annotated[Modulus, Since(2)] = None`.

    A study needs that format once the field leaves its default. With `choices`, the field is
    old and only those values are new.
    """

    format: int
    choices: tuple[str | float, ...] = ()

    def is_needed(self, value: object, field: FieldInfo) -> bool:
        if self.choices:
            return value in self.choices
        return bool(value != field.get_default(call_default_factory=True))


def lowest_format(part: BaseModel, ignored: frozenset[str] = frozenset()) -> int:
    """The lowest format that holds a part, apart from its ignored fields."""
    needed = [1]
    for name, field, mark in _marks(type(part)):
        if name not in ignored and mark.is_needed(getattr(part, name), field):
            needed.append(mark.format)
    for name in _fields_with_marks_inside(type(part)):
        if name not in ignored:
            needed += map(lowest_format, _parts(getattr(part, name)))
    return max(needed)


def written(part: BaseModel, version: int, ignored: frozenset[str] = frozenset()) -> Data:
    """Plain JSON data with every field that this format has, and no other."""
    data = part.model_dump(mode="json", exclude=set(ignored))
    _drop_later_fields(part, data, version)
    return {"format": version, **data}


def format_of(data: Mapping[str, Any]) -> int:
    """The format that saved data declares, if this release can read it."""
    version = data.get("format", 1)
    if type(version) is float and version.is_integer() and version < 1000:
        version = int(version)  # as a spreadsheet keeps it
    if type(version) is not int or version < 1:
        raise StudyError("format", f"must be a whole number from 1 to {NEWEST_FORMAT}.")
    if version > NEWEST_FORMAT:
        raise StudyError(
            "format",
            "this study was made with a newer beamcore; this one reads up to format "
            f"{NEWEST_FORMAT}. Upgrade beamcore to open it.",
        )
    return version


def migrated(data: Mapping[str, Any]) -> Data:
    """The fields of saved data, as the newest format has them."""
    fields = {name: value for name, value in data.items() if name != "format"}
    for version in range(format_of(data), NEWEST_FORMAT):
        fields = _MIGRATIONS[version](fields)
    return fields


def _from_format_1(fields: Data) -> Data:
    """Format 2 only adds optional fields and choices."""
    return fields


_MIGRATIONS: dict[int, Callable[[Data], Data]] = {1: _from_format_1}


def _drop_later_fields(part: BaseModel, data: Data, version: int) -> None:
    for name, _, mark in _marks(type(part)):
        if mark.format > version and not mark.choices:
            data.pop(name, None)
    for name in _fields_with_marks_inside(type(part)):
        if data.get(name):
            entries = data[name] if isinstance(data[name], list) else [data[name]]
            for inner, entry in zip(_parts(getattr(part, name)), entries, strict=True):
                _drop_later_fields(inner, entry, version)


def _parts(value: BaseModel | tuple[BaseModel, ...] | None) -> tuple[BaseModel, ...]:
    if value is None:
        return ()
    return value if isinstance(value, tuple) else (value,)


@cache
def _marks(model: type[BaseModel]) -> list[tuple[str, FieldInfo, Since]]:
    return [
        (name, field, mark)
        for name, field in model.model_fields.items()
        for mark in field.metadata
        if isinstance(mark, Since)
    ]


@cache
def _fields_with_marks_inside(model: type[BaseModel]) -> list[str]:
    """Only these are searched, so that a table of 20,000 unmarked bars costs nothing."""
    return [
        name
        for name, field in model.model_fields.items()
        if any(
            _marks(inner) or _fields_with_marks_inside(inner)
            for inner in _models_in(field.annotation)
        )
    ]


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
