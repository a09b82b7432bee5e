"""A column study: its fields and its own rules."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field, field_validator

from beamcore.common.errors import StudyError
from beamcore.study import limits
from beamcore.study.base import Input
from beamcore.study.fields import Measure, count
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_study import LoadedMember
from beamcore.units import FORCE


class ColumnStudy(LoadedMember):
    kind: Literal["column"]
    axial: Annotated[float, Measure("axial load", FORCE)] = 0.0
    divisions: tuple[Annotated[int, count("divisions", 1, limits.DIVISIONS)], ...] = Field(
        default=(2, 4, 6), min_length=1, max_length=limits.GRIDS
    )

    @field_validator("divisions")
    @classmethod
    def _each_grid_once(cls, divisions: tuple[int, ...]) -> tuple[int, ...]:
        distinct = tuple(dict.fromkeys(divisions))
        if sum(distinct) > limits.DIVISIONS_IN_ALL:
            raise ValueError(
                f"add up to more than the limit of {limits.DIVISIONS_IN_ALL:,}. Use fewer grids."
            )
        return distinct

    def own_shortcuts(self) -> Iterator[Input]:
        *coarser, finest = sorted(self.divisions)
        measure = count("divisions", 1, limits.DIVISIONS)
        yield Input(
            "finest_divisions", "Divisions", measure, finest, {"divisions": 1.0}, tuple(coarser)
        )

    def matters(self, path: str) -> bool:
        return not path.startswith("divisions.") and super().matters(path)

    def check_own_rules(self, member: MemberBatch) -> None:
        most = int(limits.GRID_WORK / (len(self.supports) + len(self.member.segments)))
        if sum(self.divisions) > most:
            raise StudyError(
                "divisions",
                f"add up to more than {most:,}, the limit for this many supports and segments. "
                "Use fewer.",
            )
