import numpy as np
import pytest

from beamcore.numerics.lockstep import LockstepLU
from beamcore.numerics.roots import roots_between
from beamcore.numerics.sparse import SparseLU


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
