"""What a page or a report is made of. Text in these blocks is always plain text, never markup.

A block's `id` tells it from the study's others, whatever its title says.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from beamcore.numerics.arrays import Array
from beamcore.units import Dimension, Unit, significant
from beamcore.views.domains import Domain

PLAIN = Unit("", 1)


@dataclass(frozen=True)
class Prose:
    text: str
    is_warning: bool = False


@dataclass(frozen=True)
class Math:
    tex: str


@dataclass(frozen=True)
class Headline:
    label: str
    value: float  # SI; NaN when there is none
    unit: Unit
    note: str = ""
    digits: int = 4
    path: str = ""  # where the result holds it
    subject: str = ""  # what it is measured on, if the label leaves that open

    def text_beside(self, other: "Headline") -> str:
        """Named, if the two are not the same quantity."""
        is_same = (self.label, self.subject) == (other.label, other.subject)
        return self.text if is_same else f"{self.text} ({self.subject or self.label})"

    @property
    def shown(self) -> float:
        return self.value / self.unit.size

    @property
    def text(self) -> str:
        return (
            self.unit.text(self.value, self.digits).replace("-", "−")
            if math.isfinite(self.value)
            else "–"
        )


@dataclass(frozen=True)
class TableColumn:
    label: str
    values: Sequence[Any] | Array  # SI numbers, or text when there is no unit
    unit: Unit | None = None
    digits: int = 5

    @property
    def heading(self) -> str:
        return self.unit.heading(self.label) if self.unit else self.label

    def cells(self) -> list[Any]:
        """Numbers in the column's unit, with None for a blank."""
        if self.unit is None:
            return list(self.values)
        shown = (float(value) / self.unit.size + 0.0 for value in self.values)
        return [value if math.isfinite(value) else None for value in shown]

    def texts(self) -> list[str]:
        if self.unit is None:
            return [str(cell) for cell in self.values]
        return [
            "" if cell is None else significant(cell, self.digits).replace("-", "−")
            for cell in self.cells()
        ]


@dataclass(frozen=True)
class Table:
    id: str
    title: str
    columns: list[TableColumn]
    caption: str = ""
    ends_in_sum: bool = False

    def __len__(self) -> int:
        return len(self.columns[0].values)

    def rows(self) -> list[Sequence[Any]]:
        """The headings, then the cells, as a file holds them."""
        cells = zip(*(column.cells() for column in self.columns), strict=True)
        return [[column.heading for column in self.columns], *cells]


@dataclass(frozen=True)
class Figure:
    """A Vega-Lite chart. Its spec holds no data, so it can be built once and used again."""

    id: str
    title: str
    spec: Mapping[str, Any]
    data: Mapping[str, Array]
    caption: str = ""
    hint: str = ""  # how to use it on a screen; a report leaves this out
    is_clickable: bool = False  # then a click reports a point's `row`
    params: Mapping[str, Any] = field(default_factory=dict)  # values of names that the spec uses
    domains: Mapping[str, Domain] = field(default_factory=dict)  # more of them, for the axes
    leaves_ghost: bool = True  # its starting state stays, faint, during a drag


@dataclass(frozen=True)
class Drawing:
    id: str
    title: str
    svg: str
    caption: str = ""
    hint: str = ""
    leaves_ghost: bool = False

    @property
    def width(self) -> int:
        return int(self.svg.partition(' width="')[2].partition('"')[0])


@dataclass(frozen=True)
class BeamPlot:
    """A diagram drawn on a beam, for a working; `supports` maps positions to symbols."""

    id: str
    title: str
    x: Array
    values: Array
    unit: Unit
    length_unit: Unit
    supports: Sequence[tuple[float, str]] = field(default_factory=tuple)


@dataclass(frozen=True)
class Choice:
    """Lets the reader set one field of the study, or clear it with "". A report leaves it out."""

    path: str
    label: str
    options: Mapping[Any, str]
    chosen: Any
    # Buttons if they are few and short; pills, which wrap, if they are few.
    style: Literal["buttons", "pills", "list", "many", "panes"] = "buttons"
    help: str | None = None
    clears: str | None = None  # the path of a field that a new choice makes meaningless
    resets_sliders: bool = False
    also: Mapping[Any, Mapping[str, Any]] = field(default_factory=dict)  # more to set, by option


@dataclass(frozen=True)
class Switch:
    """Lets the reader turn one field on or off. A report leaves it out."""

    path: str
    label: str


@dataclass(frozen=True)
class Amount:
    """Lets the reader type one number of the study. A report leaves it out."""

    path: str
    label: str
    dimension: Dimension


@dataclass(frozen=True)
class Pair:
    """Side by side where there is room."""

    left: "Block"
    right: "Block"


@dataclass(frozen=True)
class Step:
    """A part of a working. It is written only when it is opened, and only as far as is read."""

    id: str
    title: str
    write: Callable[[], Iterator["Block"]]


Block: TypeAlias = (
    Prose | Math | Table | Figure | Drawing | BeamPlot | Choice | Switch | Amount | Pair | Step
)
