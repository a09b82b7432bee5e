"""The catalogue of rolled steel sections. Its data file credits the sources."""

import csv
import math
import re
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Literal, Self, get_args

from beamcore import units
from beamcore.common.errors import quoted
from beamcore.study.paths import suggestion
from beamcore.study.sections import ISection, Rectangle
from beamcore.units import tidy

Family = Literal["W", "IPE", "HE", "UB", "UC"]
FAMILIES: tuple[Family, ...] = get_args(Family)
_SIZES = ("h", "b", "tw", "tf", "r")
_DENSITY, _POISSONS_RATIO = 7850, 0.3
_INCH = units.LENGTH.unit("kip-in").size
_POUND_PER_FOOT = units.MASS.unit("kip-ft").size / units.LENGTH.unit("kip-ft").size


@dataclass(frozen=True)
class Rolled:
    """One section, bent about one of its axes. In SI."""

    designation: str
    h: float
    b: float
    tw: float
    tf: float
    r: float  # of the fillets at the web's roots
    mass: float  # per length
    A: float
    I_strong: float
    I_weak: float
    is_weak: bool = False

    @property
    def name(self) -> str:
        return self.designation + " weak" * self.is_weak

    @property
    def family(self) -> Family:
        return next(each for each in FAMILIES if self.designation.startswith(each))

    @property
    def I(self) -> float:  # noqa: E743
        return self.I_weak if self.is_weak else self.I_strong

    @property
    def depth(self) -> float:
        return self.b if self.is_weak else self.h

    @property
    def kappa(self) -> float:
        """Cowper's. Shear goes through the web, or else through the flanges, two rectangles."""
        if self.is_weak:
            flanges = 2 * self.b * self.tf / self.A
            return _rounded(flanges * Rectangle.shear_factor({}, _POISSONS_RATIO))
        return _rounded(ISection.shear_factor(vars(self), _POISSONS_RATIO))

    def about(self, *, weak: bool) -> Self:
        return replace(self, is_weak=weak)

    def numbers(self) -> dict[str, float]:
        """What a study holds of it, under a general section's names."""
        return {"I": self.I, "A": self.A, "depth": self.depth, "kappa": self.kappa}


def with_fillets(h: float, b: float, tw: float, tf: float, r: float) -> tuple[float, float, float]:
    """The area, and the second moments about the strong and the weak axis."""
    fillet = (1 - math.pi / 4) * r**2
    offset = (10 - 3 * math.pi) / (12 - 3 * math.pi) * r  # of its centroid, from its corner
    own = (1 - 5 * math.pi / 16) * r**4 - fillet * offset**2
    plates = {"h": h, "b": b, "tw": tw, "tf": tf}
    return (
        ISection.area(plates) + 4 * fillet,
        ISection.inertia(plates) + 4 * (own + fillet * (h / 2 - tf - offset) ** 2),
        (2 * tf * b**3 + (h - 2 * tf) * tw**3) / 12 + 4 * (own + fillet * (tw / 2 + offset) ** 2),
    )


@cache
def catalogue() -> dict[str, Rolled]:
    """By designation."""
    lines = Path(__file__).with_name("rolled_sections.csv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {row["name"]: _read(row) for row in rows}


def _read(row: dict[str, str]) -> Rolled:
    unit = _INCH if row["weight"] else 1e-3
    h, b, tw, tf, r = (tidy(float(row[size]) * unit) for size in _SIZES)
    if row["weight"]:
        powers = {"A": 2, "I_strong": 4, "I_weak": 4}
        A, strong, weak = (tidy(float(row[key]) * unit**power) for key, power in powers.items())
        mass = float(row["weight"]) * _POUND_PER_FOOT
    else:
        A, strong, weak = map(_rounded, with_fillets(h, b, tw, tf, r))
        mass = _DENSITY * A
    return Rolled(row["name"], h, b, tw, tf, r, mass, A, strong, weak)


def _rounded(value: float) -> float:
    return float(f"{value:.4g}")


def find(name: str) -> Rolled | None:
    """As people write it: `w12×26`, `HE 200 B`, `305x165x40 UB`, `IPE 300 weak`."""
    key = re.sub(r"[\s(),-]|AXIS|STRONG", "", name[:60].upper()).replace("×", "x").replace("X", "x")
    bare = key.removesuffix("WEAK")
    usual = re.sub(r"^HE([0-9]+)([ABM])$", r"HE\2\1", bare)
    usual = re.sub(r"^([0-9x]+)(UK?[BC])$", r"\2\1", usual).replace("UK", "U")
    found = catalogue().get(usual)
    return found and found.about(weak=bare != key)


def named(name: str) -> Rolled:
    if found := find(name):
        return found
    hint = suggestion(name.upper().replace("X", "x").replace(" ", ""), catalogue())
    raise ValueError(
        f"{quoted(name)} is not in the catalogue."
        + (hint or " Give a name such as W12x26, IPE300, HEB200 or UB305x165x40.")
    )
