"""Polynomials held as coefficients along the last axis, lowest power first."""

from math import comb

import numpy as np

from beamcore.numerics.arrays import Array, stack


def evaluate(coefficients: Array, t: Array) -> Array:
    value = coefficients[..., -1]
    for power in range(coefficients.shape[-1] - 2, -1, -1):
        value = value * t + coefficients[..., power]
    return value


def magnitude_bound(coefficients: Array, length: Array) -> Array:
    """No less than |p| anywhere on [0, length]: the largest of its Bernstein coefficients."""
    degree = coefficients.shape[-1] - 1
    terms = [coefficients[..., k] * length**k / comb(degree, k) for k in range(degree + 1)]
    bernstein = [sum(comb(i, k) * terms[k] for k in range(i + 1)) for i in range(degree + 1)]
    return np.asarray(np.abs(stack(bernstein)).max(axis=-1))


def derivative(coefficients: Array) -> Array:
    return np.asarray(coefficients[..., 1:] * np.arange(1, coefficients.shape[-1]))


def antiderivative(coefficients: Array) -> Array:
    """The one that is zero at t = 0."""
    raised = [coefficients[..., power] / (power + 1) for power in range(coefficients.shape[-1])]
    return stack([coefficients[..., 0] * 0, *raised])
