"""A beam's envelopes, over every combination and every pattern of loaded spans."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.extremes import Extreme
from beamcore.mechanics.beam.patterns import SpanBySpan, effect_at
from beamcore.mechanics.beam.sections_along import EFFECTS, highest_along
from beamcore.mechanics.combinations import ENVELOPE, Combinations
from beamcore.mechanics.member.pieces import cut
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.outputs import REFERENCE, Output, Source
from beamcore.numerics.arrays import Array, largest, spread, without_noise
from beamcore.study.combining import factors_on, under_one_case
from beamcore.study.member_batch import MemberBatch


class BeamEnvelope(Combinations):
    def __init__(self, solution: Any) -> None:
        super().__init__(solution)
        self._peaks: dict[str, Extreme] = {}

    @lazy
    def _patterns(self) -> list[tuple[Array, SpanBySpan]]:
        """Each patterned case with its factors, for each case and combination."""
        study, found = self.given.study, []
        repeated = self.given.take(np.repeat(np.arange(len(self.given)), self.count))
        for case in study.cases:
            if case in study.patterned:
                (pieces,) = cut(MemberBatch(under_one_case(repeated, case)))
                factors = spread(factors_on(self.given, case), len(self.given)).ravel()
                found.append((factors, SpanBySpan(Restraints(pieces))))
        return found

    def bounds(self, quantity: str, piece: Array, t: Array) -> tuple[Array, Array]:
        """The most and the least under each combination, at points on the study's pieces."""
        each = (part if len(part) == 1 else part.repeat(self.count, axis=0) for part in (piece, t))
        most, least = map(self.unstacked, self._stacked_bounds(quantity, *each))
        size = np.maximum(largest(most), largest(least))
        return without_noise(most, size), without_noise(least, size)

    def _stacked_bounds(self, quantity: str, piece: Array, t: Array) -> tuple[Array, Array]:
        all_on = effect_at(self.solution.analytic.reference, quantity, piece, t)
        most = least = self.solution.clean(quantity, all_on)
        for factors, pattern in self._patterns:
            effects = factors[:, None, None] * pattern.effects(quantity, piece, t)
            most = most - np.minimum(effects, 0).sum(axis=2)
            least = least - np.maximum(effects, 0).sum(axis=2)
        return most, least

    def peak(self, quantity: str) -> Extreme:
        """The largest size anywhere under each combination, and its place."""

        def size(piece: Array, t: Array) -> Array:
            most, least = self._stacked_bounds(quantity, piece, t)
            return np.asarray(np.maximum(most, -least))

        if quantity not in self._peaks:
            stacked = self.solution
            if self._patterns:
                found = highest_along(stacked.pieces, size)
            else:
                found = Extreme(stacked.largest(quantity), getattr(stacked.extremes, quantity).x)
            self._peaks[quantity] = Extreme(self.unstacked(found.value), self.unstacked(found.x))
        return self._peaks[quantity]

    def values(self, name: str) -> Array:
        """At the stations, each combination is there twice: at its most, then at its least."""
        if name in EFFECTS:
            return np.concatenate(self.bounds(name, *self._own.analytic.stations), axis=1)
        return self.peak(name.removeprefix("max_")).value

    def outputs(self) -> Iterator[Output]:
        def place(quantity: str) -> Array:
            peak = self.peak(quantity)
            return Extreme.among(peak.value, peak.x).x

        yield from super().outputs()
        source = Source("beam", ENVELOPE, (REFERENCE,))
        for quantity in EFFECTS:
            yield Output(source, f"max_{quantity}_at", units.LENGTH, partial(place, quantity))
