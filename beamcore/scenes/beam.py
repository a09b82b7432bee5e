"""The beam page."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from beamcore.beam.analytic import ANALYTIC_METHODS
from beamcore.beam.marching import Grid, March
from beamcore.beam.solution import BENDS, DIMENSIONS, TIMES_EI, BeamSolution
from beamcore.charts.axes import Scale
from beamcore.charts.diagrams import stacked_diagrams
from beamcore.charts.lines import Series, line_chart
from beamcore.charts.member_sketch import member_sketch
from beamcore.charts.scrub import Frame, Panel, scrub_chart
from beamcore.charts.style import BASELINE, METHOD_STYLES
from beamcore.content import (
    PLAIN,
    Block,
    Choice,
    Column,
    Drawing,
    Figure,
    Headline,
    Pair,
    Prose,
    Table,
)
from beamcore.lazy import lazy
from beamcore.model import units
from beamcore.model.errors import listed
from beamcore.model.units import Unit, significant
from beamcore.numerics.arrays import Array
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.outputs import METHOD_NAMES
from beamcore.scenes.base import ERROR, PERCENT, Scene, percent

_MOST_DRAWN_STEPS = 60
_MOST_HALVED_STEPS = 5000
_FINEST_TREND = 170


class BeamScene(Scene[BeamSolution]):
    heading = "Beam"
    summary = (
        "Integration, conjugate beam and unit load give the exact deflection. See how far Euler, "
        "Heun and RK4 miss it."
    )
    assumptions = (
        "Euler-Bernoulli bending of a linear elastic beam, with small slopes and no shear "
        "deformation.",
        "Loads, deflection and settlement are positive down, couples clockwise, and moments "
        "sagging.",
        "An error is exact minus method. In percent it is over the exact value at a station, and "
        "over the largest exact value for the whole beam.",
    )
    result_tabs = ("Errors", "Methods", "Diagrams")
    main_output = "reference.max_deflection"

    def shown(self, quantity: str) -> tuple[str, Unit]:
        """A quantity's name and unit on this page, which may be times EI."""
        if quantity in BENDS and self.view.times_EI:
            unit, member = self.unit(TIMES_EI[quantity]), self.solution.member
            name = "EI" if member.is_prismatic[0] else "EI₀"
            return f"{name} × {quantity}", Unit(
                unit.label, unit.size / float(member.root_rigidity[0])
            )
        return quantity.title(), self.unit(DIMENSIONS[quantity])

    def _scale(self, quantity: str) -> Scale:
        name, unit = self.shown(quantity)
        return Scale(name, unit, downward=quantity == "deflection", from_zero=True)

    def sketch(self, width: int = 900) -> Drawing:
        return Drawing("The beam", member_sketch(self.solution.study, width))

    def headlines(self) -> list[Headline]:
        solution, quantity = self.solution, self.view.quantity
        name, unit = self.shown(quantity)
        place = self.unit(units.LENGTH).text(getattr(solution.extremes, quantity).x[0])
        quality = "by quadrature" if solution.member.is_tapered else "exact"
        found = [
            Headline(
                f"Largest {name if self.view.times_EI else quantity}",
                solution.largest(quantity)[0],
                unit,
                f"{quality}, at x = {place}",
                path=f"reference.max_{quantity}",
            )
        ]
        steps = int(solution.grid.counts.sum())
        for method, tableau in TABLEAUX.items():
            error = self._trend[method][quantity][self._own]
            note = (
                f"order {tableau.order}, {steps:,} step{'s' * (steps > 1)}"
                if error
                else "exact to round-off"
            )
            found.append(
                Headline(
                    f"{METHOD_NAMES[method]}'s error",
                    error,
                    PERCENT,
                    note,
                    3,
                    f"methods.{method}.error.{quantity}",
                )
            )
        return found

    def sentence(self) -> str:
        quantity, changes, exact = self.view.quantity, [], []
        for method in TABLEAUX:
            first = self._own if self._can_halve else self._own - 1
            now, halved = self._trend[method][quantity][first : first + 2]
            name = METHOD_NAMES[method]
            if now < 1e-12:
                exact.append(name)
            elif halved < 1e-13:
                changes.append(f"takes {name}'s error to round-off")
            else:
                verb, times = ("cuts", now / halved) if now >= halved else ("raises", halved / now)
                changes.append(f"{verb} {name}'s error {times:.1f} times")
        if len(changes) > 1 and all(change.startswith("cuts") for change in changes):
            changes[1:] = [
                change.removeprefix("cuts ").replace(" error", "") for change in changes[1:]
            ]
        opening = "Halving the step" if self._can_halve else "The last halving of the step"
        trend = f"{opening} {listed(changes)}." if changes else ""
        second = (
            f" {listed(exact)} {'is' if len(exact) == 1 else 'are'} exact to round-off for this "
            f"{quantity}."
            if exact
            else ""
        )
        return (trend + second).strip()

    @lazy
    def _steps(self) -> Array:
        """Step sizes from long to short, through the study's own and the next one."""
        own, span = self.solution.grid.sizes.max(), self.solution.study.span
        longest = self.solution.pieces.lengths.max()
        sizes = own * 2.0 ** np.arange(17, -9, -1)
        sizes = sizes[(sizes <= longest * 1.001) & (span / sizes <= _FINEST_TREND)]
        return np.unique([*sizes, own, own / 2 if self._can_halve else 2 * own])[::-1]

    @property
    def _can_halve(self) -> bool:
        return bool(self.solution.grid.counts.sum() <= _MOST_HALVED_STEPS)

    @property
    def _own(self) -> int:
        return int(np.flatnonzero(self._steps == self.solution.grid.sizes.max())[0])

    @lazy
    def _trend(self) -> dict[str, dict[str, Array]]:
        """Each method's error at those sizes. The coarse ones are the cases of one batch."""
        is_fine = self.solution.study.span / self._steps > _FINEST_TREND
        batches = [self._steps[~is_fine], *self._steps[is_fine, None]]
        grids = [Grid(self.solution.pieces, steps) for steps in batches if len(steps)]
        trend = {}
        for method in TABLEAUX:
            errors = [
                self.solution.march_error(self.solution.march_on(grid, method)) for grid in grids
            ]
            trend[method] = {
                bend: np.concatenate([part[bend] for part in errors]) for bend in BENDS
            }
        return trend

    def _samples(self, counts: Array) -> tuple[Array, Array]:
        """Each piece in so many equal parts, with both of its ends."""
        pieces = self.solution.pieces
        piece = np.repeat(pieces.every, counts + 1, axis=1)
        return piece, pieces.lengths[:, piece[0]] * np.concatenate(
            [np.linspace(0, 1, n + 1) for n in counts]
        )

    def _exact_curve(self, quantity: str) -> Series:
        points = self._samples(self.solution.pieces.shares(48))
        values = self.solution.analytic.reference.bend(*points)[BENDS.index(quantity)]
        return Series(
            "Exact",
            METHOD_STYLES["reference"],
            self.solution.pieces.position(*points)[0],
            self.solution.clean(quantity, values)[0],
        )

    def _marched(self, march: March) -> tuple[Array, Array, Array]:
        """Positions, and the method's and the exact (slope, deflection), at grid points."""
        counts, pieces = march.grid.counts[0], self.solution.pieces
        piece, t = self._samples(
            counts if counts.sum() <= _MOST_DRAWN_STEPS else np.minimum(counts, pieces.shares(40))
        )
        size = march.grid.sizes[:, piece[0]]
        t = np.rint(t / size) * size
        exact = self.solution.analytic.reference.bend(piece, t)
        return pieces.position(piece, t)[0], np.array(march.bend(piece, t)), np.array(exact)

    @lazy
    def _marches(self) -> dict[str, tuple[Array, Array, Array]]:
        return {method: self._marched(self.solution.march(method)) for method in TABLEAUX}

    def _series(self, method: str, x: Array, y: Array, ringed: int | None = None) -> Series:
        return Series(
            METHOD_NAMES[method], METHOD_STYLES[method], x, y, markers=True, ringed=ringed
        )

    def _by_method(self, quantity: str) -> Figure:
        index, scale = BENDS.index(quantity), self._scale(quantity)
        series = [self._exact_curve(quantity)]
        series += [
            self._series(method, x, values[index, 0])
            for method, (x, values, _) in self._marches.items()
        ]
        if self.baseline:
            pinned = self.baseline._exact_curve(quantity)
            to_own_unit = scale.unit.size / self.baseline.shown(quantity)[1].size
            series.append(
                replace(pinned, name="Baseline", style=BASELINE, y=np.array(pinned.y) * to_own_unit)
            )
        return line_chart(f"{quantity.title()} by method", series, self.along, scale)

    def _quantity_choice(self) -> Choice:
        return Choice(
            "view.quantity",
            "Show",
            {bend: bend.title() for bend in reversed(BENDS)},
            self.view.quantity,
        )

    def errors(self) -> Iterator[Block]:
        quantity = self.view.quantity
        trend = [
            self._series(method, self._steps, self._trend[method][quantity], self._own)
            for method in TABLEAUX
        ]
        step = Scale("Step size", self.unit(units.LENGTH), log=True)
        title = f"Largest {quantity} error against step size"
        yield Pair(
            self._by_method(quantity),
            line_chart(title, trend, step, ERROR, "Rings mark the current step."),
        )
        yield self._quantity_choice()

    def _error_along(self, quantity: str) -> Figure:
        solution, index = self.solution, BENDS.index(quantity)
        biggest = solution.largest(quantity)[0] or 1
        series = [
            self._series(
                method,
                x,
                np.abs(solution.clean(quantity, exact[index] - values[index])[0]) / biggest,
            )
            for method, (x, values, exact) in self._marches.items()
        ]
        caption = f"As a share of the largest exact {quantity}."
        return line_chart(
            f"{quantity.title()} error along the span", series, self.along, ERROR, caption
        )

    def methods(self) -> Iterator[Block]:
        solution = self.solution
        x = Column("x", solution.study.stations, self.unit(units.LENGTH))
        for quantity in reversed(BENDS):
            yield Pair(self._by_method(quantity), self._error_along(quantity))
            name, unit = self.shown(quantity)
            values = [
                Column(METHOD_NAMES[m], solution.at_stations(m, quantity)[0], unit, 6)
                for m in (*ANALYTIC_METHODS, *TABLEAUX)
            ]
            agreement = max(solution.error_norm(method, quantity)[0] for method in ANALYTIC_METHODS)
            closeness = f"to {agreement:.0e}" if agreement else "to round-off"
            yield Table(
                f"{name} by six methods",
                [x, *self._fractions(quantity), *values],
                f"The three analytic routes agree {closeness}.",
            )
            yield self._error_table(quantity, x)

    def _fractions(self, quantity: str) -> list[Column]:
        exact, (_, unit) = self.solution.exact, self.shown(quantity)
        if exact is None:
            return []
        scale = 1 / Fraction(f"{unit.size:.14g}")
        if self.view.times_EI:
            scale = exact.pieces.member.root_rigidity[0] / Fraction(
                f"{self.unit(TIMES_EI[quantity]).size:.14g}"
            )
        values = exact.at_stations("integration")[BENDS.index(quantity)][0] * scale
        if any(abs(value.numerator) * value.denominator > 10**18 for value in values):
            return []
        return [
            Column(
                unit.heading("As a fraction"), [str(value).replace("-", "−") for value in values]
            )
        ]

    def _error_table(self, quantity: str, x: Column) -> Table:
        solution, columns = self.solution, [x]
        is_zero = solution.at_stations("reference", quantity)[0] == 0
        misses = {method: solution.absolute_error(method, quantity)[0] for method in TABLEAUX}
        for method, miss in misses.items():
            relative = np.where(miss == 0, 0, solution.station_error(method, quantity)[0])
            columns.append(Column(METHOD_NAMES[method], relative, PERCENT, 3))
        for method, miss in misses.items():
            if miss[is_zero].any():
                label, unit = f"{METHOD_NAMES[method]}, absolute", self.shown(quantity)[1]
                columns.append(Column(label, np.where(is_zero, miss, np.nan), unit, 3))
        norms = listed(
            f"{percent(solution.error_norm(m, quantity)[0], 3)} for {METHOD_NAMES[m]}"
            for m in TABLEAUX
        )
        return Table(
            f"{quantity.title()} errors",
            columns,
            "(Exact − method) ÷ exact, or the absolute error where the exact value is zero. The "
            f"maximum norm is {norms}.",
        )

    def diagrams(self) -> Iterator[Block]:
        solution, pieces, extremes = self.solution, self.solution.pieces, self.solution.extremes
        even = np.broadcast_to(
            pieces.lengths[..., None] * np.linspace(0, 1, max(2, 100 // pieces.count)),
            (1, pieces.count, max(2, 100 // pieces.count)),
        )
        turns = [getattr(extremes, f"{quantity}_turns") for quantity in DIMENSIONS]
        rows = [np.unique(row) for row in np.concatenate([even, *turns], axis=2)[0]]
        piece, t = np.repeat(pieces.every, list(map(len, rows)), axis=1), np.concatenate(rows)[None]
        reference = solution.analytic.reference
        values = (
            reference.diagram.shear(piece, t),
            reference.diagram.moment(piece, t),
            *reference.bend(piece, t),
        )
        panels = {
            self._scale(quantity): solution.clean(quantity, part)[0]
            for quantity, part in zip(DIMENSIONS, values, strict=True)
        }
        yield stacked_diagrams(
            "Shear, moment, slope and deflection", pieces.position(piece, t)[0], self.along, panels
        )
        yield Pair(self._reactions(), self._extremes())

    def _reactions(self) -> Table:
        solution, supports = self.solution, self.solution.study.supports
        degree = len(solution.restraints.redundant)
        return Table(
            "Reactions",
            [
                Column("Support", [f"{row} {each.type}" for row, each in enumerate(supports, 1)]),
                Column("x", [each.x for each in supports], self.unit(units.LENGTH)),
                Column("Force, up", solution.reaction("shear")[0], self.unit(units.FORCE)),
                Column(
                    "Couple, clockwise", solution.reaction("moment")[0], self.unit(units.MOMENT)
                ),
            ],
            f"The beam is indeterminate to degree {degree}."
            if degree
            else "The beam is determinate.",
        )

    def _extremes(self) -> Table:
        solution = self.solution
        shown = {quantity: self.shown(quantity) for quantity in DIMENSIONS}
        values = [
            unit.show(solution.clean(q, getattr(solution.extremes, q).value)[0])
            for q, (_, unit) in shown.items()
        ]
        if solution.has_depth:
            shown["stress"] = "Bending stress", self.unit(units.STRESS)
            values.append(self.unit(units.STRESS).show(solution.extremes.stress.size[0]))
        deflection = solution.largest("deflection")[0]
        is_physical = deflection and solution.study.member.E != 1
        return Table(
            "Extremes",
            [
                Column("Quantity", [unit.heading(name) for name, unit in shown.values()]),
                Column("Largest", values, PLAIN),
                Column(
                    "At x",
                    [getattr(solution.extremes, quantity).x[0] for quantity in shown],
                    self.unit(units.LENGTH),
                ),
            ],
            f"Span ÷ deflection is {significant(solution.study.span / deflection, 3)}, over the "
            "whole length."
            if is_physical
            else "",
        )

    def working(self) -> Iterator[Block]:
        from beamcore.beam.working import BeamWorking

        stations, length = self.solution.study.stations, self.unit(units.LENGTH)
        wanted = (
            self.solution.extremes.deflection.x[0]
            if self.view.station is None
            else self.view.station
        )
        station = int(np.abs(np.array(stations) - wanted).argmin())
        yield Choice(
            "view.station",
            "Work to the station at",
            {x: length.text(x, 6) for x in stations},
            stations[station],
        )
        yield from BeamWorking(self.solution, self.system, station).steps()

    def scrub(self) -> Iterator[Block]:
        solution, quantity, span = self.solution, self.view.quantity, self.solution.study.span
        if solution.pieces.count > _MOST_DRAWN_STEPS // 2:
            yield Prose(
                "This beam has too many breakpoints for its steps to be seen. Use the Convergence "
                "tab."
            )
            return
        every = (Grid(solution.pieces, np.array([span / count])) for count in range(40, 0, -1))
        grids = list({grid.sizes.max(): grid for grid in every}.values())
        sizes, length = np.array([grid.sizes.max() for grid in grids]), self.unit(units.LENGTH)
        batch, exact = Grid(solution.pieces, sizes), self._exact_curve(quantity)
        errors = {
            method: solution.march_error(solution.march_on(batch, method))[quantity]
            for method in TABLEAUX
        }
        frames = []
        for index, grid in enumerate(grids):
            marched = {
                method: self._marched(solution.march_on(grid, method)) for method in TABLEAUX
            }
            shape = [
                exact,
                *(
                    self._series(m, x, values[BENDS.index(quantity), 0])
                    for m, (x, values, _) in marched.items()
                ),
            ]
            found = ", ".join(
                f"{METHOD_NAMES[method]} {percent(error[index]) if error[index] else 'exact'}"
                for method, error in errors.items()
            )
            frames.append(
                Frame(f"Step {length.text(sizes[index], 3)}: {found}", sizes[index], shape)
            )
        yield scrub_chart(
            f"{quantity.title()} as the step changes",
            frames,
            int(np.abs(sizes - solution.study.step).argmin()),
            Panel(self.along, self._scale(quantity)),
            [self._series(method, sizes, errors[method]) for method in TABLEAUX],
            Panel(Scale("Step size", length, log=True), ERROR),
        )
