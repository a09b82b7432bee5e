"""Physical dimensions, and the unit in which each display system shows them."""

import math
from dataclasses import dataclass
from typing import Any, Literal, get_args

System = Literal["SI", "kN-m", "N-mm", "kgf-cm", "kip-in"]
SYSTEMS: tuple[System, ...] = get_args(System)

_KGF = 9.80665
_POUND = 0.45359237
_KIP = 1000 * _POUND * _KGF
_INCH = 0.0254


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


def _dimension(name: str, labels: str, *sizes: float) -> Dimension:
    units = tuple(map(Unit, labels.split(), sizes))
    return Dimension(name, units * (len(SYSTEMS) // len(units)), units[0].label)


def _force_times_length(name: str, labels: str, power: int) -> Dimension:
    scales = [(1, 1), (1e3, 1), (1, 1e-3), (_KGF, 1e-2), (_KIP, _INCH)]
    return _dimension(name, labels, *(force * length**power for force, length in scales))


LENGTH = _dimension("length", "m m mm cm in", 1, 1, 1e-3, 1e-2, _INCH)
SMALL_LENGTH = _dimension("length", "m mm mm cm in", 1, 1e-3, 1e-3, 1e-2, _INCH)
AREA = _dimension("area", "m² mm² mm² cm² in²", 1, 1e-6, 1e-6, 1e-4, _INCH**2)
INERTIA = _dimension("second moment of area", "m⁴ cm⁴ mm⁴ cm⁴ in⁴", 1, 1e-8, 1e-12, 1e-8, _INCH**4)
FORCE = _force_times_length("force", "N kN N kgf kip", 0)
MOMENT = _force_times_length("moment", "N·m kN·m N·mm kgf·cm kip·in", 1)
RIGIDITY = _force_times_length("force × length²", "N·m² kN·m² N·mm² kgf·cm² kip·in²", 2)
EI_DEFLECTION = _force_times_length("force × length³", "N·m³ kN·m³ N·mm³ kgf·cm³ kip·in³", 3)
LINE_FORCE = _force_times_length("force per length", "N/m kN/m N/mm kgf/cm kip/in", -1)
ROTARY_STIFFNESS = _force_times_length(
    "moment per radian", "N·m/rad kN·m/rad N·mm/rad kgf·cm/rad kip·in/rad", 1
)
STRESS = _dimension("stress", "Pa MPa N/mm² kgf/cm² ksi", 1, 1e6, 1e6, _KGF * 1e4, _KIP / _INCH**2)
MODULUS = Dimension("stress", (STRESS.units[0], Unit("GPa", 1e9), *STRESS.units[2:]), "Pa")
MASS = _dimension("mass", "kg kg kg kg lb", 1, 1, 1, 1, _POUND)
DENSITY = _dimension(
    "density", "kg/m³ kg/m³ kg/mm³ kg/cm³ lb/in³", 1, 1, 1e9, 1e6, _POUND / _INCH**3
)
TEMPERATURE = _dimension("temperature difference", "K °C °C °C °F", 1, 1, 1, 1, 5 / 9)
EXPANSION = _dimension("strain per degree", "1/K 1/°C 1/°C 1/°C 1/°F", 1, 1, 1, 1, 9 / 5)
PER_LENGTH = _dimension("reciprocal length", "1/m 1/m 1/mm 1/cm 1/in", 1, 1, 1e3, 1e2, 1 / _INCH)
PER_VOLUME = _dimension(
    "length per volume", "m/m³ mm/dm³ mm/mm³ cm/cm³ in/in³", 1, 1, 1e6, 1e4, _INCH**-2
)
SLOPE = _dimension("slope", "rad", 1)
DEGREES = _dimension("angle", "deg", 1)
OMEGA = _dimension("circular frequency", "rad/s", 1)
FREQUENCY = _dimension("frequency", "Hz", 1)
RATIO = Dimension("plain number", (Unit("", 1),) * len(SYSTEMS), "")
PERCENT = Dimension("percentage", (Unit("%", 0.01),) * len(SYSTEMS), "")
