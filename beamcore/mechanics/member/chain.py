"""Solve a member as a chain of transfer matrices.

The unknowns are the state (deflection, slope, moment, shear) at the start of every piece. Each
piece carries its state to the next node, where supports and hinges act. The system is banded,
and unlike a stiffness matrix it stays well conditioned with tiny pieces and very stiff springs.
"""

from typing import Any

import numpy as np

from beamcore.mechanics.member.restraints import Restraint, Restraints
from beamcore.numerics.arrays import Array, copied, join, stack
from beamcore.numerics.exact import solve_fractions
from beamcore.numerics.lockstep import LockstepLU
from beamcore.numerics.sparse import SparseLU

DEFLECTION, SLOPE, MOMENT, SHEAR = range(4)


class Chain:
    def __init__(self, restraints: Restraints, transfer: Array) -> None:
        """`transfer[case, piece]` takes the state at a piece's start to its end."""
        self._restraints = restraints
        self._count = transfer.shape[1]
        self._springs = {
            each: restraints.stiffness(each) for each in restraints.all if each.is_spring
        }
        self._is_exact = transfer.dtype == object
        # Left of the first node there is no force, and the movement is that node's own.
        opening = np.diag([1, 1, 0, 0]).astype(transfer.dtype)[None, None]
        self._left = self._across_nodes(join([opening, transfer]))
        self._right, self._right_column = self._right_side(transfer.dtype)
        if not self._is_exact:
            self._weights = self._row_weights()
            system = *self._entries(self._weights), 4 * self._count
            self._factors = LockstepLU.attempt(*system) or SparseLU(*system)

    def solve(self, arriving: Array, *, settles: bool = True) -> Array:
        """The states, (cases, pieces, 4, k).

        `arriving`, shape (cases, nodes, 4, k), is what the loads add to the state on its way
        from the node before, the node's own loads included.
        """
        known = self._across_nodes(arriving.copy(order="K"))
        if settles:
            known = self._with_settlement(known)
        if self._is_exact:
            rows, columns, values = self._entries(np.ones((1, self._count + 1, 4), int))
            entries = zip(rows.tolist(), columns.tolist(), values[0], strict=True)
            return solve_fractions(entries, known.ravel()[self._equations()]).reshape(1, -1, 4, 1)
        states = self._solve(known)
        return np.asarray(states + self._solve(known - self._apply(states)))

    def _solve(self, known: Array) -> Array:
        node, row = np.divmod(self._equations(), 4)
        solved = self._factors.solve((known * self._weights[..., None])[:, node, row])
        return solved.reshape(len(solved), self._count, 4, -1)

    def _equations(self) -> Array:
        """The two ends have no neighbour to match in deflection and slope."""
        last = 4 * self._count
        return np.append(np.arange(2, last), [last + 2, last + 3])

    def _apply(self, states: Array) -> Array:
        before = join([states[:, :1], states])
        product = (
            -np.einsum("cnij,cnjk->cnik", self._left, before)
            if states.shape[3] == 1
            else -(self._left @ before)
        )
        pieces = np.arange(self._count)[:, None]
        product[:, :-1] += self._right[..., None] * states[:, pieces, self._right_column]
        return product

    def _across_nodes(self, state: Array) -> Array:
        """The left-hand state's part in each node's four equations. It may overwrite `state`."""
        cases = max(map(len, self._springs.values()), default=1)
        result = state if cases <= len(state) else copied(state, cases)
        result[:, self._restraints.hinges, SLOPE] = 0
        for each in self._restraints.all:
            row, held = _row(each), state[:, each.node, SLOPE if each.of_slope else DEFLECTION]
            if each.is_spring:
                sign = -1 if each.of_slope else 1
                result[:, each.node, row] += sign * self._springs[each][:, None] * held
            else:
                # Each side meets the support itself, and so hands no rounding to the other.
                result[:, each.node, row] = held
                result[:, each.node, SLOPE if each.of_slope else DEFLECTION] = 0
        return result

    def _right_side(self, dtype: np.dtype) -> tuple[Array, Array]:
        """Each equation has at most one right-hand unknown: its coefficient and which it is."""
        right = np.ones((self._count + 1, 4), dtype)
        for each in self._restraints.all:
            right[each.node, _row(each)] = int(each.is_spring)
        column = np.tile(np.arange(4), (self._count, 1))
        column[self._restraints.hinges, SLOPE] = MOMENT
        return right[:-1], column

    def _with_settlement(self, known: Array) -> Array:
        for each in self._restraints.all:
            settlement = self._restraints.settlement(each)
            if settlement.any():
                push = settlement * self._springs.get(each, 1)
                known = copied(known, len(push))
                known[:, each.node, SHEAR] -= push[:, None]
                if not each.is_spring:
                    known[:, each.node, DEFLECTION] += push[:, None]
        return known

    def _row_weights(self) -> Array:
        """Scale the equations alike, so that pivoting compares like with like."""
        pieces = self._restraints.pieces
        length = pieces.member.span / max(len(self._restraints.all) - 1, 1)
        moment = pieces.start_rigidity.max(axis=1) / length
        typical = stack([length, 1, moment, moment / length])
        size: Any = sum(np.abs(self._left[..., j]) * typical[:, j, None, None] for j in range(4))
        size[:, :-1] += self._right * typical[:, self._right_column]
        return np.asarray(1 / np.where(size > 0, size, 1))

    def _entries(self, weights: Array) -> tuple[Array, Array, Array]:
        """The rows, columns and values of the matrix, leaving out what is zero in every case."""
        equation = np.full(4 * (self._count + 1), -1)
        equation[self._equations()] = np.arange(4 * self._count)
        equation = equation.reshape(-1, 4)
        node, row, column = np.nonzero((self._left != 0).any(axis=0) & (equation >= 0)[..., None])
        own_node, own_row = np.nonzero((self._right != 0) & (equation[:-1] >= 0))
        return (
            np.append(equation[node, row], equation[own_node, own_row]),
            np.append(
                4 * np.maximum(node - 1, 0) + column,
                4 * own_node + self._right_column[own_node, own_row],
            ),
            join(
                [
                    self._left[:, node, row, column] * -weights[:, node, row],
                    self._right[own_node, own_row] * weights[:, own_node, own_row],
                ]
            ),
        )


def with_point_loads(carried: Array, point_loads: Array) -> Array:
    """The `arriving` states, from what each piece carries to its end and the loads at the nodes."""
    arriving = copied(join([carried[:, :1] * 0, carried]), len(point_loads))
    arriving[..., SHEAR] -= point_loads[..., 0]
    arriving[..., MOMENT] += point_loads[..., 1]
    return arriving[..., None]


def _row(restraint: Restraint) -> int:
    return MOMENT if restraint.of_slope else SHEAR
