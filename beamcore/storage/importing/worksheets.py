"""The cells of a workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import Any

from beamcore.common.errors import StudyError, quoted
from beamcore.storage.encoding import refuse_oversized
from beamcore.storage.importing.cells import Decimals

MOST_ROWS, MOST_COLUMNS = 60_000, 100
_MOST_UNPACKED_BYTES = 80_000_000

# openpyxl warns of styles and extensions that it leaves out. `catch_warnings` would silence every
# thread meanwhile, and could leave them so.
warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")


def worksheets(content: bytes, wanted: Callable[[str], bool]) -> list[tuple[str, list[list[Any]]]]:
    """Each wanted sheet's name and rows."""
    refuse_oversized(content)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(part.file_size for part in archive.infolist())
        if unpacked > _MOST_UNPACKED_BYTES:
            raise StudyError("file", "unpacks to more than the limit. Keep only the input sheets.")
        return list(_read(content, wanted))
    except StudyError:
        raise
    except Exception:  # openpyxl fails in many ways on a damaged file
        raise StudyError(
            "file", "is not a workbook that can be read. Save it again as .xlsx."
        ) from None


def _read(content: bytes, wanted: Callable[[str], bool]) -> Iterator[tuple[str, list[list[Any]]]]:
    from openpyxl import load_workbook

    values, formulas = (
        load_workbook(io.BytesIO(content), read_only=True, data_only=only) for only in (True, False)
    )
    for sheet in values.worksheets:
        if wanted(sheet.title):
            yield sheet.title, _rows(sheet, formulas[sheet.title])


def _rows(sheet: Any, typed: Any) -> list[list[Any]]:
    sheet.reset_dimensions()
    typed.reset_dimensions()
    rows: list[list[Any]] = []
    for cells, sources in zip(sheet.iter_rows(), typed.iter_rows(), strict=False):
        row = [_value(cell, source) for cell, source in zip(cells, sources, strict=True)]
        while row and row[-1] is None:
            row.pop()
        rows.append(row)
        if len(rows) > MOST_ROWS or len(row) > MOST_COLUMNS:
            raise StudyError(
                f"sheet {quoted(sheet.title)}",
                f"has more than the limit of {MOST_ROWS:,} rows or {MOST_COLUMNS} columns.",
            )
    return rows


def _value(cell: Any, source: Any) -> Any:
    if cell.value is None:
        # A formula that was never calculated must not pass for a blank.
        return source.value if source.data_type == "f" and cell.data_type != "str" else None
    if isinstance(cell.value, str):
        return cell.value.strip() or None
    if type(cell.value) in (int, float) and (
        shown := re.fullmatch(r"[#,]*0\.(0+)", cell.number_format or "")
    ):
        number = Decimals(cell.value)
        number.places = len(shown[1])
        return number
    return cell.value
