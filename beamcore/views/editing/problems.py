"""Everything that keeps a structure from being a study, each on its own cell."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from pydantic import ValidationError

from beamcore.common.errors import StudyError
from beamcore.storage.tables import InputTable, Row
from beamcore.storage.work import Work
from beamcore.study.formats import migrated
from beamcore.study.refusals import refusals
from beamcore.wording import cells

_MOST = 500
_OWNER = re.compile(r"^(member|vehicle)\.")
_LACKING = ("is missing", "needs a number", "is needed", "a spring needs")
_FOLLOWERS = (("loads", "value_end"), ("bars", "id"), ("combinations", "name"))


@dataclass(frozen=True)
class Problem:
    path: str  # a cell's, or else a field's of the study
    sentence: str

    @property
    def part(self) -> str:
        return ".".join(self.path.split(".")[:2])

    @property
    def finding(self) -> str:
        """Without the advice that follows it."""
        return self.sentence.split(". ")[0].removesuffix(".")


def all_problems(
    work: Work, by_rules: Callable[[Work, list[Problem]], Iterable[Problem]]
) -> list[Problem]:
    """`by_rules` gets the faults of single cells, and finds those between them."""
    if work.refusal is None:
        return []
    own = list(on_cells(work, _field_errors(work)))
    by_path: dict[str, Problem] = {}
    for problem in (*own, *by_rules(work, own)):
        by_path.setdefault(problem.path, problem)
        if len(by_path) == _MOST:
            break
    return list(by_path.values() or on_cells(work, [work.refusal])) or [
        Problem("", str(work.refusal))
    ]


def _field_errors(work: Work) -> list[StudyError]:
    try:
        type(work.study).model_validate(migrated(work.data()))
    except ValidationError as error:
        return refusals(error)
    return []


def on_cells(work: Work, errors: Iterable[StudyError]) -> Iterator[Problem]:
    rows = {name: work.rows(name) for name in work.tables}
    for error in errors:
        name, index, inner = [*_OWNER.sub("", error.field).split(".", 2), "", ""][:3]
        if index.isdigit() and int(index) < len(rows.get(name, ())):
            yield from _on_cell(work.table(name), int(index), rows[name][int(index)], inner, error)
        # A list whose every row is at fault is also called empty.
        elif not (rows.get(name) and error.problem.startswith("needs at least")):
            yield Problem(error.field, cells.of_whole(name, error.problem, is_table=name in rows))


def _on_cell(
    table: InputTable, index: int, row: Row, inner: str, error: StudyError
) -> Iterator[Problem]:
    """`inner` is the path within the row's entry. One that leads to a group means its first."""
    near = [each for each in table.fields if f"{each.path}.".startswith(f"{inner}.")]
    field = next(iter(near), table.fields[0])
    name, path = cells.row_name(table.name, index, row), f"{table.name}.{index}.{field.key}"
    is_blank = field.key not in row
    if is_blank and (table.name, field.key) in _FOLLOWERS:
        return  # the cell that it follows has the same problem
    if is_blank and error.problem.startswith(_LACKING):
        yield Problem(path, cells.lack(name, field))
    else:
        yield Problem(path, cells.fault(name, field, error.problem))
