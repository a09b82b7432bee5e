"""Quadrature rules on [0, 1], as (points, weights)."""

from fractions import Fraction
from functools import cache

import numpy as np

from beamcore.numerics.arrays import Array

Rule = tuple[Array, Array]


@cache
def gauss(points: int) -> Rule:
    """Exact for polynomials of degree 2 × points − 1."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return (nodes + 1) / 2, weights / 2


@cache
def boole(exact: bool) -> Rule:
    """Exact for quintics. Its points and weights are rational, so it can work in fractions."""
    points = np.array([Fraction(index, 4) for index in range(5)])
    weights = np.array([Fraction(weight, 90) for weight in (7, 32, 12, 32, 7)])
    return (points, weights) if exact else (points.astype(float), weights.astype(float))


@cache
def graded_gauss(points: int, left_levels: int, right_levels: int) -> Rule:
    """Gauss panels that halve towards the ends, for integrands with a pole just outside."""
    left = 0.5 ** np.arange(1, left_levels + 1)
    right = 1 - 0.5 ** np.arange(1, right_levels + 1)
    edges = np.unique([0.0, *left, *right, 1.0])
    nodes, weights = gauss(points)
    widths = np.diff(edges)[:, None]
    return (edges[:-1, None] + widths * nodes).ravel(), (widths * weights).ravel()
