"""One output of a study, solved by each of its numerical methods on any grid."""

import math
import re
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.mechanics.beam.marching import Steps
from beamcore.mechanics.beam.solution import BENDS, BeamSolution
from beamcore.mechanics.column.divisions import fitting_count
from beamcore.mechanics.column.solution import PEAKS, ColumnSolution
from beamcore.mechanics.modes.mesh import allocate
from beamcore.mechanics.modes.reference import frequency_scale
from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.mechanics.modes.vibration import MODELS, Vibration, element_models
from beamcore.mechanics.outputs import METHOD_PREFIX
from beamcore.mechanics.solution import Solution
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study import limits


@dataclass(frozen=True)
class Trial:
    count: int  # steps, divisions or elements
    size: float  # the longest of them
    work: int
    value: float
    error: float  # (reference − value) ÷ scale


class Refinement(ABC):
    word: str  # what a grid is counted in
    size_label: str
    work_label: str
    orders: dict[str, int]
    limit: int
    stride = 1  # only multiples of this count can represent the member
    reference_error = 0.0
    is_norm = False  # the output is an error already, with nothing to extrapolate

    def __init__(self, solution: Solution[Any], output: str) -> None:
        self.output = output
        entry = solution.entry(f"reference.{output}")
        self.label, self.dimension = entry.label(solution.study.units), entry.dimension
        self.reference = float(entry.values()[0])
        self.scale = self.reference
        self._trials: dict[tuple[str, float], Trial | None] = {}

    def trial(self, method: str, count: float) -> Trial | None:
        """None where that grid has no valid answer."""
        if (method, count) not in self._trials:
            self._trials[method, count] = self._solve(method, count)
        return self._trials[method, count]

    def _measured(self, count: int, size: float, work: int, value: float) -> Trial | None:
        error = (self.reference - value) / self.scale if self.scale else -value
        return (
            Trial(int(count), float(size), int(work), float(value), float(error))
            if np.isfinite(value)
            else None
        )

    @abstractmethod
    def _solve(self, method: str, count: float) -> Trial | None: ...

    @abstractmethod
    def ladder(self, finest: int | None = None) -> list[float]:
        """Counts from coarse to fine that include the study's own."""


def _doublings(own: float, finest: float) -> list[float]:
    return [own * 2.0**k for k in range(-8, 14) if k == 0 or 1 <= own * 2.0**k <= finest]


class StepRefinement(Refinement):
    word = "steps"
    size_label = "Step size"
    work_label = "Evaluations of the curvature"

    def __init__(self, solution: BeamSolution, output: str) -> None:
        self._solution = solution
        self.orders = {name: tableau.order for name, tableau in TABLEAUX.items()}
        self.is_norm = output in BENDS
        super().__init__(solution, f"max_{output}" if self.is_norm else output)
        self.output = output
        self._quantity = "slope" if self.dimension is units.SLOPE else "deflection"
        if self.is_norm:
            self.label = f"{output.title()} along the whole beam"
        # Where the exact value is zero, the error is measured against the largest one.
        self.scale = self.reference or float(solution.largest(self._quantity)[0])
        self.limit = limits.STEPS // (10 if solution.member.is_tapered else 1)
        if solution.member.is_tapered:
            self.reference_error = float(solution.analytic.reference.estimated_error[0])

    def ladder(self, finest: int | None = None) -> list[float]:
        study = self._solution.study
        return _doublings(study.span / study.step, finest or 1300)

    def _solve(self, method: str, count: float) -> Trial | None:
        solution = self._solution
        grid = Steps(solution.pieces, solution.member.span / count)
        march, steps = solution.march_on(grid, method), grid.counts.sum()
        spent = int(steps), float(grid.sizes.max()), int(steps * len(march.tableau.b))
        if self.is_norm:
            return Trial(*spent, math.nan, float(solution.march_error(march)[self._quantity][0]))
        if self.output == "max_deflection":
            return self._measured(*spent, solution.peak_deflection(march)[0])
        values = march.bend(*solution.analytic.stations)[BENDS.index(self._quantity)]
        return self._measured(*spent, values[0, int(self.output.partition(".")[2])])


class DivisionRefinement(Refinement):
    word = "divisions"
    size_label = "Division length"
    work_label = "Nodes"
    limit = limits.DIVISIONS

    def __init__(self, solution: ColumnSolution, output: str) -> None:
        super().__init__(solution, output)
        self._solution, self.orders = solution, {"finite_difference": 2}
        self.stride = fitting_count(solution.pieces) or limits.DIVISIONS + 1
        if self.dimension is units.FORCE:
            errors = solution.buckling.estimated_error
        elif output in PEAKS:
            errors = solution.second_order.estimated_error
        else:
            errors = solution.first_order.estimated_error
        self.reference_error = float(errors[0])

    def ladder(self, finest: int | None = None) -> list[float]:
        own = sorted(count for count in self._solution.study.divisions if count % self.stride == 0)
        if len(own) < 3:
            top = own[-1] if own else self.stride
            own = sorted(
                {*own, *(self.stride * math.ceil(n / self.stride) for n in _doublings(top, top))}
            )
        finer = [int(n) for n in _doublings(own[-1], finest or 800) if n > own[-1]]
        return [count for count in own + finer if count <= self.limit]

    def _solve(self, method: str, count: float) -> Trial | None:
        grid = self._solution.grids.get(int(count)) or self._solution.grid(int(count))
        name, _, mode = self.output.partition(".")
        if grid.doubt(feels_thrust=self.output in PEAKS)[0]:
            return None
        values = (
            grid.critical_loads[0, int(mode) :]
            if name == "critical_loads"
            else grid.value(self.output)
        )
        size = self._solution.study.span / count
        return self._measured(int(count), size, int(count) + 1, values[0]) if len(values) else None


class ElementRefinement(Refinement):
    word = "elements"
    size_label = "Element length"
    work_label = "Freedoms that carry mass"
    limit = limits.ELEMENTS

    def __init__(self, solution: ModesSolution, output: str) -> None:
        super().__init__(solution, output)
        self._solution, self.orders = solution, dict(MODELS)
        # The three models of one mesh share their geometry, when they are asked for in turn.
        self._last_count = 0.0
        self._models: dict[str, Vibration] = {}
        self.reference_error = float(solution.reference.estimated_error[0])
        if self.dimension is units.PERCENT:
            # An effective mass is a share of the whole, and first order in the reference's shape.
            self.scale, self.reference_error = 1.0, math.sqrt(self.reference_error) / 100

    def ladder(self, finest: int | None = None) -> list[float]:
        counts = map(math.ceil, _doublings(self._solution.mesh.count, finest or 170))
        return [count for count in counts if count >= self._solution.pieces.count]

    def _solve(self, method: str, count: float) -> Trial | None:
        pieces, (name, _, index) = self._solution.pieces, self.output.partition(".")
        if count != self._last_count:
            self._last_count = count
            self._models = element_models(
                pieces.evenly(allocate(pieces, int(count))[0]), int(index) + 1
            )
        model = self._models[method]
        if model.count <= int(index):
            return None
        per_omega = {
            "omega": 1,
            "frequency": 1 / math.tau,
            "dimensionless": 1 / frequency_scale(pieces)[0],
        }
        values = model.omega * per_omega[name] if name in per_omega else model.effective_mass
        return self._measured(
            model.pieces.count, model.pieces.lengths.max(), model.freedoms, values[0, -1]
        )


def refinable_outputs(solution: Solution[Any]) -> dict[str, str]:
    """The outputs that depend on a grid, with their plain names."""
    if isinstance(solution, BeamSolution):
        names = r"max_deflection|(deflection|slope)\.\*"
        found = {bend: f"{bend.title()} along the whole beam" for bend in reversed(BENDS)}
    elif isinstance(solution, ColumnSolution):
        names, found = (
            r"critical_load|critical_loads\.\*|(first_order\.)?max_(deflection|moment)",
            {},
        )
    else:
        names, found = r"(frequency|omega|dimensionless|effective_mass)\.\*", {}
    listed = {
        entry.path.removeprefix("reference."): entry.label(solution.study.units)
        for output in solution.outputs
        if re.fullmatch(rf"reference\.({names})", output.pattern)
        for entry in output.entries()
    }
    return dict(list(listed.items())[:1]) | found | listed


def refinement(solution: Solution[Any], output: str) -> Refinement:
    """`output` is a path below `reference`; one method's path for the same number also serves."""
    name = METHOD_PREFIX.sub("", output).removeprefix("error.")
    known = refinable_outputs(solution)
    if not known:
        raise StudyError("kind", "a truss is solved exactly, so it has no grid to refine.")
    if name not in known:
        raise StudyError(
            output[:200], f"does not depend on the grid. Try one such as {next(iter(known))}."
        )
    kinds: dict[str, Any] = {
        "beam": StepRefinement,
        "column": DivisionRefinement,
        "modes": ElementRefinement,
    }
    chosen: Refinement = kinds[solution.study.kind](solution, name)
    if not np.isfinite(chosen.reference):
        raise StudyError(
            output[:200],
            "has no value to converge to, since the member has buckled. Lower the axial load.",
        )
    return chosen
