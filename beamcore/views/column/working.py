"""A beam-column's worked solution on a small grid."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.column import by_hand
from beamcore.mechanics.column.equations import Equations, nodal_equations
from beamcore.mechanics.column.solution import ColumnSolution
from beamcore.numerics.arrays import Array
from beamcore.views import typeset
from beamcore.views.blocks import PLAIN, Block, Math, Prose, Step, Table, TableColumn
from beamcore.views.typeset import combination, number, simple
from beamcore.wording.gaps import unfit_grid

_AGREEMENT = 1e-6  # between the nodal form and the grid: finer than the digits printed
_WORST_CONDITION = 1e5  # past this, five-digit coefficients fix no digit of the answer
_FEW_DIGITS = Prose(
    "The stiffnesses lie so far apart that the five digits shown are too few to repeat this step "
    "by hand. It was worked in exact fractions."
)
_LOST_DIGITS = Prose(
    "The stiffnesses lie too far apart for this step to keep its digits, so it gives no answer.",
    is_warning=True,
)


class ColumnWorking:
    def __init__(self, solution: ColumnSolution, system: units.System, count: int) -> None:
        self._solution, self._system = solution, system
        self._grid = solution.grid(count)
        self._short = units.SMALL_LENGTH.unit(system)
        self._h = solution.study.span / count
        self._per_s = solution.member.root_rigidity[0] / self._h**2  # the load for which s = 1
        self._is_prismatic = solution.member.is_prismatic[0]
        self._ei = "EI" if self._is_prismatic else "EI_0"

    def steps(self) -> list[Step]:
        if self._grid.problem:
            return [
                Step(
                    "unfit-grid",
                    "This grid cannot be used",
                    lambda: iter([Prose(unfit_grid(self._grid))]),
                )
            ]
        steps = [
            Step("stencil", "The stencil", self._stencil),
            Step("node-equations", "The equation at each node", self._node_equations),
            Step("matrix", "The matrix and its characteristic polynomial", self._matrix),
            Step("newton", "Newton's method for the critical load", self._newton),
            Step("gauss", "Gauss elimination without axial load", partial(self._gauss, 0.0)),
        ]
        if axial := self._solution.study.axial:
            title = "Gauss elimination with the axial load"
            steps.append(Step("loaded-gauss", title, partial(self._gauss, axial)))
        return [replace(step, write=partial(_within_range, step.write)) for step in steps]

    @lazy
    def _whole(self) -> Equations:
        return nodal_equations(self._grid.scheme.divisions)

    @lazy
    def _equations(self) -> Equations:
        """Halved if the member, its loads and its buckled shape are symmetric."""
        half = self._whole.halved()
        return half if self._whole.is_symmetric and self._serves(half) else self._whole

    def _serves(self, half: Equations) -> bool:
        """Folding loses a lopsided buckled shape, and a spring too soft to show in the matrix."""
        try:
            found = by_hand.substituted(by_hand.eliminated(half.augmented(0)))
            iterations = by_hand.newton(by_hand.characteristic(half), self._root)
        except ArithmeticError:
            return False
        own = self._grid.value("first_order.deflection")[0]
        return _agrees(found, own, half.nodes) and self._finds_root(iterations)

    @property
    def _root(self) -> float:
        """The grid's own critical s."""
        return float(self._grid.critical_loads[0, 0] / self._per_s)

    def _finds_root(self, iterations: list[by_hand.Iteration]) -> bool:
        return math.isclose(iterations[-1].next_s, self._root, rel_tol=_AGREEMENT)

    def _caveat(self) -> Iterator[Prose]:
        a = self._equations.a.astype(float)
        weights = np.abs(a.diagonal()) ** -0.5
        if np.linalg.cond(weights[:, None] * a * weights) > _WORST_CONDITION:
            yield _FEW_DIGITS

    def _stencil(self) -> Iterator[Block]:
        yield Math(
            r"EI\,y'' + P\,y = -M, \qquad y''_i \approx \frac{y_{i-1} - 2y_i + y_{i+1}}{h^2}"
        )
        yield Math(
            rf"h = {typeset.amount(self._h, units.LENGTH.unit(self._system))}, \qquad s = "
            rf"\frac{{P h^2}}{{{self._ei}}}"
        )
        if not self._is_prismatic:
            yield Prose(
                "EI₀ is the value at x = 0. Each node takes its own EI; beside a step it takes a "
                "mean of 1/EI from the two sides."
            )
        if self._whole.is_classic:
            yield Prose(
                "With pinned ends, M from the lateral loads is known from statics. At each inner "
                "node:"
            )
            ratio = "s" if self._is_prismatic else r"s\,\frac{EI_0}{EI_i}"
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

    def _entry(self, a: Fraction, b: Fraction) -> str:
        return combination([(simple(float(b)), "s"), (simple(float(a)), "")])

    def _node_equations(self) -> Iterator[Block]:
        equations = self._whole
        yield Prose(f"Deflections are in {self._short.label}. Held nodes have dropped out.")
        for row, node in enumerate(equations.nodes):
            terms = [
                (1, rf"\left({self._entry(a, b)}\right) y_{{{other}}}")
                if b
                else (simple(float(a)), f"y_{{{other}}}")
                for other, a, b in zip(
                    equations.nodes, equations.a[row], equations.b[row], strict=True
                )
            ]
            right = combination(
                [
                    (self._short.show(float(equations.c[row])), ""),
                    (self._short.show(float(equations.d[row])), "s"),
                ]
            )
            yield Math(rf"\text{{node {node}}}:\quad {combination(terms)} = {right}")

    @lazy
    def _polynomial(self) -> Array:
        return by_hand.characteristic(self._equations)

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
        terms = typeset.powers([simple(float(value)) for value in self._polynomial], "s")
        yield Math(f"p(s) = {combination(reversed(terms))} = 0")
        yield from self._caveat()

    def _newton(self) -> Iterator[Block]:
        iterations = by_hand.newton(self._polynomial, self._root)
        if not self._finds_root(iterations):
            yield _LOST_DIGITS
            return
        yield Math(r"s_{k+1} = s_k - \frac{p(s_k)}{p'(s_k)}")
        names = ("s", "p(s)", "p′(s)", "Next s")
        yield Table(
            "newton-iterations",
            "Newton's iterations",
            [
                TableColumn(name, values, PLAIN, 7)
                for name, values in zip(names, np.array(iterations).T, strict=True)
            ],
        )
        load, exact = self._grid.critical_loads[0, 0], self._solution.critical_load[0]
        yield Math(
            rf"P_{{cr}} = {number(self._root)}\,\frac{{{self._ei}}}{{h^2}} = "
            rf"{typeset.amount(load, units.FORCE.unit(self._system))}"
            rf" = {number(load / exact)} \times \text{{reference}}"
        )

    def _gauss(self, axial: float) -> Iterator[Block]:
        nodes, s = self._equations.nodes, axial / self._per_s
        own = self._grid.value("deflection" if axial else "first_order.deflection")[0]
        if axial and not np.isfinite(own).all():
            yield Prose(
                "The axial load is at or past the critical load, so there is no deflection to find."
            )
            return
        rows = self._equations.augmented(s)
        triangle = by_hand.eliminated(rows)
        if not _agrees(by_hand.substituted(triangle), own, nodes):
            yield _LOST_DIGITS
            return
        yield Prose(
            f"With s = {units.significant(s, 5)}. The last column is the right-hand side, in "
            f"{self._short.label}."
        )
        yield self._augmented(rows)
        yield Prose("Clear each column below its diagonal:")
        yield self._augmented(triangle)
        yield Prose("Substitute back, from the last row up:")
        y = self._short.show(own[nodes])
        unknowns = typeset.matrix([f"y_{{{node}}}"] for node in nodes)
        yield Math(
            f"{unknowns} = "
            f"{typeset.matrix(y[:, None])}{typeset.unit(self._short)}{self._as_multiple(y)}"
        )
        yield from self._caveat()
        if axial and not self._grid.is_stable[0]:
            yield Prose(
                "s is past this grid's smallest root, so the grid has buckled, and these are not "
                "the member's deflections."
            )

    def _augmented(self, rows: Array) -> Math:
        entries = (
            [*map(simple, row[:-1]), r"\big|", self._short.show(row[-1])]
            for row in rows.astype(float)
        )
        return Math(typeset.matrix(entries))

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


def _agrees(found: Array, own: Array, nodes: list[int]) -> bool:
    """Whether deflections found at some nodes are the grid's own."""
    return np.allclose(found.astype(float), own[nodes], rtol=0, atol=_AGREEMENT * np.abs(own).max())


def _within_range(write: Callable[[], Iterator[Block]]) -> Iterator[Block]:
    """A step that ends with its reason where a number is too large or too small to write."""
    try:
        yield from write()
    except ArithmeticError:
        yield _LOST_DIGITS
