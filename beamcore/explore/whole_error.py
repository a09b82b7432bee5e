"""One output's errors as fractions of it: each method's on its grid, and the theory's."""

import math
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.explore.kinds import EXPLORATION, NoGrid
from beamcore.explore.refinement import Refinement, refinement
from beamcore.mechanics.outputs import REFERENCE, Entry
from beamcore.mechanics.solution import Solution


@dataclass(frozen=True)
class GridErrors:
    refinement: Refinement
    by_method: dict[str, float]  # on the study's own grid; NaN where it gives no value

    @property
    def best(self) -> str:
        """The method of highest order; of several, the closest."""
        orders = self.refinement.orders
        return min(orders, key=lambda method: (-orders[method], self.by_method[method]))


class Lack(Enum):
    """Why the theory's error is not known."""

    NO_COUNTERPART = auto()  # no better theory gives this output
    INPUTS = auto()  # the study lacks the real sizes that it needs
    NO_VALUE = auto()  # it was solved and has none, as for a truss that snaps through


@dataclass(frozen=True)
class TheoryError:
    better: Entry | None
    lack: Lack | None = None
    value: float = math.nan  # by that theory
    size: float = math.nan


def grid_errors(solution: Solution[Any], output: str) -> GridErrors | None:
    """None for an output that no grid approximates."""
    if solution.entry(output).output.method != REFERENCE:
        return None
    with suppress(StudyError):
        chosen = refinement(solution, output)
        count = EXPLORATION[solution.study.kind].own_count(solution)
        trials = {method: chosen.trial(method, count) for method in chosen.orders}
        errors = {name: abs(trial.error) if trial else math.nan for name, trial in trials.items()}
        return GridErrors(chosen, errors)
    return None


def gridless_error(solution: Solution[Any]) -> float:
    """What rounding costs a kind that has no grid. The others' references count as exact."""
    refined = EXPLORATION[solution.study.kind].refinement
    return float(solution.entry(refined.check).values()[0]) if isinstance(refined, NoGrid) else 0.0


def theory_error(solution: Solution[Any], output: str) -> TheoryError:
    """The output must have a value other than zero."""
    path = solution.better_theory_path(output)
    if path is None:
        return TheoryError(None, Lack.NO_COUNTERPART)
    better = solution.entry(path)
    if not EXPLORATION[solution.study.kind].better_theory.is_meaningful(solution):
        return TheoryError(better, Lack.INPUTS)
    value = float(better.values()[0])
    size = abs(value / float(solution.entry(output).values()[0]) - 1)
    return TheoryError(better, None if math.isfinite(value) else Lack.NO_VALUE, value, size)
