"""What the mechanics of every kind of study must provide, and what they share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any, ClassVar, Generic, Self, TypeVar

import numpy as np
from scipy.sparse.linalg import ArpackError

from beamcore.common.errors import StudyError, quoted
from beamcore.common.lazy import lazy
from beamcore.mechanics.combinations import Combinations, case_notices
from beamcore.mechanics.features import Feature, Method
from beamcore.mechanics.notices import Notice, Unsupported
from beamcore.mechanics.outputs import Entry, Output
from beamcore.numerics.arrays import Array, equal_rows, stack
from beamcore.study.base import PRESENTATION
from beamcore.study.batch import Batch
from beamcore.study.combining import ordinary
from beamcore.study.document import Study
from beamcore.study.load_cases import LoadCases
from beamcore.study.paths import suggestion

StudyType = TypeVar("StudyType", bound=Study)


class Solution(ABC, Generic[StudyType]):
    """The answers for cases of one shape. Nothing is computed until it is read.

    `study` and `batch` hold the factored loads. `given` is what the user wrote, and can vary.
    """

    methods: ClassVar[tuple[Method, ...]]
    grid_field: ClassVar[str] = ""  # the count of divisions or elements
    grid_free: ClassVar[tuple[str, ...]] = ()  # the lazy parts that do not depend on it
    enveloped: ClassVar[tuple[str, ...]] = ()  # the patterns of the outputs that get an envelope

    def __init__(self, batch: Batch[StudyType]) -> None:
        self.batch = batch
        self.study = batch.study
        self.given = batch.given or batch
        self._found: tuple[Output, ...] = ()  # the last one asked for, which is often the next

    @classmethod
    @abstractmethod
    def by_shape(cls, batch: Batch[StudyType]) -> Iterator[Self]:
        """Refuse the cases that have no answer, and group the others by shape."""

    @classmethod
    @abstractmethod
    def weight(cls, batch: Batch[StudyType]) -> float:
        """One case's load on memory and time. A sweep's chunks have a fixed total weight."""

    @abstractmethod
    def features(self) -> Iterator[tuple[Feature, Array]]:
        """What the study holds that a method must handle, each with the cases that have it."""

    @abstractmethod
    def declare_outputs(self) -> Iterator[Output]: ...

    @abstractmethod
    def findings(self) -> Iterator[Notice]:
        """What the methods that can be used have found that a reader must be told."""

    @abstractmethod
    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        """Those that put these outputs in doubt, short of checks that need a second route."""

    @abstractmethod
    def facts(self) -> dict[str, Any]:
        """The first case's results that a sweep does not offer, by path."""

    def better_theory_path(self, path: str) -> str | None:
        """The path of a better theory's counterpart to this number of the reference, if any.

        It follows from the path alone, and nothing is computed. In a study that the better theory
        cannot take, the counterpart has no value, and its `gaps` say why.
        """
        return None

    @classmethod
    def groups(cls, batch: Batch[StudyType]) -> Iterator[Self]:
        """The cases in groups of one shape. A method can take all of a group's cases, or none."""
        for solution in cls.by_shape(ordinary(batch)):
            lacking = [gap.applies for gap in solution.unsupported]
            if all(cases.all() for cases in lacking):
                yield solution
                continue
            for _, chosen in equal_rows(stack(lacking)):
                assert chosen is not None
                yield from cls.groups(solution.batch.take(chosen))

    @lazy
    def unsupported(self) -> list[Unsupported]:
        """Each feature of the study that a method does not declare."""
        present: dict[Feature, Array] = {}
        for feature, cases in self.features():
            if cases.any():
                present[feature] = cases | present.get(feature, False)
        return [
            Unsupported(cases, method.name, feature)
            for method in self.methods
            for feature, cases in present.items()
            if feature not in method.handles
        ]

    @lazy
    def combinations(self) -> Combinations | None:
        study = self.given.study
        return self._combined() if isinstance(study, LoadCases) and study.has_envelope else None

    def _combined(self) -> Combinations:
        return Combinations(self)

    def all_facts(self) -> dict[str, Any]:
        return self.facts() | (self.combinations.facts() if self.combinations else {})

    def borrow_references(self, other: Self) -> None:
        """If the other is this study on another grid, what it has found holds here too."""
        ignored = {*PRESENTATION, self.grid_field}
        found = {name: vars(other)[name] for name in self.grid_free if name in vars(other)}
        if found and self.study.model_dump(exclude=ignored) == other.study.model_dump(
            exclude=ignored
        ):
            vars(self).update(found)

    def obstacle(self, *methods: str) -> Unsupported | None:
        """The first reason why one of these methods cannot take the study."""
        return next((gap for gap in self.unsupported if gap.method in methods), None)

    def can_use(self, *methods: str) -> bool:
        return self.obstacle(*methods) is None

    def notices(self) -> Iterator[Notice]:
        """All that a reader must be told. Each notice says to which cases it applies, if any."""
        yield from self.unsupported
        if isinstance(self.given.study, LoadCases):
            yield from case_notices(self.given.study)
        yield from self.findings()

    @lazy
    def outputs(self) -> list[Output]:
        return list(self._offered())

    def _offered(self) -> Iterator[Output]:
        enveloped = self.combinations.outputs() if self.combinations else ()
        for output in chain(self.declare_outputs(), enveloped):
            obstacle = self.obstacle(*output.needs) if self.unsupported else None
            yield output.withheld(obstacle) if obstacle else output

    def entry(self, path: str) -> Entry:
        """The one number at a path."""
        # A sweep wants a few outputs, and need not pay to declare those after them.
        for output in chain(self._found, self.__dict__.get("outputs") or self._offered()):
            keys = output.keys_in(path)
            if keys is None:
                continue
            index = []
            for axis, key in zip(output.axes, keys, strict=True):
                found = axis.index(key)
                if found is None:
                    known = "Check the id." if axis.ids else f"There are {axis.size}, from 0."
                    raise StudyError(path[:200], f"this result has no entry {quoted(key)}. {known}")
                index.append(found)
            self._found = (output,)
            return Entry(output, tuple(index))
        samples = (next(out.entries()).path for out in self.outputs if next(out.entries(), None))
        raise StudyError(path[:200], f"is not one number of the result.{suggestion(path, samples)}")


@contextmanager
def guarded() -> Iterator[None]:
    """Turn a breakdown of floating-point arithmetic into a refusal."""
    try:
        with np.errstate(all="ignore"):
            yield
    except (np.linalg.LinAlgError, ArpackError, OverflowError, ZeroDivisionError):
        raise StudyError(
            "study", "its stiffnesses or sizes lie too far apart to solve. Bring them closer."
        ) from None
