"""The six tabs of a study's page."""

from functools import cache

from beamcore.explore.kinds import EXPLORATION, NoGrid
from beamcore.study.document import Study
from beamcore.study.kinds import KINDS
from beamcore.study.member_study import MemberStudy
from beamcore.views.blocks import Switch
from beamcore.views.checks import check_blocks
from beamcore.views.convergence import convergence_blocks
from beamcore.views.error_budget import budget_blocks
from beamcore.views.kind import Pane, Tab
from beamcore.views.kinds import VIEWS
from beamcore.views.sensitivity import sensitivity_blocks
from beamcore.views.spread import spread_blocks

SWEEP = Pane("Sweep", "Sweep")
CONVERGENCE = Pane("Convergence", "Convergence", convergence_blocks)
SENSITIVITY = Pane("Sensitivity", "Sensitivity", sensitivity_blocks)
BUDGET = Pane("Budget", "Error budget", budget_blocks, spread_blocks)
SECTIONS = Pane("Sections", "Sections")
EDIT = Pane("Edit", "Edit")
CHECK = Pane("Check", "Check", tables=check_blocks)
_REVEAL = Switch("view.reveal", "Line by line")


@cache
def tabs_of(kind: str) -> tuple[Tab, ...]:
    views = VIEWS[kind]
    refining = [] if isinstance(EXPLORATION[kind].refinement, NoGrid) else [CONVERGENCE]
    sizing = [SECTIONS] if issubclass(KINDS[kind], MemberStudy) else []
    return (
        *views.result_tabs,
        Tab("Working", (Pane("Working", "Working", lambda _: [_REVEAL], views.working),)),
        Tab("Explore", (*views.trends, SWEEP, *refining, SENSITIVITY, BUDGET, *sizing)),
        Tab("Edit", (EDIT,)),
        Tab("Check my work", (CHECK,)),
    )


def panes_of(kind: str) -> dict[str, Pane]:
    return {pane.id: pane for tab in tabs_of(kind) for pane in tab.panes}


def open_pane(study: Study) -> Pane:
    """A link to a pane that has gone, such as Scrub, opens the first: it follows every slider."""
    panes = panes_of(study.kind)
    pane = panes.get(study.view.tab or "")
    return pane if pane and pane.is_offered(study) else next(iter(panes.values()))
