"""The anatomy that all four pages share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any, ClassVar, Generic, Self, TypeVar

import numpy as np

from beamcore import units
from beamcore.mechanics.notices import Notice
from beamcore.mechanics.solution import Solution
from beamcore.numerics.arrays import Array, of_case, ratio
from beamcore.study.document import Study
from beamcore.units import Dimension, Unit, significant
from beamcore.views.blocks import Drawing, Headline, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series
from beamcore.views.charts.style import METHOD_STYLES
from beamcore.views.load_labels import shown_loads
from beamcore.wording.kinds import WORDING
from beamcore.wording.labels import METHOD_NAMES

SolutionType = TypeVar("SolutionType", bound=Solution[Any])
Value = TypeVar("Value")
PERCENT = units.PERCENT.unit("SI")
ERROR = Scale("Error", PERCENT, log=True)
REFERENCE = METHOD_STYLES["reference"]
ROUND_OFF = 1e-13
SKETCH_WIDTH = 640


class SolvedStudy(ABC, Generic[SolutionType]):
    """A solved study, and the pinned baseline that it is compared with. Its tabs draw on it.

    During a drag it is one `case` of a solution that its neighbours share. The summary, and the
    charts of `panes_of_any_case`, must then read `study` and `own`, never the first case.
    """

    heading: ClassVar[str]
    summary: ClassVar[str]
    assumptions: ClassVar[tuple[str, ...]]
    main_output: ClassVar[str]
    panes_of_any_case: ClassVar[tuple[str, ...]] = ()

    def __init__(self, study: Study, solution: SolutionType, baseline: Self | None = None) -> None:
        self.study: Any = study
        self.solution, self.baseline, self.case = solution, baseline, 0
        self._shared: dict[Hashable, Any] = {}
        self.start: Self | None = None  # the same study, as a drag began
        self.view, self.system, self.checks = study.view, study.units, study.checks
        self.length, self.short = self.unit(units.LENGTH), self.unit(units.SMALL_LENGTH)
        self.force, self.along = self.unit(units.FORCE), Scale("x", self.length)

    @classmethod
    def cases(cls, studies: Sequence[Study], solution: SolutionType, start: Self) -> list[Self]:
        """One for each case of the solution, in a drag that began at `start`."""
        shared: dict[Hashable, Any] = {}
        cases = [cls(study, solution, start.baseline) for study in studies]
        for case, each in enumerate(cases):
            each.case, each.start, each._shared = case, start, shared
        return cases

    def own(self, values: Array) -> Any:
        return of_case(values, self.case)

    def shared(self, compute: Callable[..., Value], *arguments: Hashable) -> Value:
        """What is computed for all of the solution's cases at once is computed once."""
        key = compute, arguments
        if key not in self._shared:
            self._shared[key] = compute(*arguments)
        value: Value = self._shared[key]
        return value

    def warnings(self) -> list[str]:
        notices, word = self.shared(_notices, self.solution), WORDING[self.study.kind].warning
        return [word(each, self.own, self.system) for each in notices if self.own(each.applies)]

    def unit(self, dimension: Dimension) -> Unit:
        return dimension.unit(self.system)

    @property
    def headline_measure(self) -> str | None:
        """What the headlines' errors are errors of, as `converge` names it."""
        return None

    def result_unit(self, dimension: Dimension) -> Unit:
        """The unit in which this page shows a result that a grid approximates."""
        return self.unit(dimension)

    @abstractmethod
    def sketch(self, width: int = SKETCH_WIDTH) -> Drawing: ...

    @abstractmethod
    def headlines(self) -> list[Headline]: ...

    @abstractmethod
    def sentence(self) -> str:
        """The one thing to notice, computed from the result."""

    def comparison(self) -> Table | None:
        if self.baseline is None:
            return None
        now, pinned = self.headlines(), self.baseline.headlines()
        # Compared as shown: "times EI" gives the two studies different units.
        new, old = (np.array([each.shown for each in side]) for side in (now, pinned))
        change = np.where(np.abs(new - old) <= 1e-12 * np.abs(old), 0, new - old)
        differences = [
            replace(each, value=step * each.unit.size)
            for each, step in zip(now, change, strict=True)
        ]
        columns = [
            TableColumn("Quantity", [each.label for each in now]),
            TableColumn(
                "Baseline", [was.text_beside(each) for was, each in zip(pinned, now, strict=True)]
            ),
            TableColumn("Now", [each.text for each in now]),
            TableColumn("Difference", [each.text for each in differences]),
            TableColumn("Change", ratio(change, np.abs(old)), PERCENT, 3),
        ]
        was, is_now = (shown_loads(each.study) or "All loads" for each in (self.baseline, self))
        caption = f"The loads shown differ. Baseline: {was}. Now: {is_now}." * (was != is_now)
        return Table("baseline", "Against the baseline", columns, caption)


def _notices(solution: Solution[Any]) -> list[Notice]:
    return list(solution.notices())


def method_series(
    method: str, x: Sequence[float] | Array, y: Array, ringed: int | None = None
) -> Series:
    return Series(METHOD_NAMES[method], METHOD_STYLES[method], x, y, markers=True, ringed=ringed)


def error_sizes(errors: Sequence[float] | Array) -> Array:
    """For a logarithmic axis, on which round-off counts as exact."""
    return np.where(np.abs(errors) < ROUND_OFF, 0, np.abs(errors))


def nearest(values: Sequence[float] | Array, wanted: float) -> int:
    return int(np.abs(np.subtract(values, wanted)).argmin())


def percent(fraction: float, digits: int = 2) -> str:
    return f"{significant(100 * abs(fraction), digits)} %"


def off_by(error: float) -> str:
    """An error, (exact − method) ÷ exact, in words."""
    if not np.isfinite(error):
        return "no value"
    if abs(error) < ROUND_OFF:
        return "exact"
    return f"{percent(error)} {'low' if error > 0 else 'high'}"


def reference_note(is_exact: bool, error: float) -> str:
    return "exact" if is_exact else f"good to {error:.0e}"
