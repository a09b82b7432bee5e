"""How a beam-column is explored: more divisions."""

import math
from typing import ClassVar

from beamcore import units
from beamcore.explore.trials import Refinement, Trial, doublings
from beamcore.mechanics.column.divisions import fitting_count
from beamcore.mechanics.column.solution import PEAKS, ColumnSolution
from beamcore.study import limits


class DivisionRefinement(Refinement):
    word = "divisions"
    size_label = "Division length"
    work_label = "Nodes"
    limit = limits.DIVISIONS
    theoretical_orders: ClassVar = {"finite_difference": 2}
    quantities = (
        "critical_load",
        "critical_loads.*",
        *PEAKS,
        *(f"first_order.{peak}" for peak in PEAKS),
    )

    def __init__(self, solution: ColumnSolution, output: str) -> None:
        super().__init__(solution, output)
        self._solution = solution
        self.stride = fitting_count(solution.pieces) or limits.DIVISIONS + 1
        if self.dimension is units.FORCE:
            errors = solution.buckling.estimated_error
        elif output in PEAKS:
            errors = solution.second_order.estimated_error
        else:
            errors = solution.first_order.estimated_error
        self.reference_error = float(errors[0])

    def ladder(self, finest: int | None = None) -> list[float]:
        own = sorted(count for count in self._solution.study.divisions if count % self.stride == 0)
        if len(own) < 3:
            top = own[-1] if own else self.stride
            own = sorted(
                {*own, *(self.stride * math.ceil(n / self.stride) for n in doublings(top, top))}
            )
        finer = [int(n) for n in doublings(own[-1], finest or 800) if n > own[-1]]
        return [count for count in own + finer if count <= self.limit]

    def _solve(self, method: str, count: float) -> Trial | None:
        grid = self._solution.grids.get(int(count)) or self._solution.grid(int(count))
        if any(gap.applies[0] for gap in grid.gaps(feels_thrust=self._quantity in PEAKS)):
            return None
        if self._quantity == "critical_loads.*":
            values = grid.critical_loads[0, self._index[0] :]
        else:
            values = grid.value(self._quantity)
        size = self._solution.study.span / count
        return self._measured(int(count), size, int(count) + 1, values[0]) if len(values) else None
