"""The beam's headlines, and what its tabs share."""

from dataclasses import dataclass, replace

import numpy as np

from beamcore.common.errors import listed
from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.marching import March, Steps
from beamcore.mechanics.beam.solution import BENDS, DIMENSIONS, TIMES_EI, BeamSolution
from beamcore.numerics.arrays import Array
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study.beam_study import BeamStudy
from beamcore.units import Dimension, Unit
from beamcore.views.blocks import Drawing, Figure, Headline
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.member_sketch import MemberSketch
from beamcore.views.charts.style import BASELINE
from beamcore.views.solved import (
    PERCENT,
    REFERENCE,
    ROUND_OFF,
    SKETCH_WIDTH,
    SolvedStudy,
    method_series,
)
from beamcore.wording.labels import METHOD_NAMES

_MOST_DRAWN_STEPS = 60
_MOST_HALVED_STEPS = 5000
_FINEST_TREND = 170  # steps


@dataclass(frozen=True)
class Marched:
    """A method's values and the exact ones at its grid points, by quantity."""

    x: Array
    values: dict[str, Array]
    exact: dict[str, Array]


def beam_sketch(study: BeamStudy, width: int) -> MemberSketch:
    sketch = MemberSketch(study, "Sketch of the beam", width)
    sketch.loads()
    return sketch


class SolvedBeam(SolvedStudy[BeamSolution]):
    heading = "Beam"
    summary = (
        "Integration, conjugate beam and unit load give the exact deflection. "
        "See how far Euler, Heun and RK4 miss it."
    )
    assumptions = (
        "Euler-Bernoulli bending: linear elastic, with small slopes and no shear deformation.",
        "Loads, deflection and settlement are positive down, couples clockwise, moments sagging.",
        "An error is exact minus method. In percent it is over the exact value at a station, "
        "and over the largest exact value for the whole beam.",
    )
    main_output = "reference.max_deflection"

    def shown(self, quantity: str) -> tuple[str, Unit]:
        """A quantity's name and unit on this page, which may be times EI."""
        if quantity not in BENDS or not self.view.times_EI:
            return quantity.title(), self.unit(DIMENSIONS[quantity])
        unit, member = self.unit(TIMES_EI[quantity]), self.solution.member
        name = "EI" if member.is_prismatic[0] else "EI₀"
        return f"{name} × {quantity}", Unit(unit.label, unit.size / float(member.root_rigidity[0]))

    def axis(self, quantity: str) -> Scale:
        return Scale(*self.shown(quantity), downward=quantity == "deflection", from_zero=True)

    def sketch(self, width: int = SKETCH_WIDTH) -> Drawing:
        sketch = beam_sketch(self.solution.study, width)
        sketch.reactions(self.solution.reaction("shear")[0], self.solution.reaction("moment")[0])
        return Drawing("sketch", "The beam", sketch.svg())

    @property
    def headline_measure(self) -> str:
        return self.view.quantity

    def result_unit(self, dimension: Dimension) -> Unit:
        return self.shown(next(bend for bend in BENDS if DIMENSIONS[bend] is dimension))[1]

    def headlines(self) -> list[Headline]:
        solution, quantity = self.solution, self.view.quantity
        name, unit = self.shown(quantity)
        label = f"Largest {name if self.view.times_EI else quantity}"
        place = self.length.text(getattr(solution.extremes, quantity).x[0])
        note = f"{'by quadrature' if solution.member.is_tapered else 'exact'}, at x = {place}"
        size, steps = solution.largest(quantity)[0], int(solution.grid.counts.sum())
        found = [Headline(label, size, unit, note, path=f"reference.max_{quantity}")]
        for method, tableau in TABLEAUX.items():
            error, path = self.trend[method][self.own_step], f"methods.{method}.error.{quantity}"
            effort = f"order {tableau.order}, {steps:,} step{'s' * (steps > 1)}"
            note = effort if error else "exact to round-off"
            found.append(Headline(f"{METHOD_NAMES[method]}'s error", error, PERCENT, note, 3, path))
        return found

    def sentence(self) -> str:
        longer = self.own_step if self._can_halve else self.own_step - 1
        changes, exact, cuts = [], [], []
        for method, errors in self.trend.items():
            name, (before, after) = METHOD_NAMES[method], errors[longer : longer + 2]
            if before < 10 * ROUND_OFF:
                exact.append(name)
            elif after < ROUND_OFF:
                changes.append(f"takes {name}'s error to round-off")
            elif after > before:
                changes.append(f"raises {name}'s error {after / before:.1f} times")
            else:
                changes.append(f"cuts {name}'s error {before / after:.1f} times")
                cuts.append(f"{name}'s {before / after:.1f} times")
        if len(cuts) == len(changes):
            changes[1:] = cuts[1:]
        halving = "Halving the step" if self._can_halve else "The last halving of the step"
        sentences = [f"{halving} {listed(changes)}."] if changes else []
        if exact:
            verb = "is" if len(exact) == 1 else "are"
            sentences.append(
                f"{listed(exact)} {verb} exact to round-off for this {self.view.quantity}."
            )
        return " ".join(sentences)

    @property
    def _can_halve(self) -> bool:
        return bool(self.solution.grid.counts.sum() <= _MOST_HALVED_STEPS)

    @lazy
    def steps(self) -> Array:
        """Step sizes from long to short, through the study's own and the one beside it."""
        own, span = self.solution.grid.sizes.max(), self.solution.study.span
        sizes = own * 2.0 ** np.arange(17, -9, -1)
        fits = (sizes <= self.solution.pieces.lengths.max() * 1.001) & (
            span / sizes <= _FINEST_TREND
        )
        return np.unique([*sizes[fits], own, own / 2 if self._can_halve else 2 * own])[::-1]

    @property
    def step_limits(self) -> Array:
        finest = min(self.steps[-1], self.solution.study.span / _FINEST_TREND)
        return np.array([finest, max(self.steps[0], self.solution.pieces.lengths.max())])

    @property
    def own_step(self) -> int:
        return int(np.flatnonzero(self.steps == self.solution.grid.sizes.max())[0])

    @lazy
    def trend(self) -> dict[str, Array]:
        """Each method's error at those sizes. The coarse ones are the cases of one batch."""
        is_fine = self.solution.study.span / self.steps > _FINEST_TREND
        batches = [self.steps[~is_fine], *self.steps[is_fine, None]]
        errors = [self.errors_at(steps) for steps in batches if len(steps)]
        return {method: np.concatenate([each[method] for each in errors]) for method in TABLEAUX}

    def errors_at(self, steps: Array) -> dict[str, Array]:
        solution, grid = self.solution, Steps(self.solution.pieces, steps)
        marches = {method: solution.march_on(grid, method) for method in TABLEAUX}
        return {
            method: solution.march_error(march)[self.view.quantity]
            for method, march in marches.items()
        }

    def _samples(self, counts: Array) -> tuple[Array, Array]:
        """Each piece in so many equal parts, with both of its ends."""
        pieces = self.solution.pieces
        piece = np.repeat(pieces.every, counts + 1, axis=1)
        fractions = np.concatenate([np.linspace(0, 1, count + 1) for count in counts])
        return piece, pieces.lengths[:, piece[0]] * fractions

    def exact_curve(self, quantity: str) -> Series:
        solution = self.solution
        points = self._samples(solution.pieces.shares(48))
        values = solution.clean(
            quantity, solution.analytic.reference.bend(*points)[BENDS.index(quantity)]
        )
        return Series("Exact", REFERENCE, solution.pieces.position(*points)[0], values[0])

    def at_grid_points(self, march: March) -> Marched:
        """On a fine grid, at only as many of them as can be seen."""
        counts, pieces = march.grid.counts[0], self.solution.pieces
        if counts.sum() > _MOST_DRAWN_STEPS:
            counts = np.minimum(counts, pieces.shares(40))
        piece, t = self._samples(counts)
        size = march.grid.sizes[:, piece[0]]
        t = np.rint(t / size) * size
        values, exact = (
            dict(zip(BENDS, source.bend(piece, t), strict=True))
            for source in (march, self.solution.analytic.reference)
        )
        return Marched(pieces.position(piece, t)[0], values, exact)

    @lazy
    def marches(self) -> dict[str, Marched]:
        return {method: self.at_grid_points(self.solution.march(method)) for method in TABLEAUX}

    def by_method(self, quantity: str) -> Figure:
        axis, series = self.axis(quantity), [self.exact_curve(quantity)]
        for method, marched in self.marches.items():
            series.append(method_series(method, marched.x, marched.values[quantity][0]))
        if self.baseline:
            pinned = self.baseline.exact_curve(quantity)
            in_own_unit = np.multiply(
                pinned.y, axis.unit.size / self.baseline.shown(quantity)[1].size
            )
            series.append(replace(pinned, name="Baseline", style=BASELINE, y=in_own_unit))
        return line_chart(
            f"{quantity}-by-method", f"{quantity.title()} by method", series, self.along, axis
        )
