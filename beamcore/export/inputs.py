"""A study's inputs as tables to read, for a report."""

from collections.abc import Iterator

from beamcore.storage.input_sheets import settings, sheet
from beamcore.storage.kinds import STORAGE
from beamcore.storage.tables import Cell
from beamcore.study.document import Study
from beamcore.views.blocks import Table, TableColumn


def readable_inputs(study: Study) -> Iterator[Table]:
    system = study.units
    values = {
        path: dimension.text(value, system, 8) if dimension else str(value)
        for path, value, dimension in settings(study)
    }
    columns = [TableColumn("Field", list(values)), TableColumn("Value", list(values.values()))]
    yield Table("settings", "Settings", columns)
    for table in STORAGE[study.kind].tables:
        if (rows := table.rows(study)) and table.name not in ("checks", "stations"):
            header, *body = sheet(table, rows, system, lossless=False)
            columns = [
                TableColumn(name, list(map(_text, cells)))
                for name, cells in zip(header, zip(*body, strict=True), strict=True)
                if any(cell is not None for cell in cells)
            ]
            yield Table(f"input-{table.name}", table.name.title(), columns)


def _text(cell: Cell) -> str:
    return f"{cell:.8g}" if isinstance(cell, float) else "" if cell is None else str(cell)
