"""Read a block's rows as values in SI."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from beamcore import units
from beamcore.common.errors import StudyError, listed, quoted
from beamcore.storage.importing import cells
from beamcore.storage.importing.blocks import Line
from beamcore.storage.importing.layouts import Role
from beamcore.storage.importing.plan import Plan
from beamcore.storage.importing.vocabulary import cell_meaning, choices_in
from beamcore.storage.tables import LOAD_DIMENSIONS, Row
from beamcore.units import Dimension, Unit, quantity, tidy

_SPLIT_NUMBER = re.compile(r",-?[1-9][0-9]{0,2},[0-9]{3}\b")


@dataclass(frozen=True)
class Record:
    """One row's values by role, without its blanks."""

    values: dict[str, Any]
    plan: Plan
    line: int

    def holds(self, movement: str) -> bool:
        """Whether a flag, of either sense, says that this movement is held."""
        held, free = self.values.get(f"holds_{movement}"), self.values.get(f"free_{movement}")
        return held in ("yes", "held") or free in ("no", "held")

    def refusal(self, problem: str, key: str = "") -> StudyError:
        columns = [guess.role and guess.role.key for guess in self.plan.columns]
        column = f", column {self.plan.heading(columns.index(key))}" if key in columns else ""
        if key and not column:
            problem = f"{key} {problem}" if problem.startswith("is ") else problem
        return StudyError(f"{self.plan.block.sheet.name}, row {self.line}{column}", problem)


@dataclass
class Rows:
    """One of the study's tables, and the record that each of its rows came from."""

    rows: list[Row] = field(default_factory=list)
    sources: list[Record | None] = field(default_factory=list)

    def add(self, row: Row, source: Record | None) -> None:
        self.rows.append(row)
        self.sources.append(source)

    def repeat_first(self, key: str) -> bool:
        """Copy a value that only the first row gives to the others. Says whether it did."""
        given = [row.get(key) is not None for row in self.rows]
        if len(given) < 2 or not given[0] or any(given[1:]):
            return False
        for row in self.rows:
            row[key] = self.rows[0][key]
        return True


@dataclass
class Assumption:
    """A column whose numbers gave no unit."""

    heading: str
    role: Role
    unit: Unit
    largest: float = 0.0  # as written


@dataclass(frozen=True)
class NumberStyle:
    mark: str | None
    is_proven: bool


class BlockReader:
    def __init__(
        self,
        plan: Plan,
        style: NumberStyle,
        default_unit: Callable[[Dimension], Unit],
        *,
        skips_totals: bool = True,
    ) -> None:
        self.plan, self._style, self._default_unit = plan, style, default_unit
        self._is_typed = plan.block.sheet.delimiter is None
        self.assumptions: dict[tuple[int, Dimension], Assumption] = {}
        self.totals: list[int] = []  # the rows skipped as such
        # A load's type decides the unit of its value, so words are read first.
        self._columns = sorted(
            (
                (index, guess.role, guess.unit)
                for index, guess in enumerate(plan.columns)
                if guess.role and guess.role.holds != "nothing"
            ),
            key=lambda column: column[1].holds != "word",
        )
        self.records = list(self._records(skips_totals))
        if skips_totals and self._ends_in_bare_total():
            self.totals.append(self.records.pop().line)

    def _records(self, skips_totals: bool) -> Iterator[Record]:
        lines = self.plan.block.lines
        shortest = min((len(line.cells) for line in lines), default=0)
        for line in lines:
            if skips_totals and self._is_total(line):
                self.totals.append(line.number)
                continue
            record = Record({}, self.plan, line.number)
            if self._has_split_number(line, shortest):
                raise record.refusal(
                    "has a cell under no heading. A comma inside a number, as in 1,200, splits it "
                    "in two."
                )
            for index, role, unit in self._columns:
                try:
                    value = self._value(line.cell(index), index, role, unit, record.values)
                except ValueError as error:
                    raise record.refusal(str(error), role.key) from None
                if value is not None:
                    record.values[role.key] = value
            if record.values:
                yield record

    def _ends_in_bare_total(self) -> bool:
        """Whether the last row has no name, and is the sum of those above it."""
        if len(self.records) < 3 or not any(role.holds == "id" for _, role, _ in self._columns):
            return False
        *above, last = (record.values for record in self.records)
        return all(
            isinstance(value, float)
            and math.isclose(value, sum(row.get(key, 0) for row in above), rel_tol=1e-3)
            for key, value in last.items()
        )

    def _is_total(self, line: Line) -> bool:
        label = line.filled[0]
        if isinstance(label, str) and cell_meaning(label.split()[0], "other") == "total":
            names = [index for index, role, _ in self._columns if role.holds == "id"]
            return sum(line.cell(index) is not None for index in names) <= 1
        return False

    def _has_split_number(self, line: Line, shortest: int) -> bool:
        block = self.plan.block
        return bool(
            block.sheet.delimiter == ","
            and block.header
            and len(line.cells) > len(block.header)
            and (len(line.cells) > shortest or len(block.lines) == 1)
            and _SPLIT_NUMBER.search("," + ",".join(map(str, line.cells)))
        )

    def _value(self, cell: Any, index: int, role: Role, unit: str, row: dict[str, Any]) -> Any:
        if cell is None:
            return None
        if role.holds == "text":
            return cells.text_of(cell, is_typed=self._is_typed, is_id=False)
        cells.refuse_date(cell, is_typed=self._is_typed)
        if role.holds == "id":
            return cells.text_of(cell, is_typed=self._is_typed, is_id=True)
        if role.holds == "digits":
            return self._digits(cell, unit)
        if cells.is_no_number(cell):
            return None
        if role.holds == "number":
            return self._number(cell, index, role, unit, row)
        group = role.words or "flag"
        word = cell_meaning(cells.text_of(cell, is_typed=False, is_id=True), group)
        if word is None:
            choices = "1 or 0" if role.holds == "flag" else f"one of {listed(choices_in(group))}"
            raise ValueError(f"{quoted(cell)} is not a choice here. Use {choices}.")
        return word

    def _with_point(self, text: str) -> str:
        return cells.with_decimal_point(text, self._style.mark, is_proven=self._style.is_proven)

    def _digits(self, cell: Any, unit: str) -> str:
        """A number kept as text, since its digits count."""
        text = cells.text_of(cell, is_typed=self._is_typed, is_id=False)
        if self._is_typed and isinstance(cell, str) and not unit:
            return text
        text = self._with_point(text) if isinstance(cell, str) else text
        return f"{text} {unit}" if unit and not quantity.split(text)[1] else text

    def _number(self, cell: Any, index: int, role: Role, unit: str, row: dict[str, Any]) -> float:
        if isinstance(cell, bool) or not isinstance(cell, str | int | float):
            raise ValueError(f"{quoted(cell)} is not a number.")
        own_unit = ""
        if isinstance(cell, str):
            text = self._with_point(cell)
            cell, own_unit = quantity.split(text)
        dimension = _dimension(role, row, own_unit or unit)
        if own_unit:
            return quantity.parse(text, dimension)
        # A template gives a unit for each type of load.
        by_type = [each.strip() for each in unit.split("|")]
        if 2 < len(by_type) <= len(role.dimensions):
            unit = dict(zip(role.dimensions, by_type, strict=False)).get(dimension, "")
        number = float(cell)
        if cells.is_dash(unit):
            size = self._assume(index, role, dimension, number).size
        else:
            size = quantity.unit_size(unit, dimension)
        return number if size == 1 else tidy(number * size)

    def _assume(self, index: int, role: Role, dimension: Dimension, number: float) -> Unit:
        if not dimension.si:
            return dimension.units[0]
        if (index, dimension) not in self.assumptions:
            unit = self._default_unit(dimension)
            self.assumptions[index, dimension] = Assumption(self.plan.heading(index), role, unit)
        assumption = self.assumptions[index, dimension]
        assumption.largest = max(assumption.largest, abs(number))
        return assumption.unit


def _dimension(role: Role, row: dict[str, Any], unit: str) -> Dimension:
    """For a load with no type, this also sets the type that its unit shows."""
    if len(role.dimensions) == 1:
        return role.dimensions[0]
    if "type" not in row:
        fitting = [
            kind
            for kind, each in LOAD_DIMENSIONS.items()
            if unit and each.si and cells.is_unit(unit, each)
        ]
        if not fitting:
            raise ValueError(
                "could be a force, a couple or a distributed load. Give it a unit or a type."
            )
        row["type"] = fitting[0]
    return LOAD_DIMENSIONS.get(row["type"], units.LINE_FORCE)
