"""A chain's equations, right u − left u_before = known, solved as one banded system."""

from typing import Any

import numpy as np

from beamcore.mechanics.member.node_conditions import RightSide
from beamcore.numerics.arrays import Array, join
from beamcore.numerics.exact import solve_fractions
from beamcore.numerics.lockstep import LockstepLU
from beamcore.numerics.sparse import SparseLU


class ChainEquations:
    def __init__(self, left: Array, right: RightSide, typical_state: Array) -> None:
        """`left` is (cases, nodes, 4, 4), in floats or in fractions."""
        self._left = left
        self._right = right
        self._count = len(right.unknown)
        size = 4 * self._count
        # The two ends have no neighbour to match in deflection and slope.
        self._kept = np.append(np.arange(2, size), [size + 2, size + 3])
        self._is_exact = left.dtype == object
        if not self._is_exact:
            self._weights = self._row_weights(typical_state)
            entries = self._entries(self._weights)
            self._factors = LockstepLU.attempt(*entries, size) or SparseLU(*entries, size)

    def solve(self, known: Array) -> Array:
        if self._is_exact:
            return self._in_fractions(known)
        states = self._in_floats(known)
        residual = known - self._product(states)
        return np.asarray(states + self._in_floats(residual))

    def _in_fractions(self, known: Array) -> Array:
        rows, columns, values = self._entries(np.ones((1, self._count + 1, 4), int))
        entries = zip(rows.tolist(), columns.tolist(), values[0], strict=True)
        return solve_fractions(entries, known.ravel()[self._kept]).reshape(1, -1, 4, 1)

    def _in_floats(self, known: Array) -> Array:
        node, row = np.divmod(self._kept, 4)
        solved = self._factors.solve((known * self._weights[..., None])[:, node, row])
        return solved.reshape(len(solved), self._count, 4, -1)

    def _product(self, states: Array) -> Array:
        """The matrix times these states."""
        before = join([states[:, :1], states])
        if states.shape[3] == 1:
            product = -np.einsum("cnij,cnjk->cnik", self._left, before)
        else:
            product = -(self._left @ before)
        pieces = np.arange(self._count)[:, None]
        coefficient, unknown = self._right
        product[:, :-1] += coefficient[..., None] * states[:, pieces, unknown]
        return np.asarray(product)

    def _row_weights(self, typical: Array) -> Array:
        """Scale the equations alike, so that pivoting compares like with like."""
        size: Any = sum(np.abs(self._left[..., j]) * typical[:, j, None, None] for j in range(4))
        size[:, :-1] += self._right.coefficient * typical[:, self._right.unknown]
        return np.asarray(1 / np.where(size > 0, size, 1))

    def _entries(self, weights: Array) -> tuple[Array, Array, Array]:
        """The rows, columns and values of the matrix, leaving out what is zero in every case."""
        equation = np.full((self._count + 1, 4), -1)
        equation.flat[self._kept] = np.arange(4 * self._count)
        is_kept = equation >= 0

        node, row, part = np.nonzero((self._left != 0).any(axis=0) & is_kept[..., None])
        left_rows = equation[node, row]
        left_columns = 4 * np.maximum(node - 1, 0) + part
        left_values = self._left[:, node, row, part] * -weights[:, node, row]

        node, row = np.nonzero((self._right.coefficient != 0) & is_kept[:-1])
        right_rows = equation[node, row]
        right_columns = 4 * node + self._right.unknown[node, row]
        right_values = self._right.coefficient[node, row] * weights[:, node, row]

        return (
            np.append(left_rows, right_rows),
            np.append(left_columns, right_columns),
            join([left_values, right_values]),
        )
