"""A beam's results: the reference, six methods and their errors."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any, Self

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.beam import (
    conjugate_beam,
    integration,
    marching,
    reference,
    timoshenko,
    unit_load,
)
from beamcore.mechanics.beam.analytic import ANALYTIC_METHODS, Analytic, fraction_text
from beamcore.mechanics.beam.envelope import BeamEnvelope
from beamcore.mechanics.beam.equilibrium import out_of_equilibrium
from beamcore.mechanics.beam.extremes import Extreme, Extremes
from beamcore.mechanics.beam.marching import March, Quadrature, Shooting, Steps
from beamcore.mechanics.beam.moving import Moving
from beamcore.mechanics.beam.rounding import disagreement
from beamcore.mechanics.beam.sections_along import EFFECTS
from beamcore.mechanics.beam.shear_effect import ShearEffect
from beamcore.mechanics.beam.spans import Spans
from beamcore.mechanics.beam.stress import Stress
from beamcore.mechanics.beam.timoshenko import Timoshenko
from beamcore.mechanics.features import Feature
from beamcore.mechanics.member.features import loading_features, structural_features
from beamcore.mechanics.member.heat import free_slope, locked_moment
from beamcore.mechanics.member.notices import (
    has_true_scale,
    layout_notices,
    reference_unsettled,
    steep_slope,
)
from beamcore.mechanics.member.pieces import cut
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.solution import MemberSolution
from beamcore.mechanics.notices import Gap, Notice, StressUnknown
from beamcore.mechanics.outputs import REFERENCE, TIMOSHENKO, Axis, Output, Source
from beamcore.numerics.arrays import Array, largest, ratio, stack, without_noise
from beamcore.numerics.polynomials import evaluate
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study.batch import Batch
from beamcore.study.beam_study import BeamStudy
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_study import sound_member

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
_EXACT = Source("beam", "reference.", (REFERENCE,), REFERENCE)
# What no other method gives, and so is not compared.
_DERIVED = Source("beam", "reference.", (REFERENCE,))
_STATICS = Source("beam", "", (REFERENCE,))


class BeamSolution(MemberSolution[BeamStudy]):
    methods = (
        reference.METHOD,
        integration.METHOD,
        conjugate_beam.METHOD,
        unit_load.METHOD,
        *marching.METHODS,
        timoshenko.METHOD,
    )
    enveloped = (
        *(f"reference.max_{quantity}" for quantity in EFFECTS),
        *(f"reference.{quantity}.*" for quantity in EFFECTS),
    )

    def __init__(self, restraints: Restraints) -> None:
        self.restraints = restraints
        super().__init__(restraints.pieces)
        self.analytic = Analytic(restraints)
        self._marches: dict[str, March] = {}
        self._at_stations: dict[str, tuple[Array, Array]] = {}

    @classmethod
    def by_shape(cls, batch: Batch[BeamStudy]) -> Iterator[Self]:
        for pieces in cut(sound_member(batch)):
            restraints = Restraints(pieces)
            if not restraints.refuse_mechanism():
                yield cls(restraints)

    @classmethod
    def weight(cls, batch: Batch[BeamStudy]) -> float:
        member = MemberBatch(batch)
        study = batch.study
        pieces = len(study.member.segments) + len(study.supports) + 2 * len(study.loads)
        steps = np.nan_to_num(member.span / batch.number("step")).clip(1, 1e5).max()
        per_point = 400 if member.is_tapered else 20
        weight = (steps + 8 * pieces) * per_point + len(study.stations) * (per_point + 4 * pieces)
        if study.has_envelope:
            per_pattern = len(study.supports) * (20 * pieces + len(study.stations))
            weight += (len(study.combinations) + 1) * (weight + 4 * per_pattern)
        return float(weight + 2e4 * bool(study.vehicle))

    def features(self) -> Iterator[tuple[Feature, Array]]:
        yield from structural_features(self.member)
        yield from loading_features(self.member)

    @lazy
    def exact(self) -> Analytic | None:
        return self.analytic.in_fractions()

    def _combined(self) -> BeamEnvelope:
        return BeamEnvelope(self)

    @lazy
    def moving(self) -> Moving:
        return Moving(self.pieces, self.given)

    @lazy
    def extremes(self) -> Extremes:
        return Extremes(self.analytic.reference)

    @lazy
    def timoshenko(self) -> Timoshenko:
        return Timoshenko(self.restraints)

    @property
    def timoshenko_error(self) -> Array:
        return self.timoshenko.estimated_error

    @lazy
    def shear_effect(self) -> ShearEffect:
        return ShearEffect(self.analytic.reference, self.extremes, self.timoshenko)

    def _theory(self, method: str) -> reference.Reference:
        """Every other method takes its statics from the first reference."""
        return self.timoshenko if method == TIMOSHENKO else self.analytic.reference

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
        span = self.member.span
        starts = self.analytic.reference.starts
        moments = evaluate(np.abs(self.analytic.reference.coefficients), self.pieces.lengths)
        turns = moments * self.pieces.lengths / self.pieces.start_rigidity
        slope = np.maximum(largest(starts[..., 1]), largest(turns) + free_slope(self.pieces))
        deflection = np.maximum(largest(starts[..., 0]), slope * self.pieces.lengths.max(axis=1))
        moment = largest(moments) + locked_moment(self.pieces)
        shear = np.maximum(largest(starts[..., 3]), moment / span)
        return {
            "shear": shear,
            "moment": moment,
            "slope": slope,
            "deflection": deflection,
        }

    def clean(self, quantity: str, values: Array) -> Array:
        return without_noise(values, self._scales[quantity], noise=2e-14)

    def at_stations(self, method: str, quantity: str) -> Array:
        stations = self.analytic.stations
        if quantity not in BENDS:
            return self.clean(quantity, getattr(self._theory(method).diagram, quantity)(*stations))
        if method not in (*TABLEAUX, TIMOSHENKO):
            return self.clean(quantity, self.analytic.at_stations(method)[BENDS.index(quantity)])
        if method not in self._at_stations:
            solver = self.timoshenko if method == TIMOSHENKO else self.march(method)
            self._at_stations[method] = solver.bend(*stations)
        return self.clean(quantity, self._at_stations[method][BENDS.index(quantity)])

    def absolute_error(self, method: str, quantity: str) -> Array:
        """Exact − method, at the stations."""
        error = self.at_stations(REFERENCE, quantity) - self.at_stations(method, quantity)
        return self.clean(quantity, error)

    def station_error(self, method: str, quantity: str) -> Array:
        """(Exact − method) ÷ exact; NaN where the exact value is zero."""
        return ratio(self.absolute_error(method, quantity), self.at_stations(REFERENCE, quantity))

    def error_norm(self, method: str, quantity: str) -> Array:
        if method in TABLEAUX:
            return self.march_error(self.march(method))[quantity]
        return self._relative(quantity, largest(self.absolute_error(method, quantity)))

    def march_error(self, march: March) -> dict[str, Array]:
        """The largest error at any grid point or station, over the largest exact value."""
        if march.grid.exact is None:
            bend = self.analytic.reference.bend
            piece = march.grid.piece
            march.grid.exact = bend(piece, march.origin + march.h), bend(piece, march.origin)
        exact, begun = march.grid.exact
        reached = march.bend(*self.analytic.stations)
        errors = {}
        for index, quantity in enumerate(BENDS):
            misses = (
                exact[index] - march.ends[index],
                begun[index] - march.starts[index],
                self.at_stations(REFERENCE, quantity) - reached[index],
            )
            worst = np.max(np.broadcast_arrays(*map(largest, misses)), axis=0)
            errors[quantity] = self._relative(quantity, self.clean(quantity, worst))
        return errors

    def _relative(self, quantity: str, error: Array) -> Array:
        return np.where(error == 0, 0.0, ratio(error, self.largest(quantity)))

    def largest(self, quantity: str, method: str = REFERENCE) -> Array:
        extremes = self.timoshenko.extremes if method == TIMOSHENKO else self.extremes
        return self.clean(quantity, getattr(extremes, quantity).size)

    def peak_deflection(self, march: March) -> Array:
        """A method's deflection where the exact one peaks, signed so that the exact is positive."""
        peak = self.extremes.deflection
        deflection = march.bend(*self.pieces.locate(peak.x[:, None]))[1][:, 0]
        return np.asarray(deflection * np.where(peak.value < 0, -1, 1))

    def reaction(self, quantity: str, method: str = REFERENCE) -> Array:
        index = ("shear", "moment").index(quantity)
        return self.clean(quantity, self._theory(method).diagram.reactions[..., index])

    @lazy
    def stress(self) -> Stress:
        return Stress(self.analytic.reference, self.extremes, self._scales["moment"])

    def declare_outputs(self) -> Iterator[Output]:
        yield from self._extreme_outputs()
        yield from self._reaction_outputs(_STATICS, REFERENCE)
        yield from self._station_outputs(_EXACT, REFERENCE)
        yield from self._span_outputs()
        for method in (*TABLEAUX, *ANALYTIC_METHODS):
            yield from self._method_outputs(method, self._along)
        yield from self.timoshenko_outputs()
        if self.given.study.vehicle:
            yield from self.moving.outputs(DIMENSIONS, self._along)

    def declare_timoshenko(self, source: Source) -> Iterator[Output]:
        for quantity, dimension in reversed(DIMENSIONS.items()):
            read = partial(self.largest, quantity, TIMOSHENKO)
            yield Output(source, f"max_{quantity}", dimension, read)
        yield from self._reaction_outputs(source, TIMOSHENKO)
        yield from self._station_outputs(source, TIMOSHENKO)

    @property
    def _along(self) -> tuple[Axis]:
        return (Axis("station", len(self.study.stations), positions=self.study.stations),)

    def _reaction_outputs(self, source: Source, method: str) -> Iterator[Output]:
        supports = (Axis("support", len(self.study.supports)),)
        for name, quantity in (("force", "shear"), ("moment", "moment")):
            read = partial(self.reaction, quantity, method)
            yield Output(source, f"reactions.*.{name}", DIMENSIONS[quantity], read, supports)

    def _station_outputs(self, source: Source, method: str) -> Iterator[Output]:
        for quantity, dimension in DIMENSIONS.items():
            read = partial(self.at_stations, method, quantity)
            yield Output(source, f"{quantity}.*", dimension, read, self._along)

    def _extreme_outputs(self) -> Iterator[Output]:
        def place(quantity: str) -> Array:
            return np.asarray(getattr(self.extremes, quantity).x)

        def no_depth() -> Iterator[Gap]:
            return self.stress.gaps()

        def least_ratio() -> Array:
            return np.asarray(np.fmin.reduce(self.span_over_deflection, axis=1))

        for quantity, dimension in reversed(DIMENSIONS.items()):
            yield Output(_EXACT, f"max_{quantity}", dimension, partial(self.largest, quantity))
            yield Output(_DERIVED, f"max_{quantity}_at", units.LENGTH, partial(place, quantity))
        yield Output(_EXACT, "max_stress", units.STRESS, lambda: self.stress.size, gaps=no_depth)
        yield Output(_DERIVED, "max_stress_at", units.LENGTH, lambda: self.stress.x, gaps=no_depth)
        yield Output(_DERIVED, "span_over_deflection", units.RATIO, least_ratio)

    def _span_outputs(self) -> Iterator[Output]:
        output = partial(Output, _DERIVED, axes=(Axis("span", self.spans.count),))
        yield output("spans.*.start", units.LENGTH, lambda: self.spans.start)
        yield output("spans.*.end", units.LENGTH, lambda: self.spans.end)
        yield output("spans.*.max_deflection", units.SMALL_LENGTH, lambda: self.span_peaks.size)
        yield output("spans.*.max_deflection_at", units.LENGTH, lambda: self.span_peaks.x)
        yield output("spans.*.span_over_deflection", units.RATIO, lambda: self.span_over_deflection)

    def _method_outputs(self, method: str, along: tuple[Axis]) -> Iterator[Output]:
        # Every method takes M(x) from the reference.
        output = partial(Output, Source("beam", f"methods.{method}.", (method, REFERENCE), method))
        for bend in reversed(BENDS):
            norm = partial(self.error_norm, method, bend)
            values = partial(self.at_stations, method, bend)
            relative = partial(self.station_error, method, bend)
            absolute = partial(self.absolute_error, method, bend)
            yield output(f"error.{bend}", units.PERCENT, norm, is_error=True)
            yield output(f"{bend}.*", DIMENSIONS[bend], values, along)
            yield output(f"station_error.{bend}.*", units.PERCENT, relative, along, is_error=True)
            yield output(f"absolute_error.{bend}.*", DIMENSIONS[bend], absolute, along)
        if method in TABLEAUX:
            yield output(
                "max_deflection",
                units.SMALL_LENGTH,
                lambda: self.peak_deflection(self.march(method)),
            )

    def facts(self) -> dict[str, Any]:
        return {
            "stations": list(self.study.stations),
            "steps": int(self.grid.counts[0].sum()),
            "indeterminacy": len(self.restraints.redundant),
            "reference.exact": self.can_use(REFERENCE) and not self.member.is_tapered,
            "reference.estimated_error": self._estimated_error(),
            **{f"methods.{each}.fractions": self._fractions(each) for each in ANALYTIC_METHODS},
            **self.timoshenko_facts(),
        }

    def _estimated_error(self) -> float | None:
        if not self.can_use(REFERENCE):
            return None
        return float(self.analytic.reference.estimated_error[0]) if self.member.is_tapered else 0.0

    def _fractions(self, method: str) -> dict[str, list[str | None]] | None:
        # A round section's π leaves no rational answer.
        is_round = any(shape.is_round for shape in self.member.shapes)
        if is_round or not self.can_use(method, REFERENCE) or self.exact is None:
            return None
        return {
            quantity: [fraction_text(value) for value in values[0]]
            for quantity, values in zip(BENDS, self.exact.at_stations(method), strict=True)
        }

    def findings(self) -> Iterator[Notice]:
        yield from layout_notices(self.pieces)
        if not self.can_use(REFERENCE):
            return
        exact = self.analytic.reference
        yield from self._steep_slope()
        yield reference_unsettled(exact.estimated_error, _QUADRATURE_TARGET)
        if self.shear_is_real.any():
            yield self.timoshenko_unsettled(self.timoshenko_error)
            yield from self.shear_effect.notices(self.shear_is_real)
        # With no depth anywhere, nobody looks for a stress.
        if any(self.member.has_depth):
            yield StressUnknown(np.isnan(self.stress.size), self.stress.bends_without_depth)
        yield out_of_equilibrium(exact.diagram)
        if pairs := list(product(filter(self.can_use, ANALYTIC_METHODS), BENDS)):
            size = largest(stack([self.error_norm(*pair) for pair in pairs]))
            misses = [(bend, largest(self.absolute_error(method, bend))) for method, bend in pairs]
            yield from disagreement(exact, size, misses)

    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        yield from layout_notices(self.pieces)
        yield from self._steep_slope()
        used = {each.method for each in outputs}
        if TIMOSHENKO in used and self.has_timoshenko:
            yield self.timoshenko_unsettled(self.timoshenko_error)
        if used != {TIMOSHENKO} and self.shear_is_real.any():
            yield from self.shear_effect.notices(self.shear_is_real)

    def _steep_slope(self) -> Iterator[Notice]:
        if not has_true_scale(self.member).any():
            return
        if steep_slope(self.member, self.analytic.reference.slope_bound).applies.any():
            yield steep_slope(self.member, self.extremes.slope.size)
