"""One gesture on the drawing or in a table, and what it does."""

from dataclasses import dataclass, field, replace
from typing import Annotated, Literal, Self

from pydantic import BaseModel, Field

from beamcore.common.errors import StudyError
from beamcore.storage.origins import made_own
from beamcore.storage.work import LONGEST_CELL, Work
from beamcore.study import limits
from beamcore.study.fields import extent
from beamcore.study.inputs import find_input
from beamcore.views.editing.cells import Reader, Values, for_each_row, place_of
from beamcore.views.editing.kinds import EDITORS, problems_of
from beamcore.views.editing.load_cases import with_typed_cases
from beamcore.views.editing.renumbering import renumbered
from beamcore.views.editing.window import Window

_Name = Annotated[str, Field(max_length=100)]
_Number = Annotated[float, Field(ge=-limits.LARGEST, le=limits.LARGEST)]
_Position = Annotated[float, Field(ge=-limits.LONGEST, le=limits.LONGEST)]
_MOST_READINGS = 4


class Edit(BaseModel, frozen=True):
    """It comes from the browser. A number is in SI; text is read as it was typed."""

    serial: int = 0  # none while it is only being tried
    do: Literal["set", "add", "delete", "look", "undo", "redo", "refuse"]
    in_table: bool = False
    values: dict[_Name, Annotated[str, Field(max_length=LONGEST_CELL)] | _Number] = Field(
        default={}, max_length=10 * limits.BARS
    )
    tool: _Name = ""
    at: tuple[_Position, ...] = Field(default=(), max_length=4)
    parts: tuple[_Name, ...] = Field(default=(), max_length=2 * limits.BARS)


@dataclass(frozen=True)
class Outcome:
    serial: int = 0
    in_table: bool = False
    note: str = ""  # how a value was read, or why the edit was refused
    is_refused: bool = False
    typed: dict[str, str] = field(default_factory=dict)  # what was refused, to stay in its box
    made: str = ""


@dataclass(frozen=True)
class Editing:
    work: Work
    window: Window | None = None
    outcome: Outcome = Outcome()

    def showing(self, work: Work) -> Self:
        return type(self)(work, EDITORS[work.study.kind].window(work, self.window))

    def after(self, edit: Edit) -> Self:
        """A refused edit changes nothing but the outcome."""
        reader = Reader(self.work.study.units, EDITORS[self.work.study.kind].span(self.work))
        outcome = Outcome(edit.serial, edit.in_table)
        try:
            edited, made = self._done(edit, reader)
        except StudyError as error:
            typed = {path: text for path, text in edit.values.items() if isinstance(text, str)}
            note = self._reason(error)
            return replace(self, outcome=replace(outcome, note=note, is_refused=True, typed=typed))
        note = "; ".join(list(dict.fromkeys(reader.readings))[:_MOST_READINGS])
        return replace(edited, outcome=replace(outcome, note=note, made=made))

    def _done(self, edit: Edit, reader: Reader) -> tuple[Self, str]:
        editor, work, made = EDITORS[self.work.study.kind], self.work, ""
        if edit.do == "refuse":
            raise StudyError("", "That is past the limits of a cell or a table. Nothing changed.")
        if edit.do == "look":
            window = editor.window(work, self.window, edit.tool, _grid_step(edit, reader))
            return replace(self, window=window), ""
        if edit.do == "set":
            values = with_typed_cases(work, for_each_row(work, edit.values), reader)
            work = editor.written(work, values, reader, is_drawn=not edit.in_table)
            _refuse_typed_faults(work, values, in_table=edit.in_table)
        elif edit.do == "add" and edit.at and any(edit.tool == each.id for each in editor.tools):
            work, made = editor.added(work, edit.tool, edit.at)
        elif edit.do == "delete":
            doomed: dict[str, set[int]] = {}
            for place in filter(None, map(place_of, edit.parts)):
                doomed.setdefault(work.table(place.table).name, set()).add(place.row)
            work = renumbered(editor.removed(work, doomed, is_drawn=not edit.in_table), doomed)
        return self.showing(made_own(work, self.work)), made

    def _reason(self, error: StudyError) -> str:
        if not error.field:
            return error.problem
        try:
            return f"{find_input(self.work.study, error.field).label}: {error.problem}"
        except StudyError:
            return str(error)


def _grid_step(edit: Edit, reader: Reader) -> float | None:
    if "grid" not in edit.values:
        return None
    measure = extent("grid")
    step = reader.number(edit.values["grid"], "Grid", measure.dimension)
    if fault := measure.fault(step):
        raise StudyError("Grid", fault)
    return step


def _refuse_typed_faults(work: Work, values: Values, *, in_table: bool) -> None:
    """A table keeps a bad cell, and a drag may pass through anything. A check is no structure."""
    typed = {
        path
        for path, given in values.items()
        if isinstance(given, str) and (not in_table or path.startswith("checks."))
    }
    for problem in problems_of(work) if typed else ():
        if problem.path in typed or problem.path.startswith("checks."):
            raise StudyError("", problem.sentence)
