"""The fields that every study has, and the questions that each kind of study must answer."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Self, TypeVar

from pydantic import Field

from beamcore.study import limits
from beamcore.study.fields import Line, Measure, Part, Text
from beamcore.study.formats import Since
from beamcore.study.view import Check, View
from beamcore.units import System

PRESENTATION = frozenset({"title", "notes", "units", "view", "checks"})
AnyBatch = TypeVar("AnyBatch")


@dataclass(frozen=True)
class Input:
    """One handle on a study. Setting it writes value × factor to each of its fields."""

    path: str
    label: str
    measure: Measure
    value: float | None
    fields: dict[str, float]
    coarser_grids: tuple[int, ...] | None = None  # kept beside a new finest grid


class StudyBase(Part):
    """Shared code asks these methods, and never which kind it has."""

    kind: str
    title: Line = ""
    notes: Text = ""
    units: Annotated[System, Since(2, choices=("kip-ft", "tf-m"))] = "SI"
    view: View = View()
    checks: tuple[Check, ...] = Field(default=(), max_length=limits.CHECKS)

    @abstractmethod
    def check_rules(self) -> None:
        """Raise StudyError if the fields, each valid alone, do not fit together."""

    @abstractmethod
    def shortcuts(self) -> Iterator[Input]:
        """Inputs that move several fields together. Each is named by a word that is no field."""

    @abstractmethod
    def matters(self, path: str) -> bool:
        """Whether the number at this path is worth offering as an input."""

    @abstractmethod
    def lengths(self) -> dict[str, float]:
        """By path, the lengths that lie end to end along the member; none if it has no member."""

    @abstractmethod
    def positions(self) -> dict[str, float]:
        """By path, the positions that follow the member when those lengths change."""

    @abstractmethod
    def with_question_of(self, other: Self) -> Self:
        """This study as the other's baseline: asked for the same result, as far as it can be."""

    def loading_inputs(self) -> list[str]:
        """The paths of the numbers that say how its loads are combined or placed."""
        return []

    def with_loads_placed(self, batch: AnyBatch) -> AnyBatch:
        """A batch of this study, with whatever else stands on the structure among its loads."""
        return batch
