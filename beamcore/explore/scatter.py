"""What a sample says of one output: its 5–95 % range, how sure that is, and what causes it."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import legvander

from beamcore.explore.spread import SampleRun
from beamcore.numerics.arrays import Array
from beamcore.study.document import Study
from beamcore.study.tolerances import Uncertain

FEWEST = 64  # answers from which a range is given
_LEVELS = (0.05, 0.95)
_BLOCKS, _STUDENT_T = 8, 2.365  # for 95 % confidence
_ROUND_OFF = 1e-12


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    low_error: float
    high_error: float

    @property
    def half_width(self) -> float:
        is_noise = self.high - self.low <= _ROUND_OFF * max(abs(self.low), abs(self.high))
        return 0.0 if is_noise else (self.high - self.low) / 2


@dataclass(frozen=True)
class Scatter:
    inputs: Sequence[Uncertain]
    run: SampleRun
    answers: Array  # of the cases that have one
    range: Range | None  # None with too few answers
    shares: Array  # of the variance, by input; the rest comes from inputs acting together


def scatter(study: Study, inputs: Sequence[Uncertain], output: str, seconds: float) -> Scatter:
    run = SampleRun(study, inputs, [output])
    deadline = time.monotonic() + seconds
    for _ in run.advance():
        if time.monotonic() > deadline:
            break
    rows = np.flatnonzero(np.isfinite(run.results[0, : run.reached]))
    answers = run.results[0, rows]
    found = central_range(answers) if len(rows) >= FEWEST else None
    shares = np.full(len(inputs), np.nan)
    if found and found.half_width:
        shares = variance_shares(run.deviations[rows], answers)
    return Scatter(inputs, run, answers, found, shares)


def central_range(answers: Array) -> Range:
    """Its error comes from how much the range differs between stretches of the sequence.

    The stretches fill each other's gaps, so the whole is better than their mean, and the error
    errs on the safe side.
    """
    by_block = [np.quantile(block, _LEVELS) for block in np.array_split(answers, _BLOCKS)]
    errors = _STUDENT_T * np.std(by_block, axis=0, ddof=1) / np.sqrt(_BLOCKS)
    return Range(*np.quantile(answers, _LEVELS).tolist(), *errors.tolist())


def variance_shares(deviations: Array, answers: Array) -> Array:
    """Sobol's first-order indices, from a fit of one polynomial in each input, added together."""
    cases, inputs = deviations.shape
    degree = int(np.clip(cases // (8 * inputs), 1, 4))
    terms = legvander(deviations, degree)[..., 1:]
    terms = terms - terms.mean(axis=0)
    centred = (answers - answers.mean()) / answers.std()
    weights = np.linalg.lstsq(terms.reshape(cases, -1), centred)[0]
    shares = (terms * weights.reshape(inputs, degree)).sum(axis=2).var(axis=0)
    return np.asarray(shares / max(shares.sum(), 1))
