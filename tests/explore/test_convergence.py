import numpy as np
import pytest

import beamcore
from beamcore.explore import convergence
from beamcore.explore.convergence import climb, three_grid_order
from beamcore.explore.refinement import Refinement
from tests.studies import at, ends, member, point


class Made(Refinement):
    """A method whose value is a given function of the count, and whose limit is 1."""

    def __init__(self, value):
        self._value, self._trials, self.orders, self.limit = value, {}, {"made": 2}, 4000
        self.reference = self.scale = 1.0

    def ladder(self, finest=None):
        return [2**power for power in range(1, 9)]

    def _solve(self, method, count):
        return self._measured(count, 1 / count, count, self._value(count))


def test_ten_divisions_are_enough_for_one_percent():
    table = beamcore.converge(beamcore.example("pinned-column"), "critical_load", tolerance=0.01)
    assert set(table["enough"]) == {10}
    assert table["count"][:3].tolist() == [2, 4, 6]


def test_richardson_and_the_index_on_two_four_six():
    row = beamcore.converge(beamcore.example("pinned-column"), "reference.max_deflection").iloc[2]
    assert row["three_grid_order"] == pytest.approx(2)
    assert row["extrapolated"] == pytest.approx(5 / 384, rel=1e-10)
    assert row["gci"] == pytest.approx(1.25 * (1 / 45) / (1 + 1 / 45))
    assert three_grid_order([7, 3, 2], (7**3 - 3**3) / (3**3 - 2**3)) == pytest.approx(3)


@pytest.mark.parametrize(
    ("name", "output", "path", "field"),
    [
        ("tapered-cantilever", "omega.1", "methods.{}.error.1", "elements"),
        ("uniform-load", "deflection", "methods.{}.error.deflection", "step"),
        (
            "stepped-column",
            "max_deflection",
            "finite_difference.finest.error.max_deflection",
            "finest_divisions",
        ),
    ],
)
def test_enough_is_confirmed_by_solving(name, output, path, field):
    study = beamcore.example(name)
    for method, rows in beamcore.converge(study, output, tolerance=2e-3).groupby("method"):
        enough = rows["enough"].iloc[0]
        counts = np.arange(max(enough - 1, 1), enough + 20)
        table = beamcore.sweep(
            study,
            {field: study.span / counts if field == "step" else counts},
            [path.format(method)],
        )
        assert (table[path.format(method)].abs() <= 2e-3).tolist() == (counts >= enough).tolist()


def test_a_lucky_coarse_grid_is_not_enough():
    made = Made(lambda n: 1 if n in (4, 8, 16) else 1 + 1 / n**2)
    assert convergence.coarsest(made, "made", 1.01e-4).count == 100
    assert convergence.coarsest(made, "made", 1e-9) is None


@pytest.mark.parametrize(
    ("value", "status"),
    [
        (lambda n: 1 + n**-2.0, convergence.ASYMPTOTIC),
        (lambda n: 1 + 1e-16 * (n % 3), convergence.EXACT),
        (lambda n: 1 + (-0.25) ** np.log2(n), convergence.OSCILLATING),
        (lambda n: 1 + 1e-9 * n**-2.0 + 1e-13 * np.sin(n), convergence.ROUND_OFF),
        (lambda n: 1 + 1 / (1 + (n / 300) ** 2), convergence.EARLY),
    ],
)
def test_each_state_is_recognised_and_no_order_is_fitted_to_noise(value, status):
    last = climb(Made(value), "made")[-1]
    assert last.status == status
    assert np.isfinite(last.order) == np.isfinite(last.gci) == (status == convergence.ASYMPTOTIC)


def test_rk4_is_exact_for_the_classic_slope():
    table = beamcore.converge(beamcore.example("triangular-load"), "slope.2")
    rk4 = table[table["method"] == "rk4"]
    assert set(rk4["status"]) == {convergence.EXACT}
    assert rk4["order"].isna().all()


def test_only_grids_that_fit_a_brace_are_used():
    study = member("column", [*ends("pin", "pin"), at(0.4, "pin")], loads=[point(0.7)])
    table = beamcore.converge(study, "critical_load", 0.01)
    assert not (table[["count", "enough"]] % 5).to_numpy().any()


@pytest.mark.parametrize(
    ("name", "output", "tolerance", "message"),
    [
        ("braced-panel", "total", None, "no grid"),
        ("wedge", "omega.9", None, "omega.9"),
        ("wedge", "omega.0", -1, "tolerance"),
    ],
)
def test_refusals(name, output, tolerance, message):
    with pytest.raises(beamcore.StudyError, match=message):
        beamcore.converge(beamcore.example(name), output, tolerance)
