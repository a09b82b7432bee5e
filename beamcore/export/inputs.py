"""A study's inputs in plain words, for a report."""

from collections.abc import Iterator, Sequence

from beamcore.storage.input_sheets import settings, sheet
from beamcore.storage.kinds import STORAGE
from beamcore.storage.tables import Cell, Field, InputTable, Row
from beamcore.study.document import Study
from beamcore.study.paths import measure_at
from beamcore.units import significant
from beamcore.views.blocks import Prose, Table, TableColumn
from beamcore.wording import cells


def readable_inputs(study: Study) -> Iterator[Prose | Table]:
    for table in STORAGE[study.kind].tables:
        if (rows := table.rows(study)) and table.name not in ("checks", "stations"):
            fields = _telling_fields(table, rows)
            _, *body = sheet(table, rows, study.units, lossless=False, fields=fields)
            columns = [
                TableColumn(
                    cells.heading_with_units(field, rows, study.units),
                    [_text(cell, field) for cell in column],
                )
                for field, column in zip(fields, zip(*body, strict=True), strict=True)
            ]
            yield Table(f"input-{table.name}", table.name.title(), columns)
    yield Prose(" ".join(_settings(study)))


def _telling_fields(table: InputTable, rows: Sequence[Row]) -> list[Field]:
    """Without the columns that hold only defaults. Expansion matters just where a bar is warmed."""
    used = {key for row in rows for key in table.plain(row)} - {"alpha"}
    used |= {"id", "name", *["alpha"] * ("dT" in used)}
    return [field for field in table.fields if field.key in used]


def _settings(study: Study) -> Iterator[str]:
    """Without the cycles, which moment distribution states itself, or an unused meeting point."""
    for path, value, dimension in settings(study):
        if path not in ("format", "kind", "cycles") and (path != "meet" or study.matters(path)):
            measure = measure_at(study, path)
            name = measure.label if measure else path.replace(".", " ").replace("_", " ")
            shown = dimension.text(value, study.units, 8) if dimension else value
            yield f"{name[0].upper()}{name[1:]}: {shown}."


def _text(cell: Cell, field: Field) -> str:
    if isinstance(cell, float):
        return significant(cell, 8).replace("-", "−")
    return "" if cell is None else cells.choice_label(cell) if field.choices else str(cell)
