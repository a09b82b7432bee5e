"""A beam's results: the reference, six methods and their errors."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any, Self

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.analytic import ANALYTIC_METHODS, Analytic, fraction_text
from beamcore.mechanics.beam.equilibrium import out_of_equilibrium
from beamcore.mechanics.beam.extremes import Extreme, Extremes
from beamcore.mechanics.beam.marching import March, Quadrature, Shooting, Steps
from beamcore.mechanics.beam.rounding import disagreement
from beamcore.mechanics.beam.spans import Spans
from beamcore.mechanics.beam.stress import Stress
from beamcore.mechanics.member.notices import (
    has_true_scale,
    layout_notices,
    reference_unsettled,
    steep_slope,
)
from beamcore.mechanics.member.pieces import cut
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.notices import Notice, StressUnknown
from beamcore.mechanics.outputs import METHOD_NAMES, Axis, Output, numbered
from beamcore.mechanics.solution import Solution
from beamcore.numerics.arrays import Array, largest, ratio, stack, without_noise
from beamcore.numerics.polynomials import evaluate
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study.batch import Batch
from beamcore.study.document import BeamStudy
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_rules import sound_member

BENDS = ("slope", "deflection")
METHODS = (*ANALYTIC_METHODS, *TABLEAUX)
DIMENSIONS = {
    "shear": units.FORCE,
    "moment": units.MOMENT,
    "slope": units.SLOPE,
    "deflection": units.SMALL_LENGTH,
}
TIMES_EI = {"slope": units.RIGIDITY, "deflection": units.EI_DEFLECTION}
_QUADRATURE_TARGET = 1e-10


class BeamSolution(Solution[BeamStudy]):
    def __init__(self, restraints: Restraints) -> None:
        self.restraints, self.pieces = restraints, restraints.pieces
        self.member = self.pieces.member
        super().__init__(self.member.batch)  # type: ignore[arg-type]
        self.analytic = Analytic(restraints)
        self._marches: dict[str, March] = {}
        self._at_stations: dict[str, tuple[Array, Array]] = {}

    @classmethod
    def groups(cls, batch: Batch[BeamStudy]) -> Iterator[Self]:
        for pieces in cut(sound_member(batch)):
            restraints = Restraints(pieces)
            if not restraints.refuse_mechanism():
                yield cls(restraints)

    @classmethod
    def weight(cls, batch: Batch[BeamStudy]) -> float:
        member, study = MemberBatch(batch), batch.study
        pieces = len(study.member.segments) + len(study.supports) + 2 * len(study.loads)
        steps = np.nan_to_num(member.span / batch.number("step")).clip(1, 1e5).max()
        per_point = 400 if member.is_tapered else 20
        return float(
            (steps + 8 * pieces) * per_point + len(study.stations) * (per_point + 4 * pieces)
        )

    @lazy
    def exact(self) -> Analytic | None:
        return self.analytic.in_fractions()

    @lazy
    def extremes(self) -> Extremes:
        return Extremes(self.analytic.reference)

    @lazy
    def spans(self) -> Spans:
        return Spans(self.restraints)

    @lazy
    def span_peaks(self) -> Extreme:
        peaks = self.spans.peaks(self.analytic.reference, self.extremes)
        return Extreme(self.clean("deflection", peaks.value), peaks.x)

    @property
    def span_over_deflection(self) -> Array:
        """For each span and overhang; NaN for one that stays on its chord."""
        return ratio(self.spans.length, self.span_peaks.size)

    @lazy
    def grid(self) -> Steps:
        return Steps(self.pieces, self.batch.number("step"))

    def march(self, method: str) -> March:
        if method not in self._marches:
            self._marches[method] = self.march_on(self.grid, method)
        return self._marches[method]

    def march_on(self, grid: Steps, method: str) -> March:
        if self.study.scheme == "quadrature":
            return Quadrature(self.analytic.reference, grid, TABLEAUX[method])
        return Shooting(self.analytic.reference.diagram, grid, TABLEAUX[method])

    @lazy
    def _scales(self) -> dict[str, Array]:
        """The size of the terms that make up each diagram; rounding noise is judged against it."""
        span, starts = self.member.span, self.analytic.reference.starts
        moments = evaluate(np.abs(self.analytic.reference.coefficients), self.pieces.lengths)
        turns = moments * self.pieces.lengths / self.pieces.start_rigidity
        slope = np.maximum(largest(starts[..., 1]), largest(turns))
        deflection = np.maximum(largest(starts[..., 0]), slope * self.pieces.lengths.max(axis=1))
        shear = np.maximum(largest(starts[..., 3]), largest(moments) / span)
        return {
            "shear": shear,
            "moment": largest(moments),
            "slope": slope,
            "deflection": deflection,
        }

    def clean(self, quantity: str, values: Array) -> Array:
        return without_noise(values, self._scales[quantity], noise=2e-14)

    def at_stations(self, method: str, quantity: str) -> Array:
        stations = self.analytic.stations
        if quantity not in BENDS:
            return self.clean(
                quantity, getattr(self.analytic.reference.diagram, quantity)(*stations)
            )
        if method not in TABLEAUX:
            return self.clean(quantity, self.analytic.at_stations(method)[BENDS.index(quantity)])
        if method not in self._at_stations:
            self._at_stations[method] = self.march(method).bend(*stations)
        return self.clean(quantity, self._at_stations[method][BENDS.index(quantity)])

    def absolute_error(self, method: str, quantity: str) -> Array:
        """Exact − method, at the stations."""
        error = self.at_stations("reference", quantity) - self.at_stations(method, quantity)
        return self.clean(quantity, error)

    def station_error(self, method: str, quantity: str) -> Array:
        """(Exact − method) ÷ exact; NaN where the exact value is zero."""
        return ratio(self.absolute_error(method, quantity), self.at_stations("reference", quantity))

    def error_norm(self, method: str, quantity: str) -> Array:
        if method in TABLEAUX:
            return self.march_error(self.march(method))[quantity]
        return self._relative(quantity, largest(self.absolute_error(method, quantity)))

    def march_error(self, march: March) -> dict[str, Array]:
        """The largest error at any grid point or station, over the largest exact value."""
        if march.grid.exact is None:
            bend, piece = self.analytic.reference.bend, march.grid.piece
            march.grid.exact = bend(piece, march.origin + march.h), bend(piece, march.origin)
        exact, begun = march.grid.exact
        reached = march.bend(*self.analytic.stations)
        errors = {}
        for index, quantity in enumerate(BENDS):
            misses = (
                exact[index] - march.ends[index],
                begun[index] - march.starts[index],
                self.at_stations("reference", quantity) - reached[index],
            )
            worst = np.max(np.broadcast_arrays(*map(largest, misses)), axis=0)
            errors[quantity] = self._relative(quantity, self.clean(quantity, worst))
        return errors

    def _relative(self, quantity: str, error: Array) -> Array:
        return np.where(error == 0, 0.0, ratio(error, self.largest(quantity)))

    def largest(self, quantity: str) -> Array:
        return self.clean(quantity, getattr(self.extremes, quantity).size)

    def peak_deflection(self, march: March) -> Array:
        """A method's deflection where the exact one peaks, signed so that the exact is positive."""
        peak = self.extremes.deflection
        deflection = march.bend(*self.pieces.locate(peak.x[:, None]))[1][:, 0]
        return np.asarray(deflection * np.where(peak.value < 0, -1, 1))

    def reaction(self, quantity: str) -> Array:
        index = ("shear", "moment").index(quantity)
        return self.clean(quantity, self.analytic.reference.diagram.reactions[..., index])

    @lazy
    def stress(self) -> Stress:
        return Stress(self.analytic.reference, self.extremes, self._scales["moment"])

    def declare_outputs(self) -> Iterator[Output]:
        supports = (numbered("support", len(self.study.supports)),)
        stations = self.study.stations
        along = (Axis(len(stations), lambda i, system: units.LENGTH.text(stations[i], system, 6)),)
        yield from self._extreme_outputs()
        for name, quantity in (("force", "shear"), ("moment", "moment")):
            read = partial(self.reaction, quantity)
            yield Output(
                f"reactions.*.{name}",
                f"Reaction {name} at {{}}",
                DIMENSIONS[quantity],
                read,
                supports,
            )
        for quantity, dimension in DIMENSIONS.items():
            read = partial(self.at_stations, "reference", quantity)
            yield Output(
                f"reference.{quantity}.*",
                f"{quantity.title()} at {{}}",
                dimension,
                read,
                along,
                "reference",
            )
        yield from self._span_outputs()
        for method in (*TABLEAUX, *ANALYTIC_METHODS):
            yield from self._method_outputs(method, along)

    def _extreme_outputs(self) -> Iterator[Output]:
        def place(quantity: str) -> Array:
            return np.asarray(getattr(self.extremes, quantity).x)

        def extreme(
            quantity: str, dimension: units.Dimension, size: Any, x: Any, doubt: Any = None
        ) -> Iterator[Output]:
            path, label = f"reference.max_{quantity}", f"largest {quantity}"
            yield Output(path, label.capitalize(), dimension, size, method="reference", doubt=doubt)
            yield Output(f"{path}_at", f"Position of the {label}", units.LENGTH, x, doubt=doubt)

        for quantity, dimension in reversed(DIMENSIONS.items()):
            size = partial(self.largest, quantity)
            yield from extreme(quantity, dimension, size, partial(place, quantity))
        yield from extreme(
            "stress",
            units.STRESS,
            lambda: self.stress.size,
            lambda: self.stress.x,
            lambda: self.stress.problem,
        )
        yield Output(
            "reference.span_over_deflection",
            "Span ÷ largest deflection",
            units.RATIO,
            lambda: np.fmin.reduce(self.span_over_deflection, axis=1),
        )

    def _span_outputs(self) -> Iterator[Output]:
        def output(path: str, label: str, dimension: units.Dimension, read: Any) -> Output:
            axes = (numbered("span", self.spans.count),)
            return Output(f"reference.spans.*.{path}", label, dimension, read, axes)

        yield output("start", "Start of {}", units.LENGTH, lambda: self.spans.start)
        yield output("end", "End of {}", units.LENGTH, lambda: self.spans.end)
        yield output(
            "max_deflection",
            "Largest deflection of {} from its chord",
            units.SMALL_LENGTH,
            lambda: self.span_peaks.size,
        )
        yield output(
            "max_deflection_at",
            "Position of the largest deflection of {}",
            units.LENGTH,
            lambda: self.span_peaks.x,
        )
        yield output(
            "span_over_deflection",
            "Length ÷ deflection of {}",
            units.RATIO,
            lambda: self.span_over_deflection,
        )

    def _method_outputs(self, method: str, along: tuple[Axis]) -> Iterator[Output]:
        def output(
            path: str, label: str, dimension: units.Dimension, read: Any, *, is_error: bool = False
        ) -> Output:
            axes = along if "*" in path else ()
            return Output(
                f"methods.{method}.{path}",
                f"{METHOD_NAMES[method]}: {label}",
                dimension,
                read,
                axes,
                method,
                is_error=is_error,
            )

        for quantity in reversed(BENDS):
            of, dimension = (method, quantity), DIMENSIONS[quantity]
            yield output(
                f"error.{quantity}",
                f"largest {quantity} error",
                units.PERCENT,
                partial(self.error_norm, *of),
                is_error=True,
            )
            yield output(
                f"{quantity}.*", f"{quantity} at {{}}", dimension, partial(self.at_stations, *of)
            )
            yield output(
                f"station_error.{quantity}.*",
                f"{quantity} error at {{}}",
                units.PERCENT,
                partial(self.station_error, *of),
                is_error=True,
            )
            yield output(
                f"absolute_error.{quantity}.*",
                f"absolute {quantity} error at {{}}",
                dimension,
                partial(self.absolute_error, *of),
            )
        if method in TABLEAUX:
            yield output(
                "max_deflection",
                "deflection at the exact peak",
                units.SMALL_LENGTH,
                lambda: self.peak_deflection(self.march(method)),
            )

    def facts(self) -> dict[str, Any]:
        tapered = self.member.is_tapered
        facts: dict[str, Any] = {
            "stations": list(self.study.stations),
            "steps": int(self.grid.counts[0].sum()),
            "indeterminacy": len(self.restraints.redundant),
            "reference.exact": not tapered,
            "reference.estimated_error": float(self.analytic.reference.estimated_error[0])
            if tapered
            else 0.0,
            "reference.max_stress_problem": str(self.stress.problem[0]) or None,
        }
        # A round section's π leaves no rational answer.
        exact = None if any(shape.is_round for shape in self.member.shapes) else self.exact
        for method in ANALYTIC_METHODS:
            facts[f"methods.{method}.fractions"] = exact and {
                quantity: [fraction_text(value) for value in values[0]]
                for quantity, values in zip(BENDS, exact.at_stations(method), strict=True)
            }
        return facts

    def notices(self) -> Iterator[Notice]:
        reference = self.analytic.reference
        yield from layout_notices(self.pieces)
        yield from self._steep_slope()
        yield reference_unsettled(reference.estimated_error, _QUADRATURE_TARGET)
        # With no depth anywhere, nobody looks for a stress.
        if any(shape.depth_name for shape in self.member.shapes):
            yield StressUnknown(np.isnan(self.stress.size), self.stress.bends_without_depth)
        yield out_of_equilibrium(reference.diagram)
        pairs = list(product(ANALYTIC_METHODS, BENDS))
        size = largest(stack([self.error_norm(*pair) for pair in pairs]))
        gaps = [(bend, largest(self.absolute_error(method, bend))) for method, bend in pairs]
        yield from disagreement(reference, size, gaps)

    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        yield from layout_notices(self.pieces)
        yield from self._steep_slope()

    def _steep_slope(self) -> Iterator[Notice]:
        if not has_true_scale(self.member).any():
            return
        if steep_slope(self.member, self.analytic.reference.slope_bound).applies.any():
            yield steep_slope(self.member, self.extremes.slope.size)
