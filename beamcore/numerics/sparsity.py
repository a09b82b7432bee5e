"""Sparse matrices that share one pattern, multiplied for all cases at once."""

import numpy as np
from scipy import sparse

from beamcore.common.lazy import lazy
from beamcore.numerics.arrays import Array, times


class Sparsity:
    """The places (`rows[k]`, `columns[k]`) of a matrix's entries. Repeated entries add up."""

    def __init__(self, rows: Array, columns: Array, height: int) -> None:
        self._rows, self._columns, self._height = rows, columns, height

    def product(self, entries: Array, x: Array) -> Array:
        """Each case's matrix times its x, from (cases, entries) and (cases, columns, ...)."""
        if len(entries) == 1 < len(x):
            return _applied(self._matrix(entries[0], self._columns, x.shape[1]), x)
        entries = entries.reshape(entries.shape + (1,) * (x.ndim - 2))
        return self.row_sums(times(picked(x, self._columns), entries))

    def row_sums(self, entries: Array) -> Array:
        """From (cases, entries, ...) to (cases, rows, ...)."""
        if len(entries) == 1 and entries.size == len(self._rows):  # too little for a matrix
            sums = np.bincount(self._rows, entries.ravel(), self._height)
            return sums.reshape(1, -1, *entries.shape[2:])
        return _applied(self._adder, entries)

    @lazy
    def _adder(self) -> sparse.coo_array:
        count = len(self._rows)
        return self._matrix(np.ones(count), np.arange(count), count)

    def _matrix(self, entries: Array, columns: Array, width: int) -> sparse.coo_array:
        return sparse.coo_array((entries, (self._rows, columns)), shape=(self._height, width))


def flattened(values: Array) -> Array:
    """From (cases, m, n) to (cases, m × n), with m running fastest."""
    return values.reshape(len(values), -1, order="F")


def picked(values: Array, index: Array) -> Array:
    """`values[:, index]`, with the cases innermost in memory."""
    return values.T.take(index, axis=-2).T


def _applied(matrix: sparse.coo_array, x: Array) -> Array:
    """Along the second axis, keeping the cases innermost in memory."""
    turned = np.moveaxis(x, 0, -1)
    product = matrix @ turned.reshape(len(turned), np.prod(turned.shape[1:]))
    return np.moveaxis(np.reshape(product, (len(product), *turned.shape[1:])), -1, 0)
