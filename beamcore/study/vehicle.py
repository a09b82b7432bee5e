"""A train of axles that crosses a beam."""

from typing import Annotated, Literal

from pydantic import Field

from beamcore import units
from beamcore.study import fields, limits
from beamcore.study.fields import Measure, Part

HEADINGS = {"right": 1, "left": -1}  # an axle stands at position − sign × offset
HEADING_OF = {sign: heading for heading, sign in HEADINGS.items()}


class Axle(Part):
    offset: Annotated[float, Measure("distance behind the first", units.LENGTH, 0, limits.LONGEST)]
    value: Annotated[float, Measure("axle load", units.FORCE, low=0)]


class Vehicle(Part):
    """With a position, which is that of offset 0, it also stands on the beam as point loads."""

    axles: tuple[Axle, ...] = Field(min_length=1, max_length=limits.AXLES)
    position: Annotated[float | None, fields.position("vehicle position", optional=True)] = None
    heading: Literal["right", "left"] = "right"

    @property
    def length(self) -> float:
        return max(axle.offset for axle in self.axles)
