"""A study's inputs as tables to read or to fill in."""

from collections.abc import Iterator
from typing import Any

from beamcore.storage.delimited import rows_csv
from beamcore.storage.tables import Field, InputTable, Row
from beamcore.study.base import PRESENTATION
from beamcore.study.document import Study
from beamcore.study.paths import measure_at, value_at
from beamcore.units import Dimension, System, Unit, tidy

# Columns that format 1 lacks. A sheet has one only where it is filled in.
_LATER_COLUMNS = ("depth", "taper_depth", "G", "case")


def lossless_unit(values: list[float], dimension: Dimension, system: System) -> Unit:
    """The display unit, unless reading its numbers back would change a last digit; then SI."""
    unit = dimension.unit(system)
    return (
        unit
        if all(tidy(tidy(value / unit.size) * unit.size) == value for value in values)
        else dimension.unit("SI")
    )


def in_unit(value: float, unit: Unit) -> float:
    return value if unit.size == 1 else tidy(value / unit.size)


def sheet(
    table: InputTable,
    rows: list[Row],
    system: System,
    *,
    lossless: bool,
    fields: list[Field] | None = None,
) -> list[list[Any]]:
    """A header and its rows, in a form that the importer reads back."""
    columns = []
    for field in fields or _written_fields(table, rows):
        shown = {}
        for dimension in field.dimensions:
            values = [
                cell
                for row in rows
                if isinstance(cell := row[field.key], float) and field.dimension(row) is dimension
            ]
            shown[dimension] = (
                lossless_unit(values, dimension, system) if lossless else dimension.unit(system)
            )
        labels = " | ".join(shown[each].label for each in field.named_dimensions(rows))
        cells = [
            in_unit(cell, shown[field.dimension(row)])
            if isinstance(cell := row[field.key], float)
            else cell
            for row in rows
        ]
        columns.append([f"{field.key} ({labels})" if labels else field.key, *cells])
    return [list(row) for row in zip(*columns, strict=True)]


def _written_fields(table: InputTable, rows: list[Row]) -> list[Field]:
    return [
        field
        for field in table.used_fields(rows)
        if field.key not in _LATER_COLUMNS or any(row[field.key] is not None for row in rows)
    ]


def template(study: Study, table: InputTable) -> bytes:
    """The table as it stands, with every column that it can have."""
    return rows_csv(
        sheet(table, table.rows(study), study.units, lossless=False, fields=list(table.fields))
    )


def settings(study: Study) -> Iterator[tuple[str, Any, Dimension | None]]:
    """The inputs that are in no table: path, value and dimension."""

    def leaves(node: dict[str, Any], prefix: str) -> Iterator[str]:
        for key, child in node.items():
            if isinstance(child, dict):
                yield from leaves(child, f"{prefix}{key}.")
            elif child is not None and not isinstance(child, list):
                yield prefix + key

    fields = {name: value for name, value in study.to_dict().items() if name not in PRESENTATION}
    yield "format", fields.pop("format"), None
    for path in leaves(fields, ""):
        measure = measure_at(study, path)
        yield path, value_at(study, path), measure.dimension if measure else None
