"""Cross-sections. The formulas take floats, arrays or fractions alike."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from beamcore import units
from beamcore.study.fields import Part, extent, positive

Width = Annotated[float, extent("width", units.SMALL_LENGTH)]
Depth = Annotated[float, extent("depth", units.SMALL_LENGTH)]
Diameter = Annotated[float, extent("diameter", units.SMALL_LENGTH)]
Wall = Annotated[float, extent("wall thickness", units.SMALL_LENGTH)]
Sizes = dict[str, Any]


class Shape(Part):
    depth_name: ClassVar[str | None] = "h"
    is_round: ClassVar[bool] = False  # then area and inertia leave out their factor of π
    # (inner size, how many of it, outer size): the walls must fit inside the outline.
    fits: ClassVar[tuple[tuple[str, int, str], ...]] = ()

    @classmethod
    def size_names(cls) -> list[str]:
        return [name for name in cls.model_fields if name != "shape"]

    @staticmethod
    def area(size: Sizes) -> Any:
        raise NotImplementedError

    @staticmethod
    def inertia(size: Sizes) -> Any:
        raise NotImplementedError


class Rectangle(Shape):
    shape: Literal["rectangle"]
    b: Width
    h: Depth

    @staticmethod
    def area(size: Sizes) -> Any:
        return size["b"] * size["h"]

    @staticmethod
    def inertia(size: Sizes) -> Any:
        return size["b"] * size["h"] * size["h"] * size["h"] / 12


class Circle(Shape):
    shape: Literal["circle"]
    d: Diameter
    depth_name = "d"
    is_round = True

    @staticmethod
    def area(size: Sizes) -> Any:
        return size["d"] ** 2 / 4

    @staticmethod
    def inertia(size: Sizes) -> Any:
        return size["d"] ** 4 / 64


class Tube(Shape):
    shape: Literal["tube"]
    d: Diameter
    t: Wall
    depth_name = "d"
    is_round = True
    fits = (("t", 2, "d"),)

    @staticmethod
    def area(size: Sizes) -> Any:
        return size["t"] * (size["d"] - size["t"])

    @staticmethod
    def inertia(size: Sizes) -> Any:
        return Tube.area(size) * (size["d"] ** 2 + (size["d"] - 2 * size["t"]) ** 2) / 16


class Box(Shape):
    shape: Literal["box"]
    b: Width
    h: Depth
    t: Wall
    fits = (("t", 2, "b"), ("t", 2, "h"))

    @staticmethod
    def area(size: Sizes) -> Any:
        return ISection.area({**size, "tw": 2 * size["t"], "tf": size["t"]})

    @staticmethod
    def inertia(size: Sizes) -> Any:
        return ISection.inertia({**size, "tw": 2 * size["t"], "tf": size["t"]})


class ISection(Shape):
    shape: Literal["i_section"]
    b: Width
    h: Depth
    tw: Annotated[float, extent("web thickness", units.SMALL_LENGTH)]
    tf: Annotated[float, extent("flange thickness", units.SMALL_LENGTH)]
    fits = (("tw", 1, "b"), ("tf", 2, "h"))

    @staticmethod
    def area(size: Sizes) -> Any:
        return 2 * size["b"] * size["tf"] + size["tw"] * (size["h"] - 2 * size["tf"])

    @staticmethod
    def inertia(size: Sizes) -> Any:
        b, h, tw, tf = (size[name] for name in ("b", "h", "tw", "tf"))
        return (tw * (h - 2 * tf) ** 3 + 2 * b * tf * (tf**2 + 3 * (h - tf) ** 2)) / 12


class General(Shape):
    shape: Literal["general"]
    I: Annotated[float, positive("second moment of area", units.INERTIA)]
    A: Annotated[float | None, positive("area", units.AREA, optional=True)] = None
    depth_name = None

    @staticmethod
    def area(size: Sizes) -> Any:
        return size["A"]

    @staticmethod
    def inertia(size: Sizes) -> Any:
        return size["I"]


Section = Annotated[
    Rectangle | Circle | Tube | Box | ISection | General, Field(discriminator="shape")
]
SHAPES: dict[str, type[Shape]] = {
    "rectangle": Rectangle,
    "circle": Circle,
    "tube": Tube,
    "box": Box,
    "i_section": ISection,
    "general": General,
}
