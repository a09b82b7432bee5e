"""A beam-column's results: the reference, each grid and their errors."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, Self

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.column import engesser, finite_difference, second_order
from beamcore.mechanics.column.buckling import CRITICAL_LOADS, Buckling
from beamcore.mechanics.column.divisions import grid_nodes
from beamcore.mechanics.column.engesser import Engesser, screened_drop
from beamcore.mechanics.column.equal_volume import critical_load_at_equal_volume
from beamcore.mechanics.column.finite_difference import AT_CRITICAL
from beamcore.mechanics.column.grid_solution import FIRST_ORDER, GridSolution
from beamcore.mechanics.column.second_order import MOST_ELEMENTS, SecondOrder, elements_needed
from beamcore.mechanics.features import Feature
from beamcore.mechanics.member.features import loading_features, structural_features
from beamcore.mechanics.member.notices import (
    has_true_scale,
    layout_notices,
    reference_unsettled,
    steep_slope,
)
from beamcore.mechanics.member.pieces import Pieces, cut
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import TARGET
from beamcore.mechanics.member.solution import NOTABLE_CHANGE, MemberSolution
from beamcore.mechanics.notices import (
    Buckled,
    BuckledByShear,
    Gap,
    GridBuckled,
    GridUnfit,
    Notice,
    PastCriticalLoad,
    ShearWeakens,
)
from beamcore.mechanics.outputs import REFERENCE, TIMOSHENKO, Axis, Output, Source
from beamcore.mechanics.refusals import RefusalError, TautString
from beamcore.numerics.arrays import EVERY_CASE, Array, equal_rows, largest, ratio
from beamcore.study.batch import Batch
from beamcore.study.column_study import ColumnStudy
from beamcore.study.member_study import sound_member

PEAKS = {
    "max_deflection": ("deflection", units.SMALL_LENGTH),
    "max_moment": ("moment", units.MOMENT),
}
_EXACT = Source("column", "reference.", (REFERENCE,), REFERENCE)
_GRIDS = finite_difference.METHOD.name
_GRIDS_NEED = (_GRIDS, REFERENCE)  # the reference says whether the member stands


class ColumnSolution(MemberSolution[ColumnStudy]):
    methods = (second_order.METHOD, finite_difference.METHOD, engesser.METHOD)
    enveloped = ("reference.max_moment", "reference.max_deflection")
    grid_field, grid_free = "divisions", ("buckling", "timoshenko", "first_order", "second_order")

    def __init__(self, pieces: Pieces) -> None:
        super().__init__(pieces)
        self.axial = self.batch.number("axial")
        self.grids = {count: self.grid(count) for count in self.study.divisions}

    @classmethod
    def by_shape(cls, batch: Batch[ColumnStudy]) -> Iterator[Self]:
        for pieces in cut(sound_member(batch)):
            if Restraints(pieces).refuse_mechanism():
                continue
            is_string = _refuse_string(pieces)
            nodes = grid_nodes(pieces, batch.study.divisions)
            keys = nodes.reshape(len(nodes), -1)
            keys = np.where(is_string[:, None], -2, keys)
            for key, chosen in equal_rows(keys):
                if key[0] != -2:
                    yield cls(pieces.take(chosen))

    @classmethod
    def weight(cls, batch: Batch[ColumnStudy]) -> float:
        study = batch.study
        pieces = len(study.member.segments) + len(study.supports) + len(study.loads)
        per_node = 150 + len(study.loads)
        return float(
            sum(n * (per_node + 12 * min(n, 64)) for n in study.divisions) + 500 * pieces**2
        )

    def features(self) -> Iterator[tuple[Feature, Array]]:
        yield from structural_features(self.member)
        yield from loading_features(self.member)
        yield features.AXIAL_LOAD, self.axial != 0

    def grid(self, count: int) -> GridSolution:
        return GridSolution(self.pieces, count, self.axial, lambda: self.is_stable)

    @lazy
    def buckling(self) -> Buckling:
        return Buckling(self.pieces)

    @lazy
    def timoshenko(self) -> Engesser:
        return Engesser(self.buckling)

    @property
    def timoshenko_error(self) -> Array:
        return np.asarray(
            np.maximum(self.timoshenko.estimated_error, self.timoshenko.error_of_loads)
        )

    @property
    def critical_load(self) -> Array:
        return self.buckling.loads[:, 0]

    @lazy
    def is_stable(self) -> Array:
        if (self.axial <= 0).all():
            return np.ones(1, bool)
        return np.asarray(self.axial < self.critical_load * (1 - AT_CRITICAL))

    @lazy
    def first_order(self) -> SecondOrder:
        return SecondOrder(self.pieces, np.zeros(1))

    @lazy
    def second_order(self) -> SecondOrder:
        """Cases that have buckled are solved without their axial load; mask them when reading."""
        thrust = np.where(self.is_stable, self.axial, 0)
        return SecondOrder(self.pieces, thrust) if thrust.any() else self.first_order

    def reference(self, quantity: str) -> Array:
        if quantity == "critical_load":
            return self.critical_load
        if quantity in FIRST_ORDER:
            return np.asarray(getattr(self.first_order, FIRST_ORDER[quantity]))
        return np.where(self.is_stable, getattr(self.second_order, quantity), np.nan)

    @property
    def amplification(self) -> Array:
        return ratio(self.reference("max_deflection"), self.first_order.max_deflection)

    @property
    def amplification_estimate(self) -> Array:
        return np.where(self.is_stable, 1 / (1 - self.axial / self.critical_load), np.nan)

    @property
    def effective_length_factor(self) -> Array:
        """K in Pcr = π² EI / (KL)², with the EI of the stiffest section."""
        pieces = self.pieces
        stiffest = largest(
            pieces.rigidity(pieces.every, pieces.lengths[..., None] * np.linspace(0, 1, 9))
        )
        return np.asarray(np.pi / self.member.span * np.sqrt(stiffest / self.critical_load))

    @lazy
    def critical_load_at_equal_volume(self) -> Array:
        return critical_load_at_equal_volume(self.pieces, self.critical_load)

    def error(self, grid: GridSolution, quantity: str) -> Array:
        exact = self.reference(quantity)
        return ratio(exact - grid.value(quantity), exact)

    def ratio(self, grid: GridSolution, quantity: str) -> Array:
        return ratio(grid.value(quantity), self.reference(quantity))

    def declare_outputs(self) -> Iterator[Output]:
        yield from self._reference_outputs()
        for count, grid in self.grids.items():
            source = Source("column", f"{_GRIDS}.{count}.", _GRIDS_NEED, _GRIDS, count)
            yield from self._grid_outputs(source, grid)
            yield from self._grid_lists(source, grid)
        most = max(self.grids)
        finest = Source("column", f"{_GRIDS}.finest.", _GRIDS_NEED, _GRIDS, most, is_alias=True)
        yield from self._grid_outputs(finest, self.grids[most])
        yield from self.timoshenko_outputs()

    def declare_timoshenko(self, source: Source) -> Iterator[Output]:
        output = partial(Output, source, dimension=units.FORCE, ignores_loads=True)
        modes = (Axis("mode", CRITICAL_LOADS),)
        yield output("critical_load", read=lambda: self.timoshenko.critical_load)
        yield output("critical_loads.*", read=lambda: self.timoshenko.loads, axes=modes)

    def _reference_outputs(self) -> Iterator[Output]:
        def buckled() -> Iterator[Gap]:
            yield PastCriticalLoad(~self.is_stable)

        of_buckling = partial(Output, _EXACT, ignores_loads=True)
        under_thrust = partial(Output, _EXACT, gaps=buckled)
        modes = (Axis("mode", CRITICAL_LOADS),)
        yield of_buckling("critical_load", units.FORCE, lambda: self.critical_load)
        for peak, (_, dimension) in PEAKS.items():
            yield under_thrust(peak, dimension, partial(self.reference, peak))
            first = f"first_order.{peak}"
            yield Output(_EXACT, first, dimension, partial(self.reference, first))
        yield of_buckling("critical_loads.*", units.FORCE, lambda: self.buckling.loads, modes)
        yield of_buckling(
            "effective_length_factor", units.RATIO, lambda: self.effective_length_factor
        )
        yield of_buckling(
            "critical_load_at_equal_volume", units.FORCE, lambda: self.critical_load_at_equal_volume
        )
        yield under_thrust("amplification", units.RATIO, lambda: self.amplification)
        yield under_thrust(
            "amplification_estimate", units.RATIO, lambda: self.amplification_estimate
        )
        yield of_buckling("stable", units.RATIO, lambda: self.is_stable)

    def _grid_outputs(self, source: Source, grid: GridSolution) -> Iterator[Output]:
        first_order = partial(Output, source, gaps=partial(grid.gaps, feels_thrust=False))
        under_thrust = partial(Output, source, gaps=partial(grid.gaps, feels_thrust=True))
        of_buckling = partial(first_order, ignores_loads=True)

        def compared(
            output: Callable[..., Output], quantity: str, dimension: units.Dimension
        ) -> Iterator[Output]:
            error = partial(self.error, grid, quantity)
            yield output(quantity, dimension, partial(grid.value, quantity))
            yield output(f"error.{quantity}", units.PERCENT, error, is_error=True)
            yield output(f"ratio.{quantity}", units.RATIO, partial(self.ratio, grid, quantity))

        yield from compared(of_buckling, "critical_load", units.FORCE)
        for peak, (_, dimension) in PEAKS.items():
            yield from compared(under_thrust, peak, dimension)
            yield from compared(first_order, f"first_order.{peak}", dimension)
        yield of_buckling("stable", units.RATIO, lambda: grid.is_stable)

    def _grid_lists(self, source: Source, grid: GridSolution) -> Iterator[Output]:
        first_order = partial(Output, source, gaps=partial(grid.gaps, feels_thrust=False))
        under_thrust = partial(Output, source, gaps=partial(grid.gaps, feels_thrust=True))
        nodes = (Axis("node", grid.count + 1),)
        modes = (Axis("mode", 0 if grid.problem else grid.scheme.mode_count),)
        yield first_order(
            "critical_loads.*", units.FORCE, lambda: grid.critical_loads, modes, ignores_loads=True
        )
        for name, dimension in PEAKS.values():
            yield under_thrust(f"{name}.*", dimension, partial(grid.value, name), nodes)
            first = f"first_order.{name}"
            yield first_order(f"{first}.*", dimension, partial(grid.value, first), nodes)

    @property
    def estimated_error(self) -> float:
        return float(max(self.buckling.estimated_error[0], self.second_order.estimated_error[0]))

    def facts(self) -> dict[str, Any]:
        has_reference = self.can_use(REFERENCE)
        return {
            "reference.exact": has_reference and bool(self.buckling.is_exact[0]),
            "reference.estimated_error": self.estimated_error if has_reference else None,
            **self.timoshenko_facts(),
        }

    def findings(self) -> Iterator[Notice]:
        yield from layout_notices(self.pieces)
        if not self.can_use(REFERENCE):
            return
        error = np.maximum(self.buckling.estimated_error, self.second_order.estimated_error)
        yield reference_unsettled(error, TARGET)
        yield from self._past_the_theory()
        if self.shear_is_real.any():
            yield self.timoshenko_unsettled(self.timoshenko.estimated_error)
            yield self._shear_weakens()
        if not self.can_use(_GRIDS):
            return
        for count, grid in self.grids.items():
            if grid.problem:
                yield GridUnfit(EVERY_CASE, count, grid.problem)
            elif (has_buckled := self.is_stable & ~grid.is_stable).any():
                own = grid.critical_loads[:, 0]
                yield GridBuckled(has_buckled, count, self.axial, own, self.critical_load)

    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        """A grid that is unfit or has buckled leaves a gap, which has its own reason."""
        if any(each.ignores_loads and each.uses_reference for each in outputs):
            yield reference_unsettled(self.buckling.estimated_error, TARGET)
        if not all(each.ignores_loads for each in outputs):
            yield from layout_notices(self.pieces)
            yield from self._past_the_theory()
        with_shear = [each for each in outputs if each.method == TIMOSHENKO]
        if with_shear and self.has_timoshenko:
            has_list = any(each.axes for each in with_shear)
            error = self.timoshenko_error if has_list else self.timoshenko.estimated_error
            yield self.timoshenko_unsettled(error)
        if len(with_shear) < len(outputs) and self.shear_is_real.any():
            is_at_hand = self.timoshenko.is_exact.all() or "critical_load" in vars(self.timoshenko)
            # Only a case that was solved can be quoted, so screening needs all to have an answer.
            are_quotable = self.shear_is_real.all() and all(each.ignores_loads for each in outputs)
            yield self._shear_weakens(screens=bool(are_quotable and not is_at_hand))

    def _shear_weakens(self, *, screens: bool = False) -> Notice:
        if screens:
            drop, critical_load = screened_drop(self.buckling.pieces)
        else:
            drop, critical_load = self.timoshenko.drop, self.timoshenko.critical_load
        return ShearWeakens(self.shear_is_real & (drop > NOTABLE_CHANGE), drop, critical_load)

    def _past_the_theory(self) -> Iterator[Notice]:
        if not self.is_stable.all():
            yield Buckled(~self.is_stable, self.axial, self.critical_load)
        if (in_doubt := self.shear_is_real & self.is_stable & (self.axial > 0)).any():
            lower = self.timoshenko.critical_load
            yield BuckledByShear(in_doubt & (self.axial >= lower), self.axial, lower)
        if has_true_scale(self.member).any():
            slope = np.where(self.is_stable, largest(self.second_order.slope), 0)
            yield steep_slope(self.member, slope)


def _refuse_string(pieces: Pieces) -> Array:
    batch = pieces.member.batch
    tension = np.minimum(batch.number("axial"), 0)
    if not tension.any():
        return np.zeros(1, bool)
    needed = elements_needed(pieces.graded(np.ones(pieces.count, int)), tension)
    is_string = np.asarray((needed - 1).sum(axis=1) > MOST_ELEMENTS)
    batch.refuse(is_string, lambda *_: RefusalError("axial", TautString()))
    return is_string
