"""Working: the force method."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from beamcore import units
from beamcore.mechanics.beam.force_method import ForceMethod
from beamcore.numerics.arrays import Array, gather
from beamcore.numerics.polynomials import evaluate
from beamcore.views.beam.working.notation import Notation, reaction_symbol
from beamcore.views.beam.working.plots import support_symbols, traced
from beamcore.views.beam.working.redundants import Redundants
from beamcore.views.beam.working.statics import marked_reactions
from beamcore.views.beam.working.sums import (
    Equation,
    Power,
    Term,
    digits_to_solve,
    equations,
    packed,
    result,
    subscript,
    summed,
    value_of,
    written,
)
from beamcore.views.blocks import PLAIN, BeamPlot, Block, Drawing, Math, Pair, Prose
from beamcore.views.charts.beam_drawings import HALF_WIDTH, beam_plot
from beamcore.views.typeset import DIGITS, digits_to_add, number

_MOST_DRAWN = 7  # unit diagrams
_MOST_TERMS = 5000  # in all the flexibility coefficients
_SUPERPOSITION = (
    "The equilibrium of the released beam gives each reaction as R₀ + Σ rⱼXⱼ, and the bending "
    "moment as M₀ + Σ mⱼXⱼ. R₀ and M₀ come from the loads, and rⱼ and mⱼ from Xⱼ = 1."
)
_TOO_MANY = (
    "The compatibility equations of these redundants have too many terms to write out. Moments "
    "over the supports make the fewest. Here is their solution."
)
_AGREED = 1e-6


def force_method(notation: Notation, names: Sequence[str]) -> Iterator[Block]:
    redundants = Redundants(notation, names)
    yield from redundants.blocks()
    yield from _Working(notation, redundants).blocks()


class _Working:
    """Its numbers are in the working's units. A redundant that is a force has an arm in its m."""

    def __init__(self, notation: Notation, redundants: Redundants) -> None:
        self._notation, self._released = notation, redundants.beam
        self._method = method = ForceMethod(notation.beam.restraints, redundants.releases)
        self._arms = arms = [int(each.kind == "force") for each in method.releases]
        self._symbols = [f"X_{{{index + 1}}}" for index in range(len(arms))]
        self._X = [notation.static(x, 1, 1 - arm) for x, arm in zip(method.X, arms, strict=True)]
        self._R0 = self._reactions(method.R0, 1, 0)
        self._r = [self._reactions(r, 0, arm - 1) for r, arm in zip(method.r, arms, strict=True)]
        self._M0 = [notation.polynomial(each, 1, 1) for each in method.M0]
        self._m = [
            [notation.polynomial(each, 0, arm) for each in m]
            for m, arm in zip(method.m, arms, strict=True)
        ]
        self._bent = np.array([[any(each) for each in m] for m in self._m])
        self._has_springs = any(each.is_spring for each in method.unknowns)

    def blocks(self) -> Iterator[Block]:
        notation, method = self._notation, self._method
        by_reaction = list(zip(self._R0, *self._r, strict=True))
        digits = max(digits_to_add([R0, *np.multiply(r, self._X)]) for R0, *r in by_reaction)
        if (self._bent.sum(axis=0) ** 2).sum() > _MOST_TERMS:
            yield Prose(_TOO_MANY)
        else:
            yield Prose(_SUPERPOSITION)
            yield from packed(
                f"{reaction_symbol(each)} = "
                + " ".join(written([(R0,), *zip(r, self._symbols, strict=True)], digits))
                + notation.static_unit(each.of_slope) * (not any(r))
                for each, (R0, *r) in zip(method.unknowns, by_reaction, strict=True)
            )
            yield from self._moments()
            yield from self._diagrams()
            yield from self._compatibility(digits)
        yield from packed(
            f"{symbol} = {result(value, digits)}{notation.static_unit(not arm)}"
            for symbol, value, arm in zip(self._symbols, self._X, self._arms, strict=True)
        )
        reactions = self._reactions(method.reactions, 1, 0)
        yield from marked_reactions(notation, method.unknowns, reactions)
        yield self._agreement()

    def _reactions(self, values: Array, force: int, length: int) -> list[Any]:
        pairs = zip(values, self._method.unknowns, strict=True)
        return [self._notation.static(each, force, length + held.of_slope) for each, held in pairs]

    def _moments(self) -> Iterator[Math]:
        notation = self._notation
        for piece, from_loads in enumerate(self._M0):
            own = [
                f"m_{{{index + 1}}} = {notation.in_x(piece, self._m[index][piece])}"
                for index in np.flatnonzero(self._bent[:, piece])
            ]
            yield from packed(
                [f"{notation.extent(piece)} M_0 = {notation.in_x(piece, from_loads)}", *own]
            )

    def _diagrams(self) -> Iterator[Block]:
        notation, method = self._notation, self._method
        moment, length = units.MOMENT.unit(notation.system), notation.units.length
        from_loads = method.M0 * np.array([any(each) for each in self._M0])[:, None]
        drawings = [self._diagram("released-moment", "M₀, from the loads", from_loads, moment)]
        for index, arm in enumerate(self._arms[:_MOST_DRAWN]):
            name = subscript(index + 1)
            title, unit = f"m{name}, from X{name} = 1", length if arm else PLAIN
            drawings.append(self._diagram(f"unit-moment-{index + 1}", title, method.m[index], unit))
        yield from map(Pair, drawings[::2], drawings[1::2])
        yield from drawings[len(drawings) // 2 * 2 :]

    def _diagram(self, id: str, title: str, moment: Array, unit: units.Unit) -> Drawing:
        pieces, terms = self._released.pieces, moment.astype(float)[None]
        x, values = traced(pieces, lambda piece, t: evaluate(gather(terms, piece)[:, :, None], t))
        supports = list(support_symbols(pieces, self._released.all, self._released.hinges))
        plot = BeamPlot(id, title, x, values, unit, self._notation.units.length, supports)
        return beam_plot(plot, HALF_WIDTH)

    def _compatibility(self, least_digits: int) -> Iterator[Block]:
        notation, count = self._notation, len(self._arms)
        causes = {"0": self._from_loads}
        if notation.is_heated:
            causes["T"] = self._from_heat
        if self._method.settlements.any():
            causes[r"\Delta"] = self._from_settlement
        yield from self._formulas(list(causes))

        gaps = [{cause: terms(i) for cause, terms in causes.items()} for i in range(count)]
        f = {
            (i, j): terms
            for i, j in combinations_with_replacement(range(count), 2)
            if self._method.f[i, j] and (terms := self._flexibility(i, j))
        }
        rows = [
            Equation(
                [(_total(terms),) for terms in gap.values()]
                + [
                    (_total(f.get((min(i, j), max(i, j)), [])), X)
                    for j, X in enumerate(self._symbols)
                ]
            )
            for i, gap in enumerate(gaps)
        ]
        digits = digits_to_solve(rows, dict(zip(self._symbols, self._X, strict=True)))
        digits += least_digits - DIGITS

        def line(symbol: str, terms: list[Term], how: str) -> str:
            left = rf"{notation.ei}\,{symbol}"
            return summed(left, terms, _total(terms), how=how, digits=digits).tex

        for i, gap in enumerate(gaps):
            yield from packed(
                line(
                    rf"\delta_{{{_indices(i, cause)}}}",
                    terms,
                    self._integral(i, self._M0) * (cause == "0"),
                )
                for cause, terms in gap.items()
            )
        yield from packed(
            line(f"f_{{{_indices(i, str(j + 1))}}}", terms, self._integral(i, self._m[j]))
            for (i, j), terms in f.items()
        )
        others = "By symmetry fⱼᵢ = fᵢⱼ. " * (count > 1)
        others += "Any other f is zero. " * (2 * len(f) < count * (count + 1))
        yield Prose(
            f"{others}Compatibility, times {notation.ei_in_words}, gives the redundants. "
            "The reactions follow from them."
        )
        yield from equations(rows, digits)

    def _formulas(self, causes: list[str]) -> Iterator[Block]:
        def springs(reaction: str) -> str:
            return rf" + \sum \frac{{r_i\,{reaction}}}{{k}}" * self._has_springs

        meanings = {
            "0": r"\int \frac{m_i\,M_0}{EI}\,dx" + springs("R_0"),
            "T": r"\int m_i\,\kappa\,dx",
            r"\Delta": r"\sum r_i\,\Delta",
        }
        yield Prose(
            "The real beam has no gap at a release. By virtual work, δ is the gap that "
            + ("the loads open" if causes == ["0"] else "each cause opens")
            + " at release i, and fᵢⱼ the gap from Xⱼ = 1."
            + " An integral has a term for each piece on which both of its factors act."
            * (len(self._M0) > 1)
            + " Times EI₀, that term has the piece's EI₀/EI in it."
            * (not self._notation.is_prismatic)
            + " The sums take in the released supports, and c stands for k with a couple."
            * self._has_springs
        )
        gaps = [rf"\delta_{{i{cause}}}" for cause in causes]
        yield from packed(
            [
                " + ".join(gaps) + r" + \sum f_{ij}\,X_j = 0",
                *(f"{gap} = {meanings[cause]}" for gap, cause in zip(gaps, causes, strict=True)),
                r"f_{ij} = \int \frac{m_i\,m_j}{EI}\,dx" + springs("r_j"),
            ]
        )

    def _integral(self, i: int, moment: list[list[Any]]) -> str:
        """Written out, where it is the only term."""
        notation = self._notation
        if len(moment) > 1 or self._has_springs or not notation.is_prismatic:
            return ""
        first, second = (notation.in_x(0, each[0]) for each in (self._m[i], moment))
        return rf"\int_0^{{{number(notation.x(1))}}} \left({first}\right) \left({second}\right) dx"

    def _from_loads(self, i: int) -> list[Term]:
        method = self._method
        is_bent = self._bent[i] & [any(each) for each in self._M0]
        integrals = method.products.bending(method.m[i], method.M0)[is_bent]
        return self._integrals(integrals, 1, 2 + self._arms[i]) + self._springs(i, self._R0)

    def _from_heat(self, i: int) -> list[Term]:
        integrals = self._method.products.heating(self._method.m[i])[self._bent[i]]
        return self._integrals(integrals, 1, 2 + self._arms[i])

    def _from_settlement(self, i: int) -> list[Term]:
        notation = self._notation
        return [
            (r, notation.settlement(each), notation.shown_rigidity)
            for r, each in zip(self._r[i], self._method.unknowns, strict=True)
        ]

    def _flexibility(self, i: int, j: int) -> list[Term]:
        method, is_bent = self._method, self._bent[i] & self._bent[j]
        terms = self._springs(i, self._r[j])
        if not is_bent.any():
            return terms
        integrals = method.products.bending(method.m[i], method.m[j])[is_bent]
        return self._integrals(integrals, 0, 1 + self._arms[i] + self._arms[j]) + terms

    def _integrals(self, values: Array, force: int, length: int) -> list[Term]:
        notation = self._notation
        return [(notation.units.of(each * notation.rigidity, force, length),) for each in values]

    def _springs(self, i: int, reactions: list[Any]) -> list[Term]:
        notation = self._notation
        return [
            (r, reaction, notation.shown_rigidity, Power(notation.stiffness(each), -1))
            for r, reaction, each in zip(self._r[i], reactions, self._method.unknowns, strict=True)
            if each.is_spring and r and reaction
        ]

    def _agreement(self) -> Prose:
        notation, method = self._notation, self._method
        reference = notation.beam.reference.diagram.reactions[0]
        arms = [1 if each.of_slope else notation.solution.study.span for each in method.unknowns]
        exact = np.array([reference[each.support, int(each.of_slope)] for each in method.unknowns])
        size = np.abs(exact * arms).max() * any(map(notation.reaction, method.unknowns))
        gap = float(np.abs((method.reactions - exact) * arms).max() / size) if size else 0
        how = "exactly" if (exact == method.reactions).all() else "to round-off"
        how = f"to {gap:.0e} of the largest reaction" if gap else how
        return Prose(
            f"The reference solution, which takes another route, agrees {how}.",
            is_warning=gap > _AGREED,
        )


def _indices(i: int, other: str) -> str:
    is_long = i >= 9 or (other.isdigit() and len(other) > 1)
    return f"{i + 1}{',' * is_long}{other}"


def _total(terms: list[Term]) -> Any:
    values = list(map(value_of, terms))
    total = sum(values)
    return total if abs(total) > 1e-12 * sum(map(abs, values)) else 0
