"""A workbook with a sheet for each table. Its input sheets read back to the same study."""

import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from beamcore.common.errors import StudyError, listed, quoted
from beamcore.storage.delimited import without_noise
from beamcore.storage.import_preview import own_tables
from beamcore.storage.importing.sheets import workbook_sheets
from beamcore.storage.input_sheets import in_unit, lossless_unit, settings, sheet
from beamcore.storage.json_text import parse_json
from beamcore.storage.kinds import STORAGE
from beamcore.storage.tables import STUDY_HEADER, STUDY_SHEET
from beamcore.study.document import Study
from beamcore.study.validation import kind_of, validate
from beamcore.units import SYSTEMS

_Sheet = tuple[str, Sequence[Sequence[Any]]]  # its title and its rows
_LONGEST_CELL = 30_000
_INPUT_SHEETS = {
    STUDY_SHEET.lower(),
    *(table.name for kind in STORAGE.values() for table in kind.tables),
}


def write_workbook(study: Study, results: Iterable[_Sheet]) -> bytes:
    book = Workbook(write_only=True)
    _add_sheet(book, STUDY_SHEET, _study_rows(study))
    for table in STORAGE[study.kind].tables:
        if (entries := table.rows(study)) or not table.most:
            _add_sheet(book, table.name.title(), sheet(table, entries, study.units, lossless=True))
    _add_results(book, results)
    return _saved(book)


def results_workbook(results: Iterable[_Sheet]) -> bytes:
    book = Workbook(write_only=True)
    _add_results(book, results)
    return _saved(book)


def _add_results(book: Any, results: Iterable[_Sheet]) -> None:
    taken = set(_INPUT_SHEETS)
    for title, rows in results:
        name = stem = re.sub(r"[\[\]:*?/\\']", "", title)[:28].strip()
        while name.lower() in taken:
            name = f"{stem} {len(taken)}"
        taken.add(name.lower())
        _add_sheet(book, name, [list(map(without_noise, row)) for row in rows])


def _saved(book: Any) -> bytes:
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _study_rows(study: Study) -> list[Sequence[Any]]:
    rows: list[Sequence[Any]] = [
        STUDY_HEADER,
        *((name, getattr(study, name) or None) for name in ("title", "notes", "units")),
    ]
    for path, value, dimension in settings(study):
        unit = dimension and lossless_unit([value], dimension, study.units)
        rows.append((path, in_unit(value, unit), unit.label or None) if unit else (path, value))
    view = json.dumps(study.to_dict()["view"])
    return rows + [
        ("view", view[start : start + _LONGEST_CELL])
        for start in range(0, len(view), _LONGEST_CELL)
    ]


def _add_sheet(book: Any, name: str, rows: Sequence[Sequence[Any]]) -> None:
    page = book.create_sheet(name)
    page.freeze_panes = "A2"
    for index, heading in enumerate(rows[0], 1):
        page.column_dimensions[get_column_letter(index)].width = min(max(len(heading) + 3, 16), 50)
    for line, row in enumerate(rows):
        cells = []
        for value in row:
            # Setting the type ourselves keeps '=1+1' text, and a float's seventeenth digit.
            cell = WriteOnlyCell(page, repr(value) if isinstance(value, float) else value)
            if isinstance(value, str | float):
                cell.data_type = "s" if isinstance(value, str) else "n"
            if line == 0:
                cell.font = Font(bold=True)
            cells.append(cell)
        page.append(cells)


def read_workbook(content: bytes) -> Study:
    sheets = workbook_sheets(content, "file", lambda name: name.strip().lower() in _INPUT_SHEETS)
    own = next((each for each in sheets if each.name == STUDY_SHEET), None)
    if own is None:
        raise StudyError(
            "file",
            "has no sheet named Study, so it is not a whole study. Import its tables into an open "
            "study instead.",
        )
    data = _settings_from(own.rows)
    kind = kind_of(data)
    system = next((each for each in SYSTEMS if each == data.get("units")), SYSTEMS[0])
    found = own_tables(kind, [each for each in sheets if each is not own], system)
    for table in STORAGE[kind].tables:
        if table.name in found:
            _plant(data, table.path, table.entries(found[table.name].rows))
    return validate(data)


def _settings_from(rows: list[list[Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    view = ""
    for path, value, unit in _under_header(rows):
        if path == "view":
            view += str(value)
        elif path is not None and value is not None:
            is_text = path in ("title", "notes")
            _plant(
                data,
                str(path).strip(),
                f"{value} {unit}" if unit else str(value) if is_text else value,
            )
    return data | ({"view": parse_json(view, "view")} if view else {})


def _under_header(rows: list[list[Any]]) -> Iterator[list[Any]]:
    for line, row in enumerate(rows):
        headings = [str(cell).strip().lower() for cell in row]
        if set(STUDY_HEADER) <= set(headings):
            columns = [headings.index(name) for name in STUDY_HEADER]
            return ([dict(enumerate(row)).get(i) for i in columns] for row in rows[line + 1 :])
    raise StudyError(STUDY_SHEET, f"this sheet needs the columns {listed(STUDY_HEADER)}.")


def _plant(data: dict[str, Any], path: str, value: Any) -> None:
    *groups, name = path.split(".")
    for group in groups:
        data = data.setdefault(group, {})
        if not isinstance(data, dict):
            raise StudyError(
                STUDY_SHEET, f"the field {quoted(path)} clashes with another. Remove one."
            )
    data[name] = value
