"""The four equations at each node of a chain. Each makes one part of the state continuous, but:

    a spring          V_right = V_left + k (y − s)    in place of shear
    a rigid support   y_left = s and y_right = s      in place of shear and deflection
    a hinge           M_right = 0                     in place of slope

A restraint of the slope does the same with M and θ, and the opposite sign.
"""

from typing import NamedTuple

import numpy as np

from beamcore.mechanics.member.restraints import Restraint, Restraints
from beamcore.mechanics.member.state import DEFLECTION, MOMENT, SHEAR, SLOPE
from beamcore.numerics.arrays import Array, copied


class RightSide(NamedTuple):
    """Each equation has at most one unknown right of its node. Both are (pieces, 4)."""

    coefficient: Array
    unknown: Array  # which part of the state it is


class NodeConditions:
    def __init__(self, restraints: Restraints) -> None:
        self._restraints = restraints
        self._springs = {
            each: restraints.stiffness(each) for each in restraints.all if each.is_spring
        }

    def left_side(self, state: Array) -> Array:
        """The left-hand state's part in each node's equations. It may overwrite `state`."""
        cases = max(map(len, self._springs.values()), default=1)
        terms = state if cases <= len(state) else copied(state, cases)
        terms[:, self._restraints.hinges, SLOPE] = 0
        for each in self._restraints.all:
            held = state[:, each.node, _movement(each)]
            if each.is_spring:
                sign = -1 if each.of_slope else 1
                terms[:, each.node, _action(each)] += sign * self._springs[each][:, None] * held
            else:
                # Each side meets the support itself, and so hands no rounding to the other.
                terms[:, each.node, _action(each)] = held
                terms[:, each.node, _movement(each)] = 0
        return terms

    def right_side(self, dtype: np.dtype) -> RightSide:
        count = self._restraints.pieces.count
        coefficient = np.ones((count + 1, 4), dtype)
        for each in self._restraints.all:
            coefficient[each.node, _action(each)] = int(each.is_spring)
        unknown = np.tile(np.arange(4), (count, 1))
        unknown[self._restraints.hinges, SLOPE] = MOMENT
        return RightSide(coefficient[:-1], unknown)

    def with_settlement(self, known: Array) -> Array:
        for each in self._restraints.all:
            settlement = self._restraints.settlement(each)
            if settlement.any():
                push = settlement * self._springs.get(each, 1)
                known = copied(known, len(push))
                known[:, each.node, SHEAR] -= push[:, None]
                if not each.is_spring:
                    known[:, each.node, DEFLECTION] += push[:, None]
        return known


def _movement(restraint: Restraint) -> int:
    """What it holds."""
    return SLOPE if restraint.of_slope else DEFLECTION


def _action(restraint: Restraint) -> int:
    """What its reaction makes jump."""
    return MOMENT if restraint.of_slope else SHEAR
