"""The three errors of one output, side by side: the method's, the theory's and the inputs'."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from beamcore.common.lazy import lazy
from beamcore.explore.convergence import coarsest
from beamcore.explore.kinds import EXPLORATION
from beamcore.explore.whole_error import GridErrors, Lack, grid_errors, gridless_error, theory_error
from beamcore.views.blocks import Block, Choice, Prose
from beamcore.views.budget import SECONDS
from beamcore.views.charts.error_scale import INPUTS, METHOD, THEORY, ErrorBar, error_scale
from beamcore.views.solved import ROUND_OFF, SolvedStudy, percent
from beamcore.views.spread import budget_output, budget_outputs, scatter_of
from beamcore.wording.gaps import gap_reason
from beamcore.wording.labels import METHOD_NAMES, label_of

_NEGLIGIBLE = 0.1  # a grid's error, beside the larger of the other two
_WORTH_ACTING_ON = 0.01
_LACKS: dict[Lack | None, str] = {
    Lack.NO_COUNTERPART: "not computed for this output",
    Lack.INPUTS: "needs the real material and section",
    Lack.NO_VALUE: "no value",
}


def budget_blocks(solved: SolvedStudy[Any]) -> Iterator[Block]:
    output = budget_output(solved)
    yield Choice("view.budget", "Output", budget_outputs(solved), output)
    budget = ErrorBudget(solved, output)
    if not budget.has_scale:
        yield Prose(
            "This output is zero or has no value here, so no error is a fraction of it. "
            + (gap_reason(budget.entry.output) or "Pick another.")
        )
        return
    yield Prose(budget.sentence())
    title = f"The errors in “{label_of(budget.entry, solved.system)}”"
    yield error_scale("error-budget", title, budget.bars(), budget.caption())


class ErrorBudget:
    """Each error is a fraction of the output, or NaN where it is not known."""

    def __init__(self, solved: SolvedStudy[Any], output: str) -> None:
        self._solved, self._output = solved, output
        self.entry = solved.solution.entry(output)
        self._value = float(self.entry.values()[0])
        self.has_scale = bool(self._value) and math.isfinite(self._value)
        self._left_out = EXPLORATION[solved.solution.study.kind].better_theory.allows_for
        if self.has_scale:
            self.theory = theory_error(solved.solution, output)
            self._scatter = scatter_of(solved, output)

    @property
    def spread(self) -> float:
        found = self._scatter and self._scatter.range
        return found.half_width / abs(self._value) if found else math.nan

    @lazy
    def _grids(self) -> GridErrors | None:
        return grid_errors(self._solved.solution, self._output)

    def bars(self) -> list[ErrorBar]:
        if self._grids:
            methods = [
                _bar(METHOD, METHOD_NAMES[method], error, "no value on this grid")
                for method, error in self._grids.by_method.items()
            ]
        else:
            methods = [_bar(METHOD, "no grid", gridless_error(self._solved.solution), "unknown")]
        no_theory = _LACKS.get(self.theory.lack, "")
        no_spread = "too few answers" if self._scatter else "no tolerances given"
        return [
            *methods,
            _bar(THEORY, self._left_out, self.theory.size, no_theory),
            _bar(INPUTS, "tolerances", self.spread, no_spread),
        ]

    def caption(self) -> str:
        unit = self._solved.unit(self.entry.dimension)
        parts = [f"As fractions of {unit.text(self._value)}."]
        if self._grids:
            parts.append("Each method is on the study's own grid.")
        if math.isfinite(self.theory.value):
            parts.append(f"With {self._left_out} the value is {unit.text(self.theory.value)}.")
        elif self.theory.better:
            parts.append(gap_reason(self.theory.better.output))
        if math.isfinite(self.spread):
            parts.append("The inputs' bar is half the 5–95 % range.")
        return " ".join(filter(None, parts))

    def sentence(self) -> str:
        """What to do."""
        if self._scatter and (lost := self._scatter.run.reached - len(self._scatter.answers)):
            share = percent(lost / self._scatter.run.reached, 3)
            return f"Look first at the {share} of cases within the tolerances that have no answer."
        if self.theory.lack is Lack.NO_VALUE:
            return f"Do not rely on this result: allowing for {self._left_out}, it has no value."
        floor = max(size for size in (0, self.theory.size, self.spread) if not math.isnan(size))
        if floor < ROUND_OFF:
            return self._without_floor()
        if self._grids is None:
            return f"There is no grid to refine: {self._effects()}{self._next_step()}."
        return self._about_the_grid(self._grids, floor)

    def _without_floor(self) -> str:
        error = self._grids.by_method[self._grids.best] if self._grids else 0
        if self._scatter is None and error >= ROUND_OFF:
            return (
                f"This grid is {percent(error)} out{self._with_method()}; give the inputs "
                "tolerances to see whether that matters."
            )
        if self._scatter is None:
            return "Give the inputs tolerances, to see how many digits of this result hold."
        if self._scatter.range is None:
            return "This study is too slow to sample here, so find its spread with beamcore.spread."
        return "These tolerances do not change this result, so give one to an input that does."

    def _about_the_grid(self, grids: GridErrors, floor: float) -> str:
        chosen, error = grids.refinement, grids.by_method[grids.best]
        method = self._with_method()
        enough = None
        with suppress(TimeoutError):
            enough = coarsest(chosen, grids.best, _NEGLIGIBLE * floor, SECONDS / 2)
        count = enough and f"{enough.count:,} {chosen.word[: -1 if enough.count == 1 else None]}"
        if not error <= floor:
            fault = f"is {percent(error)} out" if math.isfinite(error) else "gives no value"
            action = f"Refine to {count}" if count else "Refine the grid"
            return f"{action}: this grid {fault}{method}, while {self._effects()}."
        gain = f"past {count} gains nothing" if count else "gains little"
        return f"Refining {gain}{method}: {self._effects()}{self._next_step()}."

    def _with_method(self) -> str:
        grids = self._grids
        return f" with “{METHOD_NAMES[grids.best]}”" if grids and len(grids.by_method) > 1 else ""

    def _effects(self) -> str:
        theory, spread = self.theory.size, self.spread
        is_assumed = any(each.assumed for each in self._solved.view.tolerances)
        tolerances = "the assumed tolerances" if is_assumed else "the tolerances"
        if math.isnan(theory):
            return f"{tolerances} change this result by ±{percent(spread)}"
        by_theory = f"allowing for {self._left_out} changes this result by {percent(theory)}"
        if math.isnan(spread):
            return by_theory
        return f"{by_theory} and {tolerances} by ±{percent(spread)}"

    def _next_step(self) -> str:
        if self._scatter and self.spread > 0 and not self.theory.size > self.spread:
            cause = self._scatter.inputs[int(self._scatter.shares.argmax())]
            return f", so pin down “{cause.input.label}” first"
        if self.theory.size > _WORTH_ACTING_ON or self.theory.size > self.spread > 0:
            better = self._solved.unit(self.entry.dimension).text(self.theory.value)
            return f", so use the better theory's {better}"
        return "" if self._scatter else ", so give the inputs tolerances next"


def _bar(source: str, name: str, size: float, if_missing: str) -> ErrorBar:
    if size >= ROUND_OFF:
        return ErrorBar(source, name, size, percent(size))
    return ErrorBar(source, name, 0, if_missing if math.isnan(size) else "none, to round-off")
