"""A beam-column's results: the reference, each grid and their errors."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, Self

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.common.lazy import lazy
from beamcore.mechanics.column.buckling import CRITICAL_LOADS, Buckling
from beamcore.mechanics.column.divisions import grid_nodes
from beamcore.mechanics.column.equal_volume import critical_load_at_equal_volume
from beamcore.mechanics.column.finite_difference import AT_CRITICAL
from beamcore.mechanics.column.grid_solution import BUCKLED, FIRST_ORDER, GridSolution
from beamcore.mechanics.column.second_order import MOST_ELEMENTS, SecondOrder, elements_needed
from beamcore.mechanics.member.notices import (
    has_true_scale,
    layout_notices,
    reference_unsettled,
    steep_slope,
)
from beamcore.mechanics.member.pieces import Pieces, cut
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import TARGET
from beamcore.mechanics.notices import Buckled, GridBuckled, GridUnfit, Notice
from beamcore.mechanics.outputs import Output, numbered
from beamcore.mechanics.solution import Solution
from beamcore.numerics.arrays import EVERY_CASE, Array, equal_rows, largest, ratio
from beamcore.study.batch import Batch
from beamcore.study.document import ColumnStudy
from beamcore.study.member_rules import sound_member

PEAKS = {
    "max_deflection": ("deflection", units.SMALL_LENGTH),
    "max_moment": ("moment", units.MOMENT),
}


class ColumnSolution(Solution[ColumnStudy]):
    def __init__(self, pieces: Pieces) -> None:
        self.pieces, self.member = pieces, pieces.member
        super().__init__(self.member.batch)  # type: ignore[arg-type]
        self.axial = self.batch.number("axial")
        self.grids = {count: self.grid(count) for count in self.study.divisions}

    @classmethod
    def groups(cls, batch: Batch[ColumnStudy]) -> Iterator[Self]:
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

    def grid(self, count: int) -> GridSolution:
        return GridSolution(self.pieces, count, self.axial, lambda: self.is_stable)

    @lazy
    def buckling(self) -> Buckling:
        return Buckling(self.pieces)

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
            yield from self._grid_outputs(grid, str(count), f"{count} divisions")
        yield from self._grid_outputs(self.grids[max(self.grids)], "finest", "Finest grid")

    def _reference_outputs(self) -> Iterator[Output]:
        def buckled() -> Array:
            return np.where(self.is_stable, "", BUCKLED)

        def output(
            path: str,
            label: str,
            dimension: units.Dimension,
            read: Callable[[], Array] | None = None,
            **more: Any,
        ) -> Output:
            return Output(
                f"reference.{path}",
                label,
                dimension,
                read or (lambda: getattr(self, path)),
                method="reference",
                **more,
            )

        yield output("critical_load", "Critical load", units.FORCE, ignores_loads=True)
        for peak, (name, dimension) in PEAKS.items():
            yield output(
                peak, f"Largest {name}", dimension, partial(self.reference, peak), doubt=buckled
            )
            first = f"first_order.{peak}"
            yield output(
                first,
                f"Largest {name} without axial load",
                dimension,
                partial(self.reference, first),
            )
        modes = (numbered("mode", CRITICAL_LOADS),)
        yield output(
            "critical_loads.*",
            "Critical load of {}",
            units.FORCE,
            lambda: self.buckling.loads,
            axes=modes,
            ignores_loads=True,
        )
        yield output(
            "effective_length_factor", "Effective length factor", units.RATIO, ignores_loads=True
        )
        yield output(
            "critical_load_at_equal_volume",
            "Critical load at equal volume",
            units.FORCE,
            ignores_loads=True,
        )
        yield output("amplification", "Amplification of deflection", units.RATIO, doubt=buckled)
        yield output("amplification_estimate", "1/(1 − P/Pcr)", units.RATIO, doubt=buckled)
        yield output("stable", "Stable", units.RATIO, lambda: self.is_stable, ignores_loads=True)

    def _grid_outputs(self, grid: GridSolution, key: str, name: str) -> Iterator[Output]:
        def output(
            path: str,
            label: str,
            dimension: units.Dimension,
            read: Callable[[], Array],
            axes: Any = (),
            *,
            feels_thrust: bool = False,
            **flags: Any,
        ) -> Output:
            doubt = partial(grid.doubt, feels_thrust=feels_thrust)
            return Output(
                f"finite_difference.{key}.{path}",
                f"{name}: {label}",
                dimension,
                read,
                axes,
                "finite_difference",
                doubt,
                is_alias=key == "finest",
                **flags,
            )

        def compared(
            path: str, label: str, dimension: units.Dimension, **flags: Any
        ) -> Iterator[Output]:
            error = partial(self.error, grid, path)
            share = partial(self.ratio, grid, path)
            yield output(path, label, dimension, partial(grid.value, path), **flags)
            yield output(
                f"error.{path}", f"error in {label}", units.PERCENT, error, is_error=True, **flags
            )
            yield output(f"ratio.{path}", f"{label} ÷ reference", units.RATIO, share, **flags)

        yield from compared("critical_load", "critical load", units.FORCE, ignores_loads=True)
        for peak, (word, dimension) in PEAKS.items():
            yield from compared(peak, f"largest {word}", dimension, feels_thrust=True)
            yield from compared(
                f"first_order.{peak}", f"largest {word} without axial load", dimension
            )
        yield output("stable", "stable", units.RATIO, lambda: grid.is_stable, ignores_loads=True)
        if key != "finest":
            nodes = (numbered("node", grid.count + 1, first=0),)
            modes = (numbered("mode", 0 if grid.problem else grid.scheme.mode_count),)
            yield output(
                "critical_loads.*",
                "critical load of {}",
                units.FORCE,
                lambda: grid.critical_loads,
                modes,
                ignores_loads=True,
            )
            for word, dimension in PEAKS.values():
                yield output(
                    f"{word}.*",
                    f"{word} at {{}}",
                    dimension,
                    partial(grid.value, word),
                    nodes,
                    feels_thrust=True,
                )
                first = f"first_order.{word}"
                yield output(
                    f"{first}.*",
                    f"{word} at {{}} without axial load",
                    dimension,
                    partial(grid.value, first),
                    nodes,
                )

    @property
    def estimated_error(self) -> float:
        return float(max(self.buckling.estimated_error[0], self.second_order.estimated_error[0]))

    def facts(self) -> dict[str, Any]:
        return {
            "reference.exact": bool(self.buckling.is_exact[0]),
            "reference.estimated_error": self.estimated_error,
            **{
                f"finite_difference.{count}.problem": grid.problem
                for count, grid in self.grids.items()
            },
        }

    def notices(self) -> Iterator[Notice]:
        yield from layout_notices(self.pieces)
        error = np.maximum(self.buckling.estimated_error, self.second_order.estimated_error)
        yield reference_unsettled(error, TARGET)
        yield from self._past_the_theory()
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

    def _past_the_theory(self) -> Iterator[Notice]:
        if not self.is_stable.all():
            yield Buckled(~self.is_stable, self.axial, self.critical_load)
        if has_true_scale(self.member).any():
            slope = np.where(self.is_stable, largest(self.second_order.slope), 0)
            yield steep_slope(self.member, slope)


def _refuse_string(pieces: Pieces) -> Array:
    """Under enough tension bending lives in layers too thin to resolve."""
    batch = pieces.member.batch
    tension = np.minimum(batch.number("axial"), 0)
    if not tension.any():
        return np.zeros(1, bool)
    needed = elements_needed(pieces.graded(np.ones(pieces.count, int)), tension)
    is_string = np.asarray((needed - 1).sum(axis=1) > MOST_ELEMENTS)
    batch.refuse(
        is_string,
        lambda *_: StudyError(
            "axial",
            "this much tension makes the member a string, past the limit of this study. Reduce it.",
        ),
    )
    return is_string
