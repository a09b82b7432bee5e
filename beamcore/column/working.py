"""A beam-column's worked solution on a small grid."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.polynomial import Polynomial

from beamcore import typeset
from beamcore.column.equations import Equations, nodal_equations
from beamcore.column.solution import ColumnSolution
from beamcore.content import PLAIN, Block, Column, Math, Prose, Step, Table
from beamcore.lazy import lazy
from beamcore.model import units
from beamcore.numerics.arrays import Array
from beamcore.typeset import combination, number, simple


class ColumnWorking:
    def __init__(self, solution: ColumnSolution, system: units.System, count: int) -> None:
        self._solution, self._system = solution, system
        self._grid = solution.grid(count)
        self._short = units.SMALL_LENGTH.unit(system)
        self._h = solution.study.span / count
        self._per_s = solution.member.root_rigidity[0] / self._h**2  # the load for which s = 1
        self._ei = "EI" if solution.member.is_prismatic[0] else "EI_0"

    def steps(self) -> list[Step]:
        if problem := self._grid.problem:
            return [
                Step(
                    "This grid cannot be used",
                    lambda: iter([Prose(f"With {self._grid.count} divisions, {problem}")]),
                )
            ]
        steps = [
            Step("The stencil", self._stencil),
            Step("The equation at each node", self._node_equations),
            Step("The matrix and its characteristic polynomial", self._matrix),
            Step("Newton's method for the critical load", self._newton),
            Step("Gauss elimination without axial load", lambda: self._gauss(0.0)),
        ]
        if axial := self._solution.study.axial:
            steps.append(
                Step(
                    "Gauss elimination with the axial load",
                    lambda: self._gauss(axial / self._per_s),
                )
            )
        return steps

    @lazy
    def _whole(self) -> Equations:
        return nodal_equations(self._grid.scheme.divisions)

    @lazy
    def _equations(self) -> Equations:
        return self._whole.halved()

    def _stencil(self) -> Iterator[Block]:
        yield Math(
            r"EI\,y'' + P\,y = -M, \qquad y''_i \approx \frac{y_{i-1} - 2y_i + y_{i+1}}{h^2}"
        )
        yield Math(
            rf"h = {typeset.amount(self._h, units.LENGTH.unit(self._system))}, \qquad s = "
            rf"\frac{{P h^2}}{{{self._ei}}}"
        )
        if self._ei != "EI":
            yield Prose(
                "EI₀ is the value at x = 0. Each node takes its own EI; beside a step it takes a "
                "mean of 1/EI from the two sides."
            )
        if self._whole.is_classic:
            yield Prose(
                "With pinned ends, M from the lateral loads is known from statics. At each inner "
                "node:"
            )
            ratio = "s" if self._ei == "EI" else r"s\,\frac{EI_0}{EI_i}"
            yield Math(
                rf"y_{{i-1}} + \left({ratio} - 2\right) y_i + y_{{i+1}} = -\frac{{M_i h^2}}{{EI_i}}"
            )
        else:
            yield Prose(
                "Here M depends on the supports too, so the equation is differenced twice more, "
                "which leaves the force F that the loads put on each node. A fixed end mirrors "
                "its neighbour as a ghost node, a free or pinned end has no moment, and a spring "
                "adds its stiffness. Away from the ends, with constant EI:"
            )
            yield Math(
                r"y_{i-2} + (s - 4)\,y_{i-1} + (6 - 2s)\,y_i + (s - 4)\,y_{i+1} + y_{i+2} = "
                r"\frac{F_i h^3}{EI}"
            )

    def _entry(self, a: float, b: float) -> str:
        return combination([(simple(b), "s"), (simple(a), "")])

    def _node_equations(self) -> Iterator[Block]:
        equations = self._whole
        yield Prose(f"Deflections are in {self._short.label}. Held nodes have dropped out.")
        for row, node in enumerate(equations.nodes):
            terms = [
                (1, rf"\left({self._entry(a, b)}\right) y_{{{other}}}")
                if b
                else (simple(a), f"y_{{{other}}}")
                for other, a, b in zip(
                    equations.nodes, equations.a[row], equations.b[row], strict=True
                )
            ]
            right = combination(
                [
                    (self._short.show(equations.c[row]), ""),
                    (self._short.show(equations.d[row]), "s"),
                ]
            )
            yield Math(rf"\text{{node {node}}}:\quad {combination(terms)} = {right}")

    @lazy
    def _polynomial(self) -> Polynomial:
        return Polynomial.fromroots(self._equations.roots)

    def _matrix(self) -> Iterator[Block]:
        equations = self._equations
        if equations.is_halved:
            yield Prose(
                "The member, its loads and its buckled shape are symmetric, so each node past "
                "midspan repeats one before it. That halves the matrix."
            )
        entries = [
            [self._entry(a, b) for a, b in zip(*rows, strict=True)]
            for rows in zip(equations.a, equations.b, strict=True)
        ]
        yield Prose(
            "At the critical load the member can stay bent with no lateral load, so the "
            "determinant vanishes:"
        )
        yield Math(rf"\det {typeset.matrix(entries)} = 0")
        terms = typeset.powers(
            [simple(value) for value in self._polynomial.coef.astype(float)], "s"
        )
        yield Math(f"p(s) = {combination(reversed(terms))} = 0")

    def _newton(self) -> Iterator[Block]:
        polynomial, root = self._polynomial, self._equations.roots[0]
        # From below its smallest root, Newton's method on this polynomial cannot overshoot.
        decade = 10 ** math.floor(math.log10(root * 0.999))
        s, rows = math.floor(root * 0.999 / decade) * decade, []
        for _ in range(40):
            value, slope = polynomial(s), polynomial.deriv()(s)
            rows.append((s, value, slope, s - value / slope))
            s = rows[-1][3]
            if abs(value / slope) < 1e-7 * s:
                break
        yield Math(r"s_{k+1} = s_k - \frac{p(s_k)}{p'(s_k)}")
        names = ("s", "p(s)", "p′(s)", "Next s")
        yield Table(
            "Newton's iterations",
            [
                Column(name, values, PLAIN, 7)
                for name, values in zip(names, np.array(rows).T, strict=True)
            ],
        )
        load, exact = s * self._per_s, self._solution.critical_load[0]
        yield Math(
            rf"P_{{cr}} = {number(s)}\,\frac{{{self._ei}}}{{h^2}} = "
            rf"{typeset.amount(load, units.FORCE.unit(self._system))}"
            rf" = {number(load / exact)} \times \text{{reference}}"
        )

    def _gauss(self, s: float) -> Iterator[Block]:
        equations = self._equations
        if s and not np.isfinite(self._grid.value("max_deflection")[0]):
            yield Prose(
                "The axial load is at or past the critical load, so there is no deflection to find."
            )
            return
        right = self._short.show(equations.c + s * equations.d)
        rows = np.column_stack([equations.a + s * equations.b, right])
        yield Prose(
            f"With s = {units.significant(s, 5)}. The last column is the right-hand side, in "
            f"{self._short.label}."
        )
        yield Math(_augmented(rows))
        for pivot in range(len(rows)):
            if abs(rows[pivot, pivot]) < 1e-9:
                swap = pivot + int(np.abs(rows[pivot:, pivot]).argmax())
                rows[[pivot, swap]] = rows[[swap, pivot]]
            rows[pivot + 1 :] -= np.outer(
                rows[pivot + 1 :, pivot] / rows[pivot, pivot], rows[pivot]
            )
        yield Prose("Clear each column below its diagonal:")
        yield Math(_augmented(np.triu(rows)))
        yield Prose("Substitute back, from the last row up:")
        y = np.linalg.solve(np.triu(rows)[:, :-1], rows[:, -1])
        unknowns = typeset.matrix([f"y_{{{node}}}"] for node in equations.nodes)
        yield Math(
            f"{unknowns} = "
            f"{typeset.matrix(y[:, None])}{typeset.unit(self._short)}{self._as_multiple(y)}"
        )
        if s and not self._grid.is_stable[0]:
            yield Prose(
                "s is past this grid's smallest root, so the grid has buckled, and these are not "
                "the member's deflections."
            )

    def _as_multiple(self, y: Array) -> str:
        study = self._solution.study
        if (
            len(study.loads) != 1
            or study.loads[0].type != "distributed"
            or not study.loads[0].value
        ):
            return ""
        scale = self._short.show(study.loads[0].value * study.span**2 / self._per_s)
        return rf" = {typeset.matrix(y[:, None] / scale)} \frac{{q L^2 h^2}}{{{self._ei}}}"


def _augmented(rows: Array) -> str:
    return typeset.matrix([*map(simple, row[:-1]), r"\big|", row[-1]] for row in rows)
