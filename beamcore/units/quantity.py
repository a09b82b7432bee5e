"""Read typed text as one number and one unit. Nothing here evaluates an expression."""

import re
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

from beamcore import units
from beamcore.common.errors import quoted
from beamcore.units import Dimension, System, tidy
from beamcore.units.numerals import number_and_rest
from beamcore.units.unit_names import RADIAN, Meaning
from beamcore.units.unit_text import meanings

_LONGEST_TEXT = 80
_PLAIN_NUMBER = re.compile(r"[+−-]?[0-9.]+(?:[eE][+−-]?[0-9]+)?")
# 1/s is a frequency and kN·m a rotational stiffness; rad/m is a mode's slope.
_ANGLE_MAY_BE_LEFT_OUT = (units.SLOPE, units.OMEGA, units.FREQUENCY, units.ROTARY_STIFFNESS)
_ANGLE_MAY_BE_NAMED = (units.PER_LENGTH, units.RIGIDITY)


def split(text: str) -> tuple[str, str]:
    """The number and the unit of a text such as '2,1 x 10^6 kg/cm2'.

    The number keeps its typed digits, in a form that `Decimal` reads. Feet and inches give inches.
    """
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"{quoted(text)} is too long. Give one number and one unit.")
    return number_and_rest(text)


def parse(text: str, dimension: Dimension, bare_size: float = 1.0) -> float:
    """The SI value of a text. A number without a unit counts in units of `bare_size`."""
    number, unit = split(text)
    size = unit_size(unit, dimension) if unit else bare_size
    return float(number) if size == 1 else tidy(float(number) * size)


def how_read(text: str, dimension: Dimension, system: System) -> str:
    """Such as `12'-6" read as 3.81 m`. Empty when that would only repeat the text."""
    typed = " ".join(text.split())
    unit = dimension.unit(system)
    shown = unit.text(parse(typed, dimension, unit.size), 6)
    return "" if _PLAIN_NUMBER.fullmatch(typed) or typed == shown else f"{typed} read as {shown}"


@lru_cache(maxsize=512)
def unit_size(text: str, dimension: Dimension) -> float:
    """How many SI units of this dimension one `text` is."""
    for unit in dimension.units:
        if text == unit.label:
            return unit.size
    try:
        return _only_size(text, dimension)
    except ValueError:
        # Stray spaces and stops, as in "k N" and "p.s.i.".
        closed_up = re.sub(r"[\s.]", "", text).lower()
        if closed_up and closed_up != text.lower():
            with suppress(ValueError):
                return _only_size(closed_up, dimension)
        raise


def _only_size(text: str, dimension: Dimension) -> float:
    sizes = {size for meaning in meanings(text) if (size := _size_in(meaning, dimension))}
    if len(sizes) > 1:
        raise ValueError(f"{quoted(text)} is ambiguous. {_remedy(dimension)}")
    if not sizes:
        raise ValueError(f"{quoted(text)} is not a unit of {dimension.name}. {_remedy(dimension)}")
    return float(sizes.pop())


def _size_in(meaning: Meaning, dimension: Dimension) -> Fraction | None:
    wanted = meanings(dimension.si)[0]
    if meaning.powers == wanted.powers:
        return meaning.size / wanted.size
    if dimension in _ANGLE_MAY_BE_LEFT_OUT and meaning.powers == (*wanted.powers[:-1], 0):
        return meaning.size
    if dimension in _ANGLE_MAY_BE_NAMED and meaning.powers == (wanted * RADIAN).powers:
        return meaning.size
    return None


def _remedy(dimension: Dimension) -> str:
    examples = dict.fromkeys(dimension.unit(system).label for system in ("kN-m", "kip-ft"))
    return (
        f"Use a unit such as {' or '.join(examples)}." if any(examples) else "Leave the unit out."
    )
