"""Modes under axial load, and of members with no mass, held to closed forms and to shooting."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics.modes.vibration import MODELS
from tests.mechanics.shooting import root_near
from tests.studies import at, close, ends, member, order, random_member, segment, solved

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def masses(*places):
    return [{"x": x, "mass": 1} for x in places]


def massless(supports, places, **fields):
    return member("modes", supports, [segment(density=0)], masses=masses(*places), **fields)


def refusal_of(study):
    with pytest.raises(beamcore.StudyError) as refusal:
        beamcore.solve(study)
    return refusal.value


@pytest.mark.parametrize("axial", [-1e6, -40, 5, 9.8696])
@pytest.mark.parametrize("supports", [("pin", "pin"), ("guided", "guided")])
def test_sine_waves(supports, axial):
    k = np.pi * np.arange(1, 6)
    study = member("modes", ends(*supports), axial=axial)
    for each in (study, study.with_values({"masses": [{"x": 0.3, "mass": 0}]})):
        omega = analyse(each).reference.omega[0]
        np.testing.assert_allclose(omega, np.sqrt(k**4 - axial * k**2), rtol=1e-8)


@pytest.mark.parametrize("seed", [0, 1, 2, 4, 5, 7])
def test_both_references_against_shooting(seed):
    study = random_member(seed, "modes", tapered=seed % 3)
    if analyse(study).rigid_body_modes:
        study = study.with_values({"hinges": [], "supports": ends("fixed", "pin", 10)})
    if seed > 4 and len(study.member.segments) > 1:
        study = study.with_values({"member.segments.0.density": 0})
    axial = analyse(study).timoshenko.critical_load[0] * (0.7, -1.5)[seed % 2]
    solution = analyse(study.with_values({"axial": axial, "modes": 3}))
    for method in ("reference", "timoshenko"):
        omega = solution.omega(method)[0, seed % 3]
        exact = root_near(study, "omega", omega, axial=axial, sheared=method != "reference")
        close(omega, exact, 1e-8)


def test_a_taut_clamped_member_is_nearly_a_string():
    """With ε = √(EI/TL²), ω = nπ √(T/m) (1 + 2ε + (4 + n²π²/2) ε² + …)."""
    result = solved(member("modes", ends("fixed", "fixed"), axial=-1e8, modes=2))["reference"]
    k = np.pi * np.arange(1, 3)
    close(result["omega"], k * 1e4 * (1 + 2e-4 + (4 + k**2 / 2) * 1e-8), 1e-8)


def test_the_models_keep_their_orders():
    study = member("modes", ends("fixed", "free"), [segment(taper={"I": 0.4})], axial=1.2)
    counts = np.array([8, 16, 32])
    solutions = [analyse(study.with_values({"elements": count})) for count in counts]
    for model, expected in MODELS.items():
        errors = [each.error(model)[0, 0] for each in solutions]
        assert order(1 / counts, errors) == pytest.approx(expected, abs=0.15)


def test_past_the_critical_load_there_are_no_frequencies():
    study = member("modes", ends("fixed", "free"))
    error = refusal_of(study.with_values({"axial": 2.5}))
    assert (error.field, "2.467 N" in error.problem) == ("axial", True)
    loads = np.pi**2 / 4 * np.array([0, 0.999999, 1, 2])
    omega = beamcore.sweep(study, {"axial": loads}, ["reference.omega.0"])["reference.omega.0"]
    assert 0 < omega[1] < 2e-3 * omega[0]
    assert np.isnan(omega[2:]).all()


def test_a_softer_model_buckles_first_and_says_so():
    section = {"shape": "rectangle", "b": 0.1, "h": 0.2}
    segments = [{"length": 1, "section": section, "taper": {"h": 0.3}, "E": 1e9}]
    study = member("modes", ends("fixed", "free"), segments, elements=2, modes=1)
    study = study.with_values({"member.E": 1e9})
    result = solved(study.with_values({"axial": 0.999 * analyse(study).critical_load[0]}))
    assert result["methods"]["stepped"]["omega"] == result["timoshenko"]["omega"] == [None]
    assert result["methods"]["tapered"]["omega"][0] > result["reference"]["omega"][0] > 0
    assert sum("has buckled" in text for text in result["warnings"]) == 2


@pytest.mark.parametrize("axial", [1, -1])
def test_a_member_that_can_turn_takes_no_axial_load(axial):
    assert refusal_of(member("modes", ends("pin", "free"), axial=axial)).field == "axial"


def test_a_massless_member_has_a_mode_for_each_mass_that_can_bend_it():
    result = solved(massless(ends("pin", "pin"), [0, 1 / 3, 2 / 3, 2 / 3, 1 / 3]))
    expected = np.sqrt([486 / 15 / 2, 486 / 2])
    for each in (result["reference"], *result["methods"].values()):
        close(each["omega"], expected)
        assert each["dimensionless"] == [None, None]
    assert "here 2, not the 5" in result["warnings"][0]


def test_a_free_massless_member():
    """The middle mass moves against the other two, on a stiffness of 48 EI/L³."""
    close(solved(massless([], [0, 0.5, 1]))["reference"]["omega"], [np.sqrt(48 * 1.5)])
    assert refusal_of(massless([], [0.5])).field == "supports"
    assert refusal_of(massless([], [0, 1])).field == "masses"
    assert refusal_of(massless(ends("pin", "pin"), [])).field == "masses"


def test_a_mass_on_a_compressed_massless_cantilever():
    stiffness = 1 / (np.tan(1) - 1)  # P k ÷ (tan kL − kL)
    result = solved(massless(ends("fixed", "free"), [1], axial=1))
    close(result["reference"]["omega"], [np.sqrt(stiffness)], 1e-9)


def test_a_mesh_has_only_the_modes_that_its_mass_allows():
    segments = [segment(0.5, density=0), segment(0.5)]
    supports = [at(0, "fixed"), at(1, "pin")]
    study = member("modes", supports, segments, hinges=[0.75], elements=3, modes=9)
    for name, model in analyse(study).models.items():
        assert model.count == (2 if name == "lumped" else 6)
        assert model.omega.max() < 1e5


def test_a_sweep_through_no_mass_and_no_load_is_its_cases():
    study = member("modes", ends("fixed", "free"), masses=masses(0.5, 1), modes=1)
    inputs = {"member.density": [0, 1], "masses.0.mass": [0, 2], "axial": [-3, 0, 1]}
    for row in beamcore.sweep(study, inputs, ["reference.omega.0"]).to_dict("records"):
        alone = analyse(study.with_values({path: row[path] for path in inputs}))
        close(row["reference.omega.0"], alone.reference.omega[0, 0], 1e-9)
