"""Moment distribution. End moments are clockwise on the span, and A and B are its two ends.

Simply supported, a span turns at its ends by f for a unit moment, and by θ under its own loads,
heat and settlement. With m_A falling from 1 to 0 along it, and m_B rising,

    f_AB = ∫ m_A m_B/EI dx
    K_A = f_BB ÷ (f_AA f_BB − f_AB²)        C_A = f_AB ÷ f_BB
    fixed-end moment at A = −K_A (θ_A + C_A θ_B)

Without taper K = 4EI/L and C = ½. An outer pin is released once and stays free, which leaves the
other end a stiffness of K (1 − C_A C_B). A cycle balances every other pin at once, and carries
over. The last cycle carries over only to fixed supports, so that the joints end in balance.
"""

from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise
from typing import Any

import numpy as np

from beamcore.mechanics.beam.by_hand import LoadsAlone, Products, added
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import Array, gather, stack
from beamcore.numerics.polynomials import evaluate


class Obstacle(Enum):
    DETERMINATE = auto()
    HINGE = auto()
    SPRING = auto()
    GUIDED = auto()


def obstacle(restraints: Restraints) -> Obstacle | None:
    """Why the method does not apply. Its joints may turn, but must not move."""
    supports = restraints.pieces.member.study.supports
    found = {
        Obstacle.DETERMINATE: not restraints.redundant,
        Obstacle.HINGE: len(restraints.hinges) > 0,
        Obstacle.SPRING: any(each.is_spring for each in restraints.all),
        Obstacle.GUIDED: any(each.type == "guided" for each in supports),
    }
    return next((reason for reason, is_found in found.items() if is_found), None)


@dataclass(frozen=True)
class Span:
    """Each pair is for its left end and its right."""

    nodes: tuple[int, int]
    f: Array  # f_AA, f_AB, f_BB
    slopes: Array  # θ from loads and heat, clockwise
    chord: Any  # its turn from settlement

    @property
    def stiffness(self) -> Array:
        aa, ab, bb = self.f
        return np.asarray(np.array([bb, aa]) / (aa * bb - ab * ab))

    @property
    def carry_over(self) -> Array:
        """From each end to the other."""
        return np.asarray(self.f[1] / self.f[[2, 0]])

    @property
    def fixed_end(self) -> Array:
        turns = self.slopes + self.chord
        return np.asarray(-self.stiffness * (turns + self.carry_over * turns[::-1]))


class MomentDistribution:
    """A row of the table is (joints, 2): the end just left of each support, and just right."""

    def __init__(self, restraints: Restraints) -> None:
        self._pieces = pieces = restraints.pieces
        held = (each for each in restraints.all if not each.of_slope)
        self.joints = sorted(held, key=lambda each: each.node)
        self.nodes = nodes = [each.node for each in self.joints]
        self.is_fixed = np.isin(nodes, [each.node for each in restraints.all if each.of_slope])
        self.is_outer_pin = np.isin(nodes, [nodes[0], nodes[-1]]) & ~self.is_fixed
        self.couples = pieces.point_loads[0, nodes, 1]
        self._loads = LoadsAlone(pieces)
        self._products = Products(pieces, self._loads.moment.shape[1])
        levels = {each.node: restraints.settlement(each)[0] for each in self.joints}
        self.spans = [self._span(a, b, levels[b] - levels[a]) for a, b in pairwise(nodes)]

        self.fixed_end = self._at_joints([span.fixed_end for span in self.spans])
        self.fixed_end[0, 0], self.fixed_end[-1, 1] = self._overhangs()
        self._full_carry_over = self._at_joints([span.carry_over for span in self.spans])
        faces_pin = _across(np.column_stack([self.is_outer_pin] * 2))
        stiffness = self._at_joints([span.stiffness for span in self.spans])
        relief = self._full_carry_over * _across(self._full_carry_over)
        self.stiffness = stiffness * (1 - relief * faces_pin)
        self.carry_over = self._full_carry_over * ~faces_pin
        self.factors = (
            self.stiffness / self.stiffness.sum(axis=1, keepdims=True) * ~self.is_fixed[:, None]
        )

    @property
    def inner_pins(self) -> Array:
        return np.asarray(~self.is_fixed & ~self.is_outer_pin)

    def rows(self, cycles: int) -> list[tuple[Array, Array]]:
        """Balancing moments and what they carry over: for the outer pins, then for each cycle."""
        rows, moments = [], self.fixed_end
        for cycle in range(cycles + 1):
            is_freed = self.inner_pins if cycle else self.is_outer_pin
            unbalanced = (moments.sum(axis=1) - self.couples) * is_freed
            balance = -self.factors * unbalanced[:, None]
            carried = _across(balance * self.carry_over)
            if cycle == cycles:
                carried = carried * self.is_fixed[:, None]
            rows.append((balance, carried))
            moments = moments + balance + carried
        return rows

    def end_moments(self, cycles: int) -> Array:
        return np.asarray(self.fixed_end + np.sum(self.rows(cycles), axis=(0, 1)))

    def moment(self, cycles: int, piece: Array, t: Array) -> Array:
        """The bending moment that those end moments give, by the statics of each span."""
        loads, ends, x = self._loads, self.end_moments(cycles), self._pieces.x[0]
        moment = loads.moment
        for index, (a, b) in enumerate(pairwise(self.nodes)):
            left, right = ends[index, 1] - loads.after[a], -ends[index + 1, 0] - loads.before[b]
            moment = added(moment, np.tensordot([left, right], self._shapes(a, b), 1))
        # Past the last support, the reactions undo the moment of all the loads.
        undone = stack([loads.total * (x[:-1] - x[-1]) - loads.after[-1], loads.total])
        moment = added(moment, undone * (self.nodes[-1] <= self._pieces.every.T))
        return evaluate(gather(moment[None], piece), t)

    def exact_end_moments(self, diagram: MomentDiagram) -> Array:
        """The same ends, from the reference's bending moment. It is only for comparing."""
        every, h = self._pieces.every, diagram.pieces.lengths
        before = np.append(0, diagram.moment(every, h)[0])
        after = np.append(diagram.moment(every, h * 0)[0], 0)
        return stack([-before[self.nodes], after[self.nodes]])

    def _shapes(self, a: int, b: int) -> Array:
        """m_A and m_B."""
        x, every = self._pieces.x[0], self._pieces.every[0]
        rising = stack([x[:-1] - x[a], x[:-1] * 0 + 1]) / (x[b] - x[a])
        is_inside = (a <= every) & (every < b)
        return np.asarray(np.array([[1, 0] - rising, rising]) * is_inside[:, None])

    def _span(self, a: int, b: int, drop: Any) -> Span:
        loads, products, x = self._loads, self._products, self._pieces.x[0]
        m = m_a, m_b = self._shapes(a, b)
        simple = added(loads.moment, -loads.after[a] * m_a - loads.before[b] * m_b)
        f = [products.bending(*pair).sum() for pair in ((m_a, m_a), (m_a, m_b), (m_b, m_b))]
        work = (products.bending(m, simple) + products.heating(m)).sum(axis=1)
        return Span((a, b), np.array(f), work * [1, -1], drop / (x[b] - x[a]))

    def _overhangs(self) -> tuple[Any, Any]:
        """Their end moments, which statics gives."""
        loads, x, last = self._loads, self._pieces.x[0], self.nodes[-1]
        right = loads.after[last] - loads.after[-1] - loads.total * (x[-1] - x[last])
        return -loads.before[self.nodes[0]], right

    def _at_joints(self, by_span: list[Array]) -> Array:
        nothing = self.couples[:1] * 0
        return np.concatenate([nothing, *by_span, nothing]).reshape(-1, 2)


def _across(row: Array) -> Array:
    """Each value at the other end of its span."""
    ends = row.ravel()
    far = np.zeros_like(ends)
    far[1:-1] = ends[1:-1].reshape(-1, 2)[:, ::-1].ravel()
    return far.reshape(-1, 2)
