"""A study under each of its combinations, each solved as an ordinary study."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.notices import Notice
from beamcore.mechanics.outputs import Axis, Output, Source
from beamcore.numerics.arrays import EVERY_CASE, Array, spread
from beamcore.study.batch import Batch
from beamcore.study.combining import under_each_combination
from beamcore.study.load_cases import LoadCases

ENVELOPE, BY_COMBINATION = "envelope.", "combinations."
SIDES = {"max": np.max, "min": np.min}


@dataclass(frozen=True)
class CaseWithoutLoads(Notice):
    case: str


@dataclass(frozen=True)
class CaseLeftOut(Notice):
    case: str


def case_notices(study: LoadCases) -> Iterator[Notice]:
    """Either may be a misspelt name, which would drop a load."""
    if not study.has_envelope:
        return
    cases, factored = study.cases, [case for each in study.combinations for case in each.factors]
    for case in dict.fromkeys([*factored, *study.patterned_cases]):
        if case not in cases:
            yield CaseWithoutLoads(EVERY_CASE, case)
    for case in cases if study.combinations else ():
        if case not in factored:
            yield CaseLeftOut(EVERY_CASE, case)


class Combinations:
    """Arrays have shape (cases, combinations, ...)."""

    def __init__(self, solution: Any) -> None:
        self.given: Batch[Any] = solution.given
        self.names: list[str] = [each.name for each in self.given.study.combinations]
        self.count = max(len(self.names), 1)
        self.enveloped: dict[str, str] = {
            pattern.removesuffix(".*").rpartition(".")[2]: pattern for pattern in solution.enveloped
        }
        self._own = solution

    @lazy
    def solution(self) -> Any:
        """With one case for each case and combination. Factors change no shape."""
        (solution,) = self._own.by_shape(under_each_combination(self.given))
        return solution

    def unstacked(self, values: Array) -> Array:
        cases = len(self.given)
        return spread(values, cases * self.count).reshape(cases, self.count, *values.shape[1:])

    def original(self, name: str, solution: Any = None) -> Output:
        outputs = (solution or self._own).declare_outputs()
        found: Output = next(each for each in outputs if each.pattern == self.enveloped[name])
        return found

    def values(self, name: str) -> Array:
        return self.unstacked(self.original(name, self.solution).read())

    @property
    def peaks(self) -> list[str]:
        """The names of the single numbers."""
        return [name for name, pattern in self.enveloped.items() if "*" not in pattern]

    def governing(self, name: str) -> str | None:
        """The combination with the first case's largest value."""
        values = self.values(name)[0]
        return self.names[values.argmax()] if self.names and (values > 0).any() else None

    def outputs(self) -> Iterator[Output]:
        for name in self.enveloped:
            own = self.original(name)
            source = partial(Source, own.source.kind, needs=own.needs)
            output = partial(Output, dimension=own.dimension, gaps=own.gaps)
            for side in SIDES if own.axes else ["max"]:
                quantity = f"{name}.{side}.*" if own.axes else name
                read = partial(self._bound, name, SIDES[side])
                yield output(source(ENVELOPE), quantity, read=read, axes=own.axes)
            if self.names and not own.axes:
                axes = (Axis("combination", self.count, self.names),)
                read = partial(self.values, name)
                yield output(source(BY_COMBINATION), f"*.{name}", read=read, axes=axes)

    def facts(self) -> dict[str, Any]:
        def governing(name: str) -> str | None:
            return self.governing(name) if self._own.can_use(*self.original(name).needs) else None

        return {f"{ENVELOPE}governing": {name: governing(name) for name in self.peaks}}

    def notices(self) -> Iterator[Notice]:
        """Of `solution`: the theory's limits that some combination passes."""
        outputs = [self.original(name, self.solution) for name in self.peaks]
        if all(self._own.can_use(*each.needs) for each in outputs):
            yield from self.solution.sweep_notices(outputs)

    def _bound(self, name: str, bound: Callable[..., Array]) -> Array:
        return bound(self.values(name), axis=1)
