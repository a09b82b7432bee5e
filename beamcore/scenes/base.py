"""The anatomy that all four pages share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, ClassVar, Generic, Self, TypeVar

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.content import Block, Column, Drawing, Headline, Table
from beamcore.model import units
from beamcore.model.study import Study
from beamcore.model.units import Dimension, Unit, significant
from beamcore.numerics.arrays import ratio
from beamcore.solution import Solution

SolutionType = TypeVar("SolutionType", bound=Solution[Any])
Tab = Callable[[], Iterator[Block]]
PERCENT = units.PERCENT.unit("SI")
ERROR = Scale("Error", PERCENT, log=True)


class Scene(ABC, Generic[SolutionType]):
    """A solved study, and the pinned baseline that it is compared with."""

    heading: ClassVar[str]
    summary: ClassVar[str]
    assumptions: ClassVar[tuple[str, ...]]
    result_tabs: ClassVar[tuple[str, ...]]  # each names a method, in lower case
    main_output: ClassVar[str]

    def __init__(self, study: Study, solution: SolutionType, baseline: Self | None = None) -> None:
        self.solution, self.baseline = solution, baseline
        self.view, self.system, self.checks = study.view, study.units, study.checks

    def unit(self, dimension: Dimension) -> Unit:
        return dimension.unit(self.system)

    @property
    def along(self) -> Scale:
        return Scale("x", self.unit(units.LENGTH))

    def tab(self, name: str) -> Iterator[Block]:
        """One of `result_tabs`, 'Working' or 'Scrub'."""
        blocks: Iterator[Block] = getattr(self, name.lower())()
        return blocks

    @abstractmethod
    def sketch(self, width: int = 900) -> Drawing: ...

    @abstractmethod
    def headlines(self) -> list[Headline]: ...

    @abstractmethod
    def sentence(self) -> str:
        """The one thing to notice, computed from the result."""

    @abstractmethod
    def working(self) -> Iterator[Block]: ...

    @abstractmethod
    def scrub(self) -> Iterator[Block]: ...

    def comparison(self) -> Table | None:
        if self.baseline is None:
            return None
        now, pinned = self.headlines(), self.baseline.headlines()
        # Compared as shown: "times EI" gives the two studies different units.
        new, old = (
            np.array([each.unit.show(each.value) for each in side]) for side in (now, pinned)
        )
        change = np.where(np.abs(new - old) <= 1e-12 * np.abs(old), 0, new - old)
        differences = [
            replace(each, value=step * each.unit.size)
            for each, step in zip(now, change, strict=True)
        ]
        return Table(
            "Against the baseline",
            [
                Column("Quantity", [each.label for each in now]),
                Column("Baseline", [each.text for each in pinned]),
                Column("Now", [each.text for each in now]),
                Column("Difference", [each.text for each in differences]),
                Column("Change", ratio(change, np.abs(old)), PERCENT, 3),
            ],
        )


def percent(fraction: float, digits: int = 2) -> str:
    return f"{significant(100 * abs(fraction), digits)} %"


def off_by(error: float) -> str:
    """An error, (exact − method) ÷ exact, in words."""
    if not np.isfinite(error):
        return "no value"
    return "exact" if abs(error) < 1e-13 else f"{percent(error)} {'low' if error > 0 else 'high'}"


def reference_note(is_exact: bool, error: float) -> str:
    return "exact" if is_exact else f"good to {max(error, 1e-14):.0e}"
