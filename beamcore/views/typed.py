"""Numbers as a box shows them, and as they are typed into it."""

from beamcore.common.errors import StudyError
from beamcore.units import Dimension, System, quantity, significant


def number_text(value: float | None, dimension: Dimension, system: System) -> str:
    return "" if value is None else significant(dimension.unit(system).show(value), 10)


def typed_number(typed: str, field: str, dimension: Dimension, system: System) -> float:
    """A number without a unit is in the unit on show."""
    try:
        return quantity.parse(typed, dimension, dimension.unit(system).size)
    except ValueError as error:
        raise StudyError(field, str(error)) from None
