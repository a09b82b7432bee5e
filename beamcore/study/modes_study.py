"""A study of natural modes: its fields and its own rules."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from beamcore.numerics.arrays import Array
from beamcore.study import limits
from beamcore.study.fields import Measure, count
from beamcore.study.formats import Since
from beamcore.study.member import (
    PointMass,
)
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_rules import check_mass, coincide
from beamcore.study.member_study import MemberStudy
from beamcore.units import FORCE


class ModesStudy(MemberStudy):
    kind: Literal["modes"]
    masses: tuple[PointMass, ...] = Field(default=(), max_length=limits.MEMBER_ROWS)
    axial: Annotated[float, Measure("axial load", FORCE), Since(2)] = 0.0
    elements: Annotated[int, count("elements", 1, limits.ELEMENTS)] = 10
    modes: Annotated[int, count("modes", 1, limits.MODES)] = 5

    @property
    def uses_mass(self) -> bool:
        return True

    def own_breakpoints(self) -> tuple[str, ...]:
        return ("masses.*.x",)

    def matters(self, path: str) -> bool:
        return path != "modes" and super().matters(path)

    def may_end_in_point(self, member: MemberBatch) -> Array:
        """Only a bare free tip may, with no axial load."""
        tip = member.span[:, None]
        is_held = coincide(member, tip, member.placed["supports.*.x"]).any(axis=2)
        has_mass = coincide(member, tip, member.placed["masses.*.x"]).any(axis=2)
        is_loaded = member.batch.number("axial")[:, None] != 0
        return np.asarray(~(is_held | has_mass | is_loaded))

    def check_own_rules(self, member: MemberBatch) -> None:
        check_mass(self, "vibration")
