"""CSV out."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from beamcore.storage.importing.cells import FORMULA_STARTS

_NOISE = 1e-14


def rows_csv(rows: Iterable[Sequence[Any]]) -> bytes:
    """With a byte-order mark, without which Excel misreads ² and ·."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(without_noise(cell)) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def sheets_csv(sheets: Iterable[tuple[str, Iterable[Sequence[Any]]]]) -> bytes:
    """The rows of titled sheets, one sheet below another with an empty line between."""
    return rows_csv([row for _, rows in sheets for row in ([], *rows)][1:])


def without_noise(cell: Any) -> Any:
    """0.3 for 0.30000000000000004. A number that is not that near a short one keeps every digit."""
    if not isinstance(cell, float):
        return cell
    short = float(f"{cell:.11g}")
    return short if abs(short - cell) <= _NOISE * abs(cell) else float(cell)


def _inert(cell: Any) -> Any:
    """A leading apostrophe stops a spreadsheet from running text as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(FORMULA_STARTS) else cell
