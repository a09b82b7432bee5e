"""Many small symmetric banded systems, factored as L D Lᵀ with all cases in step.

LAPACK pays for a call at every column of every case. Here one NumPy call does a column of them all.
"""

import numpy as np

from beamcore.numerics.arrays import Array, copied
from beamcore.numerics.cholesky import SparseCholesky
from beamcore.numerics.sparse import SparseLU

_MANY_CASES = 100
_WIDEST_BAND = 12


class SymmetricBand:
    """There is no pivoting, so only positive semidefinite matrices can be solved."""

    def __init__(self, rows: Array, columns: Array, values: Array, size: int) -> None:
        # A column is kept from the diagonal down to the last row that elimination can fill.
        last = np.arange(size)
        np.maximum.at(last, columns, rows)
        heights = np.maximum.accumulate(last) - np.arange(size) + 1
        starts = np.cumsum(heights) - heights
        entries = np.zeros((heights.sum(), len(values)))
        entries[starts[columns] + rows - columns] = values.T
        band = np.split(entries, starts[1:])
        self.singular = np.zeros(len(values), bool)
        for j, column in enumerate(band):
            vanished = column[0] == 0
            column[0, vanished] = 1
            self.singular |= vanished
            multipliers = column[1:] / column[0]
            for k in range(1, len(column)):
                band[j + k][: len(column) - k] -= column[k] * multipliers[k - 1 :]
            column[1:] = multipliers
        self._pivots, self._multipliers = entries[starts], [column[1:] for column in band]

    @property
    def is_definite(self) -> Array:
        is_positive = (self._pivots > 0) & np.isfinite(self._pivots)
        return np.asarray(~self.singular & is_positive.all(axis=0))

    def solve(self, right: Array) -> Array:
        """For right-hand sides of shape (cases, size, k)."""
        x = copied(right, len(self.singular)).T
        columns = [
            (x[:, j], x[:, j + 1 : j + 1 + len(multipliers)], multipliers)
            for j, multipliers in enumerate(self._multipliers)
        ]
        for own, below, multipliers in columns:
            below -= multipliers * own[:, None]
        x /= self._pivots
        for own, below, multipliers in reversed(columns):
            own -= np.einsum("wc,kwc->kc", multipliers, below)
        return x.T


def symmetric_factors(
    rows: Array, columns: Array, values: Array, size: int
) -> SymmetricBand | SparseLU:
    """Whichever is quicker. Give the lower triangle only, and each entry once."""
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
