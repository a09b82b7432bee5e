"""How each block is to be read: our guesses, overruled by the user's choices."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from beamcore.common.errors import StudyError, listed, quoted
from beamcore.storage.importing.blocks import CellBlock
from beamcore.storage.importing.cells import is_number
from beamcore.storage.importing.headings import (
    ZERO_IS_HELD,
    Guess,
    guess_columns,
    guess_layout,
    keys_of,
    nearest_layout,
    titled_layouts,
    with_zero_as_held,
)
from beamcore.storage.importing.layouts import SKIPPED, Layout
from beamcore.storage.importing.unit_sets import UnitSet
from beamcore.storage.importing.vocabulary import cell_meaning, meaning_of, name_and_unit
from beamcore.study.paths import suggestion

SKIP = SKIPPED.key


@dataclass
class Choices:
    """Blocks and columns count from 0."""

    layouts: dict[int, str] = field(default_factory=dict)  # a layout's name, or SKIP
    roles: dict[tuple[int, int], str] = field(default_factory=dict)
    units: dict[tuple[int, int], str] = field(default_factory=dict)
    unit_set: UnitSet | None = None
    decimal_mark: str | None = None
    for_every_bar: dict[str, str] = field(default_factory=dict)  # A and E, as typed

    def forget_columns(self, block: int) -> None:
        self.roles = {place: key for place, key in self.roles.items() if place[0] != block}


@dataclass(frozen=True)
class Plan:
    """With no layout and no reason to skip it, a block is not understood."""

    block: CellBlock
    layout: Layout | None = None
    columns: list[Guess] = field(default_factory=list)
    skipped_because: str = ""

    def has(self, key: str) -> bool:
        return key in keys_of(self.columns)

    def heading(self, column: int) -> str:
        name = name_and_unit(self.block.headings()[column])[0]
        return quoted(name)[1:-1] or str(column + 1)


def plans_for(
    blocks: Sequence[CellBlock], layouts: Sequence[Layout], choices: Choices
) -> list[Plan]:
    return [_plan_for(index, block, layouts, choices) for index, block in enumerate(blocks)]


def _plan_for(index: int, block: CellBlock, layouts: Sequence[Layout], choices: Choices) -> Plan:
    if block.skipped_because:
        return Plan(block, skipped_because=block.skipped_because)
    chosen = choices.layouts.get(index)
    if chosen == SKIP:
        return Plan(block, skipped_because="you chose to")
    layout = next((each for each in layouts if each.name == chosen), None)
    if layout is None:
        if block.is_text:
            return Plan(block, skipped_because="it is only text")
        if "result" in meaning_of(name_and_unit(block.title)[0]):
            return Plan(block, skipped_because="its title says that it holds results")
        layout = guess_layout(block.headings(), block.title, layouts)
    if layout is None:
        return Plan(block, skipped_because="" if _holds_data(block) else "it is only text")
    is_titled = bool(chosen) or layout in titled_layouts(block.title, layouts)
    columns = guess_columns(block.headings(), layout, is_titled=is_titled)
    for column, guess in enumerate(columns):
        role = guess.role or (None if block.column(column) else SKIPPED)
        if role and ZERO_IS_HELD.search(block.title):
            role = with_zero_as_held(role, layout)
        if key := choices.roles.get((index, column)):
            role = layout.roles.get(key, SKIPPED)
        columns[column] = replace(
            guess, role=role, unit=choices.units.get((index, column), guess.unit)
        )
    return Plan(block, layout, columns)


def _holds_data(block: CellBlock) -> bool:
    cells = [cell for line in block.lines for cell in line.filled]
    return any(is_number(cell) or cell_meaning(cell, "support") for cell in cells)


def refusal_of(plan: Plan, layouts: Sequence[Layout]) -> StudyError | None:
    """Why a block cannot be read as planned, if it cannot."""
    block, layout = plan.block, plan.layout
    if plan.skipped_because:
        return None
    if layout is None:
        return _not_understood(block, layouts)
    place, headings = f"{block.sheet.name}, row {block.first}", block.headings()
    keys = [
        guess.role.key for guess in plan.columns if guess.role and guess.role.holds != "nothing"
    ]
    if repeated := next((key for key in keys if keys.count(key) > 1), None):
        return StudyError(place, f"has two columns for {layout.roles[repeated].label}. Keep one.")
    for column, guess in enumerate(plan.columns):
        if guess.role is None and not headings[column]:
            return _stray_cell(block, column)
        if guess.role is None:
            return StudyError(place, _unknown_heading(headings[column], layout))
    if not layout.is_complete(keys):
        return StudyError(place, f"has no column for {listed(layout.missing(keys))}. Add it.")
    return None


def _unknown_heading(heading: str, layout: Layout) -> str:
    if role := guess_columns([heading], layout)[0].role:
        return f"has two columns for {role.label}. Keep one."
    hint = suggestion(name_and_unit(heading)[0], layout.roles)
    return (
        f"{quoted(heading)} is not a column of {layout.name}.{hint} Rename it, remove it, or say "
        "what it holds in the import's preview."
    )


def _stray_cell(block: CellBlock, column: int) -> StudyError:
    line = next(line for line in block.lines if line.cell(column) is not None)
    cause = "Give the column a heading, or clear it."
    if block.sheet.delimiter == "," and len(line.cells) > len(block.header):
        cause = "If a number in this row has a comma, as in 1,200, that splits it in two."
    return StudyError(
        f"{block.sheet.name}, row {line.number}",
        f"has a cell, {quoted(line.cell(column))}, under no heading. {cause}",
    )


def _not_understood(block: CellBlock, layouts: Sequence[Layout]) -> StudyError:
    remedy = "Start from a template, or say what it holds in the import's preview."
    if not block.header:
        return StudyError(block.place, f"has numbers with no header above them. {remedy}")
    layout, known = nearest_layout(block.header, layouts)
    guesses = guess_columns(block.header, layout)
    unknown = [name for name, guess in zip(block.header, guesses, strict=True) if not guess.role]
    problem = f"has headings that are not known: {listed(map(quoted, filter(None, unknown)))}."
    if known > 1 or not any(unknown):
        lacking = listed(layout.missing(keys_of(guesses)))
        problem = f"looks like {layout.name}, but has no column for {lacking}" + (
            f", and {problem}" if any(unknown) else "."
        )
    return StudyError(block.place, f"{problem} {remedy}")
