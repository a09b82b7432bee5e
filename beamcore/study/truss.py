"""The parts of a plane truss."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from beamcore import units
from beamcore.study import limits
from beamcore.study.fields import Id, Measure, Part, count, extent, position, positive
from beamcore.study.formats import Since
from beamcore.study.load_cases import Action, Case, LoadCases
from beamcore.study.rolled import area_of

Area = Annotated[float, replace(positive("area", units.AREA), look_up=area_of)]
Modulus = Annotated[float, positive("Young's modulus", units.MODULUS)]
Expansion = Annotated[float, Measure("expansion coefficient", units.EXPANSION)]
Pattern = Literal["pratt", "howe", "warren", "roof"]


class Joint(Part):
    id: Id
    x: Annotated[float, position("x")]
    y: Annotated[float, position("y")]


class Bar(Part):
    id: Id
    start: Id
    end: Id
    A: Area
    E: Modulus
    alpha: Expansion = 0.0
    dT: Annotated[float, Measure("temperature change", units.TEMPERATURE)] = 0.0
    misfit: Annotated[float, Measure("misfit", units.SMALL_LENGTH)] = 0.0


class TrussSupport(Part):
    joint: Id
    type: Literal["pin", "roller"]
    angle_deg: Annotated[float, Measure("rolling direction", units.DEGREES, -720, 720)] = 0.0
    settlement_x: Annotated[float, Measure("settlement in x", units.SMALL_LENGTH)] = 0.0
    settlement_y: Annotated[float, Measure("settlement in y", units.SMALL_LENGTH)] = 0.0


class JointLoad(Action):
    magnitudes = ("fx", "fy")

    joint: Id
    fx: Annotated[float, Measure("force in x", units.FORCE)] = 0.0
    fy: Annotated[float, Measure("force in y", units.FORCE)] = 0.0
    case: Case = None


class TrussWeight(Action):
    """Half of each bar's weight acts at each of its ends."""

    magnitudes = ("density",)

    density: Annotated[float, Measure("density for self-weight", units.DENSITY, low=0)]
    case: Case = None


class Probe(Part):
    """Where and which way the displacement is asked. No joint means the one nearest midspan."""

    joint: Id | None = None
    angle_deg: Annotated[float, Measure("direction", units.DEGREES, -720, 720)] = -90.0


class Generator(Part):
    """A simply supported truss of a standard pattern, in place of tables."""

    type: Pattern
    span: Annotated[float, extent("span")]
    depth: Annotated[float, extent("depth")]
    panels: Annotated[int, count("panels", 2, limits.PANELS)]
    load: Annotated[float, Measure("load per joint", units.FORCE)] = 10e3
    A: Area = 2e-3
    E: Modulus = 200e9
    alpha: Expansion = 12e-6
    dT: Annotated[float, Measure("warming of the top chord", units.TEMPERATURE)] = 0.0
    misfit: Annotated[float, Measure("misfit of each top bar", units.SMALL_LENGTH)] = 0.0


class TrussFields(LoadCases):
    """What `TrussBatch` reads of a study."""

    # A slot is no field: a copy of the study starts without it, and `==` ignores it.
    __slots__ = ("_connections",)

    imposed = (
        *(f"supports.*.settlement_{axis}" for axis in "xy"),
        *(f"{owner}.{name}" for owner in ("bars.*", "generator") for name in ("dT", "misfit")),
        "generator.load",
    )

    generator: Generator | None = None
    joints: tuple[Joint, ...] = Field(default=(), max_length=limits.JOINTS)
    bars: tuple[Bar, ...] = Field(default=(), max_length=limits.BARS)
    supports: tuple[TrussSupport, ...] = Field(default=(), max_length=limits.JOINTS)
    loads: tuple[JointLoad, ...] = Field(default=(), max_length=limits.BARS)
    self_weight: Annotated[TrussWeight | None, Since(2)] = None
    probe: Probe = Probe()

    def actions(self) -> Iterator[tuple[str, Any]]:
        if self.self_weight:
            yield "self_weight", self.self_weight
        yield from ((f"loads.{row}", load) for row, load in enumerate(self.loads))

    @model_validator(mode="after")
    def _combinations_fit(self) -> Self:
        bars = 4 * self.generator.panels if self.generator else len(self.bars)
        self.check_combinations(limits.COMBINED_BARS // max(bars, len(self.loads), 1))
        return self
