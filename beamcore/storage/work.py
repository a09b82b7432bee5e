"""Work in hand: a study, or a structure that is not yet one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, Self

from pydantic import Field, FiniteFloat, StrictStr, TypeAdapter, ValidationError

from beamcore.common.errors import StudyError, quoted
from beamcore.storage.kinds import STORAGE
from beamcore.storage.tables import InputTable, Row, data_with_tables, with_tables
from beamcore.study.document import Study
from beamcore.study.paths import value_at

LONGEST_CELL = 500
Tables = Mapping[str, Sequence[Row]]
_TABLES: TypeAdapter[Any] = TypeAdapter(
    dict[str, list[dict[str, FiniteFloat | Annotated[StrictStr, Field(max_length=LONGEST_CELL)]]]]
)


@dataclass(frozen=True)
class Work:
    """While tables are pending, `study` only lends its other fields: its results are not theirs."""

    study: Study
    pending: dict[str, list[Row]] = field(default_factory=dict)
    refusal: StudyError | None = field(default=None, compare=False)  # the first reason why

    @property
    def is_finished(self) -> bool:
        return not self.pending

    @property
    def tables(self) -> dict[str, InputTable]:
        return {table.name: table for table in STORAGE[self.study.kind].tables}

    def table(self, name: str) -> InputTable:
        if name not in self.tables:
            raise StudyError("table", f"there is none named {quoted(name)}.")
        return self.tables[name]

    def rows(self, name: str) -> list[Row]:
        """Copies, with no blank cells."""
        table = self.table(name)
        rows = self.pending[name] if name in self.pending else table.rows(self.study)
        return [table.plain(row) for row in rows]

    def most_rows(self, name: str) -> int:
        if most := self.table(name).most:
            return most
        owner, _, last = self.table(name).path.rpartition(".")
        model = type(value_at(self.study, owner) if owner else self.study)
        marks = model.model_fields[last].metadata
        return next(int(mark.max_length) for mark in marks if hasattr(mark, "max_length"))

    def with_rows(self, tables: Tables) -> Self:
        """Finished as soon as the study takes every table."""
        pending = dict(self.pending)
        for name, rows in tables.items():
            if len(rows) > (most := self.most_rows(name)):
                raise StudyError(name, f"is longer than the limit of {most:,}. Shorten it.")
            table = self.table(name)
            pending[name] = kept = [table.plain(row) for row in rows]
            while kept and not kept[-1]:
                kept.pop()
        if not pending:
            return self
        try:
            return type(self)(with_tables(self.study, self._by_table(pending)))
        except StudyError as error:
            return type(self)(self.study, pending, error.with_traceback(None))

    def with_study(self, study: Study) -> Self:
        return type(self)(study, self.pending).with_rows({})

    def with_untrusted_rows(self, given: object) -> Self:
        damaged = StudyError("link", "holds tables that cannot be read. Ask for it again.")
        try:
            tables = _TABLES.validate_python(given)
        except ValidationError:
            raise damaged from None
        for name, rows in tables.items():
            words = [each.key for each in self.table(name).fields if not each.dimensions]
            if any(isinstance(row.get(key), float) for row in rows for key in words):
                raise damaged
        return self.with_rows(tables)

    def data(self) -> dict[str, Any]:
        """As a study's plain data, unchecked."""
        return data_with_tables(self.study, self._by_table(self.pending))

    def _by_table(self, tables: Tables) -> dict[InputTable, Sequence[Row]]:
        return {self.table(name): rows for name, rows in tables.items()}
