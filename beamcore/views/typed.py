"""Numbers as a box shows them, and as they are typed into it."""

import re

from beamcore.common.errors import StudyError
from beamcore.units import LENGTH, Dimension, System, quantity, significant, tidy

_NUMBER = r"[0-9]{1,9}(?:[.,][0-9]{1,9})?|[.,][0-9]{1,9}"
_OF_SPAN = re.compile(
    rf"(?:(?P<times>{_NUMBER})(?:/(?P<under>{_NUMBER}))?[*×]?)?[Ll](?:/(?P<over>{_NUMBER}))?"
    r"(?:(?P<sign>[-+−])(?P<offset>.+))?"
)


def number_text(value: float | None, dimension: Dimension, system: System) -> str:
    return "" if value is None else significant(dimension.unit(system).show(value), 10)


def typed_number(typed: str, field: str, dimension: Dimension, system: System) -> float:
    """A number without a unit is in the unit on show."""
    try:
        return quantity.parse(typed, dimension, dimension.unit(system).size)
    except ValueError as error:
        raise StudyError(field, str(error)) from None


def share_of_span(typed: str, span: float, system: System) -> float | None:
    """A position such as `L/2`, `2L/3`, `0.4L` or `L - 1.5`; None for any other text."""
    found = _OF_SPAN.fullmatch("".join(typed.split()))
    if found is None:
        return None
    times, under, over = (
        float((found[name] or "1").replace(",", ".")) for name in ("times", "under", "over")
    )
    if not under * over:
        return None
    x = span * times / (under * over)
    if found["offset"]:
        try:
            offset = quantity.parse(found["offset"], LENGTH, LENGTH.unit(system).size)
        except ValueError:
            return None
        x += offset if found["sign"] == "+" else -offset
    return tidy(x)
