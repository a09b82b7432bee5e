"""A study with a case axis.

Every number comes out as an array whose first axis has one entry per case, or a single entry
when the cases share it. NumPy broadcasts the two, so shared geometry is worked out once.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from operator import attrgetter
from typing import Generic, Self, TypeVar

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.numerics.arrays import Array, spread
from beamcore.study.document import Study
from beamcore.study.paths import value_at

StudyType_co = TypeVar("StudyType_co", bound=Study, covariant=True)


@dataclass(frozen=True)
class Batch(Generic[StudyType_co]):
    study: StudyType_co
    changes: Mapping[str, Array] = field(default_factory=dict)
    rows: Array = field(default_factory=lambda: np.zeros(1, int))  # each case's row in its sweep
    refusals: dict[int, StudyError] = field(default_factory=dict)  # by row; subsets share it
    exact: bool = False  # numbers come out as fractions
    given: "Batch[StudyType_co] | None" = None  # the same cases before their loads were factored

    def __len__(self) -> int:
        return len(self.rows)

    def number(self, path: str) -> Array:
        """One field, with shape (cases,)."""
        if path in self.changes:
            return self.changes[path]
        return self._array([value_at(self.study, path)])

    def column(
        self, table: str, name: str = "", values: Sequence[float | None] | None = None
    ) -> Array:
        """One field of every row of a table, with shape (cases, rows). Blanks become NaN.

        `values` gives the study's own numbers when not every row has the field.
        """
        if values is None:
            entries = value_at(self.study, table)
            values = list(map(attrgetter(name), entries)) if name else entries
        column = self._array(values)[None]
        head, tail = f"{table}.", f".{name}" if name else ""
        for path, changed in self.changes.items():
            row = path.removeprefix(head).removesuffix(tail)
            if row.isdigit() and path == head + row + tail:
                if len(column) != len(changed):
                    column = spread(column, len(changed)).copy(order="F")
                column[:, int(row)] = changed
        return column

    def matching(self, pattern: str) -> Array:
        """The fields that fit a pattern such as `masses.*.x`, with shape (cases, fields)."""
        table, star, name = pattern.partition(".*")
        return self.column(table, name.lstrip(".")) if star else self.number(pattern)[:, None]

    def take(self, chosen: Array) -> Self:
        changes = {path: values[chosen] for path, values in self.changes.items()}
        given = self.given and self.given.take(chosen)
        return replace(self, changes=changes, rows=self.rows[chosen], given=given)

    def refuse(self, faulty: Array, error: Callable[[int, int], StudyError]) -> None:
        """Set aside the cases in which an entry is faulty; `error(case, entry)` says why."""
        if not faulty.any():
            return
        faulty = np.broadcast_to(faulty.reshape(len(faulty), -1), (len(self), faulty[0].size))
        for case in np.flatnonzero(faulty.any(axis=1)):
            row = int(self.rows[case])
            if row not in self.refusals:
                self.refusals[row] = error(int(case), int(faulty[case].argmax()))

    def remaining(self) -> Self:
        """The cases that have not been refused."""
        if not self.refusals:
            return self
        return self.take(np.flatnonzero(~np.isin(self.rows, list(self.refusals))))

    def raise_refusal(self) -> None:
        for error in self.refusals.values():
            raise error

    def _array(self, values: Sequence[float | None]) -> Array:
        if self.exact:
            # The shortest decimal that gives the float back is the one that was typed.
            typed = [np.nan if value is None else Fraction(repr(value)) for value in values]
            return np.array(typed, dtype=object)
        return np.array(values, dtype=float)
