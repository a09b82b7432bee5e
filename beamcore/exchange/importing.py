"""The one reader for tables, whether from a CSV file, a workbook or a paste.

Each table is recognised by its header, so one source may hold several, one below another.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from beamcore.exchange import cells
from beamcore.exchange.grids import Grid, grids_of
from beamcore.exchange.tables import CHECKS, TABLES, Cell, Field, InputTable, Row, with_tables
from beamcore.model import quantity
from beamcore.model.errors import StudyError, listed, quoted
from beamcore.model.paths import suggestion
from beamcore.model.study import Study, TrussStudy
from beamcore.model.truss_cases import as_tables
from beamcore.model.units import System, tidy

_HEADING = re.compile(r"(?P<name>[^(\[]*)(?:[(\[](?P<unit>.*)[)\]])?\s*", re.DOTALL)
_SYNONYMS = {
    "area": "a",
    "α": "alpha",
    "δt": "dt",
    "from": "start",
    "to": "end",
    "angle": "angledeg",
    "node": "joint",
}
_REMARKS = {"comment", "comments", "remark", "remarks", "note", "notes", "description"}
_IDS = {"id", "start", "end", "joint"}


@dataclass
class Found:
    """One table's rows, and where they came from."""

    rows: list[Row] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)  # headings whose unit was not given


def import_tables(
    study: Study, sources: Mapping[str, bytes | str], system: System | None = None
) -> tuple[Study, str]:
    """The study with the tables in these sources, and a sentence on what was read.

    A number with no unit, under a heading with none, is in `system`: by default the study's own.
    """
    tables = TABLES[study.kind]
    grids = [
        grid
        for name, content in sources.items()
        for grid in grids_of(content, quoted(name)[1:-1], lambda row: _likeness(row, tables))
    ]
    found = read_tables(grids, tables, system or study.units)
    if not found:
        raise _no_table(grids, tables)
    if isinstance(study, TrussStudy) and found.keys() - {CHECKS}:
        study = as_tables(study)
        _match_joint_case(found, study)
    try:
        changed = with_tables(study, {table: each.rows for table, each in found.items()})
    except StudyError as error:
        raise _located(error, found) from None
    assumed = list(dict.fromkeys(heading for each in found.values() for heading in each.assumed))
    summary = (
        f"Imported {listed(f'{table.name} ({len(each.rows)})' for table, each in found.items())}."
    )
    if assumed:
        summary += f" With no unit given, these were read as {listed(assumed, 12)}."
    texts = (cell for each in found.values() for row in each.rows for cell in row.values())
    if any(grid.is_guessed for grid in grids) and not all(str(cell).isascii() for cell in texts):
        summary += " Letters were read as Windows-1252; if they look wrong, save as UTF-8."
    return changed, summary


def read_tables(
    grids: Sequence[Grid], tables: Sequence[InputTable], system: System
) -> dict[InputTable, Found]:
    # A workbook whose sheets are named after tables may hold results and notes beside them.
    named = [
        grid
        for grid in grids
        if grid.delimiter or grid.name.strip().lower() in {table.name for table in tables}
    ]
    found: dict[InputTable, Found] = {}
    for grid in named if any(not grid.delimiter for grid in named) else grids:
        headers = [
            (line, table)
            for line, row in enumerate(grid.rows)
            if (table := _table_headed(row, tables))
        ]
        if not headers and grid in named and len(grids) > 1:
            raise _no_table([grid], tables)
        for (line, table), (end, _) in zip(
            headers, [*headers[1:], (len(grid.rows), None)], strict=False
        ):
            if table in found:
                raise StudyError(
                    f"{grid.name}, row {line + 1}",
                    f"starts a second table of {table.name}. Keep one.",
                )
            found[table] = _Reader(grid, table, line, end, system).read(tables)
    return found


def _key(heading: object) -> str:
    match = _HEADING.fullmatch(heading) if isinstance(heading, str) and len(heading) < 80 else None
    name = re.sub(r"[\s_.#-]+", "", match["name"].lower()) if match else ""
    return _SYNONYMS.get(name, name)


def _fields_by_key(table: InputTable) -> dict[str, Field]:
    known = {each.key.lower().replace("_", ""): each for each in table.fields}
    if "id" in known:
        known |= dict.fromkeys(["name", table.name[:-1]], known["id"])
    return known


def _matched(row: list[Any], table: InputTable) -> set[str]:
    known = _fields_by_key(table)
    return {known[key].key for key in map(_key, row) if key in known}


def _likeness(row: list[Any], tables: Sequence[InputTable]) -> int:
    return max(len(_matched(row, table)) for table in tables)


def _table_headed(row: list[Any], tables: Sequence[InputTable]) -> InputTable | None:
    if any(
        not isinstance(cell, str | None) or re.match(r"\s*[-+.]?[0-9]", cell or "") for cell in row
    ):
        return None
    matches = {
        table: keys
        for table in tables
        if (keys := _matched(row, table)) >= set(table.required)
        and len(keys) >= min(2, len(table.fields))
    }
    return max(matches, key=lambda table: len(matches[table]), default=None)


def _no_table(grids: Sequence[Grid], tables: Sequence[InputTable]) -> StudyError:
    near = [
        (len(keys := _matched(row, table)), grid.name, line, table, keys)
        for grid in grids
        for line, row in enumerate(grid.rows[:50])
        for table in tables
    ]
    count, name, line, table, keys = max(
        near, key=lambda each: each[0], default=(0, "", 0, tables[0], set())
    )
    if count >= 2:
        missing = [key for key in table.required if key not in keys]
        return StudyError(
            f"{name}, row {line + 1}",
            f"looks like a header of {table.name}, but has no column "
            f"{listed(missing) or 'of numbers below it'}. Add it.",
        )
    headers = "; ".join(f"{each.name}: {', '.join(each.required)}" for each in tables)
    return StudyError(
        grids[0].name if grids else "file",
        "has no header that names a table. Start from a template, or use these headings. "
        f"{headers}.",
    )


class _Reader:
    def __init__(
        self, grid: Grid, table: InputTable, header: int, end: int, system: System
    ) -> None:
        self._grid, self._table, self._header, self._system = grid, table, header, system
        self._lines = {
            line: [
                cell.strip() or None if isinstance(cell, str) else cell for cell in grid.rows[line]
            ]
            for line in range(header + 1, end)
        }
        self._lines = {
            line: row for line, row in self._lines.items() if any(cell is not None for cell in row)
        }
        self._columns = dict(self._known_columns())
        self._take_units_row()
        numeric = [
            index
            for index, (each, _) in self._columns.items()
            if each.dimensions or each.key == "value"
        ]
        self._mark = cells.decimal_mark(
            (row[i] for row in self._lines.values() for i in numeric if i < len(row)),
            grid.delimiter,
        )
        self._found = Found()

    def _place(self, line: int) -> str:
        return f"{self._grid.name}, row {line + 1}"

    def _known_columns(self) -> Iterator[tuple[int, tuple[Field, str]]]:
        known, seen = _fields_by_key(self._table), set()
        for index, heading in enumerate(self._grid.rows[self._header]):
            key = _key(heading)
            if key in known and known[key] not in seen:
                seen.add(known[key])
                yield index, (known[key], (_HEADING.fullmatch(heading)["unit"] or "").strip())  # type: ignore[index]
            elif key in known:
                raise StudyError(
                    self._place(self._header), f"has two columns for {known[key].key}. Keep one."
                )
            elif (heading or "").strip() and key not in _REMARKS:
                names = [each.key for each in self._table.fields]
                raise StudyError(
                    self._place(self._header),
                    f"{quoted(heading)} is not a column of "
                    f"{self._table.name}.{suggestion(heading, names)} The columns are "
                    f"{listed(names, 24)}.",
                )

    def _take_units_row(self) -> None:
        """Units may stand in a row of their own, under the header."""
        line, row = next(iter(self._lines.items()), (0, []))
        below = {
            index: str(row[index] or "").strip("()[]")
            for index, (column, _) in self._columns.items()
            if column.dimensions and index < len(row)
        }
        others = (cell for index, cell in enumerate(row) if index not in below)
        has_number = any(re.match(r"[-+−]?[.,]?[0-9](?!/)", unit) for unit in below.values())
        if (
            any(below.values())
            and not has_number
            and all(cell in (None, "-") for cell in others)
            and all(isinstance(row[index], str | None) for index in below)
        ):
            del self._lines[line]
            for index, unit in below.items():
                self._columns[index] = self._columns[index][0], self._columns[index][1] or unit

    def read(self, tables: Sequence[InputTable]) -> Found:
        lengths = sorted(map(len, self._lines.values()))
        for line, row in self._lines.items():
            filled = [cell for cell in row if cell is not None]
            is_title = len(filled) == 1 and str(filled[0]).lower().rstrip(":") in {
                table.name for table in tables
            }
            if not is_title:
                self._refuse_spill(line, row, lengths[0])
                self._found.rows.append(self._row(line, row))
                self._found.places.append(self._place(line))
        return self._found

    def _refuse_spill(self, line: int, row: list[Any], shortest: int) -> None:
        header = self._grid.rows[self._header]
        has_stray = any(
            cell is not None and (index >= len(header) or not (header[index] or "").strip())
            for index, cell in enumerate(row)
        )
        is_split = (
            self._grid.delimiter == ","
            and len(row) > len(header)
            and (len(row) > shortest or len(self._lines) == 1)
            and re.search(r",[1-9][0-9]{0,2},[0-9]{3}\b", "," + ",".join(map(str, row)))
        )
        if has_stray or is_split:
            raise StudyError(
                self._place(line),
                "has a cell under no heading. A comma inside a number, as in 1,200, splits it in "
                "two.",
            )

    def _row(self, line: int, raw: list[Any]) -> Row:
        row: Row = {}
        # The type comes first, since it decides the unit of a load's value.
        for index, (column, unit) in sorted(
            self._columns.items(), key=lambda item: not item[1][0].choices
        ):
            if index < len(raw) and raw[index] is not None:
                try:
                    row[column.key] = self._cell(raw[index], column, unit, row)
                except ValueError as error:
                    raise StudyError(
                        f"{self._place(line)}, column {column.key}", str(error)
                    ) from None
        return row

    def _cell(self, cell: Any, column: Field, unit: str, row: Row) -> Cell:
        is_typed = self._grid.delimiter is None
        if column.choices:
            return cells.choice_of(cell, column.choices)
        if column.key != "note":
            cells.refuse_date(cell, is_typed=is_typed)
        if column.dimensions:
            return self._number(cell, column, unit, row)
        text = cells.text_of(cell, is_typed=is_typed, is_id=column.key in _IDS)
        if column.key != "value" or (is_typed and isinstance(cell, str) and not unit):
            return text
        text = cells.with_decimal_point(text, self._mark if isinstance(cell, str) else ".")
        return f"{text} {unit}" if unit and not quantity.split(text)[1] else text

    def _number(self, cell: Any, column: Field, heading_unit: str, row: Row) -> float:
        dimension = column.dimension(row)
        if isinstance(cell, bool) or not isinstance(cell, str | int | float):
            raise ValueError(f"{quoted(cell)} is not a number.")
        if isinstance(cell, str):
            cell = cells.with_decimal_point(cell, self._mark)
            if quantity.split(cell)[1]:
                return quantity.parse(cell, dimension)
        options = [each.strip() for each in heading_unit.split("|")]
        unit = (
            options[column.dimensions.index(dimension)]
            if len(options) == len(column.dimensions)
            else heading_unit
        )
        if unit in ("", "-"):
            size = dimension.unit(self._system).size
            if dimension.si and column.heading(self._system) not in self._found.assumed:
                self._found.assumed.append(column.heading(self._system))
        else:
            size = quantity.unit_size(unit, dimension)
        return float(cell) if size == 1 else tidy(float(cell) * size)


def _match_joint_case(found: dict[InputTable, Found], study: TrussStudy) -> None:
    """Let 'a' stand for joint 'A', where no other joint could be meant."""
    imported = next((each.rows for table, each in found.items() if table.name == "joints"), None)
    ids = (
        [joint.id for joint in study.joints]
        if imported is None
        else [str(row.get("id")) for row in imported]
    )
    spelt = {name.lower(): name for name in ids}
    if len(spelt) == len(ids):
        for row in (row for each in found.values() for row in each.rows):
            row.update(
                {
                    key: spelt.get(str(row[key]).lower(), row[key])
                    for key in row.keys() & (_IDS - {"id"})
                }
            )


def _located(error: StudyError, found: dict[InputTable, Found]) -> StudyError:
    """Point a refusal at the row of the file, where it is about one."""
    for table, each in found.items():
        if match := re.fullmatch(rf"{table.path}\.([0-9]+)\.?(.*)", error.field):
            column = next(
                (f", column {one.key}" for one in table.fields if one.path == match[2]), ""
            )
            return StudyError(each.places[int(match[1])] + column, error.problem)
    return StudyError(
        error.field, f"{error.problem} Tables that depend on each other can be imported together."
    )
