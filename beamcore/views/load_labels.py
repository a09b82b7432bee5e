"""How a drawing says which loads act, and with what factors."""

from beamcore.mechanics.beam.moving import MOVING
from beamcore.mechanics.outputs import Output
from beamcore.numerics.arrays import Array
from beamcore.study.document import Study
from beamcore.study.load_cases import LoadCases
from beamcore.study.paths import value_at
from beamcore.study.vehicle import Vehicle
from beamcore.units import DENSITY, FORCE, LINE_FORCE, Dimension, System, significant
from beamcore.wording.loading import is_of_loading

_LONGEST_NAME, _MOST_AXLES_LISTED = 24, 5


def factor_on(study: Study, case: str | None) -> float:
    return study.factor_on(case) if isinstance(study, LoadCases) else 1.0


def shown_loads(study: Study) -> str:
    """Empty if they are all of them, as they stand."""
    if not isinstance(study, LoadCases) or study.combination is None:
        return ""
    name = study.combination_labels.get(study.combination, study.combination)[: 2 * _LONGEST_NAME]
    return f"Case {name} alone" if study.shown_row is None else f"Combination: {name}"


def loads_behind(study: Study, output: Output) -> list[str]:
    """Which loads a result is of, and which it leaves out. A limit is met only for those."""
    if output.ignores_loads or output.source.prefix == MOVING:
        return []
    sentences = []
    if not is_of_loading(output) and isinstance(study, LoadCases):
        if shown := shown_loads(study):
            sentences.append(f"{shown}.")
        if any(map(study.factor_on, study.patterned_cases)):
            sentences.append("All spans are loaded; the envelope has the worst pattern.")
    vehicle = getattr(study, "vehicle", None)
    if vehicle and (is_of_loading(output) or factor_on(study, None)):
        sentences.append(vehicle_share(vehicle))
    return sentences


def vehicle_share(vehicle: Vehicle) -> str:
    if vehicle.position is None:
        return "The vehicle is not placed, so it is left out."
    return "The vehicle counts only where it stands."


def load_words(study: Study, size: float, case: str | None, dimension: Dimension) -> str:
    """Such as '1.6 × 15 = 24 kN/m live'."""
    factor, unit = factor_on(study, case), dimension.unit(study.units)
    words = f"{unit.text(size * factor + 0.0)} {(case or '')[:_LONGEST_NAME]}".strip()
    if factor == 1:
        return words
    return f"{significant(factor)} × {significant(unit.show(size))} = {words}"


def weight_words(multiple: float, per_length: Array, case: str | None, system: System) -> str:
    """Such as '1.2 × self-weight, 0.8 to 1.5 kN/m dead'."""
    words = "self-weight" if multiple == 1 else f"{significant(multiple)} × self-weight"
    if per_length.any():
        unit, ends = LINE_FORCE.unit(system), (per_length.min(), per_length.max())
        sizes = dict.fromkeys(significant(unit.show(multiple * each + 0.0), 3) for each in ends)
        words = f"{words}, {' to '.join(sizes)} {unit.label}"
    return f"{words} {(case or '')[:_LONGEST_NAME]}".strip()


def truss_weight_words(study: Study) -> str:
    """Empty if the truss has no self-weight, or it does not act."""
    weight = value_at(study, "self_weight")
    if not weight or not factor_on(study, weight.case):
        return ""
    return f"self-weight: {load_words(study, weight.density, weight.case, DENSITY)}"


def axle_words(loads: list[float], system: System) -> str:
    """Such as '145 + 35 kN'."""
    unit = FORCE.unit(system)
    if len(loads) > _MOST_AXLES_LISTED:
        return f"{len(loads)} axles, {unit.text(sum(loads))}"
    return f"{' + '.join(significant(unit.show(load)) for load in loads)} {unit.label}"
