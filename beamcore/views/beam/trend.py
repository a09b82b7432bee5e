"""Each march's error at step sizes around the study's own."""

from dataclasses import dataclass

import numpy as np

from beamcore.mechanics.beam.marching import Steps
from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.numerics.arrays import Array, of_case
from beamcore.numerics.runge_kutta import TABLEAUX

_MOST_HALVED_STEPS = 5000
_FINEST = 170  # steps


class Ladder:
    """Step sizes from long to short, through the study's own and the one beside it."""

    def __init__(self, solution: BeamSolution, case: int) -> None:
        own = of_case(solution.grid.sizes, case).max()
        longest = of_case(solution.pieces.lengths, case).max()
        finest = of_case(solution.member.span, case) / _FINEST
        self.can_halve = bool(of_case(solution.grid.counts, case).sum() <= _MOST_HALVED_STEPS)
        sizes = own * 2.0 ** np.arange(17, -9, -1)
        fitting = sizes[(sizes <= longest * 1.001) & (sizes >= finest)]
        beside = own / 2 if self.can_halve else 2 * own
        self.steps = np.array(sorted({*fitting, own, beside}, reverse=True))
        self.own_step = int((self.steps == own).argmax())
        self.is_fine = self.steps < finest
        self.limits = np.array([min(self.steps[-1], finest), max(self.steps[0], longest)])


@dataclass(frozen=True)
class Trend:
    ladder: Ladder
    errors: dict[str, Array]  # by method


def error_trends(solution: BeamSolution, quantity: str) -> list[Trend]:
    """For each case. Every step size of every case is a case of a larger batch."""
    ladders = [Ladder(solution, case) for case in range(len(solution.batch))]
    steps = np.concatenate([each.steps for each in ladders])
    is_fine = np.concatenate([each.is_fine for each in ladders])
    owners = np.repeat(range(len(ladders)), [len(each.steps) for each in ladders])
    errors = {method: np.empty(len(steps)) for method in TABLEAUX}
    # A batch pads every grid to its finest, so the few fine ones go apart.
    for chosen in filter(np.any, (~is_fine, is_fine)):
        repeated = _repeated(solution, owners[chosen])
        grid = Steps(repeated.pieces, steps[chosen])
        for method, found in errors.items():
            found[chosen] = repeated.march_error(repeated.march_on(grid, method))[quantity]
    return [
        Trend(ladder, {method: found[owners == case] for method, found in errors.items()})
        for case, ladder in enumerate(ladders)
    ]


def _repeated(solution: BeamSolution, cases: Array) -> BeamSolution:
    if solution.batch.changes.keys() <= {"step"}:
        return solution  # one beam, which broadcasts
    (repeated,) = BeamSolution.by_shape(solution.batch.take(cases))
    return repeated
