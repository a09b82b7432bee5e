"""One grid's answers, with gaps where it has none."""

from collections.abc import Callable, Iterator

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.column.finite_difference import AT_CRITICAL, FiniteDifference
from beamcore.mechanics.grid_faults import GridFault
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.notices import Gap, GridUnfit, PastCriticalLoad, PastGridCriticalLoad
from beamcore.numerics.arrays import EVERY_CASE, Array, largest

# Each result without axial load, and the quantity that it is.
FIRST_ORDER = {
    f"first_order.{name}": name for name in ("deflection", "moment", "max_deflection", "max_moment")
}


class GridSolution:
    def __init__(
        self, pieces: Pieces, count: int, axial: Array, member_is_stable: Callable[[], Array]
    ) -> None:
        self._pieces = pieces
        self.count = count
        self._axial = axial
        self._member_is_stable = member_is_stable

    @lazy
    def scheme(self) -> FiniteDifference:
        return FiniteDifference(self._pieces, self.count)

    @property
    def problem(self) -> GridFault | None:
        return self.scheme.divisions.problem

    @property
    def critical_loads(self) -> Array:
        return np.empty((1, 0)) if self.problem else self.scheme.critical_loads

    @lazy
    def is_stable(self) -> Array:
        """False at or past either the grid's own critical load or the member's."""
        if self.problem or (self._axial <= 0).all():
            return np.array([not self.problem])
        below_own = self._axial < self.scheme.critical_load * (1 - AT_CRITICAL)
        return np.asarray(below_own & self._member_is_stable())

    def value(self, quantity: str) -> Array:
        """Such as 'critical_load', 'max_moment' or 'first_order.deflection'."""
        if quantity == "critical_load":
            return np.full(1, np.nan) if self.problem else self.scheme.critical_load
        name = FIRST_ORDER.get(quantity, quantity)
        if self.problem:
            return np.full((1, self.count + 1) if name in ("deflection", "moment") else 1, np.nan)
        bent = self._first_order if quantity in FIRST_ORDER else self._second_order
        deflection, moment, max_moment = bent
        if name == "max_deflection":
            return largest(deflection)
        return {"deflection": deflection, "moment": moment, "max_moment": max_moment}[name]

    def gaps(self, *, feels_thrust: bool) -> Iterator[Gap]:
        if self.problem:
            yield GridUnfit(EVERY_CASE, self.count, self.problem)
        elif feels_thrust:
            stands = self._member_is_stable()
            yield PastCriticalLoad(~stands)
            yield PastGridCriticalLoad(stands & ~self.is_stable, self.count)

    @lazy
    def _first_order(self) -> tuple[Array, ...]:
        return self.scheme.bend(np.zeros(1))

    @lazy
    def _second_order(self) -> tuple[Array, ...]:
        if not self._axial.any():
            return self._first_order
        stands = self._member_is_stable()
        results = self.scheme.bend(np.where(stands, self._axial, 0))
        return tuple(
            np.where(stands.reshape(-1, *[1] * (part.ndim - 1)), part, np.nan) for part in results
        )
