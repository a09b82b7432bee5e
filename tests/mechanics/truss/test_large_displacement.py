"""Equilibrium in the moved shape: closed forms, the small-load limit, and no leaps."""

import numpy as np
import pytest
from scipy.optimize import brentq

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics.solution import guarded
from beamcore.mechanics.truss import large_displacement
from beamcore.numerics import cholesky
from tests.mechanics.truss.test_limits import generated, truss
from tests.studies import close, random_truss, solved

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
EA = 2e8
TOTAL, LIMIT = "large_displacement.total", "large_displacement.limit_factor"


def arch(rise, load, **more):
    joints = {"A": (-1, 0), "B": (0, rise), "C": (1, 0)}
    loads = [{"joint": "B", "fy": -load}]
    return truss(joints, ["AB", "BC"], {"A": None, "C": None}, loads=loads, probe={"joint": "B"})


def arch_load(rise, height):
    """That holds the crown at this height: 2 EA y (1/l − 1/L)."""
    built, moved = np.hypot(1, rise), np.hypot(1, height)
    return 2 * EA * height * (rise**2 - height**2) / (built * moved * (built + moved))


def snap_load(rise):
    """The greatest of those, where l³ = L."""
    return arch_load(rise, np.sqrt(np.expm1(np.log1p(rise**2) / 3)))


@pytest.mark.parametrize("rise", [1e-4, 0.01, 0.1, 1])
@pytest.mark.parametrize("height", [3, 1.001, 0.9, 0.6])
def test_an_arch_follows_its_closed_form(rise, height):
    height = rise * min(height, 1.2 if rise == 1 else 3)
    moved = solved(arch(rise, arch_load(rise, height)))["large_displacement"]
    assert moved["total"] == pytest.approx(rise - height, rel=1e-9)
    strain = (height**2 - rise**2) / np.hypot(1, rise) / (np.hypot(1, height) + np.hypot(1, rise))
    close(list(moved["forces"].values()), [EA * strain] * 2, 1e-9)
    assert moved["limit_factor"] is None


@pytest.mark.parametrize("rise", [1e-4, 0.01, 0.1, 1])
def test_no_load_past_the_limit_lands_on_the_inverted_arch(rise):
    # At about 15.6 times the limit, linear theory points straight at the other branch.
    times = np.append(np.geomspace(1.0001, 1e5, 300), 9 * 3**0.5)
    table = beamcore.sweep(arch(rise, 1), {"load": times * snap_load(rise)}, [TOTAL, LIMIT])
    assert table[TOTAL].isna().all()
    assert table["problem"].str.contains("snaps through or buckles").all()
    np.testing.assert_allclose(table[LIMIT] * times, 1, rtol=1e-6)


def test_a_snap_is_told_with_its_load_and_no_displacement():
    result = solved(arch(0.1, 2 * snap_load(0.1)))
    assert result["large_displacement"]["total"] is None
    assert set(result["large_displacement"]["forces"].values()) == {None}
    (warning,) = result["warnings"]
    assert f"snaps through at 50 % of its load, with {snap_load(0.1):.0f} N" in warning
    assert solved(arch(0.1, 0.99999 * snap_load(0.1)))["large_displacement"]["total"] > 0


def test_a_small_arch_cannot_snap_unseen_beside_a_large_movement():
    study = truss(
        {"A": (-1, 0), "B": (0, 0.001), "C": (1, 0), "D": (1, -50)},
        ["AB", "BC", "CD"],
        {"A": None, "C": None, "D": 90},
        loads=[{"joint": "B", "fy": -1}, {"joint": "D", "fy": -1e6}],
    )
    times = np.geomspace(1.01, 100, 200)
    table = beamcore.sweep(study, {"loads.0.fy": -times * snap_load(0.001)}, [LIMIT])
    np.testing.assert_allclose(table[LIMIT] * times, 1, rtol=1e-6)


def braced_posts(count):
    """Each stands on a pin, with its head held by a long soft tie of stiffness 1000 N/m."""
    joints, bars, supports = {}, [], {}
    for post in range(count):
        foot, head, anchor = (f"{name}{post}" for name in "FHA")
        joints |= {foot: (post, 0), head: (post, 1), anchor: (2e5 + post, 1)}
        bars += [(foot, head), (head, anchor)]
        supports |= {foot: None, anchor: None}
    loads = [{"joint": f"H{post}", "fy": -1500} for post in range(count)]
    return truss(joints, bars, supports, loads=loads)


@pytest.mark.parametrize("count", [1, 2])  # two that buckle at once keep the determinant's sign
def test_a_post_that_hardly_moves_still_buckles(count):
    result = solved(braced_posts(count))
    critical = 1000 / (1 + 1000 / EA)  # P = kl
    assert result["large_displacement"]["total"] is None
    assert result["large_displacement"]["limit_factor"] == pytest.approx(critical / 1500, rel=1e-5)
    assert "66.67 % of its load" in result["warnings"][0]


def test_a_tall_arch_buckles_sideways_before_its_limit_point():
    rise, built = 4, np.hypot(1, 4)
    # The sideways stiffness vanishes where y²(L − l) = l.
    height = brentq(lambda y: y**2 * (built - np.hypot(1, y)) - np.hypot(1, y), 3, 4)
    result = solved(arch(rise, 2 * arch_load(rise, height)))
    assert result["large_displacement"]["limit_factor"] == pytest.approx(0.5, rel=1e-6)
    assert "buckles at 50 %" in result["warnings"][0]


def test_heat_misfit_and_settlement_move_a_determinate_arch_without_force():
    changes = {"supports.1.settlement_x": 0.02, "supports.0.settlement_x": -0.02}
    for bar in ("bars.0", "bars.1"):
        changes |= {f"{bar}.alpha": 1e-5, f"{bar}.dT": 300, f"{bar}.misfit": 0.03}
    moved = solved(arch(0.1, 0).with_values(changes))["large_displacement"]
    length = np.hypot(1, 0.1) * 1.003 + 0.03
    assert moved["total"] == pytest.approx(0.1 - np.sqrt(length**2 - 1.02**2), rel=1e-10)
    assert list(moved["forces"].values()) == pytest.approx([0, 0], abs=1e-6)


def scaled(study, factor):
    data = study.to_dict()
    for row in (*data["bars"], *data["loads"], *data["supports"]):
        for name in row.keys() & {"dT", "misfit", "fx", "fy", "settlement_x", "settlement_y"}:
            row[name] *= factor
    return beamcore.load(data)


@pytest.mark.parametrize("seed", range(8))
def test_a_small_load_gives_linear_theory(seed):
    result = solved(scaled(random_truss(seed), 1e-8))
    moved = result["large_displacement"]
    assert abs(moved["total"] - result["virtual_work"]["total"]) < 1e-9 * result["max_displacement"]
    close(list(moved["forces"].values()), list(result["forces"].values()), 1e-9)


@pytest.mark.parametrize("seed", range(8))
def test_the_joints_balance_in_the_moved_shape(seed):
    solution = analyse(scaled(random_truss(seed), 60))
    bars, geometry, path = solution.truss, solution.geometry, solution.load_path
    factor = path.factor[0]
    places = np.column_stack([bars.x[0], bars.y[0]]) + geometry.to_joints(path.movement)[0]
    chords = places[bars.end] - places[bars.start]
    moved, built = np.linalg.norm(chords, axis=1), bars.length[0]
    free_length = built + factor * (bars.alpha * bars.warming * built + bars.misfit)[0]
    N = (bars.area * bars.modulus)[0] * (moved - free_length) / built
    close(path.forces[0], N, 1e-9)
    net, pulls = np.zeros_like(places), (N / moved)[:, None] * chords
    np.add.at(net, bars.start, pulls)
    np.add.at(net, bars.end, -pulls)
    np.add.at(net, bars.loaded, factor * bars.forces[0])
    rolling = np.radians(bars.rolling_deg[0, 1])
    along_roller = net[-1] @ [np.cos(rolling), np.sin(rolling)]
    assert np.abs([*net[1:-1].ravel(), along_roller]).max() < 1e-9 * np.abs(N).max()


@pytest.mark.parametrize("seed", range(6))
def test_long_steps_end_where_short_ones_do(seed):
    solution = analyse(scaled(random_truss(seed), 2000))
    with guarded():
        factors, probed = large_displacement.traced(solution.geometry, 150)
        assert solution.load_path.factor[0] == pytest.approx(factors[-1], rel=1e-5)
        if factors[-1] == 1:
            assert solution.moved_total[0] == pytest.approx(probed[-1], rel=1e-8)


def test_a_sweep_equals_single_solves_and_a_wide_band_a_narrow_one(monkeypatch):
    study, loads = random_truss(3), np.geomspace(1e4, 1e9, 8)
    outputs = [TOTAL, "large_displacement.forces.b1", LIMIT]
    table = beamcore.sweep(study, {"load": loads}, outputs)[outputs]
    assert 0 < table[TOTAL].isna().sum() < len(loads)
    monkeypatch.setattr(cholesky, "_WIDEST_BAND", 0)
    results = [beamcore.solve(study.with_values({"load": load})) for load in loads]
    alone = [[result.value(path) for path in outputs] for result in results]
    np.testing.assert_allclose(table, np.array(alone, float), rtol=1e-6)


def test_the_warning_quotes_the_difference_and_spares_a_small_one():
    study = beamcore.example("shallow-arch")
    (warning,) = beamcore.solve(study).warnings
    assert "43 % of the largest, and forces by 28 %. The probed one becomes 43.56 mm" in warning
    assert beamcore.solve(study.with_values({"load": "10 kN"})).warnings == []


def test_a_long_slender_truss_is_followed():
    result = beamcore.solve(generated("pratt", 2000, load=1e-3))
    assert result.value(TOTAL) == pytest.approx(result.value("virtual_work.total"), rel=1e-5)


def test_a_square_lattice_is_followed_without_a_narrow_band(monkeypatch):
    """Its level and upright bars give stiffness terms that are zero only before it moves."""
    places = [(i, j) for i in range(12) for j in range(12)]
    joints = {f"{i},{j}": (i, j) for i, j in places}
    ways = (1, 0), (0, 1), (1, 1)
    bars = [(f"{i},{j}", f"{i + a},{j + b}") for i, j in places for a, b in ways]
    study = truss(
        joints,
        [ends for ends in bars if ends[1] in joints],
        {"0,0": None, "11,0": 0},
        loads=[{"joint": "6,11", "fy": -1e6}],
    )
    banded = beamcore.solve(study).value(TOTAL)
    monkeypatch.setattr(cholesky, "_WIDEST_BAND", 0)
    assert beamcore.solve(study).value(TOTAL) == pytest.approx(banded, rel=1e-10)


def test_a_bar_crushed_to_nothing_has_no_answer_and_says_so():
    loads = [{"joint": "B", "fx": -2 * EA}]
    result = solved(truss({"A": (0, 0), "B": (1, 0)}, ["AB"], {"A": None, "B": 0}, loads=loads))
    assert result["large_displacement"]["total"] is None
    assert "could not be followed" in result["large_displacement"]["problem"]
    assert "linear theory" in result["warnings"][0]
