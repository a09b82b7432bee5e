"""Working: the force method, from the released truss to the forces in the whole one."""

from collections.abc import Iterator
from itertools import combinations_with_replacement

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.truss.redundants import Compatible, ReleasedTruss
from beamcore.mechanics.truss.virtual_work import clean_forces
from beamcore.views import typeset
from beamcore.views.blocks import Block, Math, Prose, Table, TableColumn
from beamcore.views.truss.working.notation import Loading, Notation, lowered
from beamcore.views.truss.working.statics import Statics, roller_components
from beamcore.views.truss.working.sums import (
    HEADINGS,
    against_stiffness,
    settlement_work,
    summed,
    total,
    unsummed,
)
from beamcore.views.typeset import amount, in_rows

_SUMS_PER_TABLE = 6
_MOST_DIGITS_TO_ADD = 8


class ForceMethod:
    def __init__(self, notation: Notation, redundants: list[int]) -> None:
        self._notation, self._redundants = notation, redundants
        self.truss = ReleasedTruss(notation.joints, redundants, notation.flexibility)
        self.statics = Statics(notation, redundants)
        self.unit_states = [
            Loading(0 * notation.loads, forces, index=index)
            for index, forces in enumerate(self.truss.unit_states, 1)
        ]

    @lazy
    def _real(self) -> Compatible:
        notation = self._notation
        too_long = np.sum(list(notation.too_long.values()), axis=0)
        return self.truss.under(notation.loads, too_long, notation.settlement)

    @lazy
    def _virtual(self) -> Compatible:
        notation = self._notation
        nothing = 0 * notation.flexibility, 0 * notation.settlement
        return self.truss.under(notation.unit_load, *nothing)

    @property
    def released(self) -> Loading:
        return Loading(self._notation.loads, self._real.released, self._notation.force, 0)

    @property
    def real(self) -> Loading:
        return Loading(self._notation.loads, self._real.forces, self._notation.force)

    @property
    def virtual(self) -> Loading:
        return Loading(self._notation.unit_load, self._virtual.forces)

    def unit_redundant(self, state: Loading) -> Iterator[Block]:
        notation, index = self._notation, state.index or 0
        force = self._redundants[index - 1]
        act = (
            f"Apply the {notation.in_words(force)} as a force of 1"
            if force in notation.joints.reactions
            else f"Give {notation.in_words(force)} a tension of 1, which pulls on both its joints"
        )
        rest = "the loads and the other redundants" if self._redundants[1:] else "the loads"
        yield Prose(
            f"{act}, and take away {rest}. The same free bodies give the bar forces "
            f"{state.letter} and the reactions r{lowered(index)}."
        )
        yield from self.statics.without_drawings(state)

    def coefficients(self) -> Iterator[Block]:
        notation, bars = self._notation, self._notation.joints.bars
        yield Prose(
            "Δᵢ₀ is how far the released truss moves along Xᵢ under the given actions, and fᵢⱼ how "
            "far under Xⱼ = 1; at a cut it is the overlap of the two faces. Virtual work gives "
            "both, so fᵢⱼ = fⱼᵢ. The sums include the cut bars."
        )
        causes = [name for name, values in notation.too_long.items() if values.any()]
        extra = {
            "temperature": r" + \sum n_i\,\alpha\,\Delta T\,L",
            "misfit": r" + \sum n_i\,\Delta L",
        }
        yield Math(
            r"f_{ij} = \sum \frac{n_i\,n_j\,L}{AE}, \qquad "
            r"\Delta_{i0} = \sum \frac{n_i\,N_0\,L}{AE}"
            + "".join(extra[cause] for cause in causes)
            + r" - \sum r_i\,s" * bool(notation.settlement.any())
        )
        stretches = {"load": self._real.released[:bars] * notation.flexibility}
        stretches |= {cause: notation.too_long[cause] for cause in causes}
        terms = [
            {cause: state.forces[:bars] * each for cause, each in stretches.items()}
            for state in self.unit_states
        ]
        digits = self._digits(self._real)
        sums = [
            summed(HEADINGS[cause].format(n=state.letter, N="N₀"), values, notation.short, digits)
            for state, by_cause in zip(self.unit_states, terms, strict=True)
            for cause, values in by_cause.items()
        ]
        pairs = list(combinations_with_replacement(range(len(self._redundants)), 2))
        for i, j in pairs:
            a, b = self.unit_states[i], self.unit_states[j]
            values = a.forces[:bars] * b.forces[:bars] * notation.flexibility
            label = f"{a.letter}{'²' if i == j else b.letter}L/AE"
            sums.append(summed(label, values, notation.per_force, digits))
        yield from self._tables(sums)
        f = self.truss.coefficients
        yield from in_rows(
            (
                rf"f_{{{i + 1}{j + 1}}} = \sum \frac{{n_{i + 1}\,n_{j + 1}\,L}}{{AE}} = "
                + amount(f[i, j], notation.per_force, digits)
                for i, j in pairs
            ),
            across=2,
        )
        for state, by_cause, gap in zip(self.unit_states, terms, self._real.gaps, strict=True):
            parts: list[typeset.Term] = [
                (notation.short.show(total(each)),) for each in by_cause.values()
            ]
            parts += settlement_work(notation, state, self._redundants)
            name = rf"\Delta_{{{state.index}0}}"
            if len(parts) == 1:
                name += rf" = \sum \frac{{n_{state.index}\,N_0\,L}}{{AE}}"
            yield Math(typeset.worked(name, parts, amount(gap, notation.short, digits), digits))

    def _tables(self, sums: list[TableColumn]) -> Iterator[Table]:
        notation, digits = self._notation, max(each.digits for each in sums)
        forces = [
            notation.forces_column(each, digits) for each in (self.released, *self.unit_states)
        ]
        columns = [notation.bar_column(), notation.flexibility_column(digits), *forces]
        yield Table("released-forces", "Forces in the released truss", columns)
        for start in range(0, len(sums), _SUMS_PER_TABLE):
            yield Table(
                f"flexibility-sums-{start // _SUMS_PER_TABLE + 1}",
                "Their products, and the sums" + ", continued" * bool(start),
                [notation.bar_column(summed=True), *sums[start : start + _SUMS_PER_TABLE]],
                ends_in_sum=True,
            )

    def compatibility(self) -> Iterator[Block]:
        notation = self._notation
        cuts = [force < notation.joints.bars for force in self._redundants]
        facts = ["a cut must close"] * any(cuts)
        facts += ["a released support moves only by its settlement"] * (not all(cuts))
        yield Prose(
            f"In the real truss {' and '.join(facts)}. The units are {notation.force.label} and "
            f"{notation.short.label}."
        )
        yield Math(r"\Delta_{i0} + \sum_j f_{ij}\,X_j = " + ("0" if all(cuts) else "s_i"))
        yield self._equations(self._real, "X", notation.force.size)
        found = [
            f"X_{{{index}}} = {amount(value, notation.force, self._digits(self._real))}"
            for index, value in enumerate(self._real.redundants, 1)
        ]
        yield from (typeset.answer(*found[start : start + 3]) for start in range(0, len(found), 3))

    def forces(self) -> Iterator[Block]:
        notation, solution = self._notation, self._notation.solution
        yield Prose("Add each redundant's share: N = N₀ + Σ nᵢXᵢ, and R = R₀ + Σ rᵢXᵢ.")
        other = clean_forces(notation.geometry, solution.stiffness.solved.forces)[0]
        columns = self._combined(self._real, self.released, self.real, "X")
        columns.append(TableColumn("By stiffness", other, notation.force))
        size = max(np.abs(other).max(), np.abs(self._real.released).max())
        gap = np.abs(self._real.forces[: len(other)] - other).max()
        yield Table("final-forces", "Bar forces", columns, against_stiffness(gap, size))
        yield from self._reactions(self._real, self.real)
        yield from roller_components(notation, self.real)

    def unit_load(self) -> Iterator[Block]:
        notation, solved = self._notation, self._virtual
        released, bars = Loading(notation.unit_load, solved.released, index=0), notation.joints.bars
        yield Prose("First on the released truss, for the forces n₀:")
        yield from self.statics.without_drawings(released)
        yield Prose(
            "Its redundants xᵢ follow as before, with the same f. Each equation starts with a "
            "sum from this table, since a unit load brings no heat, misfit or settlement."
        )
        digits = self._digits(solved)
        sums = [
            summed(
                f"{state.letter}n₀L/AE",
                state.forces[:bars] * solved.released[:bars] * notation.flexibility,
                notation.per_force,
                digits,
            )
            for state in self.unit_states
        ]
        forces = unsummed(notation.forces_column(released, digits))
        columns = [notation.bar_column(summed=True), forces, *sums]
        yield Table("unit-load-sums", "The unit load's sums", columns, ends_in_sum=True)
        columns = self._combined(solved, released, self.virtual, "x")
        found = (
            f"x_{{{index}}} = {typeset.number(value, self._digits(solved))}"
            for index, value in enumerate(solved.redundants, 1)
        )
        yield self._equations(solved, "x", 1)
        yield from in_rows(found)
        yield Table("final-unit-forces", "Unit-load forces", columns)
        if notation.settlement.any():
            yield from self._reactions(solved, self.virtual)

    def _equations(self, solved: Compatible, letter: str, size: float) -> Math:
        """`size` is that of the unit in which the redundants are counted."""
        unit, digits = self._notation.per_force, self._digits(solved)
        lines = []
        for row, gap, target in zip(
            self.truss.coefficients, solved.gaps, solved.targets, strict=True
        ):
            terms: list[typeset.Term] = [(unit.show(gap / size),)]
            terms += [(unit.show(f), f"{letter}_{{{j}}}") for j, f in enumerate(row, 1)]
            right = typeset.number(unit.show(target / size), digits)
            lines.append(f"& {typeset.products(terms, digits, across=5)} = {right}")
        return typeset.aligned(lines)

    def _combined(
        self, solved: Compatible, released: Loading, whole: Loading, letter: str
    ) -> list[TableColumn]:
        notation, digits = self._notation, self._digits(solved)
        shares = [
            TableColumn(
                f"{state.letter}{letter}{lowered(state.index)}",
                state.forces[: notation.joints.bars] * value,
                whole.unit,
                digits,
            )
            for state, value in zip(self.unit_states, solved.redundants, strict=True)
        ]
        first = notation.forces_column(released, digits)
        return [notation.bar_column(), first, *shares, notation.forces_column(whole)]

    def _reactions(self, solved: Compatible, whole: Loading) -> Iterator[Block]:
        notation, show = self._notation, whole.unit.show
        for force in notation.joints.reactions:
            shares = zip(self.truss.unit_states[:, force], show(solved.redundants), strict=True)
            terms = [(show(solved.released[force]),), *(each for each in shares if all(each))]
            result = amount(whole.forces[force], whole.unit)
            yield Math(typeset.worked(notation.symbol(force, whole), terms, result))

    def _digits(self, solved: Compatible) -> int:
        """Enough to find the redundants, and then forces in which their shares nearly cancel."""
        f, found = self.truss.coefficients, solved.redundants
        sizes = np.abs(f) @ np.abs(found) + np.abs(solved.gaps) + np.abs(solved.targets)
        shares = np.column_stack([solved.released, self.truss.unit_states.T * found])
        to_add = min(max(map(typeset.digits_to_add, shares)), _MOST_DIGITS_TO_ADD)
        return max(typeset.digits_to_solve(f, sizes, found), to_add)
