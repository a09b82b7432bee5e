"""Working: moment distribution."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from beamcore import units
from beamcore.mechanics.beam.moment_distribution import MomentDistribution, Span, obstacle
from beamcore.numerics.arrays import Array
from beamcore.views.beam.cycles import WHY_NOT, distribution_errors
from beamcore.views.beam.working.notation import Notation, support_number
from beamcore.views.beam.working.sums import Power, Term, packed, summed
from beamcore.views.blocks import PLAIN, Block, Math, Prose, Table, TableColumn
from beamcore.views.solved import percent
from beamcore.views.typeset import digits_for, number

_IDEA = (
    "Clamp every joint, then free the pins and share out what is unbalanced. End moments are "
    "clockwise on the span, and 1,2 is the end at support 1 of the span to support 2. K is an "
    "end's stiffness, C the share that it carries over to the far end, and F its fixed-end moment."
)
_UNIFORM = (
    "A uniform span has K = 4EI/L and C = ½. At its left and right ends, F is −qL²/12 and "
    "qL²/12 from a uniform load, and −Pab²/L² and Pa²b/L² from a point load that is a from the "
    "left and b from the right. "
    "Both gain −6EIΔ/L² if the right end settles by Δ more than the left."
)
_GENERAL = (
    "For any span, with ends A and B, each end's m falls from 1 there to 0 at the other. Simply "
    "supported, the span has the moment M, and its ends turn clockwise by θ. Its chord turns by ψ. "
    "In F, the turns are times {0}, and so K is over {0}."
)
_MOST_COLUMNS = 10


def moment_distribution(notation: Notation) -> Iterator[Block]:
    if reason := obstacle(notation.solution.restraints):
        yield Prose(WHY_NOT[reason])
    else:
        yield from _Working(notation).blocks()


class _Working:
    def __init__(self, notation: Notation) -> None:
        self._notation, self._cycles = notation, notation.studied.study.cycles
        self._method = method = MomentDistribution(notation.beam.restraints)
        names = [str(support_number(each)) for each in method.joints]
        far = zip(["L", *names[:-1]], [*names[1:], "R"], strict=True)
        self._ends = [
            [f"{own},{each}" for each in pair] for own, pair in zip(names, far, strict=True)
        ]
        self._has_end = np.ones((len(names), 2), bool)
        self._has_end[0, 0] = method.nodes[0] > 0
        self._has_end[-1, 1] = method.nodes[-1] < notation.beam.pieces.count

    def blocks(self) -> Iterator[Block]:
        spans = self._method.spans
        yield Prose(_IDEA)
        is_tabled = [self._is_uniform(each) and self._is_plainly_loaded(each) for each in spans]
        if any(map(self._is_uniform, spans)):
            yield Prose(_UNIFORM)
        if not all(is_tabled):
            yield from _general_formulas(self._notation)
        for index, span in enumerate(spans):
            ends = self._ends[index][1], self._ends[index + 1][0]
            yield from self._stiffness(span, ends)
            yield from (self._tabled if is_tabled[index] else self._integrated)(span, ends)
        yield from self._factors()
        yield from self._tables()
        yield from self._answer()

    def _moment(self, value: Any) -> Any:
        return self._notation.static(value, 1, 1)

    def _length(self, span: Span) -> Any:
        return self._notation.x(span.nodes[1]) - self._notation.x(span.nodes[0])

    def _rigidity(self, span: Span) -> Any:
        pieces = self._notation.beam.pieces
        return self._notation.units.of(pieces.start_rigidity[0, span.nodes[0]], 1, 2)

    def _is_uniform(self, span: Span) -> bool:
        pieces = self._notation.solution.pieces
        ends = pieces.lengths[..., None] * [0, 0.5, 1]
        rigidities = pieces.rigidity(pieces.every, ends)[0, slice(*span.nodes)]
        return bool(np.ptp(rigidities) <= 1e-14 * rigidities.max())

    def _is_plainly_loaded(self, span: Span) -> bool:
        """Only by point forces, and by one uniform load from end to end."""
        pieces, (a, b) = self._notation.beam.pieces, span.nodes
        level, *rising = (each[0, a:b] for each in pieces.line_loads)
        has_couple = pieces.point_loads[0, a + 1 : b, 1].any()
        is_heated = self._notation.is_heated and pieces.warming[0, a:b].any()
        return not (has_couple or is_heated or np.any(rising) or (level != level[0]).any())

    def _stiffness(self, span: Span, ends: tuple[str, str]) -> Iterator[Math]:
        notation = self._notation
        extent = notation.extent(*span.nodes)
        stiffness = [number(float(notation.units.of(each, 1, 1))) for each in span.stiffness]
        if self._is_uniform(span):
            formula = rf"\frac{{4 \times {number(float(self._rigidity(span)))}}}"
            formula += f"{{{number(self._length(span))}}}"
            yield Math(f"{extent} K_{{{ends[0]}}} = K_{{{ends[1]}}} = {formula} = {stiffness[0]}")
            return
        f = [float(notation.length(each * notation.rigidity)) for each in span.f]
        digits = digits_for(4 * f[0] * f[2] / (f[0] * f[2] - f[1] ** 2))
        aa, ab, bb = texts = [number(each, digits) for each in f]
        yield from packed(
            extent * (pair == "AA") + rf"{notation.ei}\,f_{{{pair}}} = {text}"
            for pair, text in zip(("AA", "AB", "BB"), texts, strict=True)
        )
        rigidity = number(float(notation.shown_rigidity))
        below = rf"{aa} \times {bb} - \left({ab}\right)^2"
        for end, far, k, c in zip(ends, (bb, aa), stiffness, span.carry_over, strict=True):
            yield from packed(
                [
                    rf"K_{{{end}}} = \frac{{{rigidity} \times {far}}}{{{below}}} = {k}",
                    rf"C_{{{end}}} = \frac{{{ab}}}{{{far}}} = {number(float(c))}",
                ]
            )

    def _tabled(self, span: Span, ends: tuple[str, str]) -> Iterator[Math]:
        notation, (first, last) = self._notation, span.nodes
        pieces, length = notation.beam.pieces, self._length(span)
        q, over = notation.static(pieces.line_loads[0][0, first], 1, -1), Power(length, -2)
        drop = notation.units.of(span.chord, 0, 0) * length
        for end, sign, total in zip(ends, (-1, 1), span.fixed_end, strict=True):
            terms: list[Term] = [(sign * q, Power(length, 2), Power(Fraction(12), -1))]
            for node in range(first + 1, last):
                force = notation.static(pieces.point_loads[0, node, 0], 1, 0)
                a, b = notation.x(node) - notation.x(first), notation.x(last) - notation.x(node)
                arms = (a, Power(b, 2)) if sign < 0 else (Power(a, 2), b)
                terms.append((sign * force, *arms, over))
            terms.append((-6, self._rigidity(span), drop, over))
            yield summed(f"F_{{{end}}}", terms, self._moment(float(total)))

    def _integrated(self, span: Span, ends: tuple[str, str]) -> Iterator[Math]:
        notation = self._notation
        rigidity = float(notation.rigidity)
        turns = [notation.static(float(each) * rigidity, 1, 2) for each in span.slopes]
        chord = notation.units.of(float(span.chord) * rigidity, 1, 2)
        named = zip((r"\theta_A", r"\theta_B", r"\psi"), (*turns, chord), strict=True)
        yield from packed(rf"{notation.ei}\,{name} = {number(value)}" for name, value in named)
        for side, end in enumerate(ends):
            k = notation.units.of(float(span.stiffness[side]) / rigidity, 0, -1)
            c = float(span.carry_over[side])
            terms = [(-k, turns[side]), (-k, c, turns[1 - side]), (-k, 1 + c, chord)]
            yield summed(f"F_{{{end}}}", terms, self._moment(float(span.fixed_end[side])))

    def _factors(self) -> Iterator[Block]:
        method, notation = self._method, self._notation
        if self._has_end[[0, -1], [0, 1]].any():
            yield Prose(
                "An overhang, marked L or R, has no stiffness. Its end moment is by statics."
            )
        if method.is_outer_pin.any():
            yield Prose(
                "An outer pin is released once and stays free. Nothing is carried over to it, and "
                "the span's other end has the stiffness K′, which is K times 1 less the product "
                "of the two C: ¾K, if the span is uniform."
            )
        yield from self._relieved()
        if method.inner_pins.any():
            yield Prose("Each end's distribution factor D is its share of its joint's stiffness:")
        for joint in np.flatnonzero(method.inner_pins):
            shown = [number(float(notation.units.of(k, 1, 1))) for k in method.stiffness[joint]]
            yield from packed(
                rf"D_{{{end}}} = \frac{{{k}}}{{{' + '.join(shown)}}} = {number(float(share))}"
                for end, k, share in zip(
                    self._ends[joint], shown, method.factors[joint], strict=True
                )
            )

    def _relieved(self) -> Iterator[Math]:
        """The stiffness of each end that is balanced and faces an outer pin."""
        method, shown = self._method, self._notation.units.of
        for joint, side in np.argwhere(method.inner_pins[:, None] & (method.carry_over == 0)):
            span = method.spans[joint - 1 + side]
            share = 1 - float(span.carry_over.prod())
            term = share, float(shown(span.stiffness[1 - side], 1, 1))
            total = float(shown(method.stiffness[joint, side], 1, 1))
            yield summed(f"K'_{{{self._ends[joint][side]}}}", [term], total)

    def _rows(self) -> Iterator[tuple[str, Array]]:
        method, unit = self._method, units.MOMENT.unit(self._notation.system)

        def shown(row: Array) -> Array:
            return np.array([[float(self._moment(each)) for each in pair] for pair in row])

        carries = (method.factors != 0) & (method.carry_over != 0)
        yield "Distribution factor", method.factors.astype(float)
        yield "Carry-over factor", np.where(carries, method.carry_over.astype(float), np.nan)
        yield unit.heading("Fixed-end moment"), shown(method.fixed_end)
        for cycle, pair in enumerate(method.rows(self._cycles)):
            labels = f"Balance {cycle}" if cycle else "Release", "Carry over"
            for label, row in zip(labels, map(shown, pair), strict=True):
                if row.any():
                    yield label, np.where(row == 0, np.nan, row)
        yield "Sum", shown(method.end_moments(self._cycles))
        yield "Exact", shown(method.exact_end_moments(self._notation.beam.reference.diagram))

    def _tables(self) -> Iterator[Table]:
        method, (labels, rows) = self._method, zip(*self._rows(), strict=True)
        columns = [
            TableColumn(self._ends[joint][side], [row[joint, side] for row in rows], PLAIN)
            for joint, side in np.argwhere(self._has_end)
        ]
        caption = "A balance is −D times the sum of a joint's end moments so far"
        caption += ", less the couple applied there." if method.couples.any() else "."
        if method.inner_pins.any():
            caption += " The last one is carried over only to fixed supports."
        for first in range(0, len(columns), _MOST_COLUMNS):
            yield Table(
                f"moment-distribution-{first // _MOST_COLUMNS + 1}",
                "Moment distribution" + ", further ends" * bool(first),
                [TableColumn("End", labels), *columns[first : first + _MOST_COLUMNS]],
                caption,
            )

    def _answer(self) -> Iterator[Block]:
        notation, moments = self._notation, self._method.end_moments(self._cycles)
        statements = [
            f"M_{{{self._ends[joint][side]}}} = {number(float(value))}{notation.static_unit(True)}"
            for joint, side in np.argwhere(self._has_end)
            if (value := self._moment(moments[joint, side])) or self._method.is_fixed[joint]
        ]
        yield from packed(statements or [r"\text{Every end moment is zero.}"], marked=True)
        (error,) = distribution_errors(notation.solution, [self._cycles])
        cycles = f"{self._cycles} cycle{'s' * (self._cycles > 1)}"
        yield Prose(
            f"After {cycles} the worst error is {percent(error)} of the largest moment. "
            "The dashboard's Errors tab has a slider for the cycles."
            if error
            else "These agree with the reference to round-off."
        )


def _general_formulas(notation: Notation) -> Iterator[Block]:
    yield Prose(_GENERAL.format(notation.ei_in_words))
    curvature = notation.curvature
    yield Math(
        r"f_{AB} = \int \frac{m_A\,m_B}{EI}\,dx, \qquad "
        rf"\theta_A = \int m_A\,{curvature}\,dx, \qquad "
        rf"\theta_B = -\int m_B\,{curvature}\,dx"
    )
    yield Math(
        r"K_A = \frac{f_{BB}}{f_{AA}\,f_{BB} - f_{AB}^2}, \qquad C_A = \frac{f_{AB}}{f_{BB}}, "
        r"\qquad F_A = -K_A \left(\theta_A + C_A\,\theta_B + \left(1 + C_A\right) \psi\right)"
    )
