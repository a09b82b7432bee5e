"""A beam study: its fields and its own rules."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field, ValidationInfo, field_validator

from beamcore.study import limits
from beamcore.study.fields import count, extent, position
from beamcore.study.formats import Since
from beamcore.study.member import Position, span_of
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_rules import halvings, refuse
from beamcore.study.member_study import MemberStudy
from beamcore.units import tidy


class BeamStudy(MemberStudy):
    kind: Literal["beam"]
    stations: tuple[Position, ...] = Field(
        default=(), max_length=limits.STATIONS, validate_default=True
    )
    step: Annotated[float, extent("step size", optional=True)] = Field(
        default=None, validate_default=True
    )
    scheme: Literal["shooting", "quadrature"] = "shooting"
    meet: Annotated[float, position("meeting point", optional=True)] = Field(
        default=None, validate_default=True
    )
    cycles: Annotated[int, count("cycles", 1, 50), Since(2)] = 4  # of moment distribution

    # One validator each: Pydantic 2.12.0 does not tell a default's validator its field's name.
    @field_validator("stations", mode="before")
    @classmethod
    def _every_tenth(cls, value: object, info: ValidationInfo) -> object:
        return _tenths(info) if _is_blank(value) else value

    @field_validator("step", mode="before")
    @classmethod
    def _one_tenth(cls, value: object, info: ValidationInfo) -> object:
        return _tenths(info)[1] if _is_blank(value) else value

    @field_validator("meet", mode="before")
    @classmethod
    def _midspan(cls, value: object, info: ValidationInfo) -> object:
        return _tenths(info)[5] if _is_blank(value) else value

    @property
    def uses_mass(self) -> bool:
        return False

    def own_breakpoints(self) -> tuple[str, ...]:
        return ("meet",) if self.scheme == "quadrature" else ()

    def reading_points(self) -> tuple[str, ...]:
        return "stations.*", "meet"

    def matters(self, path: str) -> bool:
        return self.scheme == "quadrature" if path == "meet" else super().matters(path)

    def check_own_rules(self, member: MemberBatch) -> None:
        _check_step(member)
        if member.is_tapered:
            _check_tapered_steps(member)


def _check_step(member: MemberBatch) -> None:
    refuse(
        member,
        member.span / member.batch.number("step") > limits.STEPS * (1 + 1e-9),
        "step",
        f"would take more than the limit of {limits.STEPS:,} steps. Make it longer.",
    )


def _check_tapered_steps(member: MemberBatch) -> None:
    """With taper, the exact values at each step and on each piece are found by quadrature."""
    pieces = member.lengths.shape[1] + sum(x.shape[1] for x in member.placed.values())
    per_value = 12 * (2 + np.ceil(halvings(member).max(axis=1))) * len(set(member.shapes))
    values = member.span / member.batch.number("step") + 20 * pieces
    refuse(
        member,
        values * per_value > limits.TAPERED_BEAM_WORK,
        "step",
        "so many steps and breakpoints on such tapers are past the limit. Use fewer of either.",
    )


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, list | tuple) and not value)


def _tenths(info: ValidationInfo) -> list[float]:
    span = span_of(info.data["member"]) if "member" in info.data else 1.0
    return [tidy(span * index / 10) for index in range(11)]
