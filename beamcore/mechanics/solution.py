"""What the four analyses have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any, Generic, Self, TypeVar

import numpy as np
from scipy.sparse.linalg import ArpackError

from beamcore.common.errors import StudyError, quoted
from beamcore.common.lazy import lazy
from beamcore.mechanics.notices import Notice
from beamcore.mechanics.outputs import Entry, Output
from beamcore.study.batch import Batch
from beamcore.study.document import Study
from beamcore.study.paths import suggestion

StudyType = TypeVar("StudyType", bound=Study)


class Solution(ABC, Generic[StudyType]):
    """The answers for cases of one shape. Nothing is computed until it is read."""

    def __init__(self, batch: Batch[StudyType]) -> None:
        self.batch = batch
        self.study = batch.study
        self._found: tuple[Output, ...] = ()  # the last one asked for, which is often the next

    @classmethod
    @abstractmethod
    def groups(cls, batch: Batch[StudyType]) -> Iterator[Self]:
        """Refuse the cases that have no answer, and group the others by shape."""

    @classmethod
    @abstractmethod
    def weight(cls, batch: Batch[StudyType]) -> float:
        """One case's load on memory and time. A sweep's chunks have a fixed total weight."""

    @abstractmethod
    def declare_outputs(self) -> Iterator[Output]: ...

    @abstractmethod
    def notices(self) -> Iterator[Notice]:
        """All that a reader must be told. Each notice says to which cases it applies, if any."""

    @abstractmethod
    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        """Those that put these outputs in doubt, short of checks that need a second route."""

    @abstractmethod
    def facts(self) -> dict[str, Any]:
        """The first case's results that a sweep does not offer, by path."""

    @lazy
    def outputs(self) -> list[Output]:
        return list(self.declare_outputs())

    def entry(self, path: str) -> Entry:
        """The one number at a path."""
        # A sweep wants a few outputs, and need not pay to declare those after them.
        for output in chain(self._found, self.__dict__.get("outputs") or self.declare_outputs()):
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
