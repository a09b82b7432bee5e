"""Inverses of many small triangular matrices."""

import numpy as np

from beamcore.numerics.arrays import Array

_MANY = 64  # fewer matrices do not repay a loop in Python


def lower_inverse(lower: Array) -> Array:
    """By forward substitution, a row of all at a time. NumPy's inverse would factor each again."""
    if lower[..., 0, 0].size < _MANY:
        return np.linalg.inv(lower)
    inverse = np.zeros_like(lower)
    for i in range(lower.shape[-1]):
        inverse[..., i, i] = 1 / lower[..., i, i]
        known = lower[..., i, None, :i] @ inverse[..., :i, :i]
        inverse[..., i, :i] = -known[..., 0, :] * inverse[..., i, i, None]
    return inverse
