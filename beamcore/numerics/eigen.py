"""The largest eigenvalues of symmetric matrices, largest first."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from beamcore.numerics.arrays import Array

_SMALL = 100  # up to this size NumPy's batched solver beats a loop over SciPy's
_SQUARING_IS_SAFE = 1e-6
_MANY = 64
_IMPURITY = 1e-7  # twice the other eigenvectors' share of a power; λ errs by that share squared


def top_eigenpairs(matrices: Array, count: int, *, vectors: bool) -> tuple[Array, Array]:
    """Values (cases, count) and, if asked, vectors (cases, size, count)."""
    size = matrices.shape[-1]
    if size > _SMALL:
        pairs = [eigh(matrix, subset_by_index=[size - count, size - 1]) for matrix in matrices]
        values, columns = (np.array(part) for part in zip(*pairs, strict=True))
    elif vectors:
        values, columns = np.linalg.eigh(matrices)
    else:
        values = np.linalg.eigvalsh(matrices)
        columns = matrices[..., :0]
    return values[:, ::-1][:, :count], columns[..., ::-1][..., :count]


def top_gram_eigenpairs(factors: Array, count: int, *, vectors: bool) -> tuple[Array, Array]:
    """The same for F Fᵀ. Forming it costs small eigenvalues digits, which the SVD of F keeps."""
    values, columns = top_eigenpairs(factors @ factors.mT, count, vectors=vectors)
    lossy = ~(values[:, -1] > _SQUARING_IS_SAFE * values[:, 0])
    if lossy.any():
        triangles = np.asarray(np.linalg.qr(factors[lossy].mT, mode="r")).mT
        if vectors:
            left, singular, _ = np.linalg.svd(triangles, full_matrices=False)
            columns[lossy] = left[..., :count]
        else:
            singular = np.linalg.svdvals(triangles)
        values[lossy] = singular[:, :count] ** 2
    return values, columns


def top_operator_eigenpairs(
    apply: Callable[[Array], Array], size: int, count: int
) -> tuple[Array, Array]:
    """The same for one large operator, by Lanczos iteration."""
    operator = LinearOperator((size, size), matvec=apply, dtype=float)
    start = np.random.default_rng(0).standard_normal(size)
    # Spare pairs let a repeated eigenvalue show up as often as it should.
    values, columns = eigsh(operator, count + 2, which="LA", v0=start, tol=1e-11, ncv=min(size, 30))
    return values[None, ::-1][:, :count], columns[None, :, ::-1][..., :count]


def largest_eigenvalues(matrices: Array) -> Array:
    """One for each matrix, which has none below zero. For many, squaring beats LAPACK.

    A high power B of A holds little but the first eigenvector, so λ = B·AB ÷ B·B.
    """
    if len(matrices) < _MANY:
        return top_eigenpairs(matrices, 1, vectors=False)[0][:, 0]

    def dot(first: Array, second: Array) -> Array:
        return np.asarray(np.einsum("cij,cij->c", first, second))

    power = matrices = np.ascontiguousarray(matrices)
    for _ in range(2):
        power = power / np.einsum("cii->c", power)[:, None, None]
        for _ in range(4):
            power = power @ power
        squared = dot(power, power)
        is_pure = squared > (1 - _IMPURITY) * np.einsum("cii->c", power) ** 2
        if is_pure.all():
            break
    values = dot(power, matrices @ power) / squared
    values[~is_pure] = np.linalg.eigvalsh(matrices[~is_pure])[:, -1]
    return np.asarray(values)
