"""The parts of a plane truss."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from beamcore import units
from beamcore.study import limits
from beamcore.study.document import Study
from beamcore.study.fields import Id, Measure, Part, count, extent, position, positive
from beamcore.study.rolled import area_of

Area = Annotated[float, positive("area", units.AREA), BeforeValidator(area_of)]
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


class JointLoad(Part):
    joint: Id
    fx: Annotated[float, Measure("force in x", units.FORCE)] = 0.0
    fy: Annotated[float, Measure("force in y", units.FORCE)] = 0.0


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


class TrussFields(Study):
    """What `TrussBatch` reads of a study."""

    generator: Generator | None = None
    joints: tuple[Joint, ...] = Field(default=(), max_length=limits.JOINTS)
    bars: tuple[Bar, ...] = Field(default=(), max_length=limits.BARS)
    supports: tuple[TrussSupport, ...] = Field(default=(), max_length=limits.JOINTS)
    loads: tuple[JointLoad, ...] = Field(default=(), max_length=limits.BARS)
    probe: Probe = Probe()
