"""Say what an import did with every block of cells, and what it left of the study."""

from collections.abc import Iterator
from itertools import islice

from beamcore.common.errors import listed, quoted
from beamcore.storage.import_preview import Preview
from beamcore.storage.importing.notes import unheeded_notes
from beamcore.storage.importing.plan import Plan
from beamcore.storage.kinds import STORAGE

_MOST_REMARKS = 12


def block_fates(preview: Preview) -> Iterator[str]:
    """A sentence for each block, but for the titles of the tables that were read."""
    titles = {plan.block.title for plan in preview.plans if plan.layout}
    totals = (
        {id(each.plan): each.totals for each in preview.reading.readers} if preview.reading else {}
    )
    for plan in preview.plans:
        block = plan.block
        if block.is_text and block.lines[0].text in titles:
            continue
        if plan.layout:
            left_out = _left_out(plan, totals.get(id(plan), []))
            yield f"{block.place}: read as {plan.layout.name}.{left_out}"
        elif plan.skipped_because:
            words = f" {quoted(block.lines[0].text)}" if block.is_text else ""
            yield f"{block.place}: skipped{words}, because {plan.skipped_because}."


def _left_out(plan: Plan, totals: list[int]) -> str:
    unused = [
        quoted(plan.heading(index))
        for index, guess in enumerate(plan.columns)
        if guess.role and guess.role.holds == "nothing" and plan.block.column(index)
    ]
    words = f" Columns not used: {listed(unused)}." if unused else ""
    return words + (f" Row {listed(totals)} is a total, and is skipped." if totals else "")


def outcome(preview: Preview) -> Iterator[str]:
    """What was replaced, what remains, and what was assumed."""
    study, assembly, reading = preview.study, preview.assembly, preview.reading
    if study is None or assembly is None or reading is None:
        return
    new = [f"{name} ({len(table.rows)})" for name, table in assembly.tables.items()]
    yield f"Imported {listed([*new, *assembly.settings])}."
    kept = [
        f"{table.name} ({count})"
        for table in STORAGE[study.kind].tables
        if table.name not in assembly.tables and (count := len(table.rows(study)))
    ]
    if kept:
        yield f"These remain the study's own: {listed(kept)}."
    assumed = dict.fromkeys(each.unit.heading(each.heading) for each in reading.assumptions)
    if assumed:
        yield f"With no unit given, these were read as {listed(assumed, 12)}."
    yield from list(dict.fromkeys(assembly.remarks))[:_MOST_REMARKS]
    records = (record for reader in reading.readers for record in reader.records)
    if any(
        record.plan.block.sheet.is_code_page and not str(record.values).isascii()
        for record in records
    ):
        yield "Letters were read as Windows-1252; if they look wrong, save as UTF-8."


def import_warnings(preview: Preview) -> list[str]:
    parts = [part for part in (preview.reading, preview.assembly) if part]
    warnings = [warning for part in parts for warning in part.warnings]
    return list(dict.fromkeys([*warnings, *islice(unheeded_notes(preview.plans), _MOST_REMARKS)]))
