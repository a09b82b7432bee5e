"""Smooth functions on [0, 1], held by their values at Chebyshev points (last axis)."""

from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

from beamcore.numerics.arrays import Array
from beamcore.numerics.roots import roots_between


@cache
def points(count: int) -> Array:
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, count))) / 2)


@cache
def _to_coefficients(count: int) -> Array:
    return np.linalg.inv(chebyshev.chebvander(2 * points(count) - 1, count - 1))


@cache
def integration_matrix(count: int) -> Array:
    """Takes values to the values of their integral from 0."""
    integrals = chebyshev.chebint(_to_coefficients(count), lbnd=-1, scl=0.5)
    return np.asarray(chebyshev.chebvander(2 * points(count) - 1, count) @ integrals)


def interpolate(values: Array, t: Array) -> Array:
    """Evaluate at t, which has its own last axis."""
    return _series(values @ _to_coefficients(values.shape[-1]).T, t)


def largest_magnitude(values: Array) -> Array:
    """The true peak of |f|: at an end, or at a root of the derivative."""
    count = values.shape[-1]
    coefficients = values @ _to_coefficients(count).T
    derivative = chebyshev.chebder(coefficients, axis=-1)
    turns = roots_between(lambda t: _series(derivative, t), points(count)[::2], tolerance=1e-8)
    return np.asarray(
        np.maximum(np.abs(_series(coefficients, turns)).max(axis=-1), np.abs(values).max(axis=-1))
    )


def _series(coefficients: Array, t: Array) -> Array:
    angles = np.arccos(np.clip(2 * t - 1, -1, 1))[..., None] * np.arange(coefficients.shape[-1])
    return np.asarray((np.cos(angles) @ coefficients[..., None])[..., 0])
