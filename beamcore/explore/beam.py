"""How a beam is explored: finer steps, and the tables that are worked by hand."""

import math
from collections.abc import Mapping
from typing import ClassVar

from beamcore import units
from beamcore.explore.slips import Run
from beamcore.explore.trials import Refinement, Trial, doublings
from beamcore.mechanics.beam.marching import Steps
from beamcore.mechanics.beam.solution import BENDS, DIMENSIONS, TIMES_EI, BeamSolution
from beamcore.mechanics.outputs import Entry
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study import limits
from beamcore.study.beam_study import BeamStudy
from beamcore.units import Dimension

_AT_STATIONS = tuple(f"{bend}.*" for bend in BENDS)
_TIMES_EI = {DIMENSIONS[bend]: TIMES_EI[bend] for bend in BENDS}


class StepRefinement(Refinement):
    word = "steps"
    size_label = "Step size"
    work_label = "Evaluations of the curvature"
    theoretical_orders: ClassVar = {name: tableau.order for name, tableau in TABLEAUX.items()}
    quantities = ("max_deflection", *_AT_STATIONS)
    norms: ClassVar = {
        "deflection": "Deflection along the whole beam",
        "slope": "Slope along the whole beam",
    }

    def __init__(self, solution: BeamSolution, output: str) -> None:
        self._solution = solution
        self.is_norm = output in self.norms
        super().__init__(solution, f"max_{output}" if self.is_norm else output)
        self._bend = "slope" if self.dimension is units.SLOPE else "deflection"
        if self.is_norm:
            self.label = self.norms[output]
        # Where the exact value is zero, the error is measured against the largest one.
        self.scale = self.reference or float(solution.largest(self._bend)[0])
        self.limit = limits.STEPS // (10 if solution.member.is_tapered else 1)
        if solution.member.is_tapered:
            self.reference_error = float(solution.analytic.reference.estimated_error[0])

    def ladder(self, finest: int | None = None) -> list[float]:
        study = self._solution.study
        return doublings(study.span / study.step, finest or 1300)

    def _solve(self, method: str, count: float) -> Trial | None:
        solution = self._solution
        grid = Steps(solution.pieces, solution.member.span / count)
        march = solution.march_on(grid, method)
        steps = grid.counts.sum()
        spent = int(steps), float(grid.sizes.max()), int(steps * len(march.tableau.b))
        if self.is_norm:
            return Trial(*spent, math.nan, float(solution.march_error(march)[self._bend][0]))
        if self._quantity == "max_deflection":
            return self._measured(*spent, solution.peak_deflection(march)[0])
        values = march.bend(*solution.analytic.stations)[BENDS.index(self._bend)]
        return self._measured(*spent, values[0, self._index[0]])


def times_ei(solution: BeamSolution, dimension: Dimension) -> tuple[Dimension, float] | None:
    """Slopes and deflections may be given times the EI at x = 0."""
    if dimension not in _TIMES_EI:
        return None
    return _TIMES_EI[dimension], solution.member.root_rigidity[0]


def table_runs(solution: BeamSolution, entries: Mapping[int, Entry]) -> list[Run]:
    """Slopes and deflections are worked station by station, from each end that they start at."""
    study = solution.study
    output = next(iter(entries.values())).output
    if output.quantity not in _AT_STATIONS:
        return []
    x = {row: study.stations[entry.index[0]] for row, entry in entries.items()}
    rows = sorted(entries, key=x.__getitem__)
    is_marched = output.method in TABLEAUX
    meet = study.meet if study.scheme == "quadrature" and is_marched else study.span
    from_left = {row: x[row] for row in rows if x[row] <= meet}
    from_right = {row: abs(study.span - x[row]) for row in reversed(rows) if x[row] > meet}
    return [Run(from_left, is_marched), Run(from_right, is_marched)]


def station_paths(study: BeamStudy) -> set[str]:
    return {f"stations.{row}" for row in range(len(study.stations))}
