"""Sparse linear systems that share one pattern, solved for all cases in one LAPACK call.

Laid end to end along the diagonal, banded matrices form one matrix of the same bandwidth.
"""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from beamcore.numerics.arrays import Array, spread

_WIDEST_BAND = 60  # beyond this a general sparse factorisation does less work


def narrow_order(rows: Array, columns: Array, size: int) -> Array:
    """A place for each vertex of a graph, chosen to keep neighbours close."""
    both = np.append(rows, columns), np.append(columns, rows)
    graph = sparse.csr_array((np.ones(len(both[0]), bool), both), shape=(size, size))
    return np.argsort(reverse_cuthill_mckee(graph, symmetric_mode=True))


class SparseLU:
    """Factors of the matrices with `values[case, k]` at (`rows[k]`, `columns[k]`).

    Repeated entries add up. A singular case is flagged, and does not spoil the others.
    """

    def __init__(
        self, rows: Array, columns: Array, values: Array, size: int, *, symmetric: bool = False
    ) -> None:
        self._cases = len(values)
        self._size = size
        self._below = int((rows - columns).max(initial=0))
        self._above = int((columns - rows).max(initial=0))
        self._general: list[Any] = []
        self.singular = np.zeros(self._cases, bool)
        if max(self._below, self._above) > _WIDEST_BAND:
            self._factor_general(rows, columns, values, symmetric)
        elif size:
            self._factor_band(rows, columns, values)

    def _factor_band(self, rows: Array, columns: Array, values: Array) -> None:
        diagonal = self._below + self._above
        height = diagonal + self._below + 1
        places = columns * height + diagonal + rows - columns
        block = self._size * height
        places = (places + block * np.arange(self._cases)[:, None]).ravel()
        band = np.bincount(places, values.ravel(), block * self._cases).reshape(-1, height).T
        self._band, self._pivots, _ = lapack.dgbtrf(band, self._below, self._above, overwrite_ab=1)
        vanished = self._band[diagonal] == 0
        self._band[diagonal, vanished] = 1
        self.singular = vanished.reshape(self._cases, -1).any(axis=1)

    def _factor_general(self, rows: Array, columns: Array, values: Array, symmetric: bool) -> None:
        shape = (self._size, self._size)
        options = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0.0} if symmetric else {}
        for case, entries in enumerate(values):
            try:
                factors = splu(sparse.csc_array((entries, (rows, columns)), shape=shape), **options)
            except RuntimeError:
                factors = splu(sparse.eye_array(self._size, format="csc"))
                self.singular[case] = True
            self._general.append(factors)

    def solve(self, right: Array, *, transposed: bool = False) -> Array:
        """Solve for right-hand sides of shape (cases, size, k)."""
        if not self._size:
            return spread(right, max(self._cases, len(right))).copy()
        if self._cases == 1 < len(right):
            side_by_side = right.transpose(1, 0, 2).reshape(1, self._size, -1)
            solved = self.solve(side_by_side, transposed=transposed)
            return solved.reshape(self._size, len(right), -1).transpose(1, 0, 2)
        right = spread(right, self._cases)
        if self._general:
            pairs = zip(self._general, right, strict=True)
            return np.array([lu.solve(side, "T" if transposed else "N") for lu, side in pairs])
        stacked = right.reshape(self._cases * self._size, -1)
        solved, _ = lapack.dgbtrs(
            self._band, self._below, self._above, stacked, self._pivots, trans=int(transposed)
        )
        return np.asarray(solved.reshape(right.shape))
