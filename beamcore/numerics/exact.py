"""Linear equations in fractions."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np

from beamcore.numerics.arrays import Array


def solve_fractions(entries: Iterable[tuple[int, int, Any]], right: Array) -> Array:
    """Gauss elimination on (row, column, value) entries, touching only those that are not zero."""
    rows: list[dict[int, Any]] = [{} for _ in right]
    for row, column, value in entries:
        if total := rows[row].pop(column, 0) + value:
            rows[row][column] = total
    sides = list(right)
    waiting = list(range(len(rows)))
    pivots = []
    for column in range(len(rows)):
        pivot, *others = sorted(
            (i for i in waiting if column in rows[i]), key=lambda i: len(rows[i])
        )
        waiting.remove(pivot)
        lead = Fraction(rows[pivot].pop(column))
        if lead != 1:
            rows[pivot] = {key: value / lead for key, value in rows[pivot].items()}
            sides[pivot] = sides[pivot] / lead
        for other in others:
            factor = rows[other].pop(column)
            for key, value in rows[pivot].items():
                if remainder := rows[other].pop(key, 0) - factor * value:
                    rows[other][key] = remainder
            sides[other] = sides[other] - factor * sides[pivot]
        pivots.append(pivot)
    solution: dict[int, Any] = {}
    for column, pivot in reversed(list(enumerate(pivots))):
        known = sum((value * solution[key] for key, value in rows[pivot].items()), Fraction(0))
        solution[column] = sides[pivot] - known
    return np.array([solution[column] for column in range(len(rows))], dtype=object)


def solve_dense(matrix: Array, right: Array) -> Array:
    """`numpy.linalg.solve` for (cases, n, n) and (cases, n, k), in floats or in fractions."""
    if matrix.dtype != object:
        return np.linalg.solve(matrix, right)
    entries = [(row, column, value) for (row, column), value in np.ndenumerate(matrix[0])]
    return solve_fractions(entries, right[0])[None]
