"""The highest and the lowest of many functions on [0, 1] at once."""

from collections.abc import Callable
from functools import cache

import numpy as np

from beamcore.numerics import chebyshev
from beamcore.numerics.arrays import Array
from beamcore.numerics.polynomials import derivative, evaluate
from beamcore.numerics.roots import roots_between

_GRID = np.linspace(0, 1, 17)
_RIVALS, _ZOOMS = 2, 7


@cache
def _monomials(count: int) -> Array:
    return np.vander(2 * chebyshev.points(count) - 1, increasing=True)


def fitted(values: Array) -> Array:
    """From values at Chebyshev points (last axis), coefficients in powers of 2t − 1."""
    return np.asarray(values @ np.linalg.inv(_monomials(values.shape[-1])).T)


def turning_points(values: Array) -> tuple[Array, Array]:
    """Places t that include each polynomial's ends and turning points, and its values there."""
    coefficients = fitted(values)
    slope = derivative(coefficients)
    roots = _of_quadratics(slope) if slope.shape[-1] == 3 else _bracketed(slope)
    ends = np.broadcast_to([-1.0, 1.0], (*roots.shape[:-1], 2))
    s = np.concatenate([ends, roots], axis=-1)
    return (s + 1) / 2, evaluate(coefficients[..., None, :], s)


def _of_quadratics(slope: Array) -> Array:
    c, b, a = np.moveaxis(slope, -1, 0)
    q = -(b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0)), b)) / 2
    roots = [q / np.where(a == 0, np.inf, a), c / np.where(q == 0, np.inf, q)]
    return np.asarray(np.clip(np.stack(roots, axis=-1), -1, 1))


def _bracketed(slope: Array) -> Array:
    """A root in each part of a fine division that has one, and elsewhere that part's start."""
    edges = 2 * _GRID - 1
    signs = np.sign(slope @ np.vander(edges, slope.shape[-1], increasing=True).T)
    found = np.nonzero(signs[..., :-1] * signs[..., 1:] < 0)
    own = slope[found[:-1]][:, None]
    brackets = np.column_stack([edges[found[-1]], edges[found[-1] + 1]])
    roots = np.broadcast_to(edges[:-1], signs[..., 1:].shape).copy()
    roots[found] = roots_between(lambda s: evaluate(own, s), brackets, 1e-9)[:, 0]
    return roots


def highest(function: Callable[[Array], Array], shape: tuple[int, ...]) -> tuple[Array, Array]:
    """The highest value of each function, and its place t, by zooming in on its best peaks.

    `function` takes places with `shape` and one more axis. It may have corners, as an envelope
    has, but is smooth at its peaks.
    """
    values = function(np.broadcast_to(_GRID, (*shape, len(_GRID))))
    padded = np.pad(values, [(0, 0)] * len(shape) + [(1, 1)], mode="edge")
    is_peak = (values >= padded[..., :-2]) & (values >= padded[..., 2:])
    t = _GRID[np.argsort(np.where(is_peak, -values, np.inf), kind="stable")[..., :_RIVALS]]
    steps = np.array([0, -3, -2, -1, 1, 2, 3]) * _GRID[1]
    for _ in range(_ZOOMS):
        steps = steps / 4
        tried = np.clip(t[..., None] + steps, 0, 1)
        values = function(tried.reshape(*t.shape[:-1], -1)).reshape(tried.shape)
        t = np.take_along_axis(tried, values.argmax(axis=-1)[..., None], axis=-1)[..., 0]
    values = values.max(axis=-1)
    best = values.argmax(axis=-1)[..., None]
    return values.max(axis=-1), np.take_along_axis(t, best, axis=-1)[..., 0]
