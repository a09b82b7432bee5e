"""The nodal equations solved as by hand, in fractions: Gauss elimination and Newton's method."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyder, polyval

from beamcore.mechanics.column.equations import Equations
from beamcore.numerics.arrays import Array
from beamcore.numerics.exact import solve_dense

_MOST_ITERATIONS = 200  # a repeated root is approached slowly


class Iteration(NamedTuple):
    s: float
    value: float
    slope: float
    next_s: float


def eliminated(rows: Array) -> Array:
    """With each column cleared below its diagonal. Rows swap only to avoid a vanishing pivot."""
    rows = rows.copy()
    for pivot in range(len(rows)):
        sizes = np.abs(rows[pivot:, pivot])
        if sizes[0] * 10**9 < sizes.max():
            swap = pivot + int(sizes.argmax())
            rows[[pivot, swap]] = rows[[swap, pivot]]
        for row in range(pivot + 1, len(rows)):
            if rows[row, pivot]:
                rows[row] -= rows[row, pivot] / rows[pivot, pivot] * rows[pivot]
    return rows


def substituted(triangle: Array) -> Array:
    """The unknowns of an eliminated matrix, whose last column is the right-hand side."""
    y = triangle[:, -1].copy()
    for row in reversed(range(len(y))):
        y[row] = (y[row] - triangle[row, row + 1 : -1] @ y[row + 1 :]) / triangle[row, row]
    return y


def characteristic(equations: Equations) -> Array:
    """The coefficients of det(A + s B), lowest power first, scaled so that the last is 1."""
    # Tension cannot buckle the member, so at these s the determinant keeps one sign.
    samples = [-step for step in range(len(equations.nodes) + 1)]
    values = [abs(eliminated(equations.augmented(s)).diagonal().prod()) for s in samples]
    powers = np.vander(np.array(samples, object), increasing=True)
    coefficients = solve_dense(powers[None], np.array([values]))[0]
    degree = max(np.flatnonzero(coefficients), default=0)
    return np.asarray(coefficients[: degree + 1] / coefficients[degree])


def newton(polynomial: Array, near: float) -> list[Iteration]:
    """From a round number below the smallest root, where the method cannot overshoot."""
    decade = 10.0 ** math.floor(math.log10(near * 0.999))
    s = math.floor(near * 0.999 / decade) * decade
    derivative = polyder(polynomial)
    iterations: list[Iteration] = []
    while len(iterations) < _MOST_ITERATIONS:
        value, slope = (polyval(Fraction(s), each) for each in (polynomial, derivative))
        step = float(value / slope) if value else 0.0
        iterations.append(Iteration(s, float(value), float(slope), s - step))
        s -= step
        if abs(step) < 1e-8 * s:
            break
    return iterations
