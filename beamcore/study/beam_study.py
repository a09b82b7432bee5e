"""A beam study: its fields and its own rules."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, ValidationInfo, field_validator

from beamcore.common.errors import StudyError
from beamcore.study import limits
from beamcore.study.batch import Batch
from beamcore.study.fields import count, extent, position
from beamcore.study.formats import Since
from beamcore.study.load_cases import CaseName
from beamcore.study.member import Position, span_of
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_rules import halvings, refuse
from beamcore.study.member_study import LoadedMember
from beamcore.study.parking import with_axles_as_loads
from beamcore.study.vehicle import Vehicle
from beamcore.units import tidy


class BeamStudy(LoadedMember):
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
    patterned: Annotated[tuple[CaseName, ...], Since(2)] = Field(
        default=(), max_length=limits.LOAD_CASES
    )
    vehicle: Annotated[Vehicle | None, Since(2)] = None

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

    def own_breakpoints(self) -> tuple[str, ...]:
        return ("meet",) if self.scheme == "quadrature" else ()

    def reading_points(self) -> tuple[str, ...]:
        return "stations.*", "meet"

    def matters(self, path: str) -> bool:
        return self.scheme == "quadrature" if path == "meet" else super().matters(path)

    @property
    def patterned_cases(self) -> tuple[str, ...]:
        return self.patterned

    def without_combinations(self) -> Self:
        return super().without_combinations().model_copy(update={"patterned": ()})

    def loading_inputs(self) -> list[str]:
        return [*(["vehicle.position"] if self.vehicle else []), *super().loading_inputs()]

    def with_loads_placed(self, batch: Any) -> Any:
        is_parked = self.vehicle and self.vehicle.position is not None
        return with_axles_as_loads(batch) if is_parked else batch

    def check_rules(self) -> None:
        super().check_rules()
        if self.patterned:
            _check_patterns(self)
        if self.vehicle:
            _check_vehicle(self, len(self.vehicle.axles))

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


def _check_patterns(study: BeamStudy) -> None:
    solves = max(len(study.combinations), 1) * len(study.patterned)
    per_point = len(study.supports) + 20 * MemberBatch(Batch(study)).is_tapered
    if solves * per_point * (len(study.stations) / 20 + study.row_count) > limits.PATTERN_WORK:
        raise StudyError(
            "patterned", "so many cases, combinations and spans are past the limit. Use fewer."
        )


def _check_vehicle(study: BeamStudy, axles: int) -> None:
    if len(study.loads) + axles > limits.MEMBER_ROWS:
        raise StudyError(
            "vehicle.axles",
            f"and the loads together pass the limit of {limits.MEMBER_ROWS}. Use fewer.",
        )
    member = MemberBatch(Batch(study))
    pieces = study.row_count - len(study.loads) + halvings(member).sum()
    work = (len(study.stations) + 100 * pieces) * pieces * axles**2
    if work * (20 if member.is_tapered else 1) > limits.VEHICLE_WORK:
        raise StudyError(
            "vehicle.axles",
            "so many axles on so many supports, segments and stations are past the limit. "
            "Use fewer.",
        )


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, list | tuple) and not value)


def _tenths(info: ValidationInfo) -> list[float]:
    span = span_of(info.data["member"]) if "member" in info.data else 1.0
    return [tidy(span * index / 10) for index in range(11)]
