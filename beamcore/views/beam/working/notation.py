"""The notation that every step of a beam's working shares."""

from typing import Any

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.analytic import Analytic
from beamcore.mechanics.beam.solution import BENDS, TIMES_EI, BeamSolution
from beamcore.mechanics.member.restraints import Restraint
from beamcore.numerics.arrays import Array, largest, without_noise
from beamcore.units import System, Unit
from beamcore.views import typeset
from beamcore.views.blocks import Math, TableColumn
from beamcore.views.typeset import both_ways, combination, number

SYMBOLS = {"slope": r"\theta", "deflection": "y"}


class Notation:
    """Numbers are fractions where the beam allows. Slopes and deflections are times EI."""

    def __init__(self, solution: BeamSolution, system: System, station: int) -> None:
        self.solution, self.system, self._station = solution, system, station
        self.units = typeset.Consistent(system)
        self.is_prismatic = solution.member.is_prismatic[0]
        self.ei, self.ei_in_words = ("EI", "EI") if self.is_prismatic else ("EI_0", "EI₀")

    @lazy
    def beam(self) -> Analytic:
        return self.solution.exact or self.solution.analytic

    @property
    def rigidity(self) -> Any:
        return self.beam.pieces.member.root_rigidity[0]

    @lazy
    def point(self) -> tuple[Array, Array]:
        """The chosen station."""
        piece, t = self.beam.stations
        return piece[:, [self._station]], t[:, [self._station]]

    def x(self, node: int) -> Any:
        return self.units.of(self.beam.pieces.x[0, node], 0, 1)

    def extent(self, piece: int) -> str:
        return rf"{number(self.x(piece))} \le x \le {number(self.x(piece + 1))}:\quad "

    def distance(self, piece: int) -> str:
        """From the start of a piece."""
        return rf"\left(x - {number(self.x(piece))}\right)" if piece else "x"

    def terms(self, piece: int, coefficients: Array, length_power: int) -> list[tuple[Any, str]]:
        """A polynomial in that distance, whose value is a force × length to a power."""
        if coefficients.dtype != object:
            reach = self.beam.pieces.lengths[0, piece] ** np.arange(len(coefficients))
            sizes = (coefficients * reach)[None]
            coefficients = without_noise(sizes, largest(sizes), 1e-11)[0] / reach
        shown = [self.units.of(value, 1, length_power - k) for k, value in enumerate(coefficients)]
        return typeset.powers(shown, self.distance(piece))

    def cleaned(self, value: Any, quantity: str) -> Any:
        """Zero where the results are. Even fractions carry the rounding of converted units."""
        return value if self.solution.clean(quantity, np.array([float(value)]))[0] else 0

    def times_ei(self, value: Any, quantity: str) -> Any:
        return self.units.of(
            self.cleaned(value, quantity) * self.rigidity, 1, 2 + BENDS.index(quantity)
        )

    def unit(self, quantity: str) -> Unit:
        return TIMES_EI[quantity].unit(self.system)

    def column(self, label: str, values: Array, quantity: str) -> TableColumn:
        """One number per piece, times EI."""
        shown = self.solution.clean(quantity, values.astype(float))[0] * float(self.rigidity)
        return TableColumn(f"{self.ei_in_words} × {label}", shown, self.unit(quantity))

    def piece_columns(self) -> list[TableColumn]:
        x = self.solution.pieces.x[0]
        return [
            TableColumn("From", x[:-1], self.units.length),
            TableColumn("To", x[1:], self.units.length),
        ]

    def condition(self, restraint: Restraint) -> str:
        row, at = (restraint.support or 0) + 1, number(self.x(restraint.node))
        if restraint.of_slope:
            value = rf"-M_{{{row}}}/k_{{\text{{rot}}}}" if restraint.is_spring else "0"
            return rf"\theta({at}) = {value}"
        settlement = self.units.of(self.beam.restraints.settlement(restraint)[0], 0, 1)
        stretch = int(restraint.is_spring), f"R_{{{row}}}/k"
        return f"y({at}) = {combination([(settlement, ''), stretch])}"

    def answer(self, found: tuple[Array, Array]) -> Math:
        """A method's slope and deflection at the station."""
        at = number(self.units.of(self.beam.pieces.position(*self.point)[0, 0], 0, 1))
        statements = []
        for quantity, values in zip(BENDS, found, strict=True):
            value = both_ways(self.times_ei(values[0, 0], quantity)) + typeset.unit(
                self.unit(quantity)
            )
            statements.append(rf"{self.ei}\,{SYMBOLS[quantity]}({at}) = {value}")
        return Math(r", \qquad ".join(statements))
