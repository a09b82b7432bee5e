"""All that the page shows of work in hand: its frame, its board and its problems."""

from dataclasses import asdict, replace
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.common.lazy import lazy
from beamcore.mechanics.kinds import analyse
from beamcore.mechanics.refusals import RefusalError
from beamcore.study.document import Study
from beamcore.views.editing.board import Board, Findings
from beamcore.views.editing.edits import Editing
from beamcore.views.editing.kinds import EDITORS, problems_of
from beamcore.views.frames import Frame, Item, frame_of
from beamcore.views.kinds import Solver
from beamcore.views.markup import paragraph
from beamcore.views.solved import SolvedStudy
from beamcore.wording.refusals import worded

_MOST_LISTED = 3


class Shown:
    """An unfinished structure has no results at all, so none can be out of date."""

    def __init__(
        self, editing: Editing, solver: Solver, start: SolvedStudy[Any] | None = None
    ) -> None:
        self.editing, self.work = editing, editing.work
        self._editor, self._solver, self._start = EDITORS[self.work.study.kind], solver, start
        self.problems = problems_of(self.work)

    @lazy
    def _findings(self) -> Findings:
        study = self.work.study
        if not self.work.is_finished:
            sentences = [each.sentence for each in self.problems[:_MOST_LISTED]]
            if more := self.problems[_MOST_LISTED:]:
                sentences.append(f"The Edit tab marks {len(more):,} more.")
            notes = paragraph(" ".join(sentences), "problem")
            return Findings(Frame("", "", notes), self.problems, None)
        frame = frame_of(study, self._solver, self._start)
        refusal = None if frame.solved else _refusal(study)
        if refusal is None:
            return Findings(frame, [], None)
        # The drawing shows where, so the sentence needs no field before it.
        words = worded(refusal, study).problem
        notes = paragraph(words[0].upper() + words[1:], "problem")
        return Findings(replace(frame, notes=notes), [], refusal.cause)

    @property
    def frame(self) -> Frame:
        return self._findings.frame

    @lazy
    def board(self) -> Board:
        return self._editor.board(self.work, self.editing.window, self._findings)

    def summary_items(self) -> list[Item]:
        """Always the same places, so that a drag can fill any of them."""
        items = {item["id"]: item for item in self.frame.summary_items()}
        sketch = items.pop("sketch", {"id": "sketch", "svg": ""})
        return [sketch, self.board.item(), *items.values()]

    def editor_data(self) -> dict[str, Any]:
        return self.board.as_data() | {
            "outcome": asdict(self.editing.outcome),
            "faulty": [each.path for each in self.problems],
            "isUnfinished": self.frame.solved is None,
        }


def _refusal(study: Study) -> RefusalError | None:
    try:
        analyse(study)
    except StudyError as error:
        return error if isinstance(error, RefusalError) else None
    return None
