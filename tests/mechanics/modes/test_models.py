import numpy as np
import pytest
import sympy
from scipy.linalg import eigh
from scipy.optimize import brentq
from scipy.special import iv, jv

import beamcore
from beamcore.explore.solve import analyse
from beamcore.views.modes.derivation import L, derivation, mass_parts, taper_cases, xi
from tests.studies import at, close, ends, member, order, random_member, segment, solved

CANTILEVER = beamcore.example("tapered-cantilever")
ENDS = ("pin", "fixed", "guided", "free")


@pytest.mark.parametrize(("model", "expected"), [("tapered", 4), ("stepped", 2), ("lumped", 2)])
def test_order_of_convergence(model, expected):
    counts = [20, 40, 80]
    errors = [
        beamcore.solve(CANTILEVER.with_values({"elements": n})).value(f"methods.{model}.error.0")
        for n in counts
    ]
    assert order(counts, errors) == pytest.approx(-expected, abs=0.15)


@pytest.mark.parametrize("right", ENDS)
@pytest.mark.parametrize("left", ENDS)
def test_the_prismatic_limit(left, right):
    closed = solved(member("modes", ends(left, right), modes=8))
    barely = solved(member("modes", ends(left, right), [segment(taper={"I": 1 + 1e-13})], modes=8))
    assert (closed["reference"]["exact"], barely["reference"]["exact"]) == (True, False)
    assert barely["reference"]["omega"] == pytest.approx(closed["reference"]["omega"], rel=1e-10)
    assert closed["methods"]["stepped"]["omega"] == pytest.approx(
        closed["methods"]["tapered"]["omega"], rel=1e-10
    )


def test_the_derivation_gives_the_printed_matrices():
    upper = [
        [156, 22 * L, 54, -13 * L, 4 * L**2, 13 * L, -3 * L**2, 156, -22 * L, 4 * L**2],
        [72, 14 * L, 54, -12 * L, 3 * L**2, 14 * L, -3 * L**2, 240, -30 * L, 5 * L**2],
        [76, 17 * L, 92, -19 * L, 4 * L**2, 25 * L, -5 * L**2, 580, -65 * L, 10 * L**2],
    ]
    for part, times, printed in zip(mass_parts(), (1, 2, 6), upper, strict=True):
        assert [times * part[i, j] for i in range(4) for j in range(i, 4)] == printed
    a1, a2, cross = sympy.symbols("A_1 A_2 S")
    assert [sympy.expand(c) for c in taper_cases()["Both tapered"][0]] == [
        a1,
        cross - 2 * a1,
        a1 + a2 - cross,
    ]


def test_the_fast_kernel_equals_the_assembled_derivation():
    solution = analyse(CANTILEVER.with_values({"member.segments.0.taper.b": 1.5, "elements": 3}))
    stiffness, mass = np.zeros((2, 8, 8))
    for element in range(3):
        along = (element + xi) / 3
        b, h = (
            sympy.Rational(2, 100) * (1 + along / 2),
            sympy.Rational(5, 100) * (1 - along * 3 / 5),
        )
        k = np.array(derivation().stiffness(200 * 10**9 * b * h**3 / 12).subs(L, 0.7 / 3), float)
        m = np.array(derivation().mass(b * h).subs(L, 0.7 / 3), float) * 7851.4 * 0.7 / 3 / 420
        np.testing.assert_allclose(
            solution.models["tapered"].ritz.hermite_matrices(element), [k, m], rtol=1e-11
        )
        place = slice(2 * element, 2 * element + 4)
        stiffness[place, place] += k
        mass[place, place] += m
    values, vectors = eigh(stiffness[2:, 2:], mass[2:, 2:])
    np.testing.assert_allclose(solution.omega("tapered")[0], np.sqrt(values[:5]), rtol=1e-10)
    close(solution.models["tapered"].nodal(slope=True)[0, 0, 1:], vectors[1::2, 0] / vectors[-2, 0])


@pytest.mark.parametrize("seed", range(24))
def test_any_member_has_upper_bounds_and_mass_orthogonal_shapes(seed):
    solution = analyse(random_member(seed, "modes", tapered=True).with_values({"elements": 16}))
    assert solution.reference.estimated_error[0] < 1e-9
    assert (solution.error("tapered") <= 1e-9).all()
    model, mesh = solution.models["tapered"], solution.mesh
    if not solution.study.hinges:
        y, slope = (model.nodal(slope=each)[0] for each in (False, True))
        products = 100 * np.outer(*[y[:, mesh.node_of["masses.*.x"][0]]] * 2)
        for element in range(mesh.count):
            freedoms = np.stack(
                [y[:, element], slope[:, element], y[:, element + 1], slope[:, element + 1]], 1
            )
            products += freedoms @ model.ritz.hermite_matrices(element)[1] @ freedoms.T
        close(products / np.sqrt(np.outer(*[np.diag(products)] * 2)), np.eye(5), 1e-8)


@pytest.mark.parametrize("seed", range(12))
def test_all_three_models_meet_the_reference_on_a_fine_mesh(seed):
    result = solved(
        random_member(seed, "modes", tapered=True).with_values({"elements": 200, "modes": 3})
    )
    for model, tolerance in (("tapered", 1e-4), ("stepped", 3e-2), ("lumped", 3e-2)):
        assert result["methods"][model]["omega"] == pytest.approx(
            result["reference"]["omega"], rel=tolerance
        )


def test_a_cone_has_kirchhoffs_frequencies():
    cone = {"length": 1, "section": {"shape": "circle", "d": 1}, "taper": {"d": 0}}
    roots = [
        brentq(lambda z: jv(2, z) * iv(3, z) + iv(2, z) * jv(3, z), a, a + 1)
        for a in (5.4, 8.7, 12)
    ]
    found = solved(member("modes", ends("fixed", "free"), [cone], modes=3))["reference"][
        "dimensionless"
    ]
    assert found == pytest.approx(np.square(roots) / 4, rel=1e-9)


def test_the_reference_converges_for_many_modes_of_a_wedge():
    assert (
        analyse(beamcore.example("wedge").with_values({"modes": 60})).reference.estimated_error
        < 1e-9
    )


def test_five_hundred_elements_keep_their_digits():
    result = solved(member("modes", ends("fixed", "fixed"), elements=500, modes=2))
    assert np.abs(result["methods"]["tapered"]["error"]).max() < 1e-9


def test_rigid_body_modes_are_reported_apart():
    result = solved(member("modes", []))
    assert result["rigid_body_modes"] == 2
    assert result["reference"]["omega"][0] == pytest.approx(22.3732854, rel=1e-8)
    assert result["methods"]["tapered"]["shapes"][0]["deflection"][5] == pytest.approx(
        -0.6078, abs=1e-4
    )
    assert max(result["reference"]["effective_mass"]) < 1e-15
    assert solved(member("modes", ends("pin", "pin"), hinges=[0.5]))["rigid_body_modes"] == 1


def test_very_soft_springs_leave_the_free_modes_intact():
    omega = solved(member("modes", [at(0, "spring", k=1e-12), at(1, "spring", k=1e-12)], modes=3))[
        "reference"
    ]["omega"]
    assert omega == pytest.approx([2e-12**0.5, 6e-12**0.5, 22.3732854], rel=1e-7)


def test_effective_mass_and_one_lumped_element():
    result = solved(member("modes", ends("fixed", "free"), elements=1))
    assert result["reference"]["effective_mass"][:3] == pytest.approx(
        [0.6131, 0.1883, 0.0647], abs=1e-4
    )
    assert result["methods"]["lumped"]["omega"] == pytest.approx([6**0.5])


def test_a_mesh_gives_the_modes_that_it_has():
    result = solved(member("modes", ends("pin", "pin"), elements=1))
    assert [
        len(result["methods"][model]["omega"]) for model in ("tapered", "stepped", "lumped")
    ] == [2, 2, 0]
    assert len(result["reference"]["omega"]) == 5
    assert "fewer modes than the 5 asked for" in result["warnings"][0]
    assert (
        solved(member("modes", ends("fixed", "fixed"), elements=1))["methods"]["tapered"]["shapes"]
        == []
    )


def test_a_reference_that_cannot_converge_says_so():
    whip = segment(taper={"I": 0}, power=4)
    result = solved(member("modes", ends("fixed", "free"), [whip]))
    assert result["reference"]["estimated_error"] > 1e-9
    assert "did not converge" in result["warnings"][0]


def test_stocky_members_and_modes_are_flagged():
    assert solved(CANTILEVER.with_values({"modes": 2}))["warnings"] == []
    assert "From mode 4 on" in solved(CANTILEVER)["warnings"][0]
    assert "too stocky" in solved(CANTILEVER.with_values({"span": 0.08}))["warnings"][0]
