"""Turn a CSV file, a workbook or pasted text into grids of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from beamcore.exchange.encoding import as_unicode, as_western, refuse_oversized
from beamcore.exchange.files import ZIP_MARK
from beamcore.model.errors import StudyError, quoted

_MOST_UNPACKED_BYTES = 80_000_000
_MOST_ROWS, _MOST_COLUMNS = 60_000, 60
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Grid:
    name: str  # for messages
    rows: list[list[Any]]
    delimiter: str | None = None  # None for a worksheet, whose cells have types of their own
    is_guessed: bool = False  # the text was in a code page


class Decimals(float):
    """A worksheet's number, with the count of decimals that its cell shows."""

    places: int


def grids_of(content: bytes | str, name: str, score: Callable[[list[Any]], int]) -> list[Grid]:
    """`score` says how much like a header a row is; the delimiter that scores best is the one."""
    refuse_oversized(content)
    if isinstance(content, bytes) and content.startswith(ZIP_MARK):
        return worksheets(content)
    if isinstance(content, bytes) and content.startswith(_OLD_EXCEL):
        raise StudyError(name, "is in Excel's old format, or locked. Save it as .xlsx or .csv.")
    known = as_unicode(content) if isinstance(content, bytes) else content.lstrip("\ufeff")
    text = as_western(content) if known is None and isinstance(content, bytes) else str(known)
    text = text.replace("\r\n", "\n").replace("\r", "\n")

    def best_header(delimiter: str) -> int:
        return max(map(score, _split(text[:20_000], delimiter, name)), default=0)

    delimiter = max("\t;,|", key=best_header)
    if delimiter not in text:
        delimiter = "\t"
    return [Grid(name, _split(text, delimiter, name), delimiter, is_guessed=known is None)]


def _split(text: str, delimiter: str, name: str) -> list[list[str]]:
    try:
        return list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise StudyError(
            name, "is not a table: it has an unclosed quote, or is not text."
        ) from None


def worksheets(content: bytes, wanted: Callable[[str], bool] = lambda _: True) -> list[Grid]:
    refuse_oversized(content)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(part.file_size for part in archive.infolist())
        if unpacked > _MOST_UNPACKED_BYTES:
            raise StudyError("file", "unpacks to more than the limit. Keep only the input sheets.")
        with warnings.catch_warnings(action="ignore"):
            return list(_read_sheets(content, wanted))
    except StudyError:
        raise
    except Exception:  # openpyxl fails in many ways on a damaged file
        raise StudyError(
            "file", "is not a workbook that can be read. Save it again as .xlsx."
        ) from None


def _read_sheets(content: bytes, wanted: Callable[[str], bool]) -> Iterator[Grid]:
    from openpyxl import load_workbook

    values, formulas = (
        load_workbook(io.BytesIO(content), read_only=True, data_only=only) for only in (True, False)
    )
    for sheet in values.worksheets:
        if not wanted(sheet.title):
            continue
        typed = formulas[sheet.title]
        sheet.reset_dimensions()
        typed.reset_dimensions()
        rows = []
        for cells, sources in zip(
            sheet.iter_rows(max_col=_MOST_COLUMNS),
            typed.iter_rows(max_col=_MOST_COLUMNS),
            strict=False,
        ):
            row = [_value(cell, source) for cell, source in zip(cells, sources, strict=True)]
            while row and row[-1] is None:
                row.pop()
            rows.append(row)
            if len(rows) > _MOST_ROWS:
                raise StudyError(
                    f"sheet {quoted(sheet.title)}",
                    f"has more than the limit of {_MOST_ROWS:,} rows.",
                )
        yield Grid(sheet.title, rows)


def _value(cell: Any, source: Any) -> Any:
    if cell.value is None:
        # A formula that was never calculated must not pass for a blank.
        return source.value if source.data_type == "f" and cell.data_type != "str" else None
    if type(cell.value) in (int, float) and (
        shown := re.fullmatch(r"[#,]*0\.(0+)", cell.number_format or "")
    ):
        number = Decimals(cell.value)
        number.places = len(shown[1])
        return number
    return cell.value
