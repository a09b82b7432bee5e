"""The beam's headlines, and what its tabs share."""

from dataclasses import replace

import numpy as np

from beamcore.common.errors import listed
from beamcore.mechanics.beam.solution import BENDS, DIMENSIONS, TIMES_EI, BeamSolution
from beamcore.mechanics.member.notices import has_true_scale
from beamcore.numerics.arrays import Array
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study.beam_study import BeamStudy
from beamcore.units import Dimension, Unit
from beamcore.views.beam.curves import at_grid_points, exact_curves
from beamcore.views.beam.trend import Trend, error_trends
from beamcore.views.beam.worst import worst_sentence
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

_NO_MATERIAL = (
    "E is 1 here, which marks a problem set in multiples of EI, so these deflections are not a "
    "real beam's. Turn on “Show results times EI”, or give it a material on the Edit tab."
)


def beam_sketch(study: BeamStudy, width: int) -> MemberSketch:
    sketch = MemberSketch(study, "Sketch of the beam", width)
    sketch.loads()
    if study.vehicle:
        sketch.vehicle(study.vehicle)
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
    panes_of_any_case = ("Errors", "Methods")

    def shown(self, quantity: str) -> tuple[str, Unit]:
        """A quantity's name and unit on this page, which may be times EI."""
        if quantity not in BENDS or not self.view.times_EI:
            return quantity.title(), self.unit(DIMENSIONS[quantity])
        unit, member = self.unit(TIMES_EI[quantity]), self.solution.member
        name = "EI" if self.own(member.is_prismatic) else "EI₀"
        return f"{name} × {quantity}", Unit(
            unit.label, unit.size / float(self.own(member.root_rigidity))
        )

    def warnings(self) -> list[str]:
        is_unscaled = not (self.view.times_EI or self.own(has_true_scale(self.solution.member)))
        return [*[_NO_MATERIAL] * is_unscaled, *super().warnings()]

    def axis(self, quantity: str) -> Scale:
        return Scale(*self.shown(quantity), downward=quantity == "deflection", from_zero=True)

    def sketch(self, width: int = SKETCH_WIDTH) -> Drawing:
        sketch = beam_sketch(self.study, width)
        sketch.reactions(*(self.own(self.solution.reaction(each)) for each in ("shear", "moment")))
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
        place = self.length.text(self.own(getattr(solution.extremes, quantity).x))
        note = f"{'by quadrature' if solution.member.is_tapered else 'exact'}, at x = {place}"
        size, steps = (
            self.own(solution.largest(quantity)),
            int(self.own(solution.grid.counts).sum()),
        )
        found = [Headline(label, size, unit, note, path=f"reference.max_{quantity}")]
        for method, tableau in TABLEAUX.items():
            error = self.trend.errors[method][self.trend.ladder.own_step]
            path = f"methods.{method}.error.{quantity}"
            effort = f"order {tableau.order}, {steps:,} step{'s' * (steps > 1)}"
            note = effort if error else "exact to round-off"
            found.append(Headline(f"{METHOD_NAMES[method]}'s error", error, PERCENT, note, 3, path))
        return found

    def sentence(self) -> str:
        return worst_sentence(self) or self._halving()

    def _halving(self) -> str:
        ladder = self.trend.ladder
        longer = ladder.own_step if ladder.can_halve else ladder.own_step - 1
        changes, exact, cuts = [], [], []
        for method, errors in self.trend.errors.items():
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
        halving = "Halving the step" if ladder.can_halve else "The last halving of the step"
        sentences = [f"{halving} {listed(changes)}."] if changes else []
        if exact:
            verb = "is" if len(exact) == 1 else "are"
            sentences.append(
                f"{listed(exact)} {verb} exact to round-off for this {self.view.quantity}."
            )
        return " ".join(sentences)

    @property
    def trend(self) -> Trend:
        return self.shared(error_trends, self.solution, self.view.quantity)[self.case]

    def exact_curve(self, quantity: str) -> Series:
        curves = self.shared(exact_curves, self.solution)
        return Series("Exact", REFERENCE, *curves.of(self.case, "reference", quantity))

    def marched(self, method: str, quantity: str) -> tuple[Array, Array]:
        """Positions and values at the grid's points."""
        return self.shared(at_grid_points, self.solution).of(self.case, method, quantity)

    def by_method(self, quantity: str) -> Figure:
        axis, series = self.axis(quantity), [self.exact_curve(quantity)]
        series += [method_series(method, *self.marched(method, quantity)) for method in TABLEAUX]
        if self.baseline:
            pinned = self.baseline.exact_curve(quantity)
            in_own_unit = np.multiply(
                pinned.y, axis.unit.size / self.baseline.shown(quantity)[1].size
            )
            series.append(replace(pinned, name="Baseline", style=BASELINE, y=in_own_unit))
        meeting = f"The marches from the two ends meet at x = {self.length.text(self.study.meet)}."
        return line_chart(
            f"{quantity}-by-method",
            f"{quantity.title()} by method",
            series,
            self.along,
            axis,
            meeting * (self.study.scheme == "quadrature"),
        )
