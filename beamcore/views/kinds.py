"""The views of each kind of study."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.explore.solve import analyse
from beamcore.mechanics.solution import Solution
from beamcore.study.document import Study
from beamcore.study.validation import validate
from beamcore.views.beam.kind import BEAM
from beamcore.views.column.kind import COLUMN
from beamcore.views.kind import KindViews
from beamcore.views.modes.kind import MODES
from beamcore.views.solved import SolvedStudy
from beamcore.views.truss.kind import TRUSS

VIEWS: dict[str, KindViews] = {"beam": BEAM, "truss": TRUSS, "column": COLUMN, "modes": MODES}

Solver = Callable[[Study], Solution[Any]]


def solved_study(study: Study, solver: Solver = analyse) -> SolvedStudy[Any]:
    solution = solver(study)
    baseline = None if study.view.baseline is None else _solved_baseline(study, solver)
    return VIEWS[study.kind].solved(study, solution, baseline)


def _solved_baseline(study: Study, solver: Solver) -> SolvedStudy[Any]:
    solved = VIEWS[study.kind].solved
    shown_alike = {"units": study.units, "view": study.view}
    pinned = validate(study.view.baseline)
    with suppress(StudyError):
        pinned = pinned.with_values(solved.question(study))
    pinned = pinned.model_copy(update=shown_alike)
    try:
        return solved(pinned, solver(pinned))
    except StudyError as error:
        raise StudyError(
            f"view.baseline.{error.field}", f"{error.problem} Unpin the baseline."
        ) from None
