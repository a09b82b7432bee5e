"""What turning records into a study's tables starts from, and what it gives."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from beamcore.common.errors import StudyError
from beamcore.storage.importing.layouts import Layout
from beamcore.storage.importing.plan import Plan
from beamcore.storage.importing.records import BlockReader, Record, Rows
from beamcore.study.document import Study

StudyType = TypeVar("StudyType", bound=Study)


@dataclass
class Assembly(Generic[StudyType]):
    plans: Sequence[Plan]  # of every block, text included
    readers: Sequence[BlockReader]
    study: StudyType | None = None  # the one imported into; None for a whole workbook
    for_every_bar: dict[str, float] = field(default_factory=dict)
    tables: dict[str, Rows] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)  # fields in no table, by path
    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def of_layout(self, *names: str) -> list[BlockReader]:
        return [
            each for each in self.readers if each.plan.layout and each.plan.layout.name in names
        ]

    def with_any(self, keys: Sequence[str]) -> list[BlockReader]:
        return [each for each in self.readers if any(map(each.plan.has, keys))]

    def table(self, name: str, readers: Sequence[BlockReader]) -> Iterator[tuple[Rows, Record]]:
        """Start a table, even an empty one, and go through its records.

        Two blocks with the same columns may be two load cases or two versions, and are not added.
        """
        for index, reader in enumerate(readers):
            if any(_overlap(reader.plan, earlier.plan) for earlier in readers[:index]):
                block = reader.plan.block
                raise StudyError(
                    f"{block.sheet.name}, row {block.first}",
                    f"starts a second table of {name}. Keep one.",
                )
            rows = self.tables.setdefault(name, Rows())
            for record in reader.records:
                yield rows, record


def _overlap(first: Plan, second: Plan) -> bool:
    """One block of fx and one of fy complete each other, as do point and distributed loads."""
    parts = {"fx", "fy", "force", "intensity", "couple", "dT"}
    one, other = ({key for key in parts if plan.has(key)} for plan in (first, second))
    return not one or not other or bool(one & other)


@dataclass(frozen=True)
class Importer(Generic[StudyType]):
    """How one kind of study takes tables in."""

    layouts: tuple[Layout, ...]
    assemble: Callable[[Assembly[StudyType]], None]
    # Makes room in the study for the new tables.
    prepare: Callable[[StudyType, Assembly[StudyType]], StudyType]


def assemble_checks(assembly: Assembly[Any]) -> None:
    for rows, record in assembly.table("checks", assembly.of_layout("checks")):
        values = record.values
        rows.add(values | {"value": values.get("check_value")}, record)
