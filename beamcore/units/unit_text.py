"""What the text of a unit can mean, as a product of named units and their powers."""

import re
from fractions import Fraction
from functools import cache
from typing import Any

from beamcore.common.errors import quoted
from beamcore.units import unit_names as names
from beamcore.units.numerals import in_plain_signs
from beamcore.units.unit_names import ONE, Meaning

_LONGEST_TEXT = 40
_MULTIPLE = re.compile(r"[x×]?\s*10\^(-?[0-9]{1,2})(?![0-9])|1(?=\s*/)")
_BRACKETED_DIVISOR = re.compile(r"(.*)/\s*\(([^()/]+)\)")
_FACTOR = re.compile(
    r"\s*(?P<join>[/*·⋅∙•.×-]?)\s*(?P<name>[A-Za-zµμε]+|[°%‰#'\"])"
    r"(?:(?:\s*(?:\^|\*\*)\s*|\s+(?=[2-4]))?(?P<power>-?[1-9]))?"
)
# By Pint's names. Outside SI only the large prefixes are in use: ct is no hundredth of a tonne.
_ANY_PREFIX = ("meter", "gram", "second", "kelvin", "radian", "newton", "pascal", "hertz", "bar")
_LARGE_PREFIX = (
    "pound",
    "force_pound",
    "pound_force_per_square_inch",
    "metric_ton",
    "force_gram",
    "force_metric_ton",
)
_SHORTEST_WORD = 4


def meanings(text: str) -> list[Meaning]:
    """All that the text can mean, SI's meaning first: `kg/cm2` is a mass or a weight on an area."""
    if len(text) > _LONGEST_TEXT:
        raise _not_a_unit(text)
    plain = in_plain_signs(text)
    for phrase, replacement in names.PHRASES.items():
        plain = re.sub(phrase, replacement, plain, flags=re.IGNORECASE)
    if bracketed := _BRACKETED_DIVISOR.fullmatch(plain):
        above, below = (_product(part.strip(), text) for part in bracketed.groups())
        return [top / bottom for top in above for bottom in below]
    return _product(plain, text)


def _product(rest: str, text: str) -> list[Meaning]:
    products = [ONE]
    if rest == "1":
        return products
    if multiple := _MULTIPLE.match(rest):
        products = [Meaning(Fraction(10) ** int(multiple[1] or 0))]
        rest = rest[multiple.end() :]
    elif rest.startswith(tuple("*·⋅∙•.×-")):
        raise _not_a_unit(text)
    while rest:
        factor = _FACTOR.match(rest)
        if factor is None:
            raise _not_a_unit(text)
        side = -1 if factor["join"] == "/" else 1
        raised = _raised(factor["name"], int(factor["power"] or 1))
        products = list(dict.fromkeys(one * each**side for one in products for each in raised))
        rest = rest[factor.end() :]
    return products


def _not_a_unit(text: str) -> ValueError:
    return ValueError(f"{quoted(text)} is not a unit. Give one number and one unit.")


def _raised(name: str, power: int) -> list[Meaning]:
    found = [each**power for each in _everyday(name)]
    if pair := names.RUN_TOGETHER.get(name.lower()):
        force, length = pair
        start = name.lower().index(force)
        as_force = _everyday(name[start : start + len(force)])[-1]
        # In kNm², the power belongs to the length alone.
        found.append(as_force * _everyday(length)[0] ** power)
    return found or [_uncommon(name) ** power]


def _everyday(name: str) -> list[Meaning]:
    if name in names.CASE_MATTERS:
        return names.CASE_MATTERS[name]
    if choices := names.AMBIGUOUS.get(name.lower()):
        raise ValueError(f"{quoted(name)} is ambiguous. Write {choices}.")
    return names.EVERYDAY.get(name.lower(), [])


def _uncommon(name: str) -> Meaning:
    """From Pint, but only a word or a properly prefixed unit: its other symbols mislead."""
    registry = _registry()
    is_word = len(name) >= _SHORTEST_WORD
    parses = registry.parse_unit_name(name)
    if not parses and is_word:
        parses = registry.parse_unit_name(name.lower())
    for prefix, unit, _ in parses:
        is_large = prefix in ("kilo", "mega", "giga") and unit in _LARGE_PREFIX
        is_proper = (unit in _ANY_PREFIX or is_large) if prefix else is_word or name == unit
        if is_proper and (meaning := _unprefixed(unit)):
            scale = registry.get_root_units(f"{prefix}meter")[0]
            return float(f"{scale:.15g}") * meaning
    raise ValueError(f"{quoted(name)} is not a known unit. Check its spelling.")


def _unprefixed(unit: str) -> Meaning | None:
    # Pint's hertz has no turn in it, so the everyday meaning goes first.
    if unit in names.EVERYDAY:
        return names.EVERYDAY[unit][0]
    registry = _registry()
    size, root = registry.get_root_units(unit)
    powers = dict(registry.Quantity(1, root).unit_items())
    if not powers or not powers.keys() <= set(names.BASES):
        return None
    in_grams = Meaning(Fraction(f"{size:.15g}"), tuple(powers.get(base, 0) for base in names.BASES))
    return in_grams * Meaning(names.GRAM.size ** powers.get("gram", 0))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
