"""Turn a text file, a workbook or a paste into sheets of cells."""

import csv
import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.storage.encoding import ZIP_MARK, as_unicode, as_western, refuse_oversized
from beamcore.storage.importing.aligned import aligned_rows
from beamcore.storage.importing.cells import cleaned, is_number
from beamcore.storage.importing.worksheets import MOST_COLUMNS, MOST_ROWS, worksheets

SPACES = " "
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_AMOUNT = re.compile(r"[-+]?[0-9]+([.,][0-9]+)*([eE][-+]?[0-9]+)?( [^\W\d][^\s,;|]*)?")
_CUT_OFF = re.compile(r'"?[,;]')


@dataclass(frozen=True, eq=False)
class Sheet:
    source: str  # the file's name
    name: str  # the worksheet's, or else the file's
    rows: list[list[Any]]  # None for a blank
    delimiter: str | None = None  # None for a worksheet, whose cells have types of their own
    is_code_page: bool = False


def sheets_of(content: bytes | str, source: str, score: Callable[[list[str]], int]) -> list[Sheet]:
    """`score` says how much like a header a row is, which helps to find the delimiter."""
    refuse_oversized(content)
    if isinstance(content, str):
        return [_text_sheet(content.lstrip("\ufeff"), source, score, is_code_page=False)]
    if content.startswith(ZIP_MARK):
        return workbook_sheets(content, source)
    if content.startswith(_OLD_EXCEL):
        raise StudyError(source, "is in Excel's old format, or locked. Save it as .xlsx or .csv.")
    text = as_unicode(content)
    if text is None:
        return [_text_sheet(as_western(content), source, score, is_code_page=True)]
    return [_text_sheet(text, source, score, is_code_page=False)]


def workbook_sheets(
    content: bytes, source: str, wanted: Callable[[str], bool] = lambda _: True
) -> list[Sheet]:
    return [Sheet(source, name, rows) for name, rows in worksheets(content, wanted)]


def _text_sheet(
    text: str, source: str, score: Callable[[list[str]], int], *, is_code_page: bool
) -> Sheet:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MOST_ROWS:
        raise StudyError(source, f"has more than the limit of {MOST_ROWS:,} rows.")

    def merit(delimiter: str) -> tuple[int, bool, int]:
        rows = _split(text[:20_000], delimiter, source)
        wordy = [row for row in rows if not any(map(is_number, row))]
        headers = [[cell or "" for cell in row] for row in wordy[:100]]
        # Cut at its spaces, 'Offset (m),Axle load' would have a heading ',Axle'.
        whole = (row for row in headers if not any(map(_CUT_OFF.match, row)))
        return (
            max(map(score, whole), default=0),
            not any(map(any, wordy)) or any(len(row) > 1 for row in wordy) or delimiter == "\t",
            sum(bool(_AMOUNT.fullmatch(cell or "")) for row in rows for cell in row),
        )

    delimiter = max(["\t", ";", ",", "|", SPACES], key=merit)
    rows = _split(text, delimiter, source)
    if any(any(row[MOST_COLUMNS:]) for row in rows):
        raise StudyError(source, f"has more than the limit of {MOST_COLUMNS} columns.")
    return Sheet(source, source, rows, delimiter, is_code_page)


def _split(text: str, delimiter: str, source: str) -> list[list[Any]]:
    try:
        rows = (
            aligned_rows(text)
            if delimiter == SPACES
            else list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
        )
    except csv.Error:
        raise StudyError(
            source, "is not a table: it has an unclosed quote, or is not text."
        ) from None
    return [list(map(cleaned, row[: 2 * MOST_COLUMNS])) for row in rows]
