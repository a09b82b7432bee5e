"""The study: one frozen document that a page edits, a link carries and `solve` reads."""

import json
import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator

from beamcore.common.errors import StudyError
from beamcore.study import limits
from beamcore.study.fields import Line, Measure, Part, Text, count, extent, position
from beamcore.study.formats import Since, format_of, lowest_format, written
from beamcore.study.member import Load, Member, PointMass, Position, Support
from beamcore.study.truss import Bar, Generator, Joint, JointLoad, Probe, TrussSupport
from beamcore.study.view import Check, View
from beamcore.units import FORCE, System, tidy

PRESENTATION = frozenset({"title", "notes", "units", "view", "checks"})


class Study(Part):
    """A study of any kind. Make one with `beamcore.load` or `beamcore.example`."""

    kind: str
    title: Line = ""
    notes: Text = ""
    units: Annotated[System, Since(2, choices=("kip-ft", "tf-m"))] = "SI"
    view: View = View()
    checks: tuple[Check, ...] = Field(default=(), max_length=limits.CHECKS)

    @property
    def format(self) -> int:
        """The lowest format that holds this study and its baseline."""
        return max(lowest_format(self), format_of(self.view.baseline or {}))

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """A copy with new values at dotted paths, such as `{"loads.0.value": "5 kN"}`.

        A changed length carries the things placed along the member with it.
        """
        from beamcore.study.editing import edited

        return edited(self, values)

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON data in SI, in the lowest format that holds it, defaults written out."""
        return written(self, self.format)


class MemberStudy(Study):
    member: Member
    supports: tuple[Support, ...] = Field(default=(), max_length=limits.MEMBER_ROWS)
    hinges: tuple[Position, ...] = Field(default=(), max_length=limits.MEMBER_ROWS)
    loads: tuple[Load, ...] = Field(default=(), max_length=limits.MEMBER_ROWS)

    @property
    def span(self) -> float:
        return _span(self.member)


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


class ColumnStudy(MemberStudy):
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


class ModesStudy(MemberStudy):
    kind: Literal["modes"]
    masses: tuple[PointMass, ...] = Field(default=(), max_length=limits.MEMBER_ROWS)
    elements: Annotated[int, count("elements", 1, limits.ELEMENTS)] = 10
    modes: Annotated[int, count("modes", 1, limits.MODES)] = 5


class TrussStudy(Study):
    kind: Literal["truss"]
    generator: Generator | None = None
    joints: tuple[Joint, ...] = Field(default=(), max_length=limits.JOINTS)
    bars: tuple[Bar, ...] = Field(default=(), max_length=limits.BARS)
    supports: tuple[TrussSupport, ...] = Field(default=(), max_length=limits.JOINTS)
    loads: tuple[JointLoad, ...] = Field(default=(), max_length=limits.BARS)
    probe: Probe = Probe()


KINDS: dict[str, type[Study]] = {
    "beam": BeamStudy,
    "truss": TrussStudy,
    "column": ColumnStudy,
    "modes": ModesStudy,
}


def require_study(given: object) -> Study:
    if not isinstance(given, Study):
        raise StudyError("study", "is not a study yet. Pass it through beamcore.load first.")
    return given


def mechanics(study: Study) -> dict[str, Any]:
    """The fields that a result depends on, as a saved study of their own."""
    return written(study, lowest_format(study, PRESENTATION), PRESENTATION)


def mechanics_key(study: Study) -> str:
    return study.model_dump_json(exclude=set(PRESENTATION))


def compact_json(study: Study) -> str:
    return json.dumps(study.to_dict(), separators=(",", ":"), ensure_ascii=False)


def _span(member: Member) -> float:
    return math.fsum(segment.length for segment in member.segments)


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, list | tuple) and not value)


def _tenths(info: ValidationInfo) -> list[float]:
    span = _span(info.data["member"]) if "member" in info.data else 1.0
    return [tidy(span * index / 10) for index in range(11)]
