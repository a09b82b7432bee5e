"""A beam's worked solution: equilibrium, M(x) and the three analytic methods."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from beamcore import typeset
from beamcore.beam.closed_form import closed_form
from beamcore.beam.marching_tables import marching_table
from beamcore.beam.solution import BeamSolution
from beamcore.content import PLAIN, BeamPlot, Block, Column, Math, Prose, Step, Table
from beamcore.lazy import lazy
from beamcore.member.pieces import SUPPORTS
from beamcore.member.restraints import Restraint
from beamcore.model import units
from beamcore.model.errors import listed
from beamcore.numerics import polynomials
from beamcore.numerics.arrays import Array, largest, ratio, without_noise
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.outputs import METHOD_NAMES
from beamcore.typeset import both_ways, combination, number


class BeamWorking:
    def __init__(self, solution: BeamSolution, system: units.System, station: int) -> None:
        self._solution, self._system, self._station = solution, system, station
        self._units = typeset.Consistent(system)
        self._ei = "EI" if solution.member.is_prismatic[0] else "EI_0"

    def steps(self) -> list[Step]:
        solution = self._solution
        steps = [
            Step("Equilibrium and reactions", self._equilibrium),
            Step("Bending moment, piece by piece", self._moments),
            Step("Double integration", self._integration),
            Step("Conjugate beam", self._conjugate_beam),
            Step("Unit load", self._unit_load),
            *(
                Step(
                    f"{METHOD_NAMES[m]}, stage by stage",
                    partial(marching_table, solution, m, self._system),
                )
                for m in TABLEAUX
            ),
        ]
        if solution.member.is_prismatic[0]:
            steps.append(
                Step("Closed form in symbols", partial(closed_form, solution, self._station))
            )
        return steps

    @lazy
    def _beam(self) -> Any:
        return self._solution.exact or self._solution.analytic

    @property
    def _rigidity(self) -> Any:
        return self._beam.pieces.member.root_rigidity[0]

    def _x(self, node: int) -> Any:
        return self._units.of(self._beam.pieces.x[0, node], 0, 1)

    def _times_ei(self, value: Any, quantity: str) -> Any:
        if not isinstance(value, int | Fraction):
            value = self._solution.clean(quantity, np.array([value]))[0]
        return self._units.of(value * self._rigidity, 1, 2 if quantity == "slope" else 3)

    def _result(self, slope: Any, deflection: Any) -> Math:
        x = number(self._units.of(self._beam.pieces.position(*self._point)[0, 0], 0, 1))
        rigidity, per_length = (
            units.RIGIDITY.unit(self._system),
            units.EI_DEFLECTION.unit(self._system),
        )
        return Math(
            rf"{self._ei}\,\theta({x}) = "
            rf"{both_ways(self._times_ei(slope, 'slope'))}{typeset.unit(rigidity)}, \qquad "
            rf"{self._ei}\,y({x}) = "
            rf"{both_ways(self._times_ei(deflection, 'deflection'))}{typeset.unit(per_length)}"
        )

    @lazy
    def _point(self) -> tuple[Array, Array]:
        piece, t = self._beam.stations
        return piece[:, [self._station]], t[:, [self._station]]

    def _range(self, piece: int) -> str:
        return rf"{number(self._x(piece))} \le x \le {number(self._x(piece + 1))}:\quad "

    def _terms(self, piece: int, coefficients: Array, length_power: int) -> list[tuple[Any, str]]:
        """A polynomial in the distance into a piece, whose value is a force × length to a power."""
        if coefficients.dtype != object:
            reach = float(self._beam.pieces.lengths[0, piece]) ** np.arange(len(coefficients))
            terms = (coefficients * reach)[None]
            coefficients = without_noise(terms, largest(terms), 1e-11)[0] / reach
        shown = [self._units.of(value, 1, length_power - k) for k, value in enumerate(coefficients)]
        return typeset.powers(
            shown, rf"\left(x - {number(self._x(piece))}\right)" if piece else "x"
        )

    def _equilibrium(self) -> Iterator[Block]:
        beam, of = self._beam, self._units.of
        pieces, (intensity, gradient), point_loads = (
            beam.pieces,
            beam.pieces.line_loads,
            beam.pieces.point_loads[0],
        )
        h, x = pieces.lengths[0], pieces.x[0]
        resultants = (intensity[0] + gradient[0] * h / 2) * h
        force = resultants.sum() + point_loads[:, 0].sum()
        turning = (resultants * x[:-1] + (intensity[0] / 2 + gradient[0] * h / 3) * h * h).sum()
        turning += (point_loads[:, 0] * x + point_loads[:, 1]).sum()
        restraints = sorted(beam.restraints.all, key=lambda each: (each.node, each.of_slope))
        names = {each: f"{'MR'[not each.of_slope]}_{{{each.support + 1}}}" for each in restraints}
        yield Prose(
            f"Forces are in {self._units.force.label} and lengths in {self._units.length.label}. "
            "Reactions R act upward, support couples M clockwise, and loads downward."
        )
        yield Math(
            r"\sum F = 0:\quad "
            rf"{combination((1, names[r]) for r in restraints if not r.of_slope)} = "
            rf"{number(of(force, 1, 0))}"
        )
        arms = ((-1 if each.of_slope else self._x(each.node), names[each]) for each in restraints)
        yield Math(rf"\sum M_{{x=0}} = 0:\quad {combination(arms)} = {number(of(turning, 1, 1))}")
        for hinge in beam.restraints.hinges:
            yield Math(rf"\text{{hinge}}:\quad M({number(self._x(hinge))}) = 0")
        if redundant := len(beam.restraints.redundant):
            yield Prose(
                f"The beam is indeterminate to degree {redundant}, so the reactions must also bend "
                "it to fit these supports:"
            )
            yield from typeset.in_rows(map(self._condition, beam.restraints.redundant))
        yield Prose("Solving:")
        found = []
        for each in restraints:
            value = beam.reference.diagram.reactions[0, each.support, int(each.of_slope)]
            if not isinstance(value, int | Fraction):
                value = self._solution.reaction("moment" if each.of_slope else "shear")[
                    0, each.support
                ]
            shown = (units.MOMENT if each.of_slope else units.FORCE).unit(self._system)
            amount = both_ways(of(value, 1, int(each.of_slope)))
            found.append(f"{names[each]} = {amount}{typeset.unit(shown)}")
        yield from typeset.in_rows(found)

    def _condition(self, restraint: Restraint) -> str:
        row, at = (restraint.support or 0) + 1, number(self._x(restraint.node))
        if restraint.of_slope:
            value = rf"-M_{{{row}}}/k_{{\text{{rot}}}}" if restraint.is_spring else "0"
            return rf"\theta({at}) = {value}"
        settlement = self._units.of(self._beam.restraints.settlement(restraint)[0], 0, 1)
        stretch = int(restraint.is_spring), f"R_{{{row}}}/k"
        return f"y({at}) = {combination([(settlement, ''), stretch])}"

    def _moments(self) -> Iterator[Block]:
        yield Prose(
            "Cut the beam at x and take moments of everything to the left. Sagging is positive."
        )
        for piece, coefficients in enumerate(self._beam.reference.diagram.coefficients[0]):
            yield Math(
                f"{self._range(piece)} M = {combination(self._terms(piece, coefficients, 1))}"
            )

    def _integration(self) -> Iterator[Block]:
        beam, ei = self._beam, self._ei
        method, pieces = beam.integration, beam.pieces
        yield Math(r"EI\,y'' = -M, \qquad \theta = y'")
        if ei != "EI":
            yield Prose(
                "EI varies along the beam. Results are given times EI₀, its value at x = 0."
            )
        yield Prose(
            "Integrating twice leaves two constants on each piece: the slope and the deflection "
            "at its start."
        )
        for piece in range(pieces.count):
            distance = rf"\left(x - {number(self._x(piece))}\right)" if piece else "x"
            c, d = f"C_{{{piece + 1}}}", f"D_{{{piece + 1}}}"
            if pieces.member.is_tapered:
                turn, drop = (part[0, piece] for part in self._piece_integrals)
                once, twice = (
                    [(self._times_ei(value, quantity), "")]
                    for value, quantity in ((turn, "slope"), (drop, "deflection"))
                )
                at, distance = (
                    f"({number(self._x(piece + 1))})",
                    number(self._x(piece + 1) - self._x(piece)),
                )
                linear = rf"{distance}\,{c}"
            else:
                bending = (
                    -beam.reference.diagram.coefficients[0, piece]
                    * self._rigidity
                    / pieces.start_rigidity[0, piece]
                )
                first = polynomials.antiderivative(bending)
                once, twice = (
                    self._terms(piece, first, 2),
                    self._terms(piece, polynomials.antiderivative(first), 3),
                )
                at, linear = "", f"{c} {distance}"
            yield Math(
                rf"{self._range(piece)} \begin{{aligned}} {ei}\,\theta{at} &= "
                rf"{combination([(1, c), *once])} \\"
                rf" {ei}\,y{at} &= {combination([(1, d), (1, linear), *twice])} \end{{aligned}}"
            )
        if pieces.member.is_tapered:
            yield Prose(
                "With taper the integrals are done by Gauss quadrature, here to about "
                f"{max(beam.reference.estimated_error[0], 1e-16):.0e}."
            )
        kink = ", except that the slope may jump at a hinge" if len(beam.restraints.hinges) else ""
        yield Prose(
            f"Slope and deflection carry over from piece to piece{kink}. The supports fix the rest:"
        )
        primary = sorted(beam.restraints.primary, key=lambda each: each.node)
        yield from typeset.in_rows(map(self._condition, primary))
        for piece in range(pieces.count):
            slope = self._times_ei(method.start_slope[0, piece], "slope")
            deflection = self._times_ei(method.start_deflection[0, piece], "deflection")
            yield Math(
                rf"C_{{{piece + 1}}} = {both_ways(slope)}, \qquad D_{{{piece + 1}}} = "
                rf"{both_ways(deflection)}"
            )
        yield self._result(*(part[0, 0] for part in method.bend(*self._point)))

    @lazy
    def _piece_integrals(self) -> Any:
        return self._beam.integration.integrals(self._beam.pieces.every, self._beam.pieces.lengths)

    def _piece_columns(self) -> list[Column]:
        x, length = self._solution.pieces.x[0], self._units.length
        return [Column("From", x[:-1], length), Column("To", x[1:], length)]

    def _conjugate_beam(self) -> Iterator[Block]:
        beam, floats = self._beam, self._solution.analytic
        method, pieces, rigidity = beam.conjugate_beam, floats.pieces, float(self._rigidity)
        yield Prose(
            "Load a beam of the same span with M/EI, and exchange its supports so that its shear "
            "is "
            "the real slope and its moment the real deflection: a fixed end becomes free and a "
            "free "
            "end fixed; an inner support becomes a hinge and a hinge a support. Where a real "
            "support "
            "moves, the conjugate moment equals that movement."
        )
        t = pieces.lengths[..., None] * np.linspace(0, 1, max(2, 90 // pieces.count))
        load = floats.reference.diagram.over_rigidity(pieces.every, t) * rigidity
        moment_unit, area_unit = units.MOMENT.unit(self._system), units.RIGIDITY.unit(self._system)
        name = self._ei.replace("_0", "₀")
        yield BeamPlot(
            f"The conjugate beam and its load, times {name}",
            (pieces.x[:, :-1, None] + t).ravel(),
            load.ravel(),
            moment_unit,
            self._units.length,
            self._conjugate_supports(),
        )
        areas = self._solution.clean("slope", method.areas.astype(float))[0]
        centroids = pieces.x[0, :-1] + ratio(method.first_moments[0].astype(float), areas)
        yield Table(
            "Areas and centroids",
            [
                *self._piece_columns(),
                Column(f"{name} × area", areas * rigidity, area_unit),
                Column("Centroid at x", centroids, self._units.length),
            ],
        )
        yield Prose("Equilibrium of the conjugate beam gives its reactions:")
        couple, force, *under_hinges = method.reactions[0]
        yield Math(
            rf"{self._ei}\,\bar V(0) = {both_ways(self._times_ei(force, 'slope'))}, \qquad "
            rf"{self._ei}\,\bar M(0) = {both_ways(self._times_ei(couple, 'deflection'))}"
        )
        for node, reaction in zip(beam.restraints.hinges, under_hinges, strict=True):
            yield Math(
                rf"{self._ei}\,\bar R({number(self._x(node))}) = "
                rf"{both_ways(self._times_ei(reaction, 'slope'))}"
            )
        yield Prose(
            "Cut it at the station. The forces to the left give the shear, and with their lever "
            "arms the moment:"
        )
        yield from self._conjugate_cut()
        yield self._result(*(part[0, 0] for part in method.bend(*self._point)))

    def _conjugate_cut(self) -> Iterator[Math]:
        beam, (piece, t) = self._beam, self._point
        method, starts, last = beam.conjugate_beam, beam.pieces.x[0], int(piece[0, 0])
        x = starts[last] + t[0, 0]
        couple, *upward = method.reactions[0]
        forces = [
            (value, x - starts[node])
            for value, node in zip(upward, [0, *beam.restraints.hinges], strict=True)
            if node <= last
        ]
        part = [values[0, 0] for values in method.area_up_to(piece, t)]
        loads = [*zip(method.areas[0, :last], method.first_moments[0, :last], strict=True), part]
        for start, (area, first_moment) in zip(starts, loads, strict=False):
            if self._times_ei(area, "slope"):
                forces.append((-area, x - start - first_moment / area))
            else:
                couple = couple + first_moment
        shown = [
            (self._times_ei(value, "slope"), self._units.of(arm, 0, 1)) for value, arm in forces
        ]
        yield Math(rf"{self._ei}\,\bar V = {combination((value, '') for value, _ in shown)}")
        moments = [(value, rf"\times {typeset.factor(arm)}") for value, arm in shown if arm]
        yield Math(
            rf"{self._ei}\,\bar M = "
            rf"{combination([(self._times_ei(couple, 'deflection'), ''), *moments])}"
        )

    def _conjugate_supports(self) -> list[tuple[float, str]]:
        pieces, restraints = self._solution.pieces, self._solution.restraints
        symbols = []
        for node in sorted({0, pieces.count, *pieces.node_of[SUPPORTS], *restraints.hinges}):
            held = {each.of_slope for each in restraints.all if each.node == node}
            if node in (0, pieces.count):
                found = (
                    []
                    if len(held) == 2
                    else ["guided" if True in held else "pin" if held else "fixed"]
                )
            else:
                found = ["pin"] * (node in restraints.hinges) + [
                    "hinge" if held == {False} else "cut"
                ] * bool(held)
            symbols += [(float(pieces.x[0, node]), symbol) for symbol in found]
        return symbols

    def _unit_load(self) -> Iterator[Block]:
        beam, (piece, t) = self._beam, self._point
        floats, rigidity = self._solution.pieces, float(self._rigidity)
        yield Math(r"\Delta = \int \frac{m\,M}{EI}\,dx + \sum r\,s")
        kept = listed(sorted({each.support + 1 for each in beam.restraints.primary}))
        primary = (
            " Any moment in equilibrium with it will do, so only the restraints needed at "
            f"support {kept} are kept."
            if beam.restraints.redundant
            else ""
        )
        yield Prose(
            "m is the moment from a unit load at the station: a force for deflection, a couple "
            f"for slope.{primary} The sum adds each support's movement s times its reaction r to "
            "the unit load."
        )
        symbols = [
            (float(floats.x[0, each.node]), "guided" if each.of_slope else "pin")
            for each in beam.restraints.primary
        ]
        symbols += [(float(floats.x[0, node]), "hinge") for node in beam.restraints.hinges]
        totals = []
        for couple, quantity, dimension in (
            (True, "slope", units.RIGIDITY),
            (False, "deflection", units.EI_DEFLECTION),
        ):
            work = beam.unit_load.work(piece, t, couple=couple)
            x, m = _virtual_moment(
                floats.x[0],
                work.start[0, 0],
                work.gradient[0, 0],
                int(piece[0, 0]),
                float(t[0, 0]),
                couple,
            )
            cause = "couple" if couple else "force"
            yield BeamPlot(
                f"m for a unit {cause}",
                x,
                m,
                PLAIN if couple else self._units.length,
                self._units.length,
                symbols,
            )
            integrals = (
                self._solution.clean(quantity, work.integrals[0].astype(float))[0] * rigidity
            )
            areas = (
                self._solution.clean("slope", beam.conjugate_beam.areas.astype(float))[0] * rigidity
            )
            name = self._ei.replace("_0", "₀")
            yield Table(
                f"Unit {cause}: the integral on each piece",
                [
                    *self._piece_columns(),
                    Column(f"{name} × area of M/EI", areas, units.RIGIDITY.unit(self._system)),
                    Column(
                        "Mean m", ratio(integrals, areas), PLAIN if couple else self._units.length
                    ),
                    Column(f"{name} × ∫ mM/EI dx", integrals, dimension.unit(self._system)),
                ],
                "Where m is straight along the piece, its mean is its ordinate under the area's "
                "centroid.",
            )
            terms = [
                (self._times_ei(value, quantity), "")
                for value in (*work.integrals[0, 0], work.support_work[0, 0])
            ]
            symbol = r"\theta" if couple else "y"
            yield Math(rf"{self._ei}\,{symbol} = {combination(terms)}")
            totals.append(work.total[0, 0])
        yield self._result(*totals)


def _virtual_moment(
    nodes: Array, start: Array, gradient: Array, piece: int, t: float, couple: bool
) -> tuple[Array, Array]:
    """The corners of the m diagram."""
    corners = []
    for index, length in enumerate(np.diff(nodes)):
        places = (
            [(0, False), (t, False), (t, True), (length, True)]
            if index == piece
            else [(0, False), (length, False)]
        )
        for s, is_past in places:
            own = (1 if couple else t - s) if is_past else 0
            corners.append(
                (nodes[index] + s, float(start[index]) + float(gradient[index]) * s + own)
            )
    x, m = np.array(corners).T
    return x, without_noise(m[None], np.array([1 if couple else nodes[-1]]), 1e-12)[0]
