"""Many bracketed roots at once."""

from collections.abc import Callable

import numpy as np

from beamcore.numerics.arrays import Array

_MOST_ITERATIONS = 100


def roots_between(
    function: Callable[[Array], Array], edges: Array, tolerance: float = 1e-14
) -> Array:
    """A root in each gap between sorted edges (last axis); the gap's start where there is none.

    The Illinois form of false position: it keeps the bracket, and converges faster than linearly.
    """
    values = function(edges)
    edges = np.broadcast_to(edges, values.shape)
    old, f_old = edges[..., :-1], values[..., :-1]
    crossing = np.sign(f_old) * np.sign(values[..., 1:]) < 0
    new = np.where(crossing, edges[..., 1:], old)
    f_new = np.where(crossing, values[..., 1:], 0.0)
    resolution = tolerance * (edges[..., -1:] - edges[..., :1])
    for _ in range(_MOST_ITERATIONS):
        active = (np.abs(new - old) > resolution) & (f_new != 0)
        if not active.any():
            break
        shift = np.where(active, f_new * (new - old) / np.where(active, f_new - f_old, 1), 0)
        guess = new - shift
        f_guess = np.where(np.abs(shift) > resolution / 8, function(guess), 0)
        crossed = np.sign(f_guess) * np.sign(f_new) < 0
        old, f_old = np.where(crossed, new, old), np.where(crossed, f_new, f_old / 2)
        new, f_new = guess, f_guess
    return new


def with_ends(inner: Array, length: Array) -> Array:
    """Sorted points inside [0, length], with those two ends added along the last axis."""
    end = np.broadcast_to(length[..., None], (*inner.shape[:-1], 1))
    return np.concatenate([np.zeros_like(end), inner, end], axis=-1)
