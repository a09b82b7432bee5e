"""Tables as they stand in the editor, including rows that the study cannot take yet."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import count
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.storage.tables import (
    SECTION_KEYS,
    Cell,
    Field,
    InputTable,
    Row,
    section_keys,
    with_tables,
)
from beamcore.study.document import Study
from beamcore.study.member_study import MemberStudy
from beamcore.units import System, quantity
from beamcore.views.typed import number_text

_versions = count()


@dataclass
class Draft:
    """The editor reports its edits against `base`, which must not change while it is on show."""

    table: InputTable
    base: list[Row]
    system: System
    rows: list[Row] = field(init=False)
    fields: list[Field] = field(init=False)
    version: int = field(default_factory=lambda: next(_versions))
    saved: list[Row] | None = None  # the study's rows when they last matched these
    readings: list[str] = field(default_factory=list)  # how the typed quantities were read
    is_pending: bool = False
    shown_in_run: int = -1

    def __post_init__(self) -> None:
        self.rows, self.fields = self.base, self.table.used_fields(self.base)

    def texts(self, column: Field) -> list[str | None]:
        return [self._text(row, column) for row in self.base]

    def _text(self, row: Row, column: Field) -> str | None:
        cell = row.get(column.key)
        return (
            number_text(cell, column.dimension(row), self.system)
            if isinstance(cell, int | float)
            else cell
        )

    def apply(self, edits: Mapping[str, Any]) -> None:
        """Take in the editor's record of changed, deleted and added rows."""
        self.readings = []
        changed = {int(index): cells for index, cells in edits.get("edited_rows", {}).items()}
        deleted = set(edits.get("deleted_rows", ()))
        kept = [
            self._edited(row, changed[index]) if index in changed else row
            for index, row in enumerate(self.base)
            if index not in deleted
        ]
        self.rows = kept + [self._edited({}, cells) for cells in edits.get("added_rows", ())]
        self.is_pending = True

    def _edited(self, row: Row, cells: Mapping[str, Any]) -> Row:
        edited = dict(row)
        # Choices go first: a load's type decides the unit of the number beside it.
        for column in sorted(self.table.fields, key=lambda each: not each.choices):
            if column.key in cells:
                edited[column.key] = self._cell(cells[column.key], column, edited)
            elif len(column.dimensions) > 1 and "type" in cells:
                edited[column.key] = self._cell(self._text(row, column), column, edited)
        return edited

    def _cell(self, typed: object, column: Field, row: Row) -> Cell:
        words = "" if typed is None else str(typed).strip()
        if words and column.dimensions:
            # Text that is no quantity stays as typed, for the study to refuse by its field.
            with suppress(ValueError):
                dimension = column.dimension(row)
                if reading := quantity.how_read(words, dimension, self.system):
                    self.readings.append(reading)
                return quantity.parse(words, dimension, dimension.unit(self.system).size)
        return words or None

    def finished_rows(self) -> list[Row]:
        """Without empty rows at the end, or what is left over from another shape or load type."""
        rows = list(self.rows)
        while rows and all(cell is None for cell in rows[-1].values()):
            rows.pop()
        if self.table.name == "segments":
            return [
                {
                    key: cell
                    for key, cell in row.items()
                    if key not in SECTION_KEYS or key in section_keys(row.get("shape"))
                }
                for row in rows
            ]
        return [
            row | {"x_end": None, "value_end": None}
            if row.get("type") in ("point", "moment")
            else row
            for row in rows
        ]

    def following(self, study: Study) -> "Draft":
        """With the cells that were not edited as the study now has them, after a slider's move."""
        now, saved = _shown_rows(self.table, study), self.saved or []
        if now == saved or len(now) != len(saved):
            return self
        rows = list(self.rows)
        was, edited = ([frozenset(row.items()) for row in side] for side in (saved, rows))
        for _, start, stop, own_start, own_stop in SequenceMatcher(None, was, edited).get_opcodes():
            for old, own in zip(range(start, stop), range(own_start, own_stop), strict=False):
                rows[own] = {
                    key: now[old].get(key) if cell == saved[old].get(key) else cell
                    for key, cell in rows[own].items()
                }
        return Draft(self.table, rows, self.system, saved=now, is_pending=True)

    def restarted(self, system: System) -> "Draft":
        """The same rows in a fresh editor."""
        return Draft(self.table, self.rows, system, saved=self.saved, is_pending=self.is_pending)


def current_draft(drafts: dict[str, Draft], table: InputTable, study: Study, run: int) -> Draft:
    """The table's draft, started anew only when its editor would otherwise be out of date."""
    draft, rows = drafts.get(table.name), _shown_rows(table, study)
    if draft and draft.is_pending:
        draft = draft.following(study)
    if draft is None or (not draft.is_pending and draft.saved != rows):
        draft = Draft(table, rows, study.units, saved=rows)
    elif (
        draft.system != study.units
        or draft.shown_in_run < run - 1
        or draft.fields != table.used_fields(draft.rows)
    ):
        draft = draft.restarted(study.units)
    draft.shown_in_run, drafts[table.name] = run, draft
    return draft


def with_drafts(study: Study, drafts: dict[str, Draft]) -> Study:
    """The study with every pending table. If it takes them, they are pending no longer."""
    pending = {name: draft.following(study) for name, draft in drafts.items() if draft.is_pending}
    if "segments" in pending and isinstance(study, MemberStudy):
        study = _resized(study, pending["segments"].finished_rows())
        pending |= {name: pending[name].following(study) for name in pending.keys() - {"segments"}}
    changed = with_tables(study, {each.table: each.finished_rows() for each in pending.values()})
    for draft in pending.values():
        draft.is_pending, draft.saved = False, _shown_rows(draft.table, changed)
    drafts |= pending
    return changed


def _shown_rows(table: InputTable, study: Study) -> list[Row]:
    """A uniform load shows one ordinate, so that typing another leaves it uniform."""
    return [
        row | {"value_end": None}
        if "value" in row and row.get("value_end") == row["value"]
        else row
        for row in table.rows(study)
    ]


def _resized(study: MemberStudy, rows: list[Row]) -> Study:
    """Move what stands on the member to suit the new lengths, before the segments are replaced."""
    lengths = [row.get("length") for row in rows]
    numbers = [length for length in lengths if isinstance(length, float)]
    with suppress(StudyError):
        if len(numbers) == len(lengths) == len(study.member.segments):
            return study.with_values(
                {f"member.segments.{row}.length": length for row, length in enumerate(numbers)}
            )
        if numbers and len(numbers) == len(lengths):
            # A segment came or went. The structure stays put; where it is read follows the span.
            scaled = study.with_values({"span": sum(numbers)})
            return study.with_reading_points_of(scaled).model_copy(update={"view": scaled.view})
    return study
