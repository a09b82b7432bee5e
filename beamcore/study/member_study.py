"""The answers that the kinds with one straight member share."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.study import limits
from beamcore.study.base import Input
from beamcore.study.batch import Batch
from beamcore.study.load_cases import LoadCases
from beamcore.study.member import MemberFields
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_rules import check_heat, check_mass, check_member
from beamcore.study.member_shortcuts import (
    member_shortcuts,
    peak_shortcuts,
    weight_and_heat_shortcuts,
)


class MemberStudy(MemberFields):
    @abstractmethod
    def check_own_rules(self, member: MemberBatch) -> None:
        """Refuse the cases that break a rule of this kind alone."""

    def may_end_in_point(self, member: MemberBatch) -> Array:
        """Whether the last section may taper to nothing, with shape (cases, 1)."""
        return np.full((1, 1), False)

    def check_cases(self, member: MemberBatch) -> None:
        check_member(member, self.may_end_in_point(member))
        self.check_own_rules(member)

    def check_rules(self) -> None:
        batch = Batch(self)
        self.check_cases(MemberBatch(batch))
        batch.raise_refusal()

    def shortcuts(self) -> Iterator[Input]:
        yield from member_shortcuts(self)
        yield from self.own_shortcuts()
        yield from peak_shortcuts(self)

    def own_shortcuts(self) -> Iterator[Input]:
        yield from ()

    def matters(self, path: str) -> bool:
        parts = path.split(".")
        if parts[0] != "member":
            return True
        if parts[-1] == "power" or parts[-2:] == ["taper", "A"]:
            section = self.member.segments[int(parts[2])].section
            return not section.has_outline and (parts[-1] == "power" or section.has_area)
        if parts[-1] in ("G", "shear_factor"):
            return all(segment.section.has_area for segment in self.member.segments)
        if parts[-1] == "alpha":
            return bool(self.load_rows("temperature"))
        return parts[-1] != "density" or self.uses_mass

    def lengths(self) -> dict[str, float]:
        segments = enumerate(self.member.segments)
        return {f"member.segments.{row}.length": segment.length for row, segment in segments}

    def positions(self) -> dict[str, float]:
        return {
            pattern.replace("*", str(row)): x
            for pattern, values in MemberBatch(Batch(self)).positions.items()
            for row, x in enumerate(values[0].tolist())
            if self.has_position(pattern, row)
        }

    def has_position(self, pattern: str, row: int) -> bool:
        """Not every type of load has an end, or even a start."""
        table, _, name = pattern.partition(".*.")
        return table != "loads" or name in type(self.loads[row]).model_fields

    def with_question_of(self, other: Self) -> Self:
        return self

    def with_reading_points_of(self, other: Self) -> Self:
        """Unchecked, since they may suit a member that is about to replace this one."""
        names = [pattern.partition(".")[0] for pattern in self.reading_points()]
        return self.model_copy(update={name: getattr(other, name) for name in names})


class LoadedMember(LoadCases, MemberStudy):
    """A member whose loads have cases."""

    imposed = ("supports.*.settlement",)

    def actions(self) -> Iterator[tuple[str, Any]]:
        return ((f"loads.{row}", load) for row, load in enumerate(self.loads))

    def shortcuts(self) -> Iterator[Input]:
        yield from super().shortcuts()
        yield from weight_and_heat_shortcuts(self)

    @property
    def row_count(self) -> int:
        return sum(map(len, (self.member.segments, self.supports, self.hinges, self.loads)))

    def check_cases(self, member: MemberBatch) -> None:
        super().check_cases(member)
        if self.uses_mass:
            check_mass(self, "self-weight")
        check_heat(member)

    def check_rules(self) -> None:
        super().check_rules()
        self.check_combinations(limits.COMBINED_ROWS // self.row_count)


def sound_member(batch: Batch[MemberStudy]) -> MemberBatch:
    """The member in those cases that keep the rules. A study on its own was checked on loading."""
    member = MemberBatch(batch)
    if not batch.changes:
        return member
    batch.study.check_cases(member)
    remaining = batch.remaining()
    return member if len(remaining) == len(batch) else MemberBatch(remaining)
