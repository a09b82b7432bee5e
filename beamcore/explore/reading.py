"""A typed value beside the computed one, and how much its digits claim."""

import re
from dataclasses import dataclass
from decimal import Decimal

from beamcore import units
from beamcore.units import Dimension, quantity

_FRACTION = re.compile(r"\s*([+−-]?[0-9]{1,15})\s*/\s*([1-9][0-9]{0,14})(?![0-9.])(.*)", re.DOTALL)
_WHOLE = re.compile(r"[+-]?0*([1-9](?:[0-9]*[1-9])?)(0+)")
_HALF = 0.5 + 1e-6  # a tie may be rounded either way
_ROUND_OFF = 1e-12  # of an output's largest value
_NEGLIGIBLE = 1e-9  # likewise


@dataclass(frozen=True)
class Reading:
    """All in the unit that was typed."""

    typed: float
    computed: float
    largest: float  # among the values of the same output, such as the other stations'
    last_digit: float
    unit: str
    size: float
    dimension: Dimension

    @property
    def is_right(self) -> bool:
        return self.rounds(self.computed) and not self.is_too_coarse

    def rounds(self, value: float) -> bool:
        """Whether the typed number is this value, to its last digit."""
        return abs(self.typed - value) <= _HALF * self.last_digit + _ROUND_OFF * self.largest

    @property
    def is_too_coarse(self) -> bool:
        """Whether it shows no digit of the computed value, as 0 m shows none of 3.75 mm.

        A small entry may round away in a table that gives its largest to three digits.
        """
        shows_a_digit = abs(self.computed) >= 0.95 * self.last_digit
        suits_the_table = self.largest >= 100 * self.last_digit
        is_zero = abs(self.computed) <= _NEGLIGIBLE * self.largest
        return not (shows_a_digit or suits_the_table or is_zero)

    @property
    def digits(self) -> int:
        return len(str(round(abs(self.typed) / self.last_digit))) if self.typed else 0

    @property
    def computed_text(self) -> str:
        return self.text(self.computed, min(max(self.digits + 1, 4), 12))

    def text(self, value: float, digits: int = 2) -> str:
        return f"{units.significant(value, digits)} {self.unit}".strip()

    def could_be(self, value: float) -> bool:
        """With many digits a slip is still plain through a little rounding of its own."""
        slack = 1.5 if self.digits >= 4 else _HALF
        return abs(self.typed - value) <= slack * self.last_digit


def typed_value(text: str) -> tuple[float, float, str]:
    """The number, the size of its last significant digit, and the unit."""
    if fraction := _FRACTION.fullmatch(text):
        value = int(fraction[1].replace("−", "-")) / int(fraction[2])
        return value, 1e-9 * abs(value) or 1e-12, fraction[3].strip()
    number, unit = quantity.split(text)
    place = int(Decimal(number).as_tuple().exponent)
    # Feet and inches come back as a count of inches, whose zeros nobody typed.
    if number.lstrip("+-") in text:
        place += _placeholders(number)
    return float(number), float(f"1e{place}"), unit


def _placeholders(number: str) -> int:
    """How many of the zeros that end a whole number are not significant.

    Both of 27700's only hold places. If all of 30000's did it would claim next to nothing, so
    one digit followed by zeros is held to three digits.
    """
    whole = _WHOLE.fullmatch(number)
    if whole is None:
        return 0
    figures, zeros = map(len, whole.groups())
    return zeros if figures > 1 else max(zeros - 2, 0)
