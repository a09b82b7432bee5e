"""Gauss elimination on many tiny sparse systems in lockstep.

Each entry is an array over the cases, so the cost is a few dozen array operations. At this size
LAPACK spends longer getting to each case than solving it.
"""

from typing import Self

import numpy as np

from beamcore.numerics.arrays import Array, copied

_LARGEST_MULTIPLIER = 20


class LockstepLU:
    def __init__(self, size: int) -> None:
        self._rows: list[dict[int, Array]] = [{} for _ in range(size)]
        self._eliminations: list[tuple[int, int, Array]] = []
        self._pivots: list[tuple[int, Array]] = []

    @classmethod
    def attempt(cls, rows: Array, columns: Array, values: Array, size: int) -> Self | None:
        """None unless the cases are many, and the first one's pivots are safe for them all."""
        if size > 24 or len(values) < 8 * size:
            return None
        factors = cls(size)
        for row, column, entry in zip(rows.tolist(), columns.tolist(), values.T, strict=True):
            held = factors._rows[row]
            held[column] = held[column] + entry if column in held else entry
        return factors if factors._factor() else None

    def _factor(self) -> bool:
        waiting = list(range(len(self._rows)))
        for column in range(len(self._rows)):
            holders = {
                row: self._rows[row].pop(column) for row in waiting if column in self._rows[row]
            }
            if not holders:
                return False
            pivot = max(holders, key=lambda row: abs(holders[row][0]))
            lead = holders.pop(pivot)
            if not lead.all():
                return False
            waiting.remove(pivot)
            self._pivots.append((pivot, lead))
            for row, entry in holders.items():
                multiplier = entry / lead
                if not np.abs(multiplier).max() <= _LARGEST_MULTIPLIER:
                    return False
                self._eliminations.append((row, pivot, multiplier[:, None]))
                for key, value in self._rows[pivot].items():
                    self._rows[row][key] = self._rows[row].get(key, 0) - multiplier * value
        return True

    def solve(self, right: Array) -> Array:
        """For right-hand sides of shape (cases, size, k)."""
        right = copied(right, len(self._pivots[0][1]))
        for row, pivot, multiplier in self._eliminations:
            right[:, row] -= multiplier * right[:, pivot]
        solution = np.empty_like(right)
        for column, (pivot, lead) in reversed(list(enumerate(self._pivots))):
            for key, value in self._rows[pivot].items():
                right[:, pivot] -= value[:, None] * solution[:, key]
            solution[:, column] = right[:, pivot] / lead[:, None]
        return solution
