"""Columns that are set apart by spaces alone."""

import re
from collections.abc import Iterator

from beamcore.storage.importing.cells import is_number

Cells = list[re.Match[str]]

_WIDELY_SPACED = re.compile(r"\S+(?: \S+)*")
_WORDS = re.compile(r"\S+(?: +[(\[][^\s0-9][^)\]]*[)\]])?")  # a unit stays with its heading
_SETTING = re.compile(r"[^=:]+[=:][^=:]*")
_COMMENT = re.compile(r"\s*(#+|%+|//)(?=\s*[A-Za-z])")


def aligned_rows(text: str) -> list[list[str]]:
    lines = text.expandtabs().split("\n")
    return list(_rows(lines))


def _rows(lines: list[str]) -> Iterator[list[str]]:
    header: Cells = []
    for index, line in enumerate(lines):
        words = list(_WORDS.finditer(line))
        if _SETTING.fullmatch(line):
            yield [line]
        elif any(is_number(word[0]) for word in words) or not words:
            yield _under(header, line)
        else:
            cells = _header(line, lines[index + 1 : index + 8])
            is_data = len(cells) < len(header) and lines[index - 1].strip()
            yield _under(header, line) if is_data else [cell[0] for cell in cells]
            header = header if is_data or len(cells) < 2 else cells


def _header(line: str, following: list[str]) -> Cells:
    """'Node A   Node B' is two headings, and 'Node X Y' three: the rows below decide."""
    below = next((row for row in following if any(map(is_number, row.split()))), "")
    widths = len(_WIDELY_SPACED.findall(below)), len(below.split())
    comment = _COMMENT.match(line)
    starts = [0, comment.end()] if comment else [0]
    splits = [
        list(cut.finditer(line, start)) for cut in (_WIDELY_SPACED, _WORDS) for start in starts
    ]
    fitting = (cells for cells in splits if len(cells) > 1 and len(cells) in widths)
    return next(fitting, splits[0] if len(splits[0]) > 1 else splits[-1])


def _under(header: Cells, line: str) -> list[str]:
    """A short row's gaps are found from where its cells stand."""
    wide, narrow = (list(cut.finditer(line)) for cut in (_WIDELY_SPACED, re.compile(r"\S+")))
    cells = (
        wide
        if len(wide) == len(header) or (len(wide) > 1 and len(narrow) > len(header))
        else narrow
    )
    if len(cells) < len(header):
        columns = [_column_of(cell, header) for cell in cells]
        if None not in columns and len(set(columns)) == len(columns):
            placed = dict(zip(columns, cells, strict=True))
            return [placed[index][0] if index in placed else "" for index in range(len(header))]
    return [cell[0] for cell in cells]


def _column_of(cell: re.Match[str], header: Cells) -> int | None:
    over = [
        index
        for index, heading in enumerate(header)
        if heading.start() < cell.end() and cell.start() < heading.end()
    ]
    return over[0] if len(over) == 1 else None
