"""The percent change in an output for each percent change in each input."""

import time
from dataclasses import dataclass

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.explore.kinds import EXPLORATION
from beamcore.explore.sweep import SweepRun
from beamcore.numerics.arrays import Array
from beamcore.study.base import Input
from beamcore.study.document import Study
from beamcore.study.inputs import find_input, input_paths

_NUDGE = 1e-5
_FACTORS = 1 + _NUDGE * np.arange(-2, 3)


@dataclass(frozen=True)
class Sensitivities:
    ranked: list[tuple[Input, float]]  # the strongest first
    jumpy: list[Input]  # the output jumps or turns a corner at this input's value
    untried: int


def sensitivities(study: Study, output: str, seconds: float = np.inf) -> Sensitivities:
    """By finite differences. Inputs that are zero or whole numbers have no percent change."""
    reading_places = EXPLORATION[study.kind].reading_places
    unranked = reading_places(study) if reading_places else ()
    paths = [path for path in input_paths(study) if path not in unranked]
    deadline = time.monotonic() + seconds
    ranked: list[tuple[Input, float]] = []
    jumpy: list[Input] = []
    seen = []
    for done, path in enumerate(paths):
        each = find_input(study, path)
        if not each.value or each.measure.whole or each.fields.keys() in seen:
            continue
        seen.append(each.fields.keys())
        run = SweepRun(study, {path: _FACTORS * each.value}, [output])
        for _ in run.advance():
            if time.monotonic() > deadline:
                return Sensitivities(_strongest_first(ranked), jumpy, len(paths) - done)
        elasticity = _elasticity(run.results[0], output)
        if elasticity is None:
            jumpy.append(each)
        else:
            ranked.append((each, elasticity))
    return Sensitivities(_strongest_first(ranked), jumpy, 0)


def _elasticity(values: Array, output: str) -> float | None:
    if not np.isfinite(values[2]) or values[2] == 0:
        raise StudyError(
            output, "is zero or has no value here, so it has no percent change. Pick another."
        )
    slopes = np.diff(values) / values[2] / _NUDGE
    # At the end of its range an input can move only one way.
    known = slopes[np.isfinite(slopes)]
    if len(known) < 2 or np.ptp(known) > 0.02 * np.abs(known).max() + 1e-3:
        return None
    return round(float(known.mean()), 4) + 0.0


def _strongest_first(found: list[tuple[Input, float]]) -> list[tuple[Input, float]]:
    return sorted(found, key=lambda pair: -abs(pair[1]))
