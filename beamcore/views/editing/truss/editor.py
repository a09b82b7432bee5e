"""The truss's editor."""

from collections.abc import Iterable, Sequence

from beamcore.storage.work import Work
from beamcore.study.patterns import layout
from beamcore.study.truss_study import TrussStudy
from beamcore.views.editing import tools
from beamcore.views.editing.board import Board, Findings
from beamcore.views.editing.cells import Reader, Values
from beamcore.views.editing.editor import Editor
from beamcore.views.editing.problems import Problem
from beamcore.views.editing.truss import additions, changes, unfinished
from beamcore.views.editing.truss.board import TrussBoard
from beamcore.views.editing.truss.plan import Plan, point_of
from beamcore.views.editing.window import Window

MOST_DRAWN = 400  # rows of any table; a larger truss is edited in its tables


class TrussEditor(Editor):
    tools = tools.TRUSS
    unfolds = True

    def written(self, work: Work, values: Values, reader: Reader, *, is_drawn: bool) -> Work:
        return changes.written(work, values, reader)

    def added(self, work: Work, tool: str, at: Sequence[float]) -> tuple[Work, str]:
        return additions.added(work, tool, at) if _can_be_drawn(work) else (work, "")

    def removed(self, work: Work, doomed: dict[str, set[int]], *, is_drawn: bool) -> Work:
        return changes.removed(work, doomed)

    def rule_problems(self, work: Work, known: list[Problem]) -> Iterable[Problem]:
        return unfinished.rule_problems(work)

    def board(self, work: Work, window: Window | None, findings: Findings) -> Board:
        return TrussBoard(work, window, findings).board if window else Board("")

    def window(
        self, work: Work, held: Window | None, look: str = "", step: float | None = None
    ) -> Window | None:
        """The one held, for as long as it shows every joint."""
        if not _can_be_drawn(work):
            return None
        system = work.study.units
        points = list(filter(None, map(point_of, Plan(work).joints)))
        if look == "fit" or not held or held.system != system or not all(map(held.shows, points)):
            held = Window.around(points, system)
        if step:
            return held.model_copy(update={"step": step}) if points else Window.blank(system, step)
        return held.wider() if look == "wider" else held


def _can_be_drawn(work: Work) -> bool:
    study = work.study
    assert isinstance(study, TrussStudy)
    if study.generator:
        return len(layout(study.generator.type, study.generator.panels).bars) <= MOST_DRAWN
    names = ("joints", "bars", "supports", "loads")
    return all(len(work.pending.get(name, getattr(study, name))) <= MOST_DRAWN for name in names)
