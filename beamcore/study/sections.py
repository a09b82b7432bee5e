"""Cross-sections. The formulas take floats, arrays or fractions alike.

Shear factors are from G. R. Cowper, "The shear coefficient in Timoshenko's beam theory" (1966).
"""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from beamcore import units
from beamcore.study.fields import Id, Part, extent, positive
from beamcore.study.formats import Since

Width = Annotated[float, extent("width", units.SMALL_LENGTH)]
Depth = Annotated[float, extent("depth", units.SMALL_LENGTH)]
Diameter = Annotated[float, extent("diameter", units.SMALL_LENGTH)]
Wall = Annotated[float, extent("wall thickness", units.SMALL_LENGTH)]
Sizes = dict[str, Any]


class Shape(Part):
    depth_name: ClassVar[str] = "h"
    has_outline: ClassVar[bool] = True
    is_round: ClassVar[bool] = False  # then area and inertia leave out their factor of π
    # (inner size, how many of it, outer size): the walls must fit inside the outline.
    fits: ClassVar[tuple[tuple[str, int, str], ...]] = ()

    @classmethod
    def size_names(cls) -> list[str]:
        return [name for name in cls.model_fields if name not in ("shape", "name", "kappa")]

    def tapering_names(self) -> list[str]:
        """The sizes that a segment holds a taper ratio for."""
        return self.size_names()

    @property
    def has_area(self) -> bool:
        return True

    @property
    def has_depth(self) -> bool:
        return getattr(self, self.depth_name) is not None

    @staticmethod
    def area(size: Sizes) -> Any:
        raise NotImplementedError

    @staticmethod
    def inertia(size: Sizes) -> Any:
        raise NotImplementedError

    @staticmethod
    def shear_factor(size: Sizes, nu: Any) -> Any:
        """κ, for Poisson's ratio ν. A section of unknown outline takes the rectangle's."""
        return 10 * (1 + nu) / (12 + 11 * nu)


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

    @staticmethod
    def shear_factor(size: Sizes, nu: Any) -> Any:
        return 6 * (1 + nu) / (7 + 6 * nu)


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

    @staticmethod
    def shear_factor(size: Sizes, nu: Any) -> Any:
        m = 1 - 2 * size["t"] / size["d"]
        return 6 * (1 + nu) / (7 + 6 * nu + (20 + 12 * nu) * (m / (1 + m**2)) ** 2)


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

    @staticmethod
    def shear_factor(size: Sizes, nu: Any) -> Any:
        m = (size["b"] - size["t"]) / (size["h"] - size["t"])
        return _thin_walled(m, nu, 10 * m**3 * (3 + nu + 3 * m))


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

    @staticmethod
    def shear_factor(size: Sizes, nu: Any) -> Any:
        n = size["b"] / (size["h"] - size["tf"])
        m = 2 * n * size["tf"] / size["tw"]
        return _thin_walled(m, nu, 5 * n**2 * m * (6 + 6 * m + nu * (8 + 9 * m)))


def _thin_walled(m: Any, nu: Any, of_flanges: Any) -> Any:
    """m is the flanges' area over the webs', with sizes taken between the middles of the walls."""
    of_webs = 12 + m * (72 + m * (150 + 90 * m)) + nu * (11 + m * (66 + m * (135 + 90 * m)))
    return 10 * (1 + nu) * (1 + 3 * m) ** 2 / (of_webs + of_flanges)


class General(Shape):
    shape: Literal["general"]
    I: Annotated[float, positive("second moment of area", units.INERTIA)]
    A: Annotated[float | None, positive("area", units.AREA, optional=True)] = None
    depth: Annotated[float | None, extent("depth", units.SMALL_LENGTH, optional=True), Since(2)] = (
        None
    )
    kappa: Annotated[
        float | None, positive("section's shear factor", units.RATIO, optional=True), Since(2)
    ] = None
    name: Annotated[Id | None, Since(2)] = None  # of the rolled section that has these numbers
    depth_name = "depth"
    has_outline = False

    def tapering_names(self) -> list[str]:
        """Format 1 knows no ratio of depth."""
        return [name for name in self.size_names() if name != "depth" or self.has_depth]

    @property
    def has_area(self) -> bool:
        return self.A is not None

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
