"""A table as the browser's grid shows it."""

from collections.abc import Sequence
from typing import Any

from beamcore.storage.tables import SECTION_KEYS, InputTable, Row, section_keys
from beamcore.storage.work import Work
from beamcore.views.editing.board import choices_of
from beamcore.views.editing.cells import cell_text
from beamcore.views.editing.problems import Problem
from beamcore.wording import cells

_ALWAYS_SHOWN = ("fx", "fy", "name", "rolled")


def grid_of(work: Work, name: str, problems: Sequence[Problem]) -> dict[str, Any]:
    """A cell is None where its row has no such thing."""
    table, rows, system = work.table(name), work.rows(name), work.study.units
    own = {each.path: each.sentence for each in problems if each.path.startswith(f"{name}.")}
    used = {key for row in rows for key in row} | {path.split(".")[2] for path in own}
    used |= {*_ALWAYS_SHOWN, *_needed_keys(table, rows)}
    return {
        "name": name,
        "columns": [
            {
                "key": each.key,
                "label": cells.heading_with_units(each, rows, system),
                "choices": choices_of(each) or None,
                "isNumber": bool(each.dimensions),
                "isFolded": each.key not in used,
            }
            for each in table.fields
        ],
        "rows": [
            [
                cell_text(row, each, system) if table.applies(each.key, row) else None
                for each in table.fields
            ]
            for row in rows
        ],
        "problems": own,
    }


def _needed_keys(table: InputTable, rows: Sequence[Row]) -> set[str]:
    """Of a section's sizes, only those of the shapes in use."""
    required = {each.key for each in table.fields if each.is_required}
    if table.name != "segments":
        return required
    return required - SECTION_KEYS.difference(*(section_keys(row.get("shape")) for row in rows))
