"""An import, worked out in full before anything is replaced."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from beamcore.common.errors import StudyError, quoted
from beamcore.storage.importing.assembly import Assembly, Importer
from beamcore.storage.importing.blocks import CellBlock, blocks_of
from beamcore.storage.importing.headings import nearest_layout
from beamcore.storage.importing.plan import Choices, Plan, plans_for, refusal_of
from beamcore.storage.importing.reading import NumberReading
from beamcore.storage.importing.records import Rows
from beamcore.storage.importing.sheets import Sheet, sheets_of
from beamcore.storage.kinds import STORAGE
from beamcore.storage.tables import STUDY_HEADER, STUDY_SHEET, with_tables
from beamcore.study.document import Study
from beamcore.units import System, quantity

_MOST_BLOCKS = 2000


@dataclass
class Preview:
    """It has a `study` or a `problem`, and as much of the rest as could be worked out."""

    plans: list[Plan]
    reading: NumberReading | None = None
    assembly: Assembly[Any] | None = None
    study: Study | None = None
    problem: StudyError | None = None
    refusals: dict[int, StudyError] = field(default_factory=dict)  # by block


def find_blocks(kind: str, sources: Mapping[str, bytes | str]) -> list[CellBlock]:
    layouts, blocks = STORAGE[kind].importer.layouts, []
    for name, content in sources.items():
        sheets = sheets_of(
            content, quoted(name, 120)[1:-1], lambda row: nearest_layout(row, layouts)[1]
        )
        is_own = any(map(_is_study_sheet, sheets))
        for sheet in sheets:
            if is_own and sheet.name.lower() not in {table.name for table in STORAGE[kind].tables}:
                reason = "it is not a table of this kind of study's inputs"
                blocks.append(CellBlock(sheet, 1, skipped_because=reason))
            else:
                blocks += blocks_of(sheet, layouts, is_one_table=is_own)
    if len(blocks) > _MOST_BLOCKS:
        raise StudyError("file", f"has more than the limit of {_MOST_BLOCKS:,} blocks of cells.")
    return blocks


def _is_study_sheet(sheet: Sheet) -> bool:
    return sheet.name == STUDY_SHEET and list(STUDY_HEADER) in sheet.rows[:5]


def preview(study: Study, blocks: Sequence[CellBlock], choices: Choices) -> Preview:
    importer = STORAGE[study.kind].importer
    plans = plans_for(blocks, importer.layouts, choices)
    found = Preview(plans)
    for index, plan in enumerate(plans):
        if refusal := refusal_of(plan, importer.layouts):
            found.refusals[index] = refusal
    try:
        for refusal in found.refusals.values():
            raise refusal
        if not any(plan.layout for plan in plans):
            raise StudyError(
                blocks[0].sheet.source if blocks else "file",
                "has no header that names a table. Start from a template.",
            )
        found.reading = NumberReading(plans, study.units, choices)
        found.assembly = Assembly(
            plans, found.reading.readers, study, _for_every_bar(study, choices)
        )
        importer.assemble(found.assembly)
        found.study = _changed(study, found.assembly, importer)
    except StudyError as error:
        found.problem = error
    return found


def _for_every_bar(study: Study, choices: Choices) -> dict[str, float]:
    fields = {field.key: field for table in STORAGE[study.kind].tables for field in table.fields}
    values = {}
    for key, text in choices.for_every_bar.items():
        if not text.strip():
            continue
        (dimension,) = fields[key].dimensions
        try:
            values[key] = quantity.parse(text, dimension, dimension.unit(study.units).size)
        except ValueError as error:
            raise StudyError(f"{key} of every bar", str(error)) from None
    return values


def _changed(study: Study, assembly: Assembly[Any], importer: Importer[Any]) -> Study:
    tables = {table: assembly.tables.get(table.name) for table in STORAGE[study.kind].tables}
    new = {table: found for table, found in tables.items() if found is not None}
    try:
        rows = {table: found.rows for table, found in new.items()}
        return with_tables(importer.prepare(study, assembly), rows, assembly.settings)
    except StudyError as error:
        for table, found in new.items():
            match = re.fullmatch(rf"{table.path}\.([0-9]+)\.?(.*)", error.field)
            if match and (record := found.sources[int(match[1])]):
                key = next((each.key for each in table.fields if each.path == match[2]), "")
                role = {"id": table.name[:-1]}.get(key, key)
                raise record.refusal(error.problem, role) from None
        if any(error.field.startswith(f"{table.path}.") for table in tables.keys() - new.keys()):
            raise StudyError(
                error.field,
                f"{error.problem} This table is still the study's own: import it with the others.",
            ) from None
        raise


def import_tables(
    study: Study, sources: Mapping[str, bytes | str], choices: Choices | None = None
) -> tuple[Study, Preview]:
    """The study with the tables in these sources. Anything not understood raises StudyError."""
    found = preview(study, find_blocks(study.kind, sources), choices or Choices())
    if found.study is None:
        raise found.problem  # type: ignore[misc]
    return found.study, found


def own_tables(kind: str, sheets: Sequence[Sheet], system: System) -> dict[str, Rows]:
    """The input sheets of a workbook that beamcore wrote."""
    importer, choices = STORAGE[kind].importer, Choices()
    blocks = [
        each for sheet in sheets for each in blocks_of(sheet, importer.layouts, is_one_table=True)
    ]
    plans = plans_for(blocks, importer.layouts, choices)
    for plan in plans:
        if refusal := refusal_of(plan, importer.layouts):
            raise refusal
    assembly: Assembly[Any] = Assembly(
        plans, NumberReading(plans, system, choices, is_own=True).readers
    )
    importer.assemble(assembly)
    return assembly.tables
