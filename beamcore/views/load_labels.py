"""How a drawing says which loads act, and with what factors."""

from beamcore.study.document import Study
from beamcore.study.load_cases import LoadCases
from beamcore.units import FORCE, Dimension, System, significant

_LONGEST_NAME, _MOST_AXLES_LISTED = 24, 5


def factor_on(study: Study, case: str | None) -> float:
    return study.factor_on(case) if isinstance(study, LoadCases) else 1.0


def shown_loads(study: Study) -> str:
    """Empty if they are all of them, as they stand."""
    if not isinstance(study, LoadCases) or study.combination is None:
        return ""
    name = study.combination_labels.get(study.combination, study.combination)[: 2 * _LONGEST_NAME]
    return f"Case {name} alone" if study.shown_row is None else f"Combination: {name}"


def load_words(study: Study, size: float, case: str | None, dimension: Dimension) -> str:
    """Such as '1.6 × 15 = 24 kN/m live'."""
    factor, unit = factor_on(study, case), dimension.unit(study.units)
    words = f"{unit.text(size * factor + 0.0)} {(case or '')[:_LONGEST_NAME]}".strip()
    if factor == 1:
        return words
    return f"{significant(factor)} × {significant(unit.show(size))} = {words}"


def axle_words(loads: list[float], system: System) -> str:
    """Such as '145 + 35 kN'."""
    unit = FORCE.unit(system)
    if len(loads) > _MOST_AXLES_LISTED:
        return f"{len(loads)} axles, {unit.text(sum(loads))}"
    return f"{' + '.join(significant(unit.show(load)) for load in loads)} {unit.label}"
