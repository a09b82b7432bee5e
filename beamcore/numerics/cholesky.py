"""Sparse symmetric systems that share one pattern, and whether each is positive definite."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.linalg import splu

from beamcore.numerics.arrays import Array

_WIDEST_BAND = 100  # beyond this a general sparse factorisation does less work


class SparseCholesky:
    """Factors of the matrices with `values[case, k]` at (`rows[k]`, `columns[k]`).

    Give the lower triangle only. Repeated entries add up. A case that is not positive definite is
    flagged, and is then solved as if it were the identity.
    """

    def __init__(self, rows: Array, columns: Array, values: Array, size: int) -> None:
        self.is_definite = np.asarray(np.isfinite(values).all(axis=1))
        self.pivots: Array = np.ones((len(values), size))  # the D of L D Lᵀ, by equation
        self._general: dict[int, Any] | None = None
        width = int((rows - columns).max(initial=0))
        if width > _WIDEST_BAND:
            self._factor_general(rows, columns, values)
        elif size:
            self._factor_band(columns * (width + 1) + rows - columns, values, width + 1)

    def _factor_band(self, places: Array, values: Array, height: int) -> None:
        """The cases lie end to end along one band. LAPACK stops at each that fails."""
        cases, size = self.pivots.shape
        places = places + size * height * np.arange(cases)[:, None]
        blocks = np.bincount(places.ravel(), values.ravel(), cases * size * height)
        blocks = blocks.reshape(cases, size, height)
        identity = np.arange(height) == 0
        blocks[~self.is_definite] = identity
        self._band = blocks.reshape(-1, height).T
        done = 0
        while done < cases:
            _, failed_at = lapack.dpbtrf(self._band[:, done * size :], lower=1, overwrite_ab=1)
            if not failed_at:
                break
            done += (failed_at - 1) // size + 1
            self.is_definite[done - 1] = False
            blocks[done - 1] = identity
        self.pivots = blocks[..., 0] ** 2

    def _factor_general(self, rows: Array, columns: Array, values: Array) -> None:
        size = self.pivots.shape[1]
        self._general = {}
        # Zeros stay in the pattern, so that the order of the pivots never depends on the values.
        below = rows > columns
        places = np.append(rows, columns[below]), np.append(columns, rows[below])
        for case in np.flatnonzero(self.is_definite).tolist():
            entries = np.append(values[case], values[case, below])
            whole = sparse.csc_array((entries, places), shape=(size, size))
            try:
                factors = splu(whole, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0)
            except RuntimeError:
                self.is_definite[case] = False
                continue
            pivots = factors.U.diagonal()[factors.perm_c]
            self.is_definite[case] = (pivots > 0).all() and (factors.perm_r == factors.perm_c).all()
            if self.is_definite[case]:
                self.pivots[case], self._general[case] = pivots, factors

    def solve(self, right: Array) -> Array:
        """For one finite right-hand side in each case: (cases, size)."""
        if self._general is None and right.size:
            solved, _ = lapack.dpbtrs(self._band, right.ravel(), lower=1)
            return np.asarray(solved.reshape(right.shape))
        solved = right.copy()
        for case, factors in (self._general or {}).items():
            solved[case] = factors.solve(right[case])
        return np.asarray(solved)
