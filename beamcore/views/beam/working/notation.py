"""The notation that every step of a beam's working shares."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.analytic import Analytic
from beamcore.mechanics.beam.solution import BENDS, DIMENSIONS, TIMES_EI, BeamSolution
from beamcore.mechanics.member.heat import locked_moment
from beamcore.mechanics.member.notices import has_true_scale
from beamcore.mechanics.member.restraints import Restraint
from beamcore.numerics.arrays import Array
from beamcore.units import System, Unit
from beamcore.views import typeset
from beamcore.views.beam.working.plainest import plainest
from beamcore.views.beam.working.sums import Power, Term, packed, result, subscript, summed
from beamcore.views.blocks import Math, TableColumn
from beamcore.views.typeset import number

SYMBOLS = {"slope": r"\theta", "deflection": "y"}
_LONGEST_RESULT, _LONGEST_COEFFICIENT = 1e8, 2e4  # of fractions: numerator × denominator
_NOISE = 1e-12  # even fractions carry the rounding of converted units


def reaction_symbol(restraint: Restraint) -> str:
    return f"{'M' if restraint.of_slope else 'R'}_{{{support_number(restraint)}}}"


def reaction_name(restraint: Restraint) -> str:
    return f"{'M' if restraint.of_slope else 'R'}{subscript(support_number(restraint))}"


def stiffness_symbol(restraint: Restraint) -> str:
    return f"{'c' if restraint.of_slope else 'k'}_{{{support_number(restraint)}}}"


def support_number(restraint: Restraint) -> int:
    return (restraint.support or 0) + 1


def _has_one_rigidity(solution: BeamSolution) -> bool:
    pieces = solution.pieces
    rigidities = pieces.rigidity(pieces.every, pieces.lengths[..., None] * [0, 1])
    return not solution.member.is_tapered and bool(np.ptp(rigidities) == 0)


def _readable(value: Any, longest: float) -> Any:
    """A fraction that is too long to help a reader becomes a decimal."""
    is_long = isinstance(value, Fraction) and abs(value.numerator) * value.denominator > longest
    return float(value) if is_long else value


class _Units(typeset.Consistent):
    def of(self, value: Any, force: int, length: int) -> Any:
        return _readable(super().of(value, force, length), _LONGEST_RESULT)


class Notation:
    """Numbers are fractions where the beam allows. Slopes and deflections are times EI."""

    def __init__(
        self, solution: BeamSolution, system: System, station: int, times_ei: bool = False
    ) -> None:
        self.studied, self.system, self.station = solution, system, station
        self.units = _Units(system)
        self.is_prismatic = _has_one_rigidity(solution)
        self.ei, self.ei_in_words = ("EI", "EI") if self.is_prismatic else ("EI_0", "EI₀")
        self.is_heated = bool(solution.member.is_heated and solution.pieces.warming.any())
        self.ends_times_ei = times_ei or not has_true_scale(solution.member)[0]

    @lazy
    def solution(self) -> BeamSolution:
        return plainest(self.studied)

    @lazy
    def beam(self) -> Analytic:
        """In fractions, unless the working's units make them odd: 6 m is 2500/127 ft."""
        exact, size = self.solution.exact, Fraction(repr(self.units.length.size))
        if exact and all(x / size * 10**4 % 1 == 0 for x in exact.pieces.x[0]):
            return exact
        return self.solution.analytic

    @property
    def rigidity(self) -> Any:
        return self.beam.pieces.member.root_rigidity[0]

    @property
    def shown_rigidity(self) -> Any:
        return self.units.of(self.rigidity, 1, 2)

    @lazy
    def point(self) -> tuple[Array, Array]:
        """The chosen station."""
        piece, t = self.beam.stations
        return piece[:, [self.station]], t[:, [self.station]]

    @property
    def station_x(self) -> Any:
        return self.length(self.beam.pieces.position(*self.point)[0, 0])

    @property
    def curvature(self) -> str:
        return r"\left(\frac{M}{EI} + \kappa\right)" if self.is_heated else r"\frac{M}{EI}"

    @property
    def curvature_in_words(self) -> str:
        return "M/EI + κ" if self.is_heated else "M/EI"

    def length(self, value: Any) -> Any:
        return self.static(value, 0, 1)

    def x(self, node: int) -> Any:
        return self.length(self.beam.pieces.x[0, node])

    def extent(self, first: int, last: int | None = None) -> str:
        """Of a piece, or from one node to another."""
        end = self.x(first + 1 if last is None else last)
        return rf"{number(self.x(first))} \le x \le {number(end)}:\quad "

    def distance(self, piece: int) -> str:
        """From the start of a piece."""
        return rf"\left(x - {number(self.x(piece))}\right)" if piece else "x"

    def polynomial(self, coefficients: Array, force: int, length: int) -> list[Any]:
        """In a distance along the beam. Its value is a force × a length, each to a power."""
        return [self.static(value, force, length - k) for k, value in enumerate(coefficients)]

    def in_x(self, piece: int, coefficients: Sequence[Any]) -> str:
        return typeset.combination(typeset.powers(coefficients, self.distance(piece)))

    @lazy
    def _force_scale(self) -> float:
        solution = self.solution
        forces, couples = np.abs(solution.pieces.point_loads[0]).max(axis=0)
        moment = max(solution.largest("moment")[0], couples, locked_moment(solution.pieces)[0])
        return float(max(solution.largest("shear")[0], forces, moment / solution.study.span))

    @lazy
    def _span(self) -> float:
        return self.solution.study.span

    def static(self, value: Any, force: int, length: int) -> Any:
        """What statics gives, in the working's units, and zero if it is only rounding."""
        scale = (self._force_scale if force else 1) * self._span**length
        if abs(value) <= _NOISE * scale:
            return 0
        return _readable(self.units.of(value, force, length), _LONGEST_COEFFICIENT)

    def times_ei(self, value: Any, quantity: str) -> Any:
        is_noise = abs(value) <= _NOISE * self.solution.largest(quantity)[0]
        if is_noise or not self.solution.clean(quantity, np.array([float(value)]))[0]:
            return 0
        return self.units.of(value * self.rigidity, 1, 2 + BENDS.index(quantity))

    def unit(self, quantity: str) -> Unit:
        return TIMES_EI[quantity].unit(self.system)

    def derived_unit(self, has_force: bool, length: int) -> Unit:
        """A power of the working's length, or its force over such a power."""
        own, power = self.units, " ²³⁴"[length - 1].strip()
        if has_force:
            label = f"{own.force.label}/{own.length.label}{power}"
            return Unit(label, own.force.size / own.length.size**length)
        return Unit(own.length.label + power, own.length.size**length)

    def static_unit(self, is_moment: bool) -> str:
        return typeset.unit(DIMENSIONS["moment" if is_moment else "shear"].unit(self.system))

    def column(self, label: str, values: Array, quantity: str) -> TableColumn:
        """One number per piece, times EI."""
        shown = self.solution.clean(quantity, values.astype(float))[0] * float(self.rigidity)
        return TableColumn(f"{self.ei_in_words} × {label}", shown, self.unit(quantity))

    def reaction(self, restraint: Restraint) -> Any:
        index = int(restraint.of_slope)
        value = self.beam.reference.diagram.reactions[0, restraint.support, index]
        return self.static(value, 1, index)

    def stiffness(self, restraint: Restraint) -> Any:
        value = self.beam.restraints.stiffness(restraint)[0]
        return self.units.of(value, 1, 1 if restraint.of_slope else -1)

    def settlement(self, restraint: Restraint) -> Any:
        return self.units.of(self.beam.restraints.settlement(restraint)[0], 0, 1)

    def yielding(self, restraint: Restraint, times: Any = 1) -> list[Term]:
        """EI × how far a support gives way to its reaction: down, or anticlockwise."""
        terms: list[Term] = [(times, self.shown_rigidity, self.settlement(restraint))]
        if restraint.is_spring:
            over = Power(self.stiffness(restraint), -1)
            terms.append((times, self.shown_rigidity, self.reaction(restraint), over))
        return terms

    def condition(self, restraint: Restraint) -> str:
        """What a support asks of the beam, in symbols."""
        at = number(self.x(restraint.node))
        stretch = f"{reaction_symbol(restraint)}/{stiffness_symbol(restraint)}"
        if restraint.of_slope:
            return rf"\theta({at}) = {f'-{stretch}' if restraint.is_spring else 0}"
        parts = [rf"\Delta_{{{support_number(restraint)}}}"] * bool(self.settlement(restraint))
        return f"y({at}) = {' + '.join(parts + [stretch] * restraint.is_spring) or 0}"

    def conclusion(
        self, sums: Mapping[str, tuple[Sequence[Term], Any]], x: Any = None, mark: str = ""
    ) -> Iterator[Math]:
        """By quantity, the terms that give it times EI, and its value. Then the marked answer."""
        at = number(self.station_x if x is None else x)
        divisions, marked = [], []
        for quantity, (terms, value) in sums.items():
            symbol, total = f"{SYMBOLS[quantity]}{mark}({at})", self.times_ei(value, quantity)
            left, unit = rf"{self.ei}\,{symbol}", typeset.unit(self.unit(quantity))
            if terms:
                yield summed(left, terms, total, unit)
            if self.ends_times_ei:
                marked.append(f"{left} = {result(total)}{unit}")
                continue
            value, shown = value if total else 0, DIMENSIONS[quantity].unit(self.system)
            own = self.units.length if quantity == "deflection" else shown
            rigidity = typeset.amount(self.rigidity, self.unit("slope"))
            quotient = rf"\frac{{{number(float(total))}{unit}}}{{{rigidity}}}"
            divisions.append(f"{symbol} = {quotient} = {typeset.amount(value, own)}")
            marked.append(f"{symbol} = {typeset.amount(value, shown)}")
        yield from packed(divisions)
        yield typeset.answer(*marked)
