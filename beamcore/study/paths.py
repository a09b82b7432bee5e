"""Dotted paths into a study, such as `member.segments.0.taper.h`."""

import difflib
from collections.abc import Iterable, Iterator
from typing import Any, get_args

from pydantic import BaseModel

from beamcore.common.errors import StudyError, quoted
from beamcore.study.fields import TAPER, Measure

FACTOR = Measure("factor", low=-1000, high=1000)  # on a load case


def value_at(root: Any, path: str) -> Any:
    """The value at a path in a study or in its plain data."""
    node = root
    for part in path.split("."):
        if isinstance(node, BaseModel):
            node = node.__dict__
        node = node[_key(node, part, path)]
    return node


def put(data: dict[str, Any], path: str, value: object) -> None:
    """Set a value in a study's plain data."""
    parent, _, last = path.rpartition(".")
    node = value_at(data, parent) if parent else data
    node[last if isinstance(node, dict) else _key(node, last, path)] = value


def measure_at(study: BaseModel, path: str) -> Measure | None:
    """What the number at a path measures, or None if the path does not hold one number."""
    if isinstance(value_at(study, path), tuple | dict | BaseModel):
        return None
    parts = path.split(".")
    if parts[-2:-1] == ["taper"]:
        return TAPER
    if parts[-2:-1] == ["factors"]:
        return FACTOR
    if parts[-1].isdigit():
        parts.pop()
    owner = value_at(study, ".".join(parts[:-1])) if parts[:-1] else study
    return measure_of(type(owner), parts[-1]) if isinstance(owner, BaseModel) else None


def measure_of(model: type[BaseModel], name: str) -> Measure | None:
    field = model.model_fields[name]
    inner = [extra for item in get_args(field.annotation) for extra in get_args(item)]
    return next((item for item in [*field.metadata, *inner] if isinstance(item, Measure)), None)


def number_paths(node: Any, prefix: str = "") -> Iterator[str]:
    """The path of every number in plain data."""
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from number_paths(child, f"{prefix}{key}.")
    elif isinstance(node, int | float):
        yield prefix[:-1]


def suggestion(word: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(word[:100], list(known), n=1)
    return f" Did you mean {quoted(close[0])}?" if close else ""


def _key(node: Any, part: str, path: str) -> Any:
    if isinstance(node, dict):
        if part in node:
            return part
        raise StudyError(path[:100], f"there is no field {quoted(part)}.{suggestion(part, node)}")
    if isinstance(node, list | tuple):
        if part.isascii() and part.isdigit() and len(part) < 7 and int(part) < len(node):
            return int(part)
        raise StudyError(
            path[:100], f"there is no entry {quoted(part)}. This list has {len(node)}, from 0."
        )
    raise StudyError(path[:100], f"there is no field {quoted(part)}. Shorten the path.")
