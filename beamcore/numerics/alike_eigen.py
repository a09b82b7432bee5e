"""The largest eigenpairs of many matrices F Fᵀ that are much alike, as a long sweep's are.

LAPACK solves a few of them, the *guides*. In the eigenvectors of the nearest guide, each of the
others is a matrix B that is close to its own diagonal D. Its eigenvectors are then near the axes,
and Jacobi's iteration finds them, with one small product a step:

    λ = vᵀB v ÷ vᵀv        v ← v + (B v − λ v) ÷ (Dᵢ − D)        for the ith pair

A case goes to LAPACK after all, unless its values settle and are shown to be the largest.
"""

import numpy as np

from beamcore.numerics.arrays import Array, evenly_picked
from beamcore.numerics.eigen import top_gram_eigenpairs

_FEWEST_CASES = 96
_SIZES = range(12, 65)  # smaller, LAPACK is as quick
_MOST_GUIDES = 32
_ENTRIES_AT_ONCE = 40_000  # so that the work stays in the processor's cache
_MOST_STEPS = 12
_SETTLED = 1e-14  # the relative error of a value
_DISTINCT = 0.99  # the most that a value may be, as a share of the one before it


def alike_eigenpairs(factors: Array, count: int, *, vectors: bool) -> tuple[Array, Array]:
    """As `top_gram_eigenpairs`, but a vector may have only seven digits."""
    cases, size, _ = factors.shape
    if cases < _FEWEST_CASES or size not in _SIZES or 2 * count > size:
        return top_gram_eigenpairs(factors, count, vectors=vectors)
    values, columns = np.full((cases, count), np.nan), np.empty((cases, size, count * vectors))
    guides = factors[evenly_picked(cases, min(cases // 12, _MOST_GUIDES))]
    bases = np.linalg.eigh(guides @ guides.mT)[1].mT[:, ::-1].copy()
    nearest = (_profiles(factors) @ _profiles(guides).T).argmax(axis=1)
    at_once = _ENTRIES_AT_ONCE // size**2
    for start in range(0, cases, at_once):
        some = slice(start, start + at_once)
        basis = bases[nearest[some]]
        turned = basis @ factors[some]
        with np.errstate(all="ignore"):
            values[some], found = _iterated(turned @ turned.mT.copy(), count)
            if vectors:
                columns[some] = (found @ basis).mT / np.sqrt(np.vecdot(found, found))[:, None]
        if np.isnan(values[some, 0]).mean() > 0.5:
            break
    if (is_left := np.isnan(values[:, 0])).any():
        values[is_left], found = top_gram_eigenpairs(factors[is_left], count, vectors=vectors)
        columns[is_left] = found
    return values, columns


def _profiles(factors: Array) -> Array:
    """Unit vectors, which are parallel for matrices whose diagonals are in proportion."""
    profiles = np.sqrt(np.sqrt(np.vecdot(factors, factors)))
    return np.asarray(profiles / np.sqrt(np.vecdot(profiles, profiles))[:, None])


def _iterated(matrices: Array, count: int) -> tuple[Array, Array]:
    """Values, NaN for a case that fails; and vectors as rows, not yet of unit length."""
    diagonal = np.diagonal(matrices, axis1=1, axis2=2).copy()
    axes = np.eye(count, matrices.shape[-1])
    inverse_gaps = 1 / (diagonal[:, :count, None] - diagonal[:, None] + np.where(axes, np.inf, 0))
    v = axes + matrices[:, :count] * inverse_gaps
    for _ in range(_MOST_STEPS):
        product = v @ matrices
        values = np.vecdot(v, product) / np.vecdot(v, v)
        residual = product - values[..., None] * v
        step = residual * inverse_gaps
        v += step
        is_settled = np.vecdot(np.abs(residual), np.abs(step)) < _SETTLED * values
        if np.count_nonzero(is_settled) > 0.995 * is_settled.size:
            break
    # By Cauchy's interlacing and Gershgorin's discs, no further value can be larger than this.
    rest = np.abs(matrices[:, count:, count:])
    ceiling = (rest @ np.ones(rest.shape[-1])).max(axis=1, keepdims=True)
    is_largest = np.hstack([values[:, 1:], ceiling]) < _DISTINCT * values
    return np.where((is_settled & is_largest).all(axis=1, keepdims=True), values, np.nan), v
