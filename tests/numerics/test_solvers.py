import numpy as np
import pytest

from beamcore.numerics.lockstep import LockstepLU
from beamcore.numerics.roots import roots_between
from beamcore.numerics.sparse import SparseLU
from beamcore.numerics.sparsity import Sparsity
from beamcore.numerics.symmetric_band import SymmetricBand


def system(size, cases, reach):
    rows, columns = np.nonzero(np.abs(np.subtract.outer(*[np.arange(size)] * 2)) <= reach)
    random = np.random.default_rng(size)
    values = random.uniform(-1, 1, (cases, len(rows))) + 4 * (rows == columns)
    dense = np.zeros((cases, size, size))
    dense[:, rows, columns] = values
    return rows, columns, values, dense, random.normal(size=(cases, size, 2))


@pytest.mark.parametrize(("size", "reach"), [(9, 2), (80, 70)], ids=["banded", "general"])
def test_a_singular_case_spoils_no_other(size, reach):
    rows, columns, values, dense, right = system(size, 4, reach)
    values[2] = 0
    factors = SparseLU(rows, columns, values, size)
    assert factors.singular.tolist() == [False, False, True, False]
    sound = ~factors.singular
    np.testing.assert_allclose((dense @ factors.solve(right))[sound], right[sound], atol=1e-9)
    np.testing.assert_allclose(
        (dense.mT @ factors.solve(right, transposed=True))[sound], right[sound], atol=1e-9
    )


@pytest.mark.parametrize("sides", [(), (1,), (2,)])
@pytest.mark.parametrize(("matrices", "cases"), [(1, 1), (1, 5), (5, 1), (5, 5)])
def test_sparse_products_equal_dense_ones(matrices, cases, sides):
    random = np.random.default_rng(0)
    rows, columns = random.integers(0, 3, (2, 20))  # they repeat, and leave the last row empty
    entries, x = random.normal(size=(matrices, 20)), random.normal(size=(cases, 6, *sides))
    dense = np.zeros((matrices, 4, 6))
    np.add.at(dense, (slice(None), rows, columns), entries)
    expected = (dense @ x.reshape(cases, 6, -1)).reshape(-1, 4, *sides)
    product = Sparsity(rows, columns, 4).product(entries, x)
    np.testing.assert_allclose(product, expected, atol=1e-13, strict=True)


def test_a_ragged_band_has_room_for_what_elimination_fills_in():
    rows, columns = np.array([[*range(7), 1, 4, 6], [*range(7), 0, 0, 3]])
    random = np.random.default_rng(0)
    values = random.uniform(-1, 1, (3, 10)) + 4 * (rows == columns)
    values[1] = 0
    dense, right = np.zeros((3, 7, 7)), random.normal(size=(3, 7, 2))
    dense[:, rows, columns] = dense[:, columns, rows] = values
    factors = SymmetricBand(rows, columns, values, 7)
    assert factors.singular.tolist() == [False, True, False]
    np.testing.assert_allclose((dense @ factors.solve(right))[::2], right[::2], atol=1e-13)


def test_lockstep_solves_or_declines():
    rows, columns, values, dense, right = system(8, 100, 2)
    np.testing.assert_allclose(
        dense @ LockstepLU.attempt(rows, columns, values, 8).solve(right), right, atol=1e-12
    )
    values[50, 0] = 1e-12
    assert LockstepLU.attempt(rows, columns, values, 8) is None


def test_roots_between_edges():
    assert roots_between(np.cos, np.array([0.0, 2, 3, 6])) == pytest.approx(
        [np.pi / 2, 2, 3 * np.pi / 2], abs=1e-13
    )
    assert roots_between(lambda x: x**9 - 1e-9, np.array([0.0, 1])) == pytest.approx(
        [0.1], abs=1e-12
    )
