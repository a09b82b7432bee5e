"""The straight member that beam, column and modes share, and what is placed along it."""

import math
from typing import Annotated, ClassVar, Literal, NamedTuple, Self

from pydantic import ConfigDict, Field, ValidationInfo, field_validator, model_validator

from beamcore import units
from beamcore.common.errors import StudyError, listed, quoted
from beamcore.study import limits
from beamcore.study.document import Study
from beamcore.study.fields import TAPER, Measure, Part, extent, position, positive
from beamcore.study.formats import Since
from beamcore.study.load_cases import Action, Case
from beamcore.study.rolled import truly_named, with_numbers
from beamcore.study.sections import Section

Position = Annotated[float, position()]
Density = Annotated[
    float | None, Measure("density", units.DENSITY, low=0, optional=True), Since(2, choices=(0,))
]
ShearModulus = Annotated[
    float | None, positive("shear modulus", units.MODULUS, optional=True), Since(2)
]


class Material(NamedTuple):
    """Typical values in SI, under the names of the member's fields."""

    E: float
    density: float
    G: float
    alpha: float


MATERIALS = {
    "Steel": Material(200e9, 7850.0, 77e9, 12e-6),
    "Aluminium": Material(69e9, 2700.0, 26e9, 23e-6),
    "Concrete": Material(30e9, 2400.0, 12.5e9, 10e-6),
    "Timber": Material(11e9, 420.0, 0.69e9, 5e-6),
}


class Segment(Part):
    length: Annotated[float, extent("length")]
    section: Section
    taper: dict[str, Annotated[float, TAPER]] = Field(default={}, validate_default=True)
    power: Annotated[float, Measure("taper power", low=0.1, high=10)] = 1.0
    E: Annotated[float | None, positive("Young's modulus", units.MODULUS, optional=True)] = None
    density: Density = None
    G: ShearModulus = None

    @model_validator(mode="before")
    @classmethod
    def _name_stands_for_numbers(cls, data: object) -> object:
        return with_numbers(data)

    @model_validator(mode="after")
    def _name_is_true(self) -> Self:
        section = truly_named(self.section, self.taper)
        return self if section == self.section else self.model_copy(update={"section": section})

    @field_validator("taper")
    @classmethod
    def _ratio_for_every_size(
        cls, taper: dict[str, float], info: ValidationInfo
    ) -> dict[str, float]:
        if "section" not in info.data:
            return taper
        section = info.data["section"]
        names = section.tapering_names()
        for name, ratio in taper.items():
            # A depth that has been cleared leaves its ratio of 1 behind.
            if name not in (section.size_names() if ratio == 1 else names):
                raise ValueError(f"this section has no {quoted(name)}. It has {listed(names)}.")
        return {name: taper.get(name, 1.0) for name in names}


class Member(Part):
    E: Annotated[float, positive("Young's modulus", units.MODULUS)]
    density: Density = None
    G: ShearModulus = None
    shear_factor: Annotated[
        float | None, positive("shear factor", units.RATIO, optional=True), Since(2)
    ] = None
    alpha: Annotated[
        float | None, Measure("expansion coefficient", units.EXPANSION, optional=True), Since(2)
    ] = None
    segments: tuple[Segment, ...] = Field(min_length=1, max_length=limits.MEMBER_ROWS)


class Support(Part):
    x: Position
    type: Literal["pin", "roller", "fixed", "guided", "spring"]
    k: Annotated[float | None, positive("stiffness", units.LINE_FORCE, optional=True)] = None
    k_rot: Annotated[
        float | None, positive("rotational stiffness", units.ROTARY_STIFFNESS, optional=True)
    ] = None
    settlement: Annotated[float, Measure("settlement", units.SMALL_LENGTH)] = 0.0

    @property
    def holds_deflection(self) -> bool:
        return self.type in ("pin", "roller", "fixed")

    @property
    def holds_slope(self) -> bool:
        return self.type in ("fixed", "guided")

    @model_validator(mode="after")
    def _springs_act_on_free_movements(self) -> Self:
        if self.k is not None and self.holds_deflection:
            raise StudyError("k", f"a {self.type} cannot deflect. Clear k, or use a spring.")
        if self.k_rot is not None and self.holds_slope:
            raise StudyError(
                "k_rot", f"a {self.type} support cannot rotate. Clear k_rot, or change the type."
            )
        if self.type == "spring" and self.k is None and self.k_rot is None:
            raise StudyError("k", "a spring needs a stiffness. Give k or k_rot.")
        return self


class PointLoad(Action):
    type: Literal["point"]
    x: Position
    value: Annotated[float, Measure("force", units.FORCE)]
    case: Case = None


class Couple(Action):
    type: Literal["moment"]
    x: Position
    value: Annotated[float, Measure("couple", units.MOMENT)]
    case: Case = None


class DistributedLoad(Action):
    magnitudes = ("value", "value_end")
    model_config = ConfigDict(
        json_schema_extra=lambda schema: schema["required"].remove("value_end")
    )

    type: Literal["distributed"]
    x: Annotated[float, position("start position")]
    x_end: Annotated[float, position("end position")]
    value: Annotated[float, Measure("start intensity", units.LINE_FORCE)]
    value_end: Annotated[float, Measure("end intensity", units.LINE_FORCE)]
    case: Case = None

    @model_validator(mode="before")
    @classmethod
    def _uniform_by_default(cls, data: object) -> object:
        if isinstance(data, dict) and data.get("value_end") is None and "value" in data:
            return {**data, "value_end": data["value"]}
        return data


class SelfWeight(Action):
    """A multiple of ρgA, over the whole member."""

    x: ClassVar[float] = 0.0  # it stands nowhere, and so adds no breakpoint

    type: Annotated[Literal["self_weight"], Since(2)]
    value: Annotated[float, Measure("multiple of self-weight")] = 1.0
    case: Case = None


class TemperatureLoad(Action):
    """The underside's temperature minus the top's."""

    type: Annotated[Literal["temperature"], Since(2)]
    x: Annotated[float, position("start position")]
    x_end: Annotated[float, position("end position")]
    value: Annotated[float, Measure("temperature difference", units.TEMPERATURE)]
    case: Case = None


Load = Annotated[
    PointLoad | Couple | DistributedLoad | SelfWeight | TemperatureLoad, Field(discriminator="type")
]
SPREAD_LOADS = ("distributed", "temperature")  # the types that run from x to x_end


class PointMass(Part):
    x: Position
    mass: Annotated[float, Measure("mass", units.MASS, low=0)]


def span_of(member: Member) -> float:
    return math.fsum(segment.length for segment in member.segments)


class MemberFields(Study):
    """What `MemberBatch` and the rules read of a study."""

    member: Member
    supports: tuple[Support, ...] = Field(default=(), max_length=limits.MEMBER_ROWS)
    hinges: tuple[Position, ...] = Field(default=(), max_length=limits.MEMBER_ROWS)
    loads: tuple[Load, ...] = Field(default=(), max_length=limits.MEMBER_ROWS)

    @property
    def span(self) -> float:
        return span_of(self.member)

    def load_rows(self, kind: str) -> list[int]:
        return [row for row, load in enumerate(self.loads) if load.type == kind]

    @property
    def uses_mass(self) -> bool:
        """Whether the results depend on the member's density and area."""
        return bool(self.load_rows("self_weight"))

    def own_breakpoints(self) -> tuple[str, ...]:
        """Path patterns of what this kind adds that breaks the member into pieces."""
        return ()

    def reading_points(self) -> tuple[str, ...]:
        """Path patterns of the positions at which results are read. Nothing stands there."""
        return ()
