"""The beam-column's page."""

from beamcore.common.errors import StudyError
from beamcore.mechanics.column.solution import ColumnSolution
from beamcore.mechanics.solution import guarded
from beamcore.study.base import Input
from beamcore.study.column_study import ColumnStudy
from beamcore.study.inputs import shortcuts
from beamcore.views.charts.emblems import sagging_curves
from beamcore.views.charts.style import nth_style
from beamcore.views.column import buckling, errors, shear, taper
from beamcore.views.column.solved import SolvedColumn, column_sketch
from beamcore.views.kind import KindViews, Pane, Tab, nothing
from beamcore.views.loading import combination_tables, has_envelope
from beamcore.views.reach import Reach, member_reach
from beamcore.views.solving import cached_solution


def _sliders(study: ColumnStudy) -> list[str]:
    sizes = "peak_load", "self_weight", "temperature"
    loads = [each.path for each in shortcuts(study) if each.path in sizes]
    return ["finest_divisions", "axial", "taper", *loads]


def _reach(chosen: Input, study: ColumnStudy) -> Reach | None:
    if chosen.path == "axial":
        return Reach(0, 1.1 * _critical_load(study))
    if chosen.measure.whole:
        return Reach(2, min(max(40, 2 * (chosen.value or 0)), chosen.measure.high))
    return member_reach(chosen, study)


def _critical_load(study: ColumnStudy) -> float:
    try:
        with guarded():
            return float(cached_solution(study).entry("reference.critical_load").values()[0])
    except StudyError:
        return abs(study.axial) or 1.0


def _emblem(solution: ColumnSolution) -> str:
    x, exact = (part[0] for part in solution.first_order.curve("deflection"))
    on_grids = {
        nth_style(index).colour: (
            grid.scheme.divisions.x[0],
            grid.value("first_order.deflection")[0],
        )
        for index, grid in enumerate(list(solution.grids.values())[:2])
    }
    return sagging_curves((x, exact), on_grids)


COLUMN = KindViews(
    solved=SolvedColumn,
    result_tabs=(
        Tab(
            "Errors",
            (
                Pane("Errors", "Errors", errors.charts, errors.tables, is_live=True),
                Pane("Envelope", "Combinations", tables=combination_tables, only_if=has_envelope),
            ),
        ),
        Tab(
            "Buckling",
            (Pane("Buckling", "Buckling", buckling.charts, buckling.tables, is_live=True),),
        ),
    ),
    trends=(Pane("Taper", "Taper", taper.charts), Pane("Shear", "Shear", shear.charts)),
    working=errors.working,
    working_has_tables=True,
    unsolved_sketch=lambda study, _, width: column_sketch(study, width).svg(),
    emblem=_emblem,
    settings=nothing,
    sliders=_sliders,
    reach=_reach,
    slid_with=lambda _: {},
    first_sweep=lambda _: (
        "taper",
        ["reference.critical_load", "finite_difference.finest.critical_load"],
    ),
)
