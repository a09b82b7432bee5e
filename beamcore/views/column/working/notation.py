"""What every step of a column's working shares: one grid's equations, and how to write them."""

import math
from fractions import Fraction

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.column import by_hand
from beamcore.mechanics.column.equations import Equations, nodal_equations
from beamcore.mechanics.column.solution import ColumnSolution
from beamcore.numerics.arrays import Array
from beamcore.views import typeset
from beamcore.views.typeset import combination, simple

_AGREEMENT = 1e-6  # between the nodal form and the grid: finer than the digits printed


class Notation:
    def __init__(self, solution: ColumnSolution, system: units.System, count: int) -> None:
        self.solution, self.system, self.grid = solution, system, solution.grid(count)
        self.force, self.length, self.short = (
            each.unit(system) for each in (units.FORCE, units.LENGTH, units.SMALL_LENGTH)
        )
        self.h, self.axial = solution.study.span / count, solution.study.axial
        self.rigidity = solution.member.root_rigidity[0]
        self.per_s = self.rigidity / self.h**2  # the load for which s = 1
        self.is_prismatic = solution.member.is_prismatic[0]
        self.ei = "EI" if self.is_prismatic else "EI_0"

    @property
    def ei_in_numbers(self) -> str:
        return typeset.number(units.RIGIDITY.unit(self.system).show(self.rigidity))

    def h_to_the(self, power: int) -> str:
        return typeset.raised(self.length.show(self.h), power)

    @lazy
    def whole(self) -> Equations:
        return nodal_equations(self.grid.scheme.divisions)

    @lazy
    def equations(self) -> Equations:
        """Halved if the member, its loads and its buckled shape are symmetric."""
        half = self.whole.halved()
        return half if self.whole.is_symmetric and self._serves(half) else self.whole

    def _serves(self, half: Equations) -> bool:
        """Folding loses a lopsided buckled shape, and a spring too soft to show in the matrix."""
        try:
            found = by_hand.substituted(by_hand.eliminated(half.augmented(0)))
            iterations = by_hand.newton(by_hand.characteristic(half), self.root)
        except ArithmeticError:
            return False
        return agrees(found, self.deflections(0), half.nodes) and self.finds_root(iterations)

    @lazy
    def polynomial(self) -> Array:
        return by_hand.characteristic(self.equations)

    @property
    def root(self) -> float:
        """The grid's own critical s."""
        return float(self.grid.critical_loads[0, 0] / self.per_s)

    def finds_root(self, iterations: list[by_hand.Iteration]) -> bool:
        return math.isclose(iterations[-1].next_s, self.root, rel_tol=_AGREEMENT)

    def deflections(self, axial: float) -> Array:
        """The grid's own."""
        return np.asarray(self.grid.value("deflection" if axial else "first_order.deflection")[0])

    def digits(self, axial: float) -> int:
        """Enough to solve the equations under this load. Whole coefficients lose nothing."""
        matrix = self.whole.augmented(axial / self.per_s)[:, :-1].astype(float)
        sizes = np.abs(matrix.diagonal())
        if not sizes.all():
            sizes = np.abs(self.whole.a.diagonal().astype(float))
        weights = sizes**-0.5
        loss = np.linalg.cond(weights[:, None] * matrix * weights)
        is_whole = np.allclose(matrix, matrix.round(), rtol=1e-12, atol=0) and loss < 1e6
        return typeset.DIGITS if is_whole else typeset.digits_for(loss / 4)

    @lazy
    def most_digits(self) -> int:
        return max(self.digits(0), self.digits(self.axial))

    def entry(self, a: Fraction, b: Fraction) -> str:
        terms = [(simple(float(b)), "s"), (simple(float(a)), "")]
        return combination(terms, digits=self.most_digits)


def agrees(found: Array, own: Array, nodes: list[int]) -> bool:
    """Whether deflections found at some nodes are the grid's own."""
    return np.allclose(found.astype(float), own[nodes], rtol=0, atol=_AGREEMENT * np.abs(own).max())
