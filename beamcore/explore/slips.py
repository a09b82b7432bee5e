"""Recognise the usual slips of a hand calculation from the pattern that they leave."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from beamcore import units
from beamcore.explore.reading import Reading

UNKNOWN = "No known pattern."
ROUNDING = "Out by one in the last digit: rounded too early, or cut short."
TOO_COARSE = "Too coarse to show this value. Give more digits, or a smaller unit."
_REVERSED = "Reversed sign"


@dataclass(frozen=True)
class Run:
    """Checks that are worked one after another down a table."""

    distances: dict[int, float]  # from where the working starts, by each check's row, in order
    is_marched: bool  # each row is worked from the one before


def single_cause(reading: Reading, rivals: dict[str, float]) -> str:
    """The cause that one value shows by itself, or ''."""
    if reading.rounds(reading.computed):
        return TOO_COARSE
    if reading.typed and reading.could_be(-reading.computed):
        return f"{_REVERSED}."
    # One digit matches too many patterns by chance.
    if reading.digits < 2:
        return ""
    for name, value in rivals.items():
        if reading.rounds(value):
            return f"This is the value from {name}."
    if abs(reading.typed - reading.computed) < 1.5 * reading.last_digit:
        return ROUNDING
    for factor, cause in _factors(reading):
        if reading.could_be(reading.computed * factor):
            return f"{cause}."
        if reading.digits >= 3 and reading.could_be(-reading.computed * factor):
            return f"{cause}, and a reversed sign."
    if abs(reading.typed + reading.computed) < 0.002 * abs(reading.computed):
        return (
            f"{_REVERSED}, and a difference of {reading.text(-reading.typed - reading.computed)} "
            "besides."
        )
    return ""


def _factors(reading: Reading) -> Iterator[tuple[float, str]]:
    dimension = reading.dimension
    if dimension in (units.OMEGA, units.FREQUENCY):
        yield 1 / math.tau, "Hz given for rad/s: a factor of 2π"
        yield math.tau, "rad/s given for Hz: a factor of 2π"
        for root in (1000**-0.5, 1000**0.5):
            mixed = "A factor of √1000, from mixing N, mm and kg"
            yield root, mixed
            yield root / math.tau, f"{mixed}, and Hz given for rad/s"
            yield root * math.tau, f"{mixed}, and rad/s given for Hz"
    if dimension is units.SLOPE:
        yield 180 / math.pi, "Degrees given for radians"
    for power in range(1, 13):
        yield 10.0**power, f"A power of ten: 10^{power} times too large"
        yield 10.0**-power, f"A power of ten: 10^{power} times too small"
    if reading.digits >= 3:
        named = {
            9.80665: "g, between kgf and N",
            12: "12, between feet and inches",
            25.4: "25.4, between inches and mm",
            0.3048: "0.3048, between feet and metres",
        }
        own = reading.size if dimension not in (units.RIGIDITY, units.EI_DEFLECTION) else None
        for unit in dimension.units if own else ():
            yield reading.size / unit.size, f"A unit factor: this is the value in {unit.label}"
        for factor, name in named.items():
            yield factor, f"A unit factor of {name}"
            yield 1 / factor, f"A unit factor of {name}"


def table_causes(readings: list[Reading], distances: list[float]) -> list[str]:
    """Causes that show only down a table, given in marching order with each row's distance."""
    causes = [""] * len(readings)
    misses = [(each.typed - each.computed) * each.size for each in readings]
    slack = [each.last_digit * each.size for each in readings]

    def follows(first: int, row: int, growth: float) -> bool:
        allowed = (slack[row] + slack[first] * growth) * 0.75
        return not readings[row].is_right and abs(misses[row] - misses[first] * growth) <= allowed

    first = 0
    while first < len(readings):
        best: list[int] = []
        for is_drift in (False, True) if distances[first] else (False,):
            run = []
            for row in range(first, len(readings)):
                if not follows(first, row, distances[row] / distances[first] if is_drift else 1):
                    break
                run.append(row)
            is_convincing = len(run) >= 3 or (
                len(run) == 2 and abs(misses[first]) > 5 * slack[first]
            )
            if is_convincing and len(run) > len(best):
                best = run
                offset = readings[first].text(misses[first] / readings[first].size)
                if is_drift:
                    cause = "The error grows in step with distance: a wrong start slope."
                elif first == 0:
                    cause = f"A constant offset of {offset}, from a wrong start value."
                else:
                    cause = f"A constant offset of {offset}: one slip, carried down the table."
        for row in best:
            causes[row] = cause
        first += len(best) or 1
    return causes
