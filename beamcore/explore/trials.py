"""One output of a study, solved by each of its numerical methods on any grid."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from beamcore.mechanics.solution import Solution
from beamcore.wording.labels import label_of


@dataclass(frozen=True)
class Trial:
    count: int  # steps, divisions or elements
    size: float  # the longest of them
    work: int
    value: float
    error: float  # (reference − value) ÷ scale


class Refinement(ABC):
    word: str  # what a grid is counted in
    size_label: str
    work_label: str
    theoretical_orders: ClassVar[Mapping[str, int]]  # of convergence, by method
    quantities: ClassVar[tuple[str, ...]]  # the reference's outputs that a grid also gives
    norms: ClassVar[Mapping[str, str]] = {}  # the labels of errors over the whole member, by name
    limit: int
    stride = 1  # only multiples of this count can represent the member
    reference_error = 0.0
    is_norm = False  # the output is an error already, with nothing to extrapolate

    def __init__(self, solution: Solution[Any], output: str) -> None:
        orders = self.theoretical_orders
        self.orders = {name: order for name, order in orders.items() if solution.can_use(name)}
        entry = solution.entry(f"reference.{output}")
        self._quantity = entry.output.quantity
        self._index = entry.index
        self.label = label_of(entry, solution.study.units)
        self.dimension = entry.dimension
        self.reference = float(entry.values()[0])
        self.scale = self.reference
        self._trials: dict[tuple[str, float], Trial | None] = {}

    def trial(self, method: str, count: float) -> Trial | None:
        """None where that grid has no valid answer."""
        if (method, count) not in self._trials:
            self._trials[method, count] = self._solve(method, count)
        return self._trials[method, count]

    def _measured(self, count: int, size: float, work: int, value: float) -> Trial | None:
        error = (self.reference - value) / self.scale if self.scale else -value
        return (
            Trial(int(count), float(size), int(work), float(value), float(error))
            if np.isfinite(value)
            else None
        )

    @abstractmethod
    def _solve(self, method: str, count: float) -> Trial | None: ...

    @abstractmethod
    def ladder(self, finest: int | None = None) -> list[float]:
        """Counts from coarse to fine that include the study's own."""


def doublings(own: float, finest: float) -> list[float]:
    return [own * 2.0**k for k in range(-8, 14) if k == 0 or 1 <= own * 2.0**k <= finest]
