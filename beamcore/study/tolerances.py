"""How well the inputs are known: tolerances as people write them, and as they bear on a study."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.study import limits
from beamcore.study.base import Input, StudyBase
from beamcore.study.fields import Measure
from beamcore.study.inputs import find_input, input_paths
from beamcore.study.view import DISTRIBUTIONS, Distribution, Tolerance
from beamcore.units import System, quantity, significant, tidy

_PLUS_OR_MINUS = re.compile(r"^\s*(±|\+/?-)")
_DISTRIBUTION = re.compile(rf"[\s,(]*\b({'|'.join(DISTRIBUTIONS)})\b[\s,:)]*", re.IGNORECASE)
_FORMS = 'Write it like "5%", "2 mm", a number in SI, or ("5%", "normal").'
# By dimension, for inputs that must be positive: what the structure is made of.
_TYPICAL_OF_PROPERTIES = {
    units.MODULUS: 0.05,
    units.DENSITY: 0.03,
    units.MASS: 0.05,
    units.SMALL_LENGTH: 0.01,
    units.AREA: 0.02,
    units.INERTIA: 0.04,
    units.LINE_FORCE: 0.2,
    units.ROTARY_STIFFNESS: 0.2,
}
# And for those with a sign: what acts on it.
_TYPICAL_OF_ACTIONS = {
    units.FORCE: 0.1,
    units.LINE_FORCE: 0.1,
    units.MOMENT: 0.1,
    units.TEMPERATURE: 0.2,
    units.SMALL_LENGTH: 0.2,
}


@dataclass(frozen=True)
class Uncertain:
    """An input, and its tolerance as it stands in this study."""

    input: Input
    tolerance: Tolerance
    value: float
    width: float  # in SI: half the range, or one standard deviation


def read_tolerance(chosen: Input, given: object, bare_size: float = 1.0) -> Tolerance:
    """A number without a unit counts in units of `bare_size`."""
    amount, distribution = _amount_and_distribution(chosen.path, given)
    is_relative = isinstance(amount, str) and amount.rstrip().endswith("%")
    try:
        if isinstance(amount, str):
            text = _PLUS_OR_MINUS.sub("", amount).strip()
            amount = (
                tidy(quantity.parse(text[:-1].strip(), units.RATIO) / 100)
                if is_relative
                else quantity.parse(text, chosen.measure.dimension, bare_size)
            )
        size = Measure("tolerance").read(amount)
    except ValueError as error:
        raise StudyError(chosen.path, f"its tolerance: {error} {_FORMS}") from None
    if size is None or size < 0:
        raise StudyError(chosen.path, "its tolerance acts both ways. Leave out the minus sign.")
    return Tolerance(path=chosen.path, size=size, relative=is_relative, distribution=distribution)


def _amount_and_distribution(path: str, given: object) -> tuple[object, Distribution]:
    """From "5% normal", ("5%", "normal"), {"normal": "5%"} and the like."""
    parts: list[object] = [given]
    if isinstance(given, str):
        parts = [part for part in _DISTRIBUTION.split(given[:200]) if part.strip()]
    elif isinstance(given, Mapping):
        keys = [key for key in given if key not in ("size", "tolerance", "distribution")]
        parts = [*keys, *given.values()]
    elif isinstance(given, tuple | list):
        parts = list(given)
    words = [part.strip().lower() if isinstance(part, str) else "" for part in parts]
    named = [name for name in DISTRIBUTIONS if name in words]
    amounts = [part for part, word in zip(parts, words, strict=True) if word not in DISTRIBUTIONS]
    if len(amounts) != 1 or len(named) > 1:
        raise StudyError(
            path, f"its tolerance needs one size, and may be uniform or normal. {_FORMS}"
        )
    return amounts[0], named[0] if named else "uniform"


def size_text(tolerance: Tolerance, chosen: Input, system: System) -> str:
    if tolerance.relative:
        return f"{significant(100 * tolerance.size, 10)} %"
    return chosen.measure.dimension.text(tolerance.size, system, 10)


def uncertain(study: StudyBase, tolerance: Tolerance, others: Iterable[Uncertain]) -> Uncertain:
    """Refuses a tolerance that cannot bear on the study, beside those others."""
    chosen = find_input(study, tolerance.path)
    if chosen.measure.whole:
        raise StudyError(chosen.path, "is a whole number, so it has no tolerance. Sweep it.")
    if chosen.value is None:
        raise StudyError(chosen.path, "is blank. Give it a value before a tolerance.")
    if tolerance.relative and not chosen.value:
        raise StudyError(chosen.path, "is zero, so a percentage of it is too. Give an amount.")
    for other in others:
        if not other.input.fields.keys().isdisjoint(chosen.fields):
            raise StudyError(
                chosen.path, f"changes the same field as {other.input.path}. Keep one of them."
            )
    width = tolerance.size * (abs(chosen.value) if tolerance.relative else 1)
    return Uncertain(chosen, tolerance, chosen.value, width)


def sorted_out(
    study: StudyBase, tolerances: Sequence[Tolerance]
) -> tuple[list[Uncertain], dict[int, StudyError]]:
    """Those that can be used, and by row why the others cannot, such as that an input has gone."""
    usable: list[Uncertain] = []
    unusable = {}
    for row, tolerance in enumerate(tolerances):
        try:
            usable.append(uncertain(study, tolerance, usable))
        except StudyError as error:
            unusable[row] = error
    return usable, unusable


def typical_size(chosen: Input) -> float | None:
    """As a fraction. Lengths, positions and ratios are taken as known."""
    table = _TYPICAL_OF_PROPERTIES if chosen.measure.low >= 0 else _TYPICAL_OF_ACTIONS
    return table.get(chosen.measure.dimension)


def with_typical(study: StudyBase, own: Sequence[Tolerance]) -> list[Tolerance]:
    """These, and assumed ones on the other inputs as far as the limit. Shortcuts come first."""
    tolerances = list(own)
    taken = {field for each in sorted_out(study, own)[0] for field in each.input.fields}
    for path in input_paths(study):
        if path in taken or len(tolerances) >= limits.TOLERANCES:
            continue
        chosen = find_input(study, path)
        if chosen.value and taken.isdisjoint(chosen.fields) and (size := typical_size(chosen)):
            tolerances.append(Tolerance(path=path, size=size, relative=True, assumed=True))
            taken.update(chosen.fields)
    return tolerances
