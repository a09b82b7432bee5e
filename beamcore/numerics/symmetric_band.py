"""Many small symmetric banded systems, factored as L D Lᵀ with all cases in step.

LAPACK pays for a call at every column of every case. Here one NumPy call does a column of them all.
"""

import numpy as np
from scipy import sparse

from beamcore.numerics.arrays import Array, spread
from beamcore.numerics.cholesky import SparseCholesky
from beamcore.numerics.sparse import SparseLU

_MANY_CASES = 100
_WIDEST_BAND = 12


class SymmetricBand:
    """There is no pivoting, so only positive semidefinite matrices can be solved."""

    def __init__(self, rows: Array, columns: Array, values: Array, size: int) -> None:
        self._width = width = int((rows - columns).max())
        places, count = columns * (width + 1) + rows - columns, len(rows)
        shape = (size + width) * (width + 1), count
        assembly = sparse.csc_array((np.ones(count), places, np.arange(count + 1)), shape=shape)
        # band[j, k, case] is the entry k rows below the diagonal in column j.
        band = (assembly @ values.T).reshape(size + width, width + 1, -1)
        vanished = np.zeros((size, len(values)), bool)
        for j in range(size):
            vanished[j] = band[j, 0] == 0
            band[j, 0] += vanished[j]
            multipliers = band[j, 1:] / band[j, 0]
            for k in range(1, width + 1):
                band[j + k, : width + 1 - k] -= band[j, k] * multipliers[k - 1 :]
            band[j, 1:] = multipliers
        self._pivots, self._multipliers = band[:size, 0], band[:size, 1:]
        self.singular = np.asarray(vanished.any(axis=0))

    @property
    def is_definite(self) -> Array:
        is_positive = (self._pivots > 0) & np.isfinite(self._pivots)
        return np.asarray(~self.singular & is_positive.all(axis=0))

    def solve(self, right: Array) -> Array:
        """For right-hand sides of shape (cases, size, k)."""
        (size, cases), width = self._pivots.shape, self._width
        x = np.zeros((right.shape[2], size + width, cases))
        x[:, :size] = spread(right, cases).T
        for j in range(size):
            x[:, j + 1 : j + 1 + width] -= self._multipliers[j] * x[:, j, None]
        x[:, :size] /= self._pivots
        for j in reversed(range(size)):
            x[:, j] -= np.einsum("wc,kwc->kc", self._multipliers[j], x[:, j + 1 : j + 1 + width])
        return x[:, :size].T


def symmetric_factors(
    rows: Array, columns: Array, values: Array, size: int
) -> SymmetricBand | SparseLU:
    """Whichever is quicker. Give the lower triangle only. Repeated entries add up."""
    if _suits(rows, columns, values):
        return SymmetricBand(rows, columns, values, size)
    below = rows > columns
    places = np.append(rows, columns[below]), np.append(columns, rows[below])
    return SparseLU(*places, np.hstack([values, values[:, below]]), size, symmetric=True)


def are_definite(rows: Array, columns: Array, values: Array, size: int) -> Array:
    """Whether each matrix, given likewise, is positive definite."""
    factors = SymmetricBand if _suits(rows, columns, values) else SparseCholesky
    return factors(rows, columns, values, size).is_definite


def _suits(rows: Array, columns: Array, values: Array) -> bool:
    return len(values) >= _MANY_CASES and len(rows) > 0 and (rows - columns).max() <= _WIDEST_BAND
