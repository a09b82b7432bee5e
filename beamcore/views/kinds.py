"""The views of each kind of study."""

from collections.abc import Callable
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.explore.solve import analyse
from beamcore.mechanics.solution import Solution
from beamcore.study.document import Study
from beamcore.views.beam.kind import BEAM
from beamcore.views.column.kind import COLUMN
from beamcore.views.kind import KindViews
from beamcore.views.modes.kind import MODES
from beamcore.views.solved import SolvedStudy
from beamcore.views.truss.kind import TRUSS
from beamcore.wording import general

VIEWS: dict[str, KindViews] = {"beam": BEAM, "truss": TRUSS, "column": COLUMN, "modes": MODES}

Solver = Callable[[Study], Solution[Any]]


def solved_study(study: Study, solver: Solver = analyse) -> SolvedStudy[Any]:
    solved, solution, pinned = VIEWS[study.kind].solved, _whole(solver(study)), study.baseline()
    if pinned is None:
        return solved(study, solution)
    try:
        return solved(study, solution, solved(pinned, _whole(solver(pinned))))
    except StudyError as error:
        raise StudyError(
            f"view.baseline.{error.field}", f"{error.problem} Unpin the baseline."
        ) from None


def _whole(solution: Solution[Any]) -> Solution[Any]:
    """The views call every method directly, so each must be able to take the study."""
    for gap in solution.unsupported:
        raise StudyError(gap.feature.field, general.warning(gap))
    return solution
