"""Physical dimensions, and the unit in which each display system shows them."""

import math
from dataclasses import dataclass
from typing import Any, Literal, get_args

System = Literal["SI", "kN-m", "N-mm", "kgf-cm", "kip-in", "kip-ft", "tf-m"]
SYSTEMS: tuple[System, ...] = get_args(System)

GRAVITY = 9.80665  # m/s²
_KGF = GRAVITY
_POUND = 0.45359237
_KIP = 1000 * _POUND * _KGF
_INCH = 0.0254
_FOOT = 0.3048


@dataclass(frozen=True)
class Unit:
    label: str
    size: float  # in SI

    def show(self, value: Any) -> Any:
        """An SI number or array, counted in this unit."""
        return value / self.size

    def text(self, value: float, digits: int = 4) -> str:
        return f"{significant(value / self.size, digits)} {self.label}".rstrip()

    def heading(self, name: str) -> str:
        return f"{name} ({self.label})" if self.label else name


@dataclass(frozen=True, eq=False)
class Dimension:
    name: str
    units: tuple[Unit, ...]  # one for each of SYSTEMS
    si: str

    def unit(self, system: System) -> Unit:
        return self.units[SYSTEMS.index(system)]

    def text(self, value: float, system: System, digits: int = 4) -> str:
        return self.unit(system).text(value, digits)


def significant(value: float, digits: int = 4) -> str:
    """A number to so many significant digits, however small it is."""
    if not math.isfinite(value):
        return "–"
    if 10**digits <= abs(value) < 1e7:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def round_down(value: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is not above a positive value."""
    decade = 10.0 ** math.floor(math.log10(value))
    return max(step * decade for step in (1, 2, 5) if step * decade <= value * (1 + 1e-9))


def tidy(value: float) -> float:
    """Drop the last-digit noise of a conversion, so that 3 × 1.2 is stored as 3.6."""
    return float(f"{value:.14g}")


def _dimension(name: str, labels: str, sizes: dict[str, float] | None = None) -> Dimension:
    """`labels` has one unit for each of SYSTEMS, or one for all. `sizes` has those not 1 in SI."""
    units = tuple(Unit(label, (sizes or {}).get(label, 1)) for label in labels.split())
    return Dimension(name, units * (len(SYSTEMS) // len(units)), units[0].label)


def _force_times_length(name: str, power: int, pattern: str) -> Dimension:
    """In each system's own force and length, so that a working needs no conversion factor."""
    units = tuple(
        Unit(pattern.format(force.label, length.label), force.size * length.size**power)
        for force, length in zip(FORCE.units, LENGTH.units, strict=True)
    )
    return Dimension(name, units, units[0].label)


_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "in": _INCH, "ft": _FOOT}
LENGTH = _dimension("length", "m m mm cm in ft m", _LENGTHS)
SMALL_LENGTH = _dimension("length", "m mm mm cm in in cm", _LENGTHS)
AREA = _dimension("area", "m² mm² mm² cm² in² in² cm²", {"mm²": 1e-6, "cm²": 1e-4, "in²": _INCH**2})
INERTIA = _dimension(
    "second moment of area",
    "m⁴ cm⁴ mm⁴ cm⁴ in⁴ in⁴ cm⁴",
    {"mm⁴": 1e-12, "cm⁴": 1e-8, "in⁴": _INCH**4},
)
FORCE = _dimension(
    "force", "N kN N kgf kip kip tf", {"kN": 1e3, "kgf": _KGF, "kip": _KIP, "tf": 1e3 * _KGF}
)
MOMENT = _force_times_length("moment", 1, "{}·{}")
RIGIDITY = _force_times_length("force × length²", 2, "{}·{}²")
EI_DEFLECTION = _force_times_length("force × length³", 3, "{}·{}³")
LINE_FORCE = _force_times_length("force per length", -1, "{}/{}")
ROTARY_STIFFNESS = _force_times_length("moment per radian", 1, "{}·{}/rad")
STRESS = _dimension(
    "stress",
    "Pa MPa N/mm² kgf/cm² ksi ksi kgf/cm²",
    {"MPa": 1e6, "N/mm²": 1e6, "kgf/cm²": _KGF * 1e4, "ksi": _KIP / _INCH**2},
)
MODULUS = Dimension("stress", (STRESS.units[0], Unit("GPa", 1e9), *STRESS.units[2:]), "Pa")
MASS = _dimension("mass", "kg kg kg kg lb lb t", {"lb": _POUND, "t": 1e3})
DENSITY = _dimension(
    "density",
    "kg/m³ kg/m³ kg/mm³ kg/cm³ lb/in³ lb/ft³ t/m³",
    {
        "kg/mm³": 1e9,
        "kg/cm³": 1e6,
        "lb/in³": _POUND / _INCH**3,
        "lb/ft³": _POUND / _FOOT**3,
        "t/m³": 1e3,
    },
)
TEMPERATURE = _dimension("temperature difference", "K °C °C °C °F °F °C", {"°F": 5 / 9})
EXPANSION = _dimension("strain per degree", "1/K 1/°C 1/°C 1/°C 1/°F 1/°F 1/°C", {"1/°F": 9 / 5})
PER_LENGTH = _dimension(
    "reciprocal length",
    "1/m 1/m 1/mm 1/cm 1/in 1/ft 1/m",
    {"1/mm": 1e3, "1/cm": 1e2, "1/in": 1 / _INCH, "1/ft": 1 / _FOOT},
)
PER_VOLUME = _dimension(
    "length per volume",
    "m/m³ mm/dm³ mm/mm³ cm/cm³ in/in³ in/in³ cm/cm³",
    {"mm/mm³": 1e6, "cm/cm³": 1e4, "in/in³": _INCH**-2},
)
SLOPE = _dimension("slope", "rad")
DEGREES = _dimension("angle", "deg")
OMEGA = _dimension("circular frequency", "rad/s")
FREQUENCY = _dimension("frequency", "Hz")
RATIO = Dimension("plain number", (Unit("", 1),) * len(SYSTEMS), "")
PERCENT = Dimension("percentage", (Unit("%", 0.01),) * len(SYSTEMS), "")
