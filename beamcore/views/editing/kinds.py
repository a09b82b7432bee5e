"""The editor of each kind of study."""

from beamcore.storage.work import Work
from beamcore.views.editing import tools
from beamcore.views.editing.editor import Editor
from beamcore.views.editing.member.editor import MemberEditor
from beamcore.views.editing.problems import Problem, all_problems
from beamcore.views.editing.truss.editor import TrussEditor

EDITORS: dict[str, Editor] = {
    "beam": MemberEditor((*tools.SUPPORTS, *tools.LOADS), {}),
    "truss": TrussEditor(),
    "column": MemberEditor((*tools.SUPPORTS, *tools.LOADS), {"axial": "P"}),
    "modes": MemberEditor((*tools.SUPPORTS, tools.MASS), {"member.density": "Density"}),
}


def problems_of(work: Work) -> list[Problem]:
    return all_problems(work, EDITORS[work.study.kind].rule_problems)
