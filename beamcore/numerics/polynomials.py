"""Polynomials held as coefficients along the last axis, lowest power first."""

import numpy as np

from beamcore.numerics.arrays import Array, stack


def evaluate(coefficients: Array, t: Array) -> Array:
    value = coefficients[..., -1]
    for power in range(coefficients.shape[-1] - 2, -1, -1):
        value = value * t + coefficients[..., power]
    return value


def derivative(coefficients: Array) -> Array:
    return np.asarray(coefficients[..., 1:] * np.arange(1, coefficients.shape[-1]))


def antiderivative(coefficients: Array) -> Array:
    """The one that is zero at t = 0."""
    raised = [coefficients[..., power] / (power + 1) for power in range(coefficients.shape[-1])]
    return stack([coefficients[..., 0] * 0, *raised])
