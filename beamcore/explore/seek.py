"""Solve for an input: the values at which an output meets a target."""

import math
import time
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.explore.solve import analyse
from beamcore.explore.sweep import SweepRun
from beamcore.mechanics.outputs import Entry
from beamcore.numerics.arrays import Array
from beamcore.numerics.crossings import Crossings, crossings, first_passing
from beamcore.study.base import Input
from beamcore.study.document import Study, require_study
from beamcore.study.editing import read_number
from beamcore.study.fields import TAPER, Measure
from beamcore.study.inputs import find_input
from beamcore.units import tidy
from beamcore.wording.seeking import none_found, whole_stretches
from beamcore.wording.warnings import sweep_warning

_SCAN = 201
_FACTOR = 1000  # each way from the input's own value
_MOST_WHOLE = 500


def seek(
    study: Study, input: str, output: str, target: Any, between: Sequence[Any] | None = None
) -> list[float]:
    """The input's values at which the output meets the target, in SI and in rising order.

    The target and the two ends of `between` are in SI, or are texts with units. For a whole-number
    input it is the first that passes. If there is none, `StudyError` says how near it came.
    """
    values, doubts = seek_with_warnings(study, input, output, target, between)
    if doubts:
        warnings.warn("\n".join(doubts), stacklevel=2)
    return values


def seek_with_warnings(
    study: Study, input: str, output: str, target: Any, between: Sequence[Any] | None
) -> tuple[list[float], list[str]]:
    for name, path in (("input", input), ("output", output)):
        if not isinstance(path, str):
            raise StudyError(name, "must be one path, as text.")
    chosen = find_input(require_study(study), input)
    ends = _usual_range(study, chosen) if between is None else _read_range(chosen, between)
    entry = _entry(study, chosen, output, ends)
    try:
        level = Measure("target", entry.dimension).read(target) or 0.0
    except ValueError as error:
        raise StudyError("target", str(error)) from None
    found = search(study, chosen, entry, level, ends)
    if not found.roots:
        reason = none_found(found, chosen, entry.dimension, level, study.units)
        raise StudyError("target", f"{output} {reason}")
    values = [int(x) if chosen.measure.whole else tidy(x) for x in found.roots]
    run = SweepRun(study, {input: values}, [output], flags_cases=True)
    list(run.advance())
    doubts = [sweep_warning(run.flags, flag, study.units) for flag in run.flags]
    return values, whole_stretches(found, chosen, study.units) + doubts


def search(
    study: Study,
    chosen: Input,
    entry: Entry,
    level: float,
    ends: tuple[float, float],
    *,
    by_size: bool = False,
    deadline: float = math.inf,
) -> Crossings:
    """Raises TimeoutError once `time.monotonic` passes the deadline."""
    is_error, measure = entry.output.is_error, chosen.measure
    low, high = max(ends[0], measure.low), min(ends[1], measure.high)
    if measure.whole:
        low, high = math.ceil(low), math.floor(high)
    if low > high or (low == high and not measure.whole):
        raise StudyError("between", f"holds no range of values that {chosen.path} can take.")

    def output_at(x: Array) -> Array:
        run = SweepRun(study, {chosen.path: x.ravel()}, [entry.path])
        try:
            for _ in run.advance():
                if time.monotonic() > deadline:
                    raise TimeoutError
        except StudyError as error:  # a few panels, say, lack the bar that more would have
            if error.field != entry.path:
                raise
        values = run.results[0].reshape(x.shape)
        return np.asarray(np.abs(values) if by_size else values)

    def passes(values: Array) -> Array:
        """An error passes once it is as small; anything else once it has got to the level."""
        if is_error:
            return np.asarray(np.abs(values) <= abs(level))
        start = np.append(values[np.isfinite(values)], np.nan)[0]
        return np.asarray((values - level) * np.sign(start - level) <= 1e-12 * abs(level))

    if measure.whole:
        return first_passing(output_at, passes, int(low), int(high))
    return crossings(output_at, level, _scan(low, high, chosen.value))


def _scan(low: float, high: float, own: float | None) -> Array:
    """Even steps, and even ratios too where the range covers decades."""
    even = np.linspace(low, high, _SCAN)
    inset = (even[1] - low) / 64  # so that a dip at either end has a neighbour on both sides
    parts = [even, np.array([low + inset, high - inset])]
    largest = max(-low, high)
    if low <= 0 <= high:
        least = min(largest, abs(own)) / _FACTOR if own else 1e-15 * largest
    else:
        least = min(abs(low), abs(high))
    if largest > 20 * least:
        ratios = np.geomspace(least, largest, _SCAN)[1:-1]
        parts += [ratios, -ratios, np.zeros(1)]
    x = np.unique(np.concatenate(parts))
    x = x[(low <= x) & (x <= high)]
    return np.asarray(x[np.append(True, np.diff(x) > 1e-13 * np.abs(x[1:]))])


def _usual_range(study: Study, chosen: Input) -> tuple[float, float]:
    measure, own = chosen.measure, abs(chosen.value or 0)
    if measure.whole:
        return measure.low, max(_MOST_WHOLE, 4 * own)
    if measure.dimension is units.DEGREES:
        return -180, 180
    if measure is TAPER:
        return 0, max(10, 2 * own)
    if measure.is_position and study.lengths():
        return 0, math.fsum(study.lengths().values())
    most = _FACTOR * own or 1e12  # a blank or a zero says nothing of its scale
    if measure.low > 0:
        return own / _FACTOR or 1e-6, most
    return -most, most


def _read_range(chosen: Input, between: object) -> tuple[float, float]:
    if not isinstance(between, list | tuple | np.ndarray) or len(between) != 2:
        raise StudyError("between", 'needs two ends, such as ("2 m", "12 m").')
    try:
        low, high = sorted(read_number(chosen, end, in_range=False) for end in between)
    except StudyError as error:
        raise StudyError("between", error.problem) from None
    return low, high


def _entry(study: Study, chosen: Input, output: str, ends: tuple[float, float]) -> Entry:
    """The study may lack the output, or any answer, until its input has another value."""
    try:
        return analyse(study).entry(output)
    except StudyError as error:
        refusal = error
    for value in (ends[1], sum(ends) // 2 if chosen.measure.whole else sum(ends) / 2, ends[0]):
        try:
            return analyse(study.with_values({chosen.path: value})).entry(output)
        except StudyError:
            continue
    raise refusal
