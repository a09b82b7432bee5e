"""Many cases take quicker routes than few. They must give the same numbers and the same flags."""

import warnings

import numpy as np
import pandas as pd
import pytest
from threadpoolctl import threadpool_limits

import beamcore
from beamcore.numerics.symmetric_band import are_definite
from tests.studies import at, ends, member, point, random_member, random_truss

RECTANGLE = {"shape": "rectangle", "b": 0.05, "h": 0.1}


def swept(*arguments):
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        return beamcore.sweep(*arguments)


def assert_equal_alone(study, path, values, outputs, rows, tolerance=1e-9):
    table = swept(study, {path: values}, outputs)
    for row in rows:
        alone = beamcore.solve(study.with_values({path: values[row]}))
        expected = [alone.value(output) for output in outputs]
        assert table.loc[row, outputs].tolist() == pytest.approx(expected, rel=tolerance, abs=0)


@pytest.mark.parametrize(
    "supports",
    [
        ends("fixed", "free"),
        ends("fixed", "fixed"),
        [at(0, "pin"), at(0.7, "spring", k=1e-4)],
    ],
)
@pytest.mark.parametrize(
    ("kind", "outputs"),
    [
        ("modes", ["reference.omega.0", "reference.omega.4", "timoshenko.omega.4"]),
        (
            "column",
            ["reference.critical_load", "reference.critical_loads.2", "timoshenko.critical_load"],
        ),
    ],
)
def test_references_on_whole_pieces_equal_those_on_a_graded_mesh(kind, outputs, supports):
    study = member(kind, supports, [{"length": 1, "section": RECTANGLE}])
    ratios = [0.101, 0.3, *np.linspace(0.8, 1.2, 9), 9.9]
    assert_equal_alone(study, "member.segments.0.taper.h", ratios, outputs, [0, 1, 4, 6, 11])


@pytest.mark.parametrize(
    "supports",
    [ends("fixed", "free"), ends("fixed", "fixed"), ends("pin", "pin"), []],
    ids=["cantilever", "built in", "pinned", "free"],
)
def test_modes_found_from_their_neighbours_equal_single_solves(supports):
    study = member("modes", supports, [{"length": 1, "section": RECTANGLE}])
    ratios = np.random.default_rng(0).uniform(0.5, 0.8, 600)
    sources = ["reference", "timoshenko", "methods.stepped", "methods.tapered"]
    outputs = [f"{source}.omega.{mode}" for source in sources for mode in (0, 4)]
    assert_equal_alone(study, "member.segments.0.taper.h", ratios, outputs, [0, 31, 299, 300, 570])


@pytest.mark.parametrize("axial", [np.linspace(-1e-4, 4e-6, 200), -np.geomspace(1e-4, 10, 12)])
def test_many_axial_loads_equal_single_solves(axial):
    tapered = {"length": 1, "section": RECTANGLE, "taper": {"h": 0.6}}
    study = member("modes", ends("pin", "pin"), [tapered])
    outputs = ["reference.omega.0", "reference.omega.4"]
    assert_equal_alone(study, "axial", axial, outputs, [0, 7, len(axial) - 1])


@pytest.mark.parametrize(
    "supports", [ends("pin", "pin"), ends("fixed", "pin"), [at(x, "fixed") for x in (0, 0.5, 1)]]
)
def test_many_grids_equal_single_solves_even_where_two_critical_loads_meet(supports):
    study = member("column", supports, [{"length": 1, "section": RECTANGLE}])
    outputs = [f"finite_difference.{count}.critical_load" for count in (4, 6)]
    ratios = 1 + np.arange(-100, 101) ** 3 / 2e6
    assert_equal_alone(study, "member.segments.0.taper.h", ratios, outputs, [0, 60, 99, 100], 1e-12)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "inputs",
    [
        {"span": np.geomspace(0.3, 30, 80)},
        {"member.G": np.geomspace(1e6, 1e11, 80)},
        {"member.G": [1e8, 1e9, 1e10], "taper": np.linspace(0.3, 3, 25)},
    ],
)
def test_columns_that_are_not_solved_with_shear_get_the_flags_of_those_that_are(seed, inputs):
    study = random_member(seed, "column", tapered=True)
    screened, in_full = (
        swept(study, inputs, ["reference.critical_load", *more])
        for more in ([], ["timoshenko.critical_load"])
    )
    drop = 1 - in_full["timoshenko.critical_load"] / in_full["reference.critical_load"]
    found = {text: rows for text, rows in screened.attrs["warnings"].items() if "hear" in text}
    assert list(found.values()) == [np.flatnonzero(drop > 0.05).tolist()]
    assert "nan" not in "".join(found).lower()


@pytest.mark.parametrize(
    ("kind", "path", "values", "output"),
    [
        ("modes", "member.E", [1, 2, 2, 1], "reference.omega.0"),
        ("column", "member.E", [1, 2, 2, 1], "reference.critical_load"),
        ("column", "loads.0.value", [0, 1, 1, 0], "finite_difference.6.error.max_deflection"),
    ],
)
def test_a_warning_quotes_a_true_drop_when_the_end_cases_have_none(kind, path, values, output):
    stocky = {"length": 1, "section": RECTANGLE | {"h": 0.3}, "taper": {"h": 0.8}}
    study = member(kind, segments=[stocky], loads=[point(0.5)]).with_values({"member.E": 2})
    (alone,) = (text for text in beamcore.solve(study).warnings if "too stocky" in text)
    found = swept(study, {path: values}, [output]).attrs["warnings"]
    assert [rows for text, rows in found.items() if text.endswith(alone)] == [[1, 2]]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("path", "low", "high"), [("bars.0.A", 1e-6, 1e-1), ("depth", 1, 9)])
def test_trusses_factored_in_step_equal_single_solves(seed, path, low, high):
    outputs, values = ["max_displacement", "max_stress"], np.geomspace(low, high, 120)
    assert_equal_alone(random_truss(seed), path, values, outputs, [0, 60, 119])


@pytest.mark.parametrize("rise", [0, 0.7])
def test_a_mechanism_among_many_trusses_is_refused_alone(rise):
    study = beamcore.load(
        {
            "kind": "truss",
            "joints": [{"id": x, "x": x, "y": [0, 5, 2 * rise][x]} for x in range(3)],
            "bars": [{"id": x, "start": x, "end": x + 1, "A": 1, "E": 2e11} for x in range(2)],
            "supports": [{"joint": x, "type": "pin"} for x in (0, 2)],
            "loads": [{"joint": 1, "fy": -1}],
        }
    )
    table = swept(study, {"joints.1.y": rise + np.arange(-60, 61) / 60}, ["max_stress"])
    assert np.flatnonzero(table["max_stress"].isna()).tolist() == [60]
    assert "mechanism" in table["problem"][60]


def test_threads_change_no_row_no_refusal_and_no_flag():
    study = beamcore.example("uniform-load")
    inputs = {"supports.1.x": np.linspace(-1, 7, 150), "member.E": np.geomspace(1e7, 1e12, 100)}
    tables = []
    for threads in (1, 2):
        with threadpool_limits(threads):
            tables.append(swept(study, inputs, ["reference.deflection.1"]))
    one, two = tables
    pd.testing.assert_frame_equal(one, two, check_exact=True)
    assert list(one.attrs["warnings"].items()) == list(two.attrs["warnings"].items()) != []
    assert 0 < one["problem"].notna().sum() < len(one)


@pytest.mark.parametrize("width", [1, 5])
def test_definiteness_in_step_follows_the_least_eigenvalue(width):
    rows, columns = np.nonzero(np.tri(12) - np.tri(12, k=-width - 1))
    random = np.random.default_rng(width)
    values = random.normal(size=(200, len(rows))) + random.uniform(0, 9, (200, 1)) * (
        rows == columns
    )
    matrices = np.zeros((200, 12, 12))
    matrices[:, rows, columns] = values
    expected = np.linalg.eigvalsh(matrices)[:, 0] > 0
    assert 0 < expected.sum() < 200
    assert are_definite(rows, columns, values, 12).tolist() == expected.tolist()
