"""Read planned blocks: one convention for the numbers of each file, and units for bare ones."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain

from beamcore.common.errors import quoted
from beamcore.storage.importing import cells
from beamcore.storage.importing.blocks import CellBlock
from beamcore.storage.importing.plan import Choices, Plan
from beamcore.storage.importing.records import Assumption, BlockReader, NumberStyle
from beamcore.storage.importing.unit_sets import (
    AS_DISPLAYED,
    COMMON_SETS,
    UnitSet,
    consistent_with,
    stated_units,
    unit_set_in,
    units_in_title,
)
from beamcore.units import Dimension, System, Unit, quantity, significant

_ABSURD = 100  # times beyond what is usual


class NumberReading:
    def __init__(
        self, plans: Sequence[Plan], system: System, choices: Choices, *, is_own: bool = False
    ) -> None:
        """`is_own` marks a workbook that beamcore wrote, whose every row is data."""
        self._plans, self._system, self._choices, self._is_own = plans, system, choices, is_own
        self.warnings: list[str] = []
        self._stated = [] if choices.unit_set else _lines_that_state_units(plans)
        sources = dict.fromkeys(plan.block.sheet.source for plan in plans)
        self._styles = {source: self._number_style(source) for source in sources}
        self.unit_set = choices.unit_set or AS_DISPLAYED
        self.readers = self._read()
        if choices.unit_set is None and not is_own:
            self._leave_absurd_units()
        self._warn_of_unusual_values()
        self._warn_of_mixed_units()

    @property
    def assumptions(self) -> list[Assumption]:
        return [each for reader in self.readers for each in reader.assumptions.values()]

    def assumed_unit(self, plan: Plan, column: int) -> str:
        (reader,) = (each for each in self.readers if each.plan is plan)
        labels = (each.unit.label for (at, _), each in reader.assumptions.items() if at == column)
        return " | ".join(labels)

    def _read(self) -> list[BlockReader]:
        return [
            BlockReader(
                plan,
                self._styles[plan.block.sheet.source],
                partial(self._default_unit, plan, self.unit_set),
                skips_totals=not self._is_own,
            )
            for plan in self._plans
            if plan.layout
        ]

    def _number_style(self, source: str) -> NumberStyle:
        if self._choices.decimal_mark:
            return NumberStyle(self._choices.decimal_mark, is_proven=True)
        plans = [plan for plan in self._plans if plan.block.sheet.source == source]
        numbers = [cell for plan in plans for cell in _numbers_in(plan)]
        marks, delimiter = cells.proven_marks(numbers), plans[0].block.sheet.delimiter
        if len(marks) == 1:
            return NumberStyle(marks.pop(), is_proven=True)
        if marks or delimiter == ";":
            return NumberStyle(None, is_proven=False)
        open_to_doubt = next(filter(cells.could_be_thousands, numbers), None)
        if open_to_doubt and delimiter != ",":
            self.warnings.append(
                f"In {source}, the point in {quoted(open_to_doubt)} is read as a decimal point, "
                "not as a thousands mark."
            )
        return NumberStyle(".", is_proven=False)

    def _default_unit(self, plan: Plan, unit_set: UnitSet, dimension: Dimension) -> Unit:
        """From the block's title, from a line of the file that states units, or from the set."""
        stated = self._stated_for(plan)
        for word in (*units_in_title(plan.block.title), *stated):
            if cells.is_unit(word, dimension):
                return Unit(word, quantity.unit_size(word, dimension))
        return (unit_set_in(stated) or unit_set).unit(dimension, self._system)

    def _stated_for(self, plan: Plan) -> list[str]:
        """The file's words on units: the nearest line above the block first."""
        block = plan.block
        lines = [each for each in self._stated if each[0].sheet.source == block.sheet.source]
        own_sheet = [(note.first, words) for note, words in lines if note.sheet is block.sheet]
        above = [words for row, words in reversed(own_sheet) if row < block.first]
        below = [words for row, words in own_sheet if row >= block.first]
        return list(chain(*above, *below, *(words for _, words in lines)))

    def _oddities(self, unit_set: UnitSet, margin: float = 1) -> list[tuple[Assumption, Unit]]:
        """The columns that would lie beyond what is usual. E = 1 stands for multiples of EI."""
        found = []
        for reader in self.readers:
            for (_, dimension), each in reader.assumptions.items():
                unit = self._default_unit(reader.plan, unit_set, dimension)
                size = each.largest * unit.size
                if each.role.usual and size not in (0, 1):
                    low, high = each.role.usual
                    if not low / margin <= size <= high * margin:
                        found.append((each, unit))
        return found

    def _leave_absurd_units(self) -> None:
        absurd = self._oddities(AS_DISPLAYED, _ABSURD)
        if not absurd:
            return
        for unit_set in (consistent_with(self._system), consistent_with("SI")):
            if not self._oddities(unit_set):
                self.warnings.append(
                    f"Numbers with no unit are read as {unit_set.name}, because in the study's "
                    f"units {_value_of(*absurd[0])}."
                )
                self.unit_set = unit_set
                self.readers = self._read()
                return

    def _warn_of_unusual_values(self) -> None:
        oddities = self._oddities(self.unit_set)
        if not oddities or self._is_own:
            return
        likely = [each.name for each in COMMON_SETS if not self._oddities(each)]
        offer = f" The file may be in {', or '.join(likely[:3])}." if likely else ""
        self.warnings += [
            f"With no unit given, {_value_of(*oddity)}, which is unlike a real structure.{offer}"
            for oddity in oddities
        ]

    def _warn_of_mixed_units(self) -> None:
        """In 'x (cm), y' the unit may be meant for both."""
        for reader in self.readers:
            for (_, dimension), bare in reader.assumptions.items():
                others = [
                    guess.unit
                    for guess in reader.plan.columns
                    if guess.role
                    and guess.role.dimensions == (dimension,)
                    and guess.unit
                    and cells.is_unit(guess.unit, dimension)
                    and not math.isclose(quantity.unit_size(guess.unit, dimension), bare.unit.size)
                ]
                if others and bare.largest:
                    self.warnings.append(
                        f"{bare.heading} has no unit and is read in {bare.unit.label}, though a "
                        f"column beside it is in {quoted(others[0])}. Give it its unit."
                    )


def _lines_that_state_units(plans: Sequence[Plan]) -> list[tuple[CellBlock, list[str]]]:
    notes = (plan.block for plan in plans if plan.block.is_text)
    return [(note, words) for note in notes if (words := stated_units(note.lines[0].text))]


def _value_of(assumption: Assumption, unit: Unit) -> str:
    return f"{assumption.heading} comes to {significant(assumption.largest)} {unit.label}"


def _numbers_in(plan: Plan) -> Iterator[object]:
    for index, guess in enumerate(plan.columns):
        if guess.role and guess.role.holds in ("number", "digits"):
            yield from plan.block.column(index)
