"""Cut a sheet into blocks: tables, values given once, and text. Every filled cell lands in one."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from pathlib import PurePath
from typing import Any

from beamcore.storage.importing.cells import is_dash, is_number
from beamcore.storage.importing.headings import (
    guess_columns,
    guess_layout,
    keys_of,
    nearest_layout,
    titled_layouts,
)
from beamcore.storage.importing.layouts import Layout
from beamcore.storage.importing.sheets import Sheet
from beamcore.storage.importing.vocabulary import cell_meaning, meaning_of, name_and_unit

_RULE = re.compile(r"[-=_:+* ]{3,}")
_ASSIGNMENT = re.compile(r"[#%/\s]*([^=:]{1,60}?)\s*[=:]\s*([-+−]?[.,]?[0-9][^=:]*)")
_COMMENT = ("#", "%", "//")
_FAILED_CELL = re.compile(r"#N/A|#[^\W\d][\w/]*[!?]")  # such as #DIV/0!, which is no comment
_UNIT = re.compile(r"[(\[].*[)\]]|(1/|/)?[^\W\d_][^\s]{0,11}|°[CF]?|%")
_SHARED = {"A", "E", "alpha", "density"}  # what may be given once, for every bar or segment


@dataclass(frozen=True)
class Line:
    number: int  # from 1
    cells: list[Any]
    follows_gap: bool = False

    @property
    def filled(self) -> list[Any]:
        return [cell for cell in self.cells if cell is not None]

    @property
    def is_wordy(self) -> bool:
        return not any(map(is_number, self.cells))

    @property
    def text(self) -> str:
        return " ".join(map(str, self.filled))

    def cell(self, column: int) -> Any:
        return self.cells[column] if column < len(self.cells) else None


@dataclass(eq=False)
class CellBlock:
    sheet: Sheet
    first: int  # its first row's number
    header: list[str] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    title: str = ""
    is_text: bool = False
    skipped_because: str = ""

    @property
    def width(self) -> int:
        return max([len(self.header), *(len(line.cells) for line in self.lines)])

    @property
    def place(self) -> str:
        if self.skipped_because:
            return self.sheet.name
        last = self.lines[-1].number if self.lines else self.first
        rows = f"rows {self.first}–{last}" if last > self.first else f"row {self.first}"
        return f"{self.sheet.name}, {rows}"

    def headings(self) -> list[str]:
        return self.header + [""] * (self.width - len(self.header))

    def column(self, index: int) -> list[Any]:
        """Its filled cells."""
        return [cell for line in self.lines if (cell := line.cell(index)) is not None]


def blocks_of(
    sheet: Sheet, layouts: Sequence[Layout], *, is_one_table: bool = False
) -> list[CellBlock]:
    """`is_one_table` takes everything below the first header as data, whatever it looks like."""
    strips = [sheet.rows] if is_one_table else _side_by_side(sheet.rows, layouts)
    blocks = [
        part
        for rows in strips
        for block in _Cutter(sheet, list(_lines(rows)), layouts, is_one_table).blocks()
        for part in _parts(block, layouts)
    ]
    tables = [block for block in blocks if not block.is_text]
    if len(tables) == 1 and not titled_layouts(tables[0].title, layouts):
        name = PurePath(sheet.name).stem if sheet.delimiter else sheet.name
        if titled_layouts(name, layouts) or not tables[0].title:
            tables[0].title = name
    return blocks


def _lines(rows: list[list[Any]]) -> Iterator[Line]:
    follows_gap = True
    for number, cells in enumerate(rows, 1):
        line = Line(number, cells, follows_gap)
        follows_gap = all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in line.filled)
        if not follows_gap:
            yield line


def _side_by_side(rows: list[list[Any]], layouts: Sequence[Layout]) -> list[list[list[Any]]]:
    """Split at each empty column that has a table on both sides."""

    def has_table(part: list[list[Any]]) -> bool:
        headers = (line for line in _lines(part[:200]) if line.is_wordy or _as_setting(line))
        return any(guess_layout(_headings(_as_header(line)), "", layouts) for line in headers)

    used = {column for row in rows for column, cell in enumerate(row) if cell is not None}
    for gap in sorted(column + 1 for column in used if column + 1 not in used)[:-1]:
        left, right = [row[:gap] for row in rows], [row[gap:] for row in rows]
        if has_table(left) and has_table(right):
            return [left, *_side_by_side(right, layouts)]
    return [rows]


def _parts(block: CellBlock, layouts: Sequence[Layout]) -> list[CellBlock]:
    """The same for tables that share a header row, where the sheet has no empty column."""

    def part(columns: slice) -> CellBlock:
        lines = (replace(line, cells=line.cells[columns]) for line in block.lines)
        filled = [line for line in lines if line.filled]
        return replace(block, header=block.header[columns], lines=filled, title="")

    for gap, heading in enumerate(block.header):
        sides = block.header[:gap], block.header[gap:]
        is_empty = not heading and not block.column(gap)
        if is_empty and all(guess_layout(side, "", layouts) for side in sides):
            return [part(slice(gap)), *_parts(part(slice(gap + 1, None)), layouts)]
    return [block]


def _headings(cells: Sequence[Any]) -> list[str]:
    return [" ".join(str(cell).split()) if cell is not None else "" for cell in cells]


def _as_header(line: Line) -> list[Any]:
    setting = _as_setting(line)
    return [setting[0]] if setting else line.cells


def _as_setting(line: Line) -> tuple[str, Any] | None:
    """'E = 200 GPa', or 'E', 200 and 'GPa' in a row, as a heading and its value."""
    name, *rest = [cell for cell in line.filled if cell not in ("=", ":")] or [None]
    if not isinstance(name, str) or is_number(name):
        return None
    if not rest:
        found = _ASSIGNMENT.fullmatch(name)
        return (found[1], found[2].strip()) if found else None
    name = name.rstrip("=: ")
    if len(rest) == 2 and is_number(rest[0]) and not is_number(rest[1]):
        return f"{name} ({str(rest[1]).strip('()[]')})", rest[0]
    return (name, rest[0]) if len(rest) == 1 and is_number(rest[0]) else None


class _Cutter:
    def __init__(
        self, sheet: Sheet, lines: list[Line], layouts: Sequence[Layout], is_one_table: bool
    ) -> None:
        self._sheet, self._lines, self._layouts = sheet, lines, layouts
        self._is_one_table = is_one_table
        self._found: list[CellBlock] = []
        self._table: CellBlock | None = None  # the one that rows are being added to
        self._layout: Layout | None = None  # its likely layout

    def blocks(self) -> list[CellBlock]:
        index = 0
        while index < len(self._lines):
            index += self._take(index)
        return self._found

    def _take(self, index: int) -> int:
        """Put a line into its block, and say how many lines that used."""
        line = self._lines[index]
        if self._is_one_table and self._table and self._layout:
            self._table.lines.append(line)
        elif setting := self._setting(line):
            heading, value = setting
            self._found.append(
                CellBlock(self._sheet, line.number, [heading], [Line(line.number, [value])])
            )
            if line.follows_gap:
                self._table = None
        elif self._is_header(index):
            header, used = self._header(index)
            self._start(line, header)
            return used
        elif self._is_text(index):
            self._found.append(CellBlock(self._sheet, line.number, lines=[line], is_text=True))
            if not self._goes_on_past(line):
                self._table = None
        elif not (self._table and _headings(line.cells) == self._table.header):
            (self._table or self._start(line, [])).lines.append(line)
        return 1

    def _start(self, line: Line, header: list[str]) -> CellBlock:
        self._table = CellBlock(self._sheet, line.number, header, title=self._title())
        self._layout = guess_layout(header, self._table.title, self._layouts)
        self._found.append(self._table)
        return self._table

    def _title(self) -> str:
        above = []
        for block in reversed(self._found[-3:]):
            if not block.is_text:
                break
            above.append(block.lines[0].text)
        named = (text for text in above if titled_layouts(text, self._layouts))
        return next(named, above[0] if above else "")

    def _setting(self, line: Line) -> tuple[str, Any] | None:
        setting = _as_setting(line)
        if setting is None:
            return None
        if self._is_row_of_table(line, setting[0]):
            return None
        columns = (guess_columns([setting[0]], layout) for layout in self._layouts)
        return setting if any(_SHARED & set(keys_of(guesses)) for guesses in columns) else None

    def _is_row_of_table(self, line: Line, name: str) -> bool:
        """A joint may be called E too, so a row in a table is data unless it is unlike the rest."""
        table = self._table
        if table is None or not table.header or len(line.filled) == 1:
            return False
        is_labelled = bool(name_and_unit(name)[1]) or len(name) > 3
        if line.follows_gap:
            shortest = min((len(each.filled) for each in table.lines[:50]), default=0)
            return not is_labelled and len(line.filled) >= shortest
        if self._layout is None:
            return not is_labelled
        return bool(table.lines) or not is_labelled or len(line.filled) == len(table.header)

    def _is_header(self, index: int) -> bool:
        line, following = self._lines[index], self._lines[index + 1 : index + 3]
        if not line.is_wordy:
            return False
        if self._table and _headings(line.cells) == self._table.header:
            # It heads another page of the same table, unless it may head another load case.
            return line.follows_gap and self._layout is not None and self._layout.name == "loads"
        if self._is_title_of(line, following):
            return False
        header = self._header(index)[0]
        layout = guess_layout(header, self._title(), self._layouts)
        if layout and self._could_be_data(line):
            # Joints may be called A and E, or N1 and N2.
            has_words = any(re.fullmatch(r"\D{3,}", cell) for cell in line.filled)
            is_over_numbers = any(all(map(is_number, each.filled)) for each in following[:1])
            if layout is self._layout:
                return has_words and line.follows_gap
            return has_words or is_over_numbers
        if layout:
            return True
        has_rows_below = any(
            not each.is_wordy or (line.follows_gap and not each.follows_gap)
            for each in following[:1]
        )
        if self._table is None:
            return len(line.filled) > 1 and bool(following) and not self._is_about(line)
        is_partly_known = nearest_layout(header, self._layouts)[1] > 1
        return (
            len(line.filled) > 1
            and not self._could_be_data(line)
            and (is_partly_known or (has_rows_below and self._is_unlike_data(line)))
        )

    def _is_title_of(self, line: Line, following: list[Line]) -> bool:
        """Words above a header that is whole without them."""
        if not following or not following[0].is_wordy or self._could_be_data(line):
            return False
        own, below = (self._known(_headings(each.cells)) for each in (line, following[0]))
        is_lone = len(line.filled) == 1 or not own
        return is_lone and below > own and below >= self._known(_joined(line, following[0]))

    def _known(self, header: list[str]) -> int:
        """How many columns a complete table explains."""
        layout = guess_layout(header, "", self._layouts)
        return len(keys_of(guess_columns(header, layout))) if layout else 0

    def _header(self, index: int) -> tuple[list[str], int]:
        """With a second row of headings and a row of units folded in; and how many rows that is."""
        top, *below = self._lines[index : index + 3]
        header, used = _headings(top.cells), 1
        if below and below[0].is_wordy and not self._is_one_table:
            joined = _joined(top, below[0])
            if self._known(joined) > self._known(header):
                header, used = joined, 2
        if below[used - 1 :] and self._is_units_row(header, units := below[used - 1]):
            header = [
                f"{name} ({unit.strip('()[]')})" if unit and not is_dash(unit) else name
                for name, unit in zip_longest(header, _headings(units.cells), fillvalue="")
            ]
            used += 1
        return header, used

    def _is_units_row(self, header: list[str], line: Line) -> bool:
        units = {i: cell for i, cell in enumerate(line.cells) if cell and not is_dash(cell)}
        if not line.is_wordy or not units or not all(map(_UNIT.fullmatch, units.values())):
            return False
        layout = guess_layout(header, "", self._layouts)
        if layout is None:
            return all(unit[0] in "([" for unit in units.values())
        roles = [guess.role for guess in guess_columns(header, layout)]
        return all(
            (
                i < len(roles)
                and (role := roles[i])
                and role.holds in ("number", "digits", "nothing")
            )
            or cell_meaning(unit.strip("()[]"), "other") == "units"
            for i, unit in units.items()
        )

    def _could_be_data(self, line: Line) -> bool:
        """Whether the open table's columns hold words where this line has them."""
        if self._table is None or self._layout is None:
            return False
        guesses = guess_columns(self._table.header, self._layout)
        for index, cell in enumerate(line.cells):
            role = guesses[index].role if index < len(guesses) else None
            if cell is None or is_dash(cell):
                continue
            if role is None or role.holds == "number":
                return False
            if role.holds in ("word", "flag") and not cell_meaning(cell, role.words or "flag"):
                return False
        return not self._is_unlike_data(line)

    def _is_unlike_data(self, line: Line) -> bool:
        """Whether it has a word in a column that has held only numbers."""
        rows = self._table.lines[:20] if self._table else []
        return bool(rows) and any(
            cell is not None and all(is_number(row.cell(index)) for row in rows)
            for index, cell in enumerate(line.cells)
        )

    def _is_text(self, index: int) -> bool:
        line = self._lines[index]
        first = line.filled[0]
        if self._table is None:
            return line.is_wordy or self._is_about(line)
        if isinstance(first, str) and first.startswith(_COMMENT) and not is_number(first[1:]):
            return not _FAILED_CELL.fullmatch(first)
        if line.follows_gap and self._is_about(line):
            return True
        if not line.is_wordy:
            return False
        is_above_header = index + 1 < len(self._lines) and self._is_known_header(index + 1)
        if len(line.filled) > 1:
            return is_above_header and line.follows_gap and not self._could_be_data(line)
        if titled_layouts(first, self._layouts) or self._is_unlike_data(line):
            return True
        # One short word is likelier to be a row whose other cells were left out.
        return len(first) > 3 and (is_above_header or " " in first or line.follows_gap)

    def _is_known_header(self, index: int) -> bool:
        line = self._lines[index]
        return line.is_wordy and self._known(_headings(line.cells)) > 0

    def _is_about(self, line: Line) -> bool:
        """Such as 'Revision, 2' or 'Number of nodes, 4', which no result depends on."""
        first = str(line.filled[0])
        is_count = re.match(r"(?i)(number|no\.?) of |jumlah (?=\w)", first) and meaning_of(
            first.split()[-1].strip(":")
        ) <= {"joint", "bar", "support", "load"}
        is_label = cell_meaning(first.split()[0], "other") in ("about", "units")
        return bool(is_count or is_label)

    def _goes_on_past(self, text: Line) -> bool:
        """Rows below a subtitle join the table only if they cannot be another load case."""
        if self._layout is None or titled_layouts(text.text, self._layouts):
            return False
        return text.text.startswith(_COMMENT) or self._layout.name in ("joints", "bars")


def _joined(top: Line, bottom: Line) -> list[str]:
    """A heading that spans several columns stands in the first of them."""
    header, spanning = [], ""
    for upper, lower in zip_longest(_headings(top.cells), _headings(bottom.cells), fillvalue=""):
        spanning = upper or (spanning if lower else "")
        (group, group_unit), (name, unit) = name_and_unit(spanning), name_and_unit(lower)
        heading = f"{group} {name}".strip()
        header.append(f"{heading} ({unit or group_unit})" if unit or group_unit else heading)
    return header
