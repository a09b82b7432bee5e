"""Cells by path, such as `loads.0.value`: a table, a row from 0, and a column's key."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from beamcore.common.errors import StudyError
from beamcore.storage.tables import Cell, Field, Row
from beamcore.storage.work import Work
from beamcore.study.rolled import area_of
from beamcore.units import AREA, Dimension, System, quantity, tidy
from beamcore.views.typed import number_text, share_of_span
from beamcore.wording.cells import choice_label

Values = Mapping[str, float | str]  # by path: a number in SI, or text as it was typed
_PATH = re.compile(r"([a-z]+)\.([0-9]{1,6})(?:\.(\w+))?")


class Place(NamedTuple):
    table: str
    row: int
    key: str  # empty for the whole row


def place_of(path: str) -> Place | None:
    """None for a field of the study that is in no table."""
    found = _PATH.fullmatch(path)
    return Place(found[1], int(found[2]), found[3] or "") if found else None


def for_each_row(work: Work, values: Values) -> Values:
    """A star in place of the row, as in `bars.*.A`, means every row that the table has."""
    found = dict(values)
    for path, given in values.items():
        table, star, key = path.partition(".*.")
        if star and work.table(table).field(key):
            rows = range(len(work.rows(table)))
            found |= {f"{table}.{row}.{key}": given for row in rows}
            del found[path]
    return found


def cell_text(row: Row, field: Field, system: System) -> str:
    cell = row.get(field.key)
    if isinstance(cell, int | float):
        return number_text(cell, field.dimension(row), system)
    return cell or ""


class Reader:
    """Reads what is typed, and keeps a note of how."""

    def __init__(self, system: System, span: float | None) -> None:
        self._system, self._span = system, span
        self.readings: list[str] = []

    def number(
        self, given: float | str, path: str, dimension: Dimension, *, is_position: bool = False
    ) -> float:
        if not isinstance(given, str):
            return tidy(given)
        if dimension is AREA and isinstance(area := area_of(given), float):
            self.readings.append(f"{given.strip()} read as {AREA.text(area, self._system)}")
            return area
        if is_position and self._span:
            x = share_of_span(given, self._span, self._system)
            if x is not None:
                self.readings.append(
                    f"{given.strip()} read as {dimension.text(x, self._system, 6)}"
                )
                return x
        try:
            reading = quantity.how_read(given, dimension, self._system)
            number = quantity.parse(given, dimension, dimension.unit(self._system).size)
        except ValueError as error:
            raise StudyError(path, str(error)) from None
        if abs(number) == float("inf"):
            raise StudyError(path, "is past the limit. Give a smaller number.")
        self.readings += filter(None, [reading])
        return number

    def cell(self, given: float | str, field: Field, row: Row) -> Cell:
        """Text that is no quantity stays as it was typed, to be marked on its cell."""
        words = str(given).strip()
        if words and field.dimensions:
            with suppress(StudyError):
                return self.number(given, "", field.dimension(row), is_position=field.is_position)
        named = (
            each for each in field.choices if words.lower() in (each, choice_label(each).lower())
        )
        return next(named, words or None)


def written_rows(work: Work, values: Values, reader: Reader) -> dict[str, list[Row]]:
    """The tables that these values fall in, with rows added where they reach past the end."""
    tables: dict[str, list[Row]] = {}
    cells = []
    for path, given in values.items():
        place = place_of(path)
        field = place and work.table(place.table).field(place.key)
        if place is None or field is None:
            raise StudyError(path[:100], "is not a cell of this study.")
        if place.row >= (most := work.most_rows(place.table)):
            raise StudyError(place.table, f"is longer than the limit of {most:,}. Shorten it.")
        if place.table not in tables:
            tables[place.table] = work.rows(place.table)
        rows = tables[place.table]
        rows += [{} for _ in range(place.row + 1 - len(rows))]
        cells.append((work.table(place.table), rows[place.row], field, given))
    # Choices go first: a load's type decides the unit of the number beside it, which stays.
    for table, row, field, given in sorted(cells, key=lambda each: not each[2].choices):
        follows = [each for each in table.fields if len(each.dimensions) > 1 and field.choices]
        shown = [cell_text(row, each, work.study.units) for each in follows]
        row[field.key] = reader.cell(given, field, row)
        for each, text in zip(follows, shown, strict=True):
            row[each.key] = reader.cell(text, each, row)
    for first in tables.get("axles", [])[:1]:
        if first.get("value") is not None and first.get("offset") is None:
            first["offset"] = 0.0  # the others are measured from it
    return tables


def number_in(row: Row, key: str) -> float | None:
    cell = row.get(key)
    return float(cell) if isinstance(cell, int | float) else None
