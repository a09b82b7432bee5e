"""Solve a member as a chain of transfer matrices.

The unknowns are the state (deflection, slope, moment, shear) at the start of every piece. Each
piece carries its state to the next node, where supports and hinges act. The system is banded,
and unlike a stiffness matrix it stays well conditioned with tiny pieces and very stiff springs.
"""

import numpy as np

from beamcore.member.restraints import Restraint, Restraints
from beamcore.numerics.arrays import Array, join, spread, stack
from beamcore.numerics.exact import solve_fractions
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
            self._factors = SparseLU(*self._entries(self._weights), 4 * self._count)

    def solve(self, arriving: Array, *, settles: bool = True) -> Array:
        """The states, (cases, pieces, 4, k).

        `arriving`, shape (cases, nodes, 4, k), is what the loads add to the state on its way
        from the node before, the node's own loads included.
        """
        known = self._across_nodes(arriving)
        if settles:
            known = self._with_settlement(known)
        if self._is_exact:
            rows, columns, values = self._entries(np.ones((1, self._count + 1, 4), int))
            entries = zip(rows.tolist(), columns.tolist(), values[0], strict=True)
            return solve_fractions(entries, known.ravel()[self._equations()]).reshape(1, -1, 4, 1)
        states = self._solve(known)
        return np.asarray(states + self._solve(known - self._apply(states)))

    def _solve(self, known: Array) -> Array:
        weighted = known * self._weights[..., None]
        weighted = weighted.reshape(len(weighted), -1, known.shape[-1])
        solved = self._factors.solve(weighted[:, self._equations()])
        return solved.reshape(len(solved), self._count, 4, -1)

    def _equations(self) -> Array:
        """The two ends have no neighbour to match in deflection and slope."""
        last = 4 * self._count
        return np.append(np.arange(2, last), [last + 2, last + 3])

    def _apply(self, states: Array) -> Array:
        product = -(self._left @ np.concatenate([states[:, :1], states], axis=1))
        pieces = np.arange(self._count)[:, None]
        product[:, :-1] += self._right[..., None] * states[:, pieces, self._right_column]
        return product

    def _across_nodes(self, state: Array) -> Array:
        """The left-hand state's part in each node's four equations."""
        result = spread(state, max(map(len, [state, *self._springs.values()]))).copy()
        result[:, self._restraints.hinges, SLOPE] = 0
        for each in self._restraints.all:
            row, held = _row(each), state[:, each.node, SLOPE if each.of_slope else DEFLECTION]
            if each.is_spring:
                sign = -1 if each.of_slope else 1
                result[:, each.node, row] += sign * self._springs[each][:, None] * held
            else:
                result[:, each.node, row] = held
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
                known = spread(known, max(len(known), len(push))).copy()
                known[:, each.node, SHEAR] -= push[:, None]
        return known

    def _row_weights(self) -> Array:
        """Scale the equations alike, so that pivoting compares like with like."""
        pieces = self._restraints.pieces
        length = pieces.member.span / max(len(self._restraints.all) - 1, 1)
        moment = pieces.start_rigidity.max(axis=1) / length
        typical = stack([length, 1, moment, moment / length])
        size = (np.abs(self._left) @ typical[:, None, :, None])[..., 0]
        size[:, :-1] += self._right * typical[:, self._right_column]
        return np.asarray(1 / np.where(size > 0, size, 1))

    def _entries(self, weights: Array) -> tuple[Array, Array, Array]:
        nodes = np.arange(self._count + 1)
        equation = np.full(4 * len(nodes), -1)
        equation[self._equations()] = np.arange(4 * self._count)
        left_columns = 4 * np.maximum(nodes - 1, 0)[:, None] + np.tile(np.arange(4), 4)
        rows = np.append(np.repeat(equation, 4), equation[:-4])
        columns = np.append(left_columns, 4 * nodes[:-1, None] + self._right_column)
        left, right = self._left * -weights[..., None], self._right * weights[:, :-1]
        values = join([left.reshape(len(left), -1), right.reshape(len(right), -1)])
        used = (rows >= 0) & (values != 0).any(axis=0)
        return rows[used], columns[used], values[:, used]


def with_point_loads(carried: Array, point_loads: Array) -> Array:
    """The `arriving` states, from what each piece carries to its end and the loads at the nodes."""
    arriving = join([carried[:, :1] * 0, carried])
    arriving = spread(arriving, max(len(arriving), len(point_loads))).copy()
    arriving[..., SHEAR] -= point_loads[..., 0]
    arriving[..., MOMENT] += point_loads[..., 1]
    return arriving[..., None]


def _row(restraint: Restraint) -> int:
    return MOMENT if restraint.of_slope else SHEAR
