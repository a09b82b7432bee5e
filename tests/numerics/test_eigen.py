"""The quick routes for many matrices, on matrices made from known eigenvalues."""

import numpy as np
import pytest
from scipy.linalg import expm

from beamcore.numerics import alike_eigen
from beamcore.numerics.alike_eigen import alike_eigenpairs
from beamcore.numerics.eigen import largest_eigenvalues

CASES, SIZE = 300, 16
ALONG = np.linspace(0, 1, CASES)[:, None]
FALLING = np.arange(1.0, SIZE + 1) ** -4 * (1 + ALONG / 10)


def with_last(values):
    return np.hstack([FALLING[:, :-1], values + 0 * ALONG])


SPECTRA = {
    "apart": FALLING,
    "singular": FALLING * (np.arange(SIZE) < 8),
    "repeated": with_last(FALLING[:, 1:2]),
    "nearly repeated": with_last(FALLING[:, :1] * (1 - 1e-7)),
    "one rises through the others": with_last(1e-4 * 1e5**ALONG),
    "one leaps up between the guides": with_last(
        np.where(np.arange(CASES) % 7 == 3, 0.02, 0)[:, None]
    ),
}


def factors_of(spectra, turn):
    """The eigenvectors turn a little from case to case, and more so the nearer their values."""
    random = np.random.default_rng(0)
    skew = np.triu(np.tril(random.normal(size=(SIZE, SIZE)), 2), 1)
    start = np.linalg.qr(random.normal(size=(SIZE, SIZE)))[0]
    return start @ expm(turn * ALONG[..., None] * (skew - skew.T)) * np.sqrt(spectra)[:, None]


@pytest.mark.parametrize("turn", [0, 0.05, 30])
@pytest.mark.parametrize("name", SPECTRA)
def test_alike_matrices_give_their_largest_eigenpairs(name, turn):
    factors = factors_of(SPECTRA[name], turn)
    values, vectors = alike_eigenpairs(factors, 4, vectors=True)
    np.testing.assert_allclose(values, -np.sort(-SPECTRA[name])[:, :4], rtol=1e-11)
    residuals = factors @ factors.mT @ vectors / values[:, None] - vectors
    assert np.abs(residuals).max() < 1e-6
    assert np.abs(vectors.mT @ vectors - np.eye(4)).max() < 1e-6


def test_matrices_that_are_alike_need_no_help(monkeypatch):
    monkeypatch.delattr(alike_eigen, "top_gram_eigenpairs")
    values, _ = alike_eigenpairs(factors_of(FALLING, 0.05)[:, :, ::-1], 4, vectors=False)
    np.testing.assert_allclose(values, FALLING[:, :4], rtol=1e-13)


@pytest.mark.parametrize("scale", [1e-150, 1, 1e150])
@pytest.mark.parametrize("name", SPECTRA)
def test_squaring_gives_the_largest_eigenvalue(name, scale):
    factors = factors_of(SPECTRA[name], 30)
    found = largest_eigenvalues(factors @ factors.mT * scale)
    np.testing.assert_allclose(found, SPECTRA[name].max(axis=1) * scale, rtol=1e-13)
