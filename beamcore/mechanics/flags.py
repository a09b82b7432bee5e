"""The notices that a sweep meets, and the cases that each applies to."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from beamcore.mechanics.notices import Excess, Notice
from beamcore.numerics.arrays import Array, spread
from beamcore.study.base import Input


@dataclass(frozen=True)
class Example:
    """The case that stands for the others: the worst, or else the first."""

    notice: Notice
    case: int  # on the notice's own case axis
    row: int  # in the sweep
    size: float


@dataclass(frozen=True)
class Flag:
    rows: Array
    example: Example


class Flags:
    def __init__(self, kind: str, inputs: Sequence[Input], values: Sequence[Array]) -> None:
        self.kind = kind
        self.inputs = inputs
        self._values = values
        self.shape = tuple(map(len, values))
        self._found: dict[Hashable, list[Flag]] = {}

    def add(self, notice: Notice, rows: Array, has_answer: Array) -> None:
        """A case with no answer is left out: its gap has a reason already."""
        cases = np.flatnonzero(notice.applies & has_answer)
        if not len(cases):
            return
        sizes = spread(notice.size if isinstance(notice, Excess) else np.zeros(1), len(rows))
        worst = int(cases[sizes[cases].argmax()])
        example = Example(notice, worst, int(rows[worst]), float(sizes[worst]))
        self._found.setdefault(notice.identity, []).append(Flag(rows[cases], example))

    def __iter__(self) -> Iterator[Flag]:
        for parts in self._found.values():
            examples = (part.example for part in parts)
            worst = max(examples, key=lambda example: (example.size, -example.row))
            yield Flag(np.unique(np.concatenate([part.rows for part in parts])), worst)

    def values_at(self, row: int) -> list[float]:
        indices = np.unravel_index(row, self.shape)
        return [float(values[index]) for values, index in zip(self._values, indices, strict=True)]

    def stretches(self, flag: Flag) -> Array:
        """The first and last row of each run of flagged cases, as the last input alone rises."""
        rows = np.arange(np.prod(self.shape)).reshape(-1, self.shape[-1])
        rows = rows[:, np.argsort(self._values[-1], kind="stable")]
        steps = np.diff(np.isin(rows, flag.rows).astype(int), prepend=0, append=0)
        return np.column_stack([rows[steps[:, :-1] == 1], rows[steps[:, 1:] == -1]])
