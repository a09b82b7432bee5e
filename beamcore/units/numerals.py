"""Take the number off the front of a typed text, in the notations that engineers write."""

import re
from decimal import Decimal

from beamcore.common.errors import quoted

_SIGNS = str.maketrans("−–′’‘´″”“", "--''''\"\"\"")
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_FRACTION_SIGNS = str.maketrans(
    {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)

_DIGITS = re.compile(r"(?P<sign>[+-]?)(?P<digits>[0-9]+(?:,[0-9]+|\.[0-9]*)?|\.[0-9]+)")
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_EXPONENT = re.compile(r"[eE]([+-]?[0-9]{1,3})")
_POWER_OF_TEN = r"10\s*(?:\^|\*\*)\s*\(?([+-]?[0-9]{1,3})(?![0-9.,])\)?"
_TIMES_TEN = re.compile(rf"\s*[xX×*·⋅]\s*(?:{_POWER_OF_TEN}|10(-[0-9]{{1,2}})(?![0-9.,]))")
_BARE_POWER = re.compile(rf"[+-]?(?={_POWER_OF_TEN})")

_FOOT = r"(?:'|ft\.?|feet|foot)"
_INCH = r'(?:"|in\.?|inch|inches)'
_FRACTION = r"(?P<above>[0-9]{1,2})/(?P<below>[1-9][0-9]?)"
_FEET_AND_INCHES = re.compile(
    rf"(?P<sign>[+-]?)(?P<feet>[0-9]+)\s*{_FOOT}\s*-?\s*(?=[0-9])"
    rf"(?:(?P<whole>[0-9]{{1,2}}(?:\.[0-9]+)?)(?![0-9/]))?(?:[\s-]*{_FRACTION})?"
    rf"\s*(?P<mark>{_INCH})?",
    re.IGNORECASE,
)
_MIXED_NUMBER = re.compile(
    rf"(?P<sign>[+-]?)(?:(?P<whole>[0-9]+)[\s-]+|\s*){_FRACTION}\s*(?P<unit>{_INCH}|{_FOOT})",
    re.IGNORECASE,
)


def in_plain_signs(text: str) -> str:
    """With a keyboard's minus, quotes and powers in place of a typesetter's."""
    text = _RAISED.sub(lambda power: "^" + power[0].translate(_LOWERED), text)
    return text.translate(_SIGNS).translate(_FRACTION_SIGNS).replace("''", '"').strip()


def number_and_rest(text: str) -> tuple[str, str]:
    """The number as `Decimal` reads it, with the digits that were typed, and what follows it."""
    clean = in_plain_signs(text)
    found = _FEET_AND_INCHES.fullmatch(clean)
    # Without an inch mark, "400 ft 2" and "1 ft-1" may be powers.
    if found and (found["mark"] or "'" in clean):
        inches = _whole_and_fraction(found)
        if inches >= 12:
            raise ValueError(f"{quoted(text)} is not a length: its inches must be under 12.")
        return f"{found['sign']}{12 * int(found['feet']) + inches:f}", "in"
    if found := _MIXED_NUMBER.fullmatch(clean):
        return f"{found['sign']}{_whole_and_fraction(found):f}", found["unit"]
    if found := _BARE_POWER.match(clean):
        clean = f"{found[0]}1×{clean[found.end() :]}"
    return _decimal_and_rest(clean, text)


def _whole_and_fraction(found: re.Match[str]) -> Decimal:
    return Decimal(found["whole"] or 0) + Decimal(found["above"] or 0) / int(found["below"] or 1)


def _decimal_and_rest(clean: str, text: str) -> tuple[str, str]:
    found = _DIGITS.match(clean)
    if found is None:
        raise ValueError(f"{quoted(text)} is not a number. Write it like 2.5, 4e-3 or 400 mm².")
    digits, rest = found["digits"], clean[found.end() :]
    if re.match(r"\s*,|\.[0-9]", rest):
        raise ValueError(
            f"{quoted(text)} is not a number: it has a comma or a point too many. Use one decimal "
            "mark and no separators."
        )
    if _COULD_BE_THOUSANDS.fullmatch(digits):
        raise ValueError(
            f"{quoted(text)} has a comma that could mark thousands or decimals. Write "
            f"{digits.replace(',', '')} or {digits.replace(',', '.')}."
        )
    number = found["sign"] + digits.replace(",", ".")
    if power := _EXPONENT.match(rest) or _TIMES_TEN.match(rest):
        return f"{number}e{power[1] or power[2]}", rest[power.end() :].strip()
    return number, rest.strip()
