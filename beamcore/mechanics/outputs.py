"""A result's numbers, each declared once: its path, its dimension and how to get it.

`to_dict`, sweeps, pickers and checks all read these declarations. `wording` has their names.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import Any, Self

import numpy as np

from beamcore.mechanics.notices import Gap
from beamcore.numerics.arrays import Array, plain
from beamcore.units import Dimension

REFERENCE = "reference"  # the method that the others are measured against
TIMOSHENKO = "timoshenko"  # a member's second reference, which measures the theory of the first


@dataclass(frozen=True)
class Axis:
    """What a `*` in a path runs over: rows of a list, or the ids of a mapping."""

    over: str  # such as "support", "mode" or "station"
    size: int
    ids: Sequence[str] | None = None
    positions: Sequence[float] = ()  # along the member, where the rows are known by that

    def key(self, index: int) -> str:
        return str(index) if self.ids is None else self.ids[index]

    def index(self, key: str) -> int | None:
        if self.ids is not None:
            return self.ids.index(key) if key in self.ids else None
        return int(key) if re.fullmatch("[0-9]{1,6}", key) and int(key) < self.size else None


@dataclass(frozen=True)
class Source:
    """Where some outputs come from, and where they stand in the result."""

    kind: str
    prefix: str  # of their paths, such as "methods.euler."
    needs: tuple[str, ...]  # every method that goes into them
    method: str | None = None  # whose values they are, where methods can be compared
    divisions: int | None = None  # where a method is run on several grids
    is_alias: bool = False  # another name for numbers that `to_dict` holds elsewhere


@dataclass(frozen=True)
class Output:
    source: Source
    quantity: str  # such as "slope.*"; the same for each source that gives it
    dimension: Dimension
    read: Callable[[], Array]  # shape (cases, *axes); NaN where there is no answer
    axes: tuple[Axis, ...] = ()
    gaps: Callable[[], Iterable[Gap]] = tuple  # no two of them apply to one case
    is_error: bool = False  # a method's relative error against the reference
    in_summary: bool = False  # a list that belongs among the single numbers
    ignores_loads: bool = False  # a column's result that no lateral load changes
    of_shape: bool = False  # a result that comes from a mode's shape

    @property
    def pattern(self) -> str:
        return self.source.prefix + self.quantity

    @property
    def method(self) -> str | None:
        return self.source.method

    @property
    def is_alias(self) -> bool:
        return self.source.is_alias

    @property
    def uses_reference(self) -> bool:
        return self.method == REFERENCE or self.is_error

    @property
    def needs(self) -> tuple[str, ...]:
        return (*self.source.needs, REFERENCE) if self.is_error else self.source.needs

    def first_gap(self) -> Gap | None:
        """Why the first case's value cannot be relied on."""
        return next((gap for gap in self.gaps() if gap.applies[0]), None)

    def withheld(self, gap: Gap) -> Self:
        """The same output with no values, for this reason. Nothing is computed."""
        blank = np.full((1, *(axis.size for axis in self.axes)), np.nan)
        return replace(self, read=lambda: blank, gaps=lambda: [gap])

    def keys_in(self, path: str) -> tuple[str, ...] | None:
        if not path.startswith(self.source.prefix + self.quantity.partition("*")[0]):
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
