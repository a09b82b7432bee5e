"""Sampling the inputs within their tolerances."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtri

import beamcore
from beamcore.explore.scatter import central_range, scatter, variance_shares
from beamcore.study import limits
from beamcore.study.tolerances import sorted_out, with_typical
from beamcore.study.truss_batch import as_tables
from beamcore.study.view import Tolerance
from tests.studies import ends, member, point

DEPTH, OUTPUT = "member.segments.0.section.h", "reference.max_deflection"
BEAM = member(
    "beam",
    ends("pin", "roller", 6),
    [{"length": 6, "section": {"shape": "rectangle", "b": 0.1, "h": 0.2}}],
    loads=[point(3, 1e4)],
).with_values({"member.E": 2e11})
OWN = 1e4 * 6**3 / (48 * 2e11 * 0.1 * 0.2**3 / 12)
LEVELS = np.array([0.05, 0.5, 0.95])


@pytest.mark.parametrize(
    ("tolerance", "depths"),
    [("10%", 1 + 0.1 * (1 - 2 * LEVELS)), (("5%", "normal"), 1 - 0.05 * ndtri(LEVELS))],
)
def test_a_deflection_has_the_quantiles_of_one_over_depth_cubed(tolerance, depths):
    table = beamcore.spread(BEAM, {DEPTH: tolerance}, [OUTPUT])
    assert list(table.columns) == [DEPTH, OUTPUT, "problem"]
    np.testing.assert_allclose(table[OUTPUT], OWN * (0.2 / table[DEPTH]) ** 3, rtol=1e-12)
    np.testing.assert_allclose(table[OUTPUT].quantile(LEVELS), OWN / depths**3, rtol=2e-3)


def test_the_same_call_gives_the_same_table_and_another_seed_another():
    arguments = BEAM, {DEPTH: "2 mm", "span": "1%"}, [OUTPUT]
    table = beamcore.spread(*arguments)
    pd.testing.assert_frame_equal(table, beamcore.spread(*arguments), check_exact=True)
    pd.testing.assert_frame_equal(table[:100], beamcore.spread(*arguments, cases=100))
    assert not table.equals(beamcore.spread(*arguments, seed=1))
    row = table.iloc[77]
    alone = BEAM.with_values({DEPTH: row[DEPTH], "span": row["span"]})
    assert beamcore.solve(alone).value(OUTPUT) == pytest.approx(row[OUTPUT], rel=1e-11)


@pytest.mark.parametrize(
    "forms",
    [
        ["2 mm", "1%", "±1 %", "+/- 0.2 cm", 0.002, np.float64(0.002), ["uniform", "1%"]],
        [
            ("1%", "normal"),
            ("Normal", 0.002),
            "2 mm normal",
            "normal 1%",
            "1 % (normal)",
            {"normal": "1%"},
            {"size": "2 mm", "distribution": "normal"},
        ],
    ],
)
def test_the_ways_of_writing_one_tolerance_agree(forms):
    first, *others = (beamcore.spread(BEAM, {DEPTH: form}, OUTPUT, cases=8) for form in forms)
    for other in others:
        np.testing.assert_allclose(other[DEPTH], first[DEPTH], rtol=1e-14)


@pytest.mark.parametrize(
    ("tolerances", "message"),
    [
        ({DEPTH: "2 kN"}, "section.h.*not a unit of length"),
        ({DEPTH: "-1%"}, "minus sign"),
        ({DEPTH: float("nan")}, "finite"),
        ({DEPTH: True}, "must be a number"),
        ({DEPTH: (0.1, 0.3)}, "needs one size"),
        ({DEPTH: ("1%", "lognormal")}, "uniform or normal"),
        ({"member.e": "1%"}, "no field 'e'"),
        ({"supports.0.settlement": "1%"}, "is zero"),
        ({"supports.0.k_rot": 5}, "is blank"),
        ({"peak_load": "1%", "loads.0.value": "1%"}, "same field as peak_load"),
        ({}, "tolerances: needs one"),
        (["5%"], "tolerances: must map"),
    ],
)
def test_a_bad_tolerance_is_refused_by_name(tolerances, message):
    with pytest.raises(beamcore.StudyError, match=message):
        beamcore.spread(BEAM, tolerances, [OUTPUT])


def test_a_fraction_meant_as_a_percentage_is_pointed_out():
    with pytest.warns(UserWarning, match="member.E: a tolerance of 0.05 is in SI"):
        beamcore.spread(BEAM, {"member.E": 0.05}, [OUTPUT], cases=4)


def test_cases_with_no_answer_keep_their_rows_and_are_counted():
    with pytest.warns(UserWarning, match="256 of 1,024 cases have no answer.*greater than zero"):
        table = beamcore.spread(BEAM, {"member.E": "200%"}, [OUTPUT])
    lost = table.index[table["member.E"] <= 0]
    assert table.index[table[OUTPUT].isna() & table["problem"].notna()].equals(lost)
    assert lost.tolist() in table.attrs["warnings"].values()


def test_tolerances_travel_in_the_link_and_outlive_their_inputs():
    rows = [{"path": DEPTH, "size": 0.01, "relative": True}, {"path": "loads.5.x", "size": 1}]
    study = beamcore.load(beamcore.link(BEAM.with_values({"view.tolerances": rows})))
    assert (BEAM.format, study.format) == (1, 2)
    with pytest.warns(UserWarning, match="left out. loads.5.x"):
        table = beamcore.spread(study, None, [OUTPUT], cases=16)
    assert table.equals(beamcore.spread(BEAM, {DEPTH: "1%"}, [OUTPUT], cases=16))
    with pytest.raises(beamcore.StudyError, match=r"view\.tolerances.*limit"):
        BEAM.with_values({"view.tolerances": rows * limits.TOLERANCES})


def test_the_sampling_error_covers_the_true_range():
    # The logarithm of the deflection is then normal, nearly enough for so small a spread.
    tolerances = {DEPTH: ("1e-4 %", "normal"), "member.E": ("4e-4 %", "normal")}
    true = OWN * np.exp(5e-6 * ndtri([0.05, 0.95]))
    misses, claims = [], []
    for seed in range(20):
        found = central_range(beamcore.spread(BEAM, tolerances, OUTPUT, seed=seed)[OUTPUT].values)
        misses += list(np.abs([found.low, found.high] - true))
        claims += [found.low_error, found.high_error]
    assert np.mean(np.less(misses, claims)) >= 0.9
    assert np.mean(claims) < 8 * np.mean(misses)


def test_the_variance_is_shared_as_the_powers_squared():
    paths = DEPTH, "member.E", "stations.1"
    inputs, _ = sorted_out(BEAM, [Tolerance(path=p, size=0.01, relative=True) for p in paths])
    np.testing.assert_allclose(scatter(BEAM, inputs, OUTPUT, 60).shares, [0.9, 0.1, 0], atol=2e-3)
    # An effect with no slope is found, and one that needs two inputs is given to neither.
    x = np.random.default_rng(0).uniform(-1, 1, (20_000, 3))
    shares = variance_shares(x, x[:, 0] ** 2 + x[:, 1] * x[:, 2])
    np.testing.assert_allclose(shares, [4 / 9, 0, 0], atol=0.02)


@pytest.mark.parametrize("name", beamcore.examples())
def test_typical_tolerances_can_all_be_used(name):
    study = beamcore.example(name)
    typical = with_typical(study, [])
    assert typical
    assert all(each.assumed for each in typical)
    assert sorted_out(study, typical)[1] == {}


def test_typical_tolerances_keep_ones_own_and_move_a_trusss_bars_together():
    own = Tolerance(path="load", size=5)
    typical = with_typical(as_tables(beamcore.example("pratt-bridge")), [own])
    assert typical[0] == own
    assert [each.path for each in typical] == ["load", "area", "modulus"]
