"""A result's numbers, each declared once: its path, plain name, dimension and how to get it.

`to_dict`, sweeps, pickers and checks all read these declarations.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np

from beamcore.numerics.arrays import Array, plain
from beamcore.units import Dimension, System

METHOD_PREFIX = re.compile(r"^(reference|methods\.\w+|finite_difference\.\w+)\.")
METHOD_NAMES = {
    "reference": "Reference",
    "integration": "Integration",
    "conjugate_beam": "Conjugate beam",
    "unit_load": "Unit load",
    "euler": "Euler",
    "heun": "Heun",
    "rk4": "RK4",
    "finite_difference": "Finite differences",
    "tapered": "Tapered elements",
    "stepped": "Stepped elements",
    "lumped": "Lumped masses",
}


@dataclass(frozen=True)
class Axis:
    """What a `*` in a path runs over: rows of a list, or the ids of a mapping."""

    size: int
    name: Callable[[int, System], str]
    ids: Sequence[str] | None = None

    def key(self, index: int) -> str:
        return str(index) if self.ids is None else self.ids[index]

    def index(self, key: str) -> int | None:
        if self.ids is not None:
            return self.ids.index(key) if key in self.ids else None
        return int(key) if re.fullmatch("[0-9]{1,6}", key) and int(key) < self.size else None


def numbered(word: str, size: int, first: int = 1) -> Axis:
    return Axis(size, lambda index, _: f"{word} {index + first}")


def named(word: str, ids: Sequence[str]) -> Axis:
    return Axis(len(ids), lambda index, _: f"{word} {ids[index]}", ids)


@dataclass(frozen=True)
class Output:
    pattern: str  # such as "methods.euler.slope.*"
    label: str  # with a {} for each *
    dimension: Dimension
    read: Callable[[], Array]  # shape (cases, *axes); NaN where there is no answer
    axes: tuple[Axis, ...] = ()
    method: str | None = None
    doubt: Callable[[], Array] | None = None  # for each case, "" or why not to rely on the value
    is_alias: bool = False  # another name for a number that `to_dict` holds elsewhere
    is_error: bool = False  # a method's relative error against the reference
    in_summary: bool = False  # a list that belongs among the single numbers
    ignores_loads: bool = False  # a column's result that no lateral load changes
    of_shape: bool = False  # a result that comes from a mode's shape
    by_virtual_work: bool = False  # a truss's result that needs no stiffness solve

    @property
    def uses_reference(self) -> bool:
        return self.method == "reference" or self.is_error

    def keys_in(self, path: str) -> tuple[str, ...] | None:
        if not path.startswith(self.pattern.partition("*")[0]):
            return None
        match = _matcher(self.pattern).fullmatch(path)
        return match.groups() if match else None

    def entries(self) -> Iterator["Entry"]:
        for index in product(*(range(axis.size) for axis in self.axes)):
            yield Entry(self, index)

    def write_into(self, tree: dict[str, Any]) -> None:
        """Add the first case's values to nested plain data."""
        _plant(tree, self.pattern.split("."), self.axes, plain(self.read()[:1])[0])


@dataclass(frozen=True)
class Entry:
    """One number of an output."""

    output: Output
    index: tuple[int, ...]

    @property
    def path(self) -> str:
        keys = (axis.key(index) for axis, index in zip(self.output.axes, self.index, strict=True))
        return self.output.pattern.replace("*", "{}").format(*keys)

    @property
    def dimension(self) -> Dimension:
        return self.output.dimension

    def label(self, system: System) -> str:
        pairs = zip(self.output.axes, self.index, strict=True)
        return self.output.label.format(*(axis.name(index, system) for axis, index in pairs))

    def values(self) -> Array:
        return np.asarray(np.moveaxis(self.output.read(), 0, -1)[self.index], dtype=float)


@lru_cache(maxsize=1024)
def _matcher(pattern: str) -> re.Pattern[str]:
    return re.compile(re.escape(pattern).replace(r"\*", "(.+)"))


def _plant(node: Any, parts: list[str], axes: tuple[Axis, ...], values: Any) -> Any:
    if not parts:
        return values
    head, *rest = parts
    if head != "*":
        node = {} if node is None else node
        node[head] = _plant(node.get(head), rest, axes, values)
        return node
    ids = axes[0].ids
    old = [None] * len(values) if node is None else node if ids is None else node.values()
    new = [_plant(child, rest, axes[1:], value) for child, value in zip(old, values, strict=True)]
    return new if ids is None else dict(zip(ids, new, strict=True))
