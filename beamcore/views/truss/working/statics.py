"""Working: the equilibrium of the whole truss and of each joint."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.truss.joints import Order
from beamcore.numerics.arrays import Array
from beamcore.views import typeset
from beamcore.views.blocks import Block, Drawing, Math, Pair, Prose
from beamcore.views.charts.free_bodies import Arrow, joint_free_body
from beamcore.views.charts.style import BLUE, GREEN, INK, VERMILION
from beamcore.views.truss.working.notation import Loading, Notation

_MOST_JOINTS_DRAWN = 24
_MOST_LOADS = 16  # more are added up before they are written
_MOST_TO_CONDITION = 200
_SUMS = r"\sum F_x", r"\sum F_y"


class _Equation(NamedTuple):
    name: str
    forces: dict[int, float]  # each one's coefficient
    loads: list[tuple[float, ...]]  # products, in the units shown


class Statics:
    """A determinate truss, or one that is released at its `redundants`."""

    def __init__(self, notation: Notation, redundants: Sequence[int] = ()) -> None:
        self._notation, self._joints, self._redundants = notation, notation.joints, redundants

    @lazy
    def order(self) -> Order:
        return self._joints.order(self._redundants)

    def without_drawings(self, loading: Loading) -> Iterator[Block]:
        if self.order.reactions_first:
            yield from self._whole_truss(loading)
        yield from self._by_joints(loading, drawn=0)

    def reactions(self, loading: Loading) -> Iterator[Block]:
        yield self._free_body(loading)
        units = f"The units are {loading.unit.label} and {self._notation.length.label}."
        use = (
            "The whole truss has three equations, and three unknown reactions."
            if self.order.reactions_first
            else "The joints gave the reactions. The whole truss's three equations check them."
        )
        yield Prose(f"{use} {units} Moments are positive anticlockwise.")
        yield from self._whole_truss(loading)

    def bar_forces(self, loading: Loading) -> Iterator[Block]:
        start = (
            ""
            if self.order.reactions_first
            else "There are more than three reactions, so they are found with the bars. "
        )
        yield Prose(
            f"{start}Take in turn a joint with at most two unknown forces. Each bar is drawn in "
            f"tension, so a negative force is compression. Forces are in {loading.unit.label}."
        )
        yield from self._by_joints(loading, drawn=_MOST_JOINTS_DRAWN)

    def _whole_truss(self, loading: Loading) -> Iterator[Block]:
        notation, reactions = self._notation, self._joints.reactions
        unknown = [force for force in reactions if force not in self._redundants]
        held = [reactions[force].joint for force in unknown]
        pivot = max(held, key=held.count)
        places = np.column_stack([notation.truss.x[0], notation.truss.y[0]])
        # The moment of a unit force in x, and in y, at each joint.
        arms = notation.length.show(places - places[pivot])[:, ::-1] * [-1, 1]
        arms[np.abs(arms) < 1e-14 * np.abs(arms).max()] = 0
        loads = loading.unit.show(loading.loads)
        equations = [
            _Equation(
                name,
                {force: each.direction[axis] for force, each in reactions.items()},
                _few([(load,) for load in loads[:, axis] if load]),
            )
            for axis, name in enumerate(_SUMS)
        ]
        moments = zip(arms.ravel(), loads.ravel(), strict=True)
        equations.append(
            _Equation(
                rf"\sum M_{{{notation.joint(pivot)}}}",
                {force: arms[each.joint] @ each.direction for force, each in reactions.items()},
                _few([(arm * np.sign(load), abs(load)) for arm, load in moments if arm * load]),
            )
        )
        if self.order.reactions_first:
            yield self._solved(equations, unknown, loading)
        else:
            yield typeset.aligned(self._written(equations, [], loading, typeset.DIGITS))
        if loading.is_real and loading.index is None:
            yield from roller_components(notation, loading)

    def _by_joints(self, loading: Loading, drawn: int) -> Iterator[Block]:
        for place, (joint, new) in enumerate(self.order.joints):
            label = rf"\text{{Joint }}{self._notation.joint(joint)}"
            if place < drawn:
                solved = self._solved(self._at(joint, loading), new, loading)
                yield Pair(self._joint_drawing(joint, new, loading), solved)
            elif loading.loads[joint].any() or loading.forces[[*self._joints.pulls[joint]]].any():
                solved = self._solved(self._at(joint, loading), new, loading)
                yield Math(rf"{label}:\quad {solved.tex}")
            else:
                found = (self._notation.statement(force, loading) for force in new)
                yield Math(rf"{label}\text{{ carries nothing}}:\quad " + r",\quad ".join(found))
        if self.order.together:
            yield from self._together(loading, is_drawn=drawn > 0)

    def _together(self, loading: Loading, *, is_drawn: bool) -> Iterator[Block]:
        unknown = self.order.together
        yield Prose(
            f"No joint is left with two unknowns or fewer, so the other {len(unknown):,} forces "
            "come from these joints' equations, solved as one set."
        )
        joints = sorted({joint for force in unknown for joint in self._joints.ends(force)})
        digits = typeset.DIGITS
        if len(unknown) <= _MOST_TO_CONDITION:
            every = [each for joint in joints for each in self._at(joint, loading)]
            digits = _digits(every, unknown, loading)
        for joint in joints:
            here = [force for force in self._joints.pulls[joint] if force in unknown]
            lines = typeset.aligned(self._written(self._at(joint, loading), here, loading, digits))
            if is_drawn and len(joints) <= _MOST_JOINTS_DRAWN:
                yield Pair(self._joint_drawing(joint, here, loading), lines)
            else:
                yield Math(rf"\text{{Joint }}{self._notation.joint(joint)}:\quad {lines.tex}")
        yield from typeset.in_rows(self._notation.statement(each, loading) for each in unknown)

    def _at(self, joint: int, loading: Loading) -> list[_Equation]:
        pulls, load = self._joints.pulls[joint], loading.unit.show(loading.loads[joint])
        return [
            _Equation(name, {force: way[axis] for force, way in pulls.items()}, [(load[axis],)])
            for axis, name in enumerate(_SUMS)
        ]

    def _solved(self, equations: list[_Equation], unknown: list[int], loading: Loading) -> Math:
        lines = self._written(equations, unknown, loading, _digits(equations, unknown, loading))
        found = r",\quad ".join(self._notation.statement(force, loading) for force in unknown)
        return typeset.aligned([*lines, rf"\Rightarrow\quad & {found}"])

    def _written(
        self, equations: list[_Equation], unknown: list[int], loading: Loading, digits: int
    ) -> Iterator[str]:
        values = loading.unit.show(loading.forces)
        across = (
            3 if loading.is_real and len(equations) == 2 else 5
        )  # a drawing takes half the line
        for name, forces, loads in equations:
            terms: list[typeset.Term] = [
                (forces[force], self._notation.symbol(force, loading))
                for force in unknown
                if force in forces
            ]
            terms += [
                (part, values[force]) for force, part in forces.items() if force not in unknown
            ]
            if (left := typeset.products([*terms, *loads], digits, across)) != "0":
                yield rf"{name}:\quad & {left} = 0"

    def _free_body(self, loading: Loading) -> Drawing:
        notation = self._notation
        arrows = [
            Arrow(each.joint, each.direction, f"R{each.axis}", GREEN)
            for force, each in self._joints.reactions.items()
            if force not in self._redundants
        ]
        arrows += _load_arrows(np.flatnonzero(loading.loads.any(axis=1)), loading)
        cuts = {force: "" for force in self._redundants if force < self._joints.bars}
        title = f"Free body of the {'released' if self._redundants else 'whole'} truss"
        return Drawing("truss-free-body", title, notation.free_body(title).drawn(arrows, cuts))

    def _joint_drawing(self, joint: int, unknown: list[int], loading: Loading) -> Drawing:
        notation, arrows = self._notation, []
        pulls = self._joints.pulls[joint]
        acting = [force for force in pulls if force not in self._redundants]
        for force in acting:
            reaction = self._joints.reactions.get(force)
            name = f"R{reaction.axis}" if reaction else notation.truss.bar_ids[force][:10]
            value = "?" if force in unknown else notation.text(loading.forces[force], loading)
            colour = BLUE if force in unknown else GREEN if reaction else INK
            arrows.append(Arrow(joint, pulls[force], f"{name}: {value}", colour))
        bars = sum(force < self._joints.bars for force in acting)
        svg = joint_free_body([*arrows, *_load_arrows([joint], loading)], bars)
        return Drawing(f"joint-{joint + 1}", f"Joint {notation.truss.joint_ids[joint]}", svg)


def roller_components(notation: Notation, loading: Loading) -> Iterator[Block]:
    """The results give reactions in x and y, which a sloping roller's R is not."""
    for force, each in notation.joints.reactions.items():
        if each.is_sloping:
            value, unit = loading.forces[force], loading.unit
            yield from typeset.in_rows(
                f"R_{{{notation.joint(each.joint)}{axis}}} = "
                rf"{typeset.number(part)}\,{notation.symbol(force, loading)} = "
                + typeset.amount(part * value, unit)
                for axis, part in zip("xy", each.direction, strict=True)
            )


def _load_arrows(joints: Iterable[int], loading: Loading) -> list[Arrow]:
    return [
        Arrow(joint, np.sign(load) * way, loading.unit.text(abs(load), typeset.DIGITS), VERMILION)
        for joint in joints
        for load, way in zip(loading.loads[joint], np.eye(2), strict=True)
        if load
    ]


def _few(loads: list[tuple[float, ...]]) -> list[tuple[float, ...]]:
    return loads if len(loads) <= _MOST_LOADS else [(float(np.prod(loads, axis=1).sum()),)]


def _digits(equations: list[_Equation], unknown: list[int], loading: Loading) -> int:
    values: Array = loading.unit.show(loading.forces)
    matrix = np.array([[each.forces.get(force, 0) for force in unknown] for each in equations])
    sizes = [
        sum(abs(part * values[force]) for force, part in each.forces.items())
        + sum(abs(np.prod(load)) for load in each.loads)
        for each in equations
    ]
    return typeset.digits_to_solve(matrix, np.array(sizes), values[unknown])
