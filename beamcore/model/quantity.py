"""Read typed text as one number and one unit. Nothing here evaluates an expression."""

import math
import re
from collections import Counter
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from beamcore.model.errors import quoted
from beamcore.model.units import OMEGA, SYSTEMS, Dimension, tidy

_LONGEST_TEXT = 80
_NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_FACTOR = re.compile(
    r"(?P<join>\s*[/*·⋅.×-]\s*|\s*)(?P<name>[A-Za-zµμ°%]+)(?:(?:\^|\*\*)?(?P<power>-?[1-9]))?"
)
_SUPERSCRIPTS = str.maketrans("¹²³⁴⁻−º", "1234--°")
_SPELLINGS = {
    **dict.fromkeys(["°C", "degC", "C"], "delta_degC"),
    **dict.fromkeys(["°F", "degF", "F"], "delta_degF"),
    "°": "degree",
    "%": "percent",
    "kips": "kip",
    "KN": "kN",
}
_EVERYDAY = (
    "ft",
    "Hz",
    "kPa",
    "MPa",
    "GPa",
    "psi",
    "lbf",
    "kips",
    "kip·ft",
    "kip/ft",
    "kN/m²",
    "kN/mm²",
)
_JOINED_MOMENT = re.compile(r"\b([kM]?N)(mm|cm|m)(?![A-Za-z])")


def split(text: str) -> tuple[str, str]:
    """The number and the unit of a text such as '2.1e6 kgf/cm^2'."""
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"{quoted(text)} is too long. Give one number and one unit.")
    clean = text.strip().replace("−", "-")
    number = _NUMBER.match(clean)
    if number is None:
        raise ValueError(f"{quoted(text)} is not a number. Write it like 2.5, 4e-3 or 400 mm².")
    unit = clean[number.end() :].strip()
    if unit.startswith(","):
        raise ValueError(f"{quoted(text)} has a comma. Use a decimal point and no separators.")
    return number.group(), unit


def parse(text: str, dimension: Dimension, bare_size: float = 1.0) -> float:
    """The SI value of a text. A number without a unit counts in units of `bare_size`."""
    number, unit = split(text)
    size = unit_size(unit, dimension) if unit else bare_size
    return float(number) if size == 1 else tidy(float(number) * size)


@lru_cache(maxsize=512)
def unit_size(text: str, dimension: Dimension) -> float:
    """How many SI units of this dimension one `text` is."""
    for unit in dimension.units:
        if text == unit.label:
            return unit.size
    size, base = _reduce(_in_usual_case(text, dimension))
    wanted_size, wanted = _reduce(dimension.si)
    # Pint counts a radian as 1, which would make a hertz equal to a radian per second.
    angles = base.pop("radian", 0) - wanted.pop("radian", 0)
    if base != wanted or (angles and not dimension.si and not wanted):
        example = dimension.unit(SYSTEMS[1]).label
        remedy = f"Use a unit such as {example}." if example else "Leave the unit out."
        if re.search(r"\b(kg|lb|t)\b", text) and "force" not in text and "kg" not in dimension.si:
            remedy += " kg and lb are masses; the forces are kgf and lbf."
        raise ValueError(f"{quoted(text)} is not a unit of {dimension.name}. {remedy}")
    if dimension is OMEGA and "hz" in text.lower():
        return float(size) * math.tau
    if dimension.si == "Hz" and angles:
        return float(size) / math.tau
    return float(size / wanted_size)


def _in_usual_case(text: str, dimension: Dimension) -> str:
    """'MM2' and 'Gpa' are read as the everyday units that they spell. mPa stays a millipascal."""

    def plain(label: str) -> str:
        return re.sub(r"[\s^*·.]", "", label.translate(_SUPERSCRIPTS)).lower()

    usual = {
        plain(label): label for label in [*_EVERYDAY, *(unit.label for unit in dimension.units)]
    }
    return text if re.match("m[A-Z]", text) else usual.get(plain(text), text)


def _reduce(text: str) -> tuple[Fraction, dict[str, int]]:
    """A unit's size, and its powers of the base units."""
    rest = _JOINED_MOMENT.sub(r"\1·\2", text.translate(_SUPERSCRIPTS))
    rest = rest[1:] if rest.startswith("1/") else rest
    size = Fraction(1)
    powers: Counter[str] = Counter()
    while rest:
        factor = _FACTOR.match(rest)
        if factor is None or len(text) > 30:
            raise ValueError(f"{quoted(text)} is not a unit. Give one number and one unit.")
        power = int(factor["power"] or 1) * (-1 if "/" in factor["join"] else 1)
        named_size, named_powers = _named(factor["name"])
        size *= named_size**power
        powers.update({base: count * power for base, count in named_powers.items()})
        rest = rest[factor.end() :]
    return size, {base: count for base, count in powers.items() if count}


def _named(name: str) -> tuple[Fraction, dict[str, int]]:
    import pint

    registry = _registry()
    try:
        size, base = registry.get_root_units(registry.get_name(_SPELLINGS.get(name, name)))
        powers = dict(registry.Quantity(1, base).unit_items())
        return Fraction(f"{size:.15g}"), powers
    except (pint.PintError, ValueError, TypeError, KeyError):
        raise ValueError(f"{quoted(name)} is not a known unit. Check its spelling.") from None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
