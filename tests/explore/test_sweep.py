import itertools

import numpy as np
import pytest

import beamcore
from beamcore.explore.sensitivity import sensitivities
from beamcore.explore.solve import analyse
from beamcore.explore.sweep import NOT_REACHED, SweepRun
from beamcore.study.inputs import find_input, input_paths
from tests.studies import random_study, random_truss

pytestmark = pytest.mark.filterwarnings("ignore:.* a warning:UserWarning")

OUTPUTS = {
    "beam": [
        "reference.max_deflection",
        "reference.moment.2",
        "reactions.0.force",
        "methods.heun.deflection.3",
        "methods.euler.error.slope",
        "methods.unit_load.slope.1",
        "methods.conjugate_beam.deflection.4",
        "methods.integration.deflection.2",
    ],
    "truss": ["virtual_work.total", "virtual_work.settlement", "stiffness.total", "max_stress"],
    "column": [
        "reference.critical_load",
        "reference.max_moment",
        "finite_difference.finest.critical_load",
        "finite_difference.finest.error.max_deflection",
    ],
    "modes": [
        "reference.omega.1",
        "methods.tapered.omega.0",
        "methods.stepped.error.1",
        "methods.lumped.effective_mass.0",
    ],
}
STUDIES = {f"random {kind} {seed}": random_study(seed, kind) for kind in OUTPUTS for seed in (1, 2)}
STUDIES |= {
    name: beamcore.example(name)
    for name in (
        "triangular-load",
        "pitched-roof",
        "braced-panel",
        "flagpole",
        "braced-column",
        "wedge",
        "free-free-bar",
    )
}


def assert_rows_equal_single_solves(study, inputs, outputs):
    table = beamcore.sweep(study, inputs, outputs)
    assert list(table.columns) == [*inputs, *outputs, "problem"]
    for (_, row), values in zip(table.iterrows(), itertools.product(*inputs.values()), strict=True):
        try:
            solution = analyse(study.with_values(dict(zip(inputs, values, strict=True))))
        except beamcore.StudyError as error:
            assert row["problem"], (inputs, str(error))
            assert row[outputs].isna().all()
            continue
        for path in outputs:
            entry = solution.entry(path)
            expected = np.nan if entry.output.first_gap() else entry.values()[0]
            assert row[path] == pytest.approx(expected, rel=1e-7, abs=1e-11, nan_ok=True), (
                inputs,
                path,
            )
        assert (row["problem"] is None) == row[outputs].notna().all()


@pytest.mark.parametrize("name", STUDIES)
def test_rows_equal_single_solves_for_every_input(name):
    study = STUDIES[name]
    if study.kind == "column" and name.startswith("random"):
        study = study.with_values({"divisions": [20], "axial": 1e3})
    for path in input_paths(study):
        chosen = find_input(study, path)
        typical = chosen.value or (1e-3 if "settlement" in path or "misfit" in path else 0.5)
        values = (
            [typical + step for step in (0, 1, 4)]
            if chosen.measure.whole
            else [chosen.value, 0.8 * typical, 1.27 * typical, -typical]
        )
        assert_rows_equal_single_solves(study, {path: values}, OUTPUTS[study.kind])


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("gerber-beam", {"hinges.0": [6, 12, 20, 25, 30], "span": [40, 50]}),
        ("triangular-load", {"step": [0.3, 1, 9], "peak_position": [0, 2.5, 5]}),
        ("beam-on-springs", {"supports.1.k_rot": [1e3, 1e9], "member.segments.0.E": [1e11, 2e11]}),
        ("uniform-load", {"member.segments.0.length": [1e9, 2e9]}),
        ("uniform-load", {"span": np.linspace(3, 9, 70).tolist()}),
        ("pratt-bridge", {"generator.panels": [2, 5, 8], "generator.depth": [1, 4]}),
        ("braced-column", {"finest_divisions": [5, 6, 100], "axial": [-1e5, 9.9e5, 1e7]}),
        ("stepped-column", {"finest_divisions": [80], "taper": [0.7, 1, 1.5]}),
        ("two-span-girder", {"elements": [6, 9], "supports.1.x": [5, 14, 18, 30]}),
        ("tapered-cantilever", {"taper": [0, 0.01, 1, 3]}),
    ],
)
def test_rows_equal_single_solves_where_cases_differ_in_shape(name, inputs):
    study = beamcore.example(name)
    assert_rows_equal_single_solves(study, inputs, OUTPUTS[study.kind])


def test_a_case_with_no_answer_leaves_a_gap_with_its_reason():
    truss = beamcore.sweep(
        beamcore.example("braced-panel"),
        {"supports.1.angle_deg": [0, 90, 45]},
        ["virtual_work.total"],
    )
    assert truss["virtual_work.total"].isna().tolist() == [False, True, False]
    assert "mechanism" in truss["problem"][1]
    column = beamcore.sweep(
        beamcore.example("pinned-column"),
        {"axial": [5, 9.7, 12, np.nan]},
        ["finite_difference.6.max_deflection", "reference.critical_load"],
    )
    assert column["reference.critical_load"].notna().tolist() == [True, True, True, False]
    for problem, words in zip(
        column["problem"][1:], ("grid of 6", "has buckled", "finite"), strict=True
    ):
        assert words in problem


def test_an_influence_line():
    x = np.linspace(0, 10, 21)
    table = beamcore.sweep(
        beamcore.example("influence-line"), {"loads.0.x": x}, ["reference.moment.5"]
    )
    np.testing.assert_allclose(
        table["reference.moment.5"], -1e3 * x * (100 - x**2) / 400, atol=1e-9
    )


@pytest.mark.parametrize(
    ("inputs", "outputs", "message"),
    [
        ({"title": [1]}, ["virtual_work.total"], "title: is not a numeric input"),
        ({"area": [1]}, ["virtual_work.totl"], "Did you mean 'virtual_work.total'"),
        ({"area": np.ones(5000)}, ["forces.zz"], "no entry 'zz'"),
        ({"area": []}, ["virtual_work.total"], "no values"),
        ({"area": ["3 kg"]}, ["virtual_work.total"], "not a unit of area"),
        ({"area": [1], "bars.0.A": [1]}, ["virtual_work.total"], "same field"),
        ({"area": range(1001), "load": range(1000)}, ["virtual_work.total"], "limit of 1,000,000"),
        ({"area": itertools.count()}, ["virtual_work.total"], "limit"),
    ],
)
def test_a_sweep_that_makes_no_sense_is_refused(inputs, outputs, message):
    with pytest.raises(beamcore.StudyError, match=message):
        beamcore.sweep(random_truss(0), inputs, outputs)


def test_a_sweep_can_be_stopped_and_taken_up_again():
    arguments = (
        beamcore.example("triangular-load"),
        {"span": np.linspace(2, 9, 9000)},
        ["reference.slope.0"],
    )
    run = SweepRun(*arguments)
    done = next(run.advance())
    assert 0 < done < 9000
    assert (run.table()["problem"] == NOT_REACHED).sum() == 9000 - done
    assert list(run.advance())[-1] == 9000
    assert run.table().equals(beamcore.sweep(*arguments))


def test_sensitivities_are_the_exponents_of_the_formula():
    study = beamcore.example("tapered-cantilever")
    found = {each.path: value for each, value in sensitivities(study, "reference.omega.0").ranked}
    assert next(iter(found)) == "span"
    expected = {
        "span": -2,
        "member.segments.0.section.h": 1,
        "member.E": 0.5,
        "member.density": -0.5,
        "member.segments.0.section.b": 0,
    }
    assert {path: found[path] for path in expected} == pytest.approx(expected, abs=1e-4)
