"""A truss's worked solution: reactions, the method of joints, and the virtual-work sums."""

from collections import deque
from collections.abc import Iterator
from functools import partial

import numpy as np

from beamcore import units
from beamcore.mechanics.truss.solution import TrussSolution
from beamcore.mechanics.truss.virtual_work import CAUSES
from beamcore.numerics.arrays import Array
from beamcore.views import typeset
from beamcore.views.blocks import Block, Math, Prose, Step
from beamcore.views.typeset import combination, factor, number

_MOST_TERMS = 24
_TERMS_PER_LINE = 3


class TrussWorking:
    def __init__(self, solution: TrussSolution, system: units.System) -> None:
        self._solution, self._system = solution, system
        self._truss, self._geometry = solution.truss, solution.geometry
        self._force, self._length = units.FORCE.unit(system), units.LENGTH.unit(system)

    def steps(self) -> list[Step]:
        work, geometry = self._solution.virtual_work, self._geometry
        real = "N", work.N, geometry.loads, self._force.size
        virtual = "n", work.n, geometry.unit_load, 1.0
        return [
            Step("reactions", "Reactions", partial(self._reactions, *real[1:])),
            Step("bar-forces-n", "Bar forces N, joint by joint", partial(self._joints, *real)),
            Step(
                "unit-load-forces",
                "Unit-load forces n, joint by joint",
                partial(self._joints, *virtual),
            ),
            Step("virtual-work-sums", "The virtual-work sums", self._sums),
        ]

    def _joint_name(self, row: int) -> str:
        return typeset.name(self._truss.joint_ids[row], row)

    def _reactions(self, forces: Array, loads: Array, size: float) -> Iterator[Block]:
        truss = self._truss
        applied = self._geometry.to_joints(loads)[0] / size
        reactions = self._solution.reactions_to(forces, loads)[0] / size
        pivot = truss.supported[0]
        dx, dy = (self._length.show(axis[0] - axis[0, pivot]) for axis in (truss.x, truss.y))
        unknowns = []
        for row, joint in enumerate(truss.supported):
            angle, label = np.radians(truss.rolling_deg[0, row]), self._joint_name(joint)
            normal = np.round([-np.sin(angle), np.cos(angle)], 14)
            parts = (
                {"x": np.array([1, 0]), "y": np.array([0, 1])}
                if truss.is_pin[row]
                else {"": normal}
            )
            unknowns += [
                (f"R_{{{label}{axis}}}", joint, way, reactions[row] @ way)
                for axis, way in parts.items()
            ]
        yield Prose(
            f"Forces are in {self._force.label} and lengths in {self._length.label}; x points "
            "right and y up. "
            "A roller's reaction acts at right angles to its rolling direction."
        )
        for axis, name in enumerate("xy"):
            terms = [(way[axis], symbol) for symbol, _, way, _ in unknowns]
            yield Math(
                rf"\sum F_{name} = 0:\quad {combination([*terms, (applied[:, axis].sum(), '')])} "
                r"= 0"
            )
        terms = [
            (dx[joint] * way[1] - dy[joint] * way[0], symbol) for symbol, joint, way, _ in unknowns
        ]
        turning = dx @ applied[:, 1] - dy @ applied[:, 0]
        yield Math(
            rf"\sum M_{{{self._joint_name(pivot)}}} = 0:\quad "
            rf"{combination([*terms, (turning, '')])} = 0"
        )
        if len(unknowns) > 3:
            further = (
                "the bars having to fit together"
                if self._geometry.indeterminacy
                else "the equilibrium of the joints"
            )
            yield Prose(
                f"There are {len(unknowns)} reactions, so these three equations are completed by "
                f"{further}."
            )
        unit = typeset.unit(self._force)
        yield from typeset.in_rows(
            f"{symbol} = {number(value)}{unit}" for symbol, *_, value in unknowns
        )
        yield from self._roller_components(reactions)

    def _roller_components(self, reactions: Array) -> Iterator[Block]:
        """The results give reactions in x and y, which a sloping roller's R is not."""
        truss, unit = self._truss, typeset.unit(self._force)
        for row, joint in enumerate(truss.supported):
            if not truss.is_pin[row] and truss.rolling_deg[0, row]:
                yield from typeset.in_rows(
                    f"R_{{{self._joint_name(joint)}{axis}}} = {number(value)}{unit}"
                    for axis, value in zip("xy", reactions[row], strict=True)
                )

    def _joints(self, symbol: str, forces: Array, loads: Array, size: float) -> Iterator[Block]:
        truss = self._truss
        outside = self._geometry.to_joints(loads)[0] / size
        outside[truss.supported] += self._solution.reactions_to(forces, loads)[0] / size
        outside[np.abs(outside) < 1e-12 * np.abs(outside).max()] = 0
        values = forces[0] / size
        along = np.round(np.array([truss.run[0], truss.rise[0]]).T / truss.length[0, :, None], 14)
        bars_at: list[dict[int, Array]] = [{} for _ in truss.joint_ids]
        for bar, (start, end) in enumerate(zip(truss.start, truss.end, strict=True)):
            bars_at[start][bar], bars_at[end][bar] = along[bar], -along[bar]

        def name(bar: int) -> str:
            return f"{symbol}_{{{typeset.name(truss.bar_ids[bar], bar)}}}"

        yield Prose(
            "Tension is positive. Take a joint with at most two unknown bars; loads, reactions "
            "and known bars make up the number in each equation."
        )
        unknown, waiting = set(range(len(values))), deque(range(len(bars_at)))
        while waiting:
            joint = waiting.popleft()
            new = {bar: way for bar, way in bars_at[joint].items() if bar in unknown}
            if not 0 < len(new) <= 2 or np.linalg.matrix_rank(
                np.array(list(new.values())), tol=1e-9
            ) < len(new):
                continue
            known = [
                outside[joint],
                *(way * values[bar] for bar, way in bars_at[joint].items() if bar not in new),
            ]
            rest = np.where(
                np.abs(np.sum(known, axis=0)) > 1e-12 * np.abs(known).max(),
                np.sum(known, axis=0),
                0,
            )
            sums = (
                combination(
                    [*((way[axis], name(bar)) for bar, way in new.items()), (rest[axis], "")]
                )
                for axis in (0, 1)
            )
            found = r",\quad ".join(f"{name(bar)} = {number(values[bar])}" for bar in new)
            equations = r" \\ ".join(f"{left} &= 0" for left in sums)
            yield Math(
                rf"\text{{Joint }}{self._joint_name(joint)}:\quad \begin{{aligned}} {equations} "
                rf"\end{{aligned}} \quad\Rightarrow\quad {found}"
            )
            unknown -= new.keys()
            waiting.extend(int(truss.start[bar] + truss.end[bar] - joint) for bar in new)
        if unknown:
            why = (
                "with the condition that the bars fit together"
                if self._geometry.indeterminacy
                else "as one set of equations"
            )
            yield Prose(
                f"No joint is left with two unknowns or fewer, so the other {len(unknown):,} bars "
                f"are solved together, {why}:"
            )
            yield from typeset.in_rows(
                f"{name(bar)} = {number(values[bar])}" for bar in sorted(unknown)
            )

    def _sums(self) -> Iterator[Block]:
        work, truss, system = self._solution.virtual_work, self._truss, self._system
        short, degree = units.SMALL_LENGTH.unit(system), units.TEMPERATURE.unit(system)
        n, real, length = work.n[0], self._force.show(work.N[0]), short.show(truss.length[0])
        stiffness = self._force.show(truss.area * truss.modulus)[0]
        yield Math(
            r"\Delta = \sum \frac{n N L}{AE} + \sum n\,\alpha\,\Delta T\,L + \sum n\,\Delta L - "
            r"\sum r\,s"
        )
        yield Prose(
            f"Forces are in {self._force.label} and lengths in {short.label}. Terms that are zero "
            "are left out. The last sum is over the supports: r is a reaction to the unit load "
            "and s a settlement."
        )
        settlement = self._geometry.settlement[0, :, 0]

        def product(*values: float) -> str:
            return r" \times ".join(map(factor, values))

        written = {
            "load": lambda i: (
                rf"\frac{{{product(n[i], real[i], length[i])}}}{{{number(stiffness[i])}}}"
            ),
            "temperature": lambda i: product(
                n[i], truss.alpha[0, i] * degree.size, degree.show(truss.warming[0, i]), length[i]
            ),
            "misfit": lambda i: product(n[i], short.show(truss.misfit[0, i])),
            "settlement": lambda i: product(
                work.terms["settlement"][0, i] / settlement[i], short.show(settlement[i])
            ),
        }
        for cause in CAUSES:
            rows = np.flatnonzero(work.terms[cause][0])
            terms = [written[cause](row) for row in rows[:_MOST_TERMS]] + [r"\cdots"] * (
                len(rows) > _MOST_TERMS
            )
            lines = [
                " + ".join(terms[i : i + _TERMS_PER_LINE])
                for i in range(0, len(terms), _TERMS_PER_LINE)
            ]
            total = typeset.amount(work.sum(cause)[0], short)
            body = r" \\ &\quad + ".join(lines) + rf" \\ &= {total}" if lines else total
            yield Math(rf"\begin{{aligned}} \Delta_{{\text{{{cause}}}}} &= {body} \end{{aligned}}")
        yield Math(rf"\Delta = {typeset.amount(work.total[0], short)}")
