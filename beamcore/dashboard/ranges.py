"""Which sliders a study gets, and how far each reaches."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.dashboard.solving import cached_solution
from beamcore.mechanics.solution import guarded
from beamcore.study.document import ColumnStudy, MemberStudy, Study, TrussStudy
from beamcore.study.inputs import Input, find_input, main_tapers, shortcuts
from beamcore.study.paths import value_at


@dataclass(frozen=True)
class Reach:
    low: float
    high: float
    is_logarithmic: bool = False


def slider_inputs(slider_basis: Study, bar: str | None = None) -> list[Input]:
    if isinstance(slider_basis, TrussStudy):
        return _truss_inputs(slider_basis, bar)
    assert isinstance(slider_basis, MemberStudy)
    loads = [each.path for each in shortcuts(slider_basis) if each.path.startswith("peak")]

    paths = {
        "beam": ["step", "span", *loads],
        "column": ["finest_divisions", "axial", "taper", *loads[:1]],
        "modes": [*(each.path for each in main_tapers(slider_basis)), "elements", "span"],
    }
    return [find_input(slider_basis, path) for path in paths[slider_basis.kind]]


def _truss_inputs(slider_basis: TrussStudy, bar: str | None) -> list[Input]:
    if slider_basis.generator:
        return [
            find_input(slider_basis, f"generator.{name}")
            for name in ("span", "depth", "panels", "load", "A", "dT", "misfit")
        ]
    together = [each for each in shortcuts(slider_basis) if each.path != "depth"]
    row = next((row for row, each in enumerate(slider_basis.bars) if each.id == bar), None)
    if row is None:
        return together
    return [
        *(each for each in together if each.path == "load"),
        *(find_input(slider_basis, f"bars.{row}.{name}") for name in ("A", "dT", "misfit")),
    ]


def with_patterns_of(earlier: Study, study: Study) -> Study:
    """Loads that were slid to zero have no pattern left, so they take the one that they had."""
    patterns = {each.path: each for each in shortcuts(earlier) if each.value}
    for each in shortcuts(study):
        if each.value == 0 and each.path in patterns.keys() - {"peak_position"}:
            fields = patterns[each.path].fields
            table = next(iter(fields)).partition(".")[0]
            if len(value_at(earlier, table)) == len(value_at(study, table)):
                with suppress(StudyError):
                    study = study.with_values({path: value_at(earlier, path) for path in fields})
    return study


def current(chosen: Input, study: Study) -> Input:
    """The same input, at its value in a later study."""
    path, factor = max(chosen.fields.items(), key=lambda item: abs(item[1]))
    value = value_at(study, path)
    return replace(
        chosen, value=max(value) if isinstance(value, tuple) else units.tidy(value / factor)
    )


def reach(chosen: Input, slider_basis: Study, study: Study) -> Reach:
    """A useful range around the anchor's value, in SI. Sweeps start from it too."""
    measure, value, path = chosen.measure, chosen.value or 0, chosen.path
    span = study.span if isinstance(study, MemberStudy) else 0
    if measure.whole:
        return Reach(max(measure.low, 2 if "divisions" in path else 1), max(40, 2 * value))
    if path == "step":
        return Reach(span / 200, span / 2, is_logarithmic=True)
    if path == "axial" and isinstance(slider_basis, ColumnStudy):
        return Reach(0, 1.1 * _critical_load(study))
    if "taper" in path:
        return Reach(0.1, 2)
    if measure.is_position and span:
        return Reach(0, span)
    if measure.dimension is units.DEGREES:
        return Reach(-180, 180)
    if measure.dimension is units.TEMPERATURE:
        return Reach(-max(100, 2 * abs(value)), max(100, 2 * abs(value)))
    if measure.low >= 0:
        return Reach((value or 1) / 4, 2.5 * (value or 1))
    if measure.dimension is units.SMALL_LENGTH:
        return Reach(-max(0.02, 2 * abs(value)), max(0.02, 2 * abs(value)))
    typical = value or measure.dimension.unit(study.units).size * 5
    return Reach(min(0, 2.5 * typical), max(0, 2.5 * typical))


def _critical_load(study: Study) -> float:
    try:
        with guarded():
            return float(cached_solution(study).entry("reference.critical_load").values()[0])
    except StudyError:
        return abs(value_at(study, "axial")) or 1.0


def round_step(width: float) -> float:
    """1, 2 or 5 times a power of ten, giving at least a hundred stops."""
    return units.tidy(units.round_down(width / 90))


def round_stops(low: float, high: float) -> list[float]:
    """Round numbers, about evenly spaced on a logarithmic scale."""
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    stops = (
        units.tidy(step * 10.0**power)
        for power in decades
        for step in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
    )
    return [stop for stop in stops if low * 0.999 <= stop <= high * 1.001]
