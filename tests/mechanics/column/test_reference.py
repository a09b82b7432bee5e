import numpy as np
import pytest
from scipy.integrate import solve_bvp
from scipy.optimize import brentq

import beamcore
from tests.studies import at, ends, member, random_member, segment, solved, spread


@pytest.mark.parametrize(
    ("pair", "factor"),
    [
        ("pin pin", 1),
        ("fixed free", 2),
        ("fixed pin", 0.699155659),
        ("fixed fixed", 0.5),
        ("fixed guided", 1),
        ("guided pin", 2),
    ],
)
def test_closed_forms_equal_the_refined_elements(pair, factor):
    closed = solved(member("column", ends(*pair.split())))["reference"]
    refined = solved(member("column", ends(*pair.split()), [segment(taper={"I": 1 + 1e-13})]))[
        "reference"
    ]
    assert (closed["exact"], refined["exact"]) == (True, False)
    assert closed["critical_loads"] == pytest.approx(refined["critical_loads"], rel=1e-10)
    assert closed["effective_length_factor"] == pytest.approx(factor, rel=1e-8)


@pytest.mark.parametrize("axial", [9.8, 1, -1, -400, -1e6])
def test_pinned_member_in_compression_and_tension(axial):
    u = np.sqrt(complex(axial)) / 2
    moment = ((1 / np.cos(u) - 1) / axial).real
    exact = solved(member("column", loads=[spread(0, 1)], axial=axial))["reference"]
    assert exact["max_moment"] == pytest.approx(moment, rel=1e-9)
    assert exact["max_deflection"] == pytest.approx((moment - 1 / 8) / axial, rel=1e-9)
    assert exact["amplification_estimate"] == pytest.approx(1 / (1 - axial / np.pi**2))


def test_tapered_deflection_against_a_general_boundary_value_solver():
    def rates(x, state):
        return [state[1], -(x * (1 - x) / 2 + 1.5 * state[0]) / (1 - 0.6 * x) ** 3]

    x = np.linspace(0, 1, 20001)
    curve = solve_bvp(
        rates, lambda a, b: [a[0], b[0]], x[::400], np.zeros((2, 51)), tol=1e-9, max_nodes=10**5
    )
    study = member(
        "column", None, [segment(taper={"I": 0.064}, power=3)], loads=[spread(0, 1)], axial=1.5
    )
    assert solved(study)["reference"]["max_deflection"] == pytest.approx(
        curve.sol(x)[0].max(), rel=1e-8
    )


@pytest.mark.parametrize("ratio", [0.5, 0.01, 1e-4, 100])
def test_fourth_power_taper_has_a_closed_form(ratio):
    exact = solved(
        member("column", None, [segment(taper={"I": ratio**4 if ratio < 1 else 1e4}, power=4)])
    )["reference"]
    assert exact["critical_load"] == pytest.approx(np.pi**2 * min(ratio**2, 100), rel=1e-9)
    assert exact["estimated_error"] < 1e-9


def test_springs_and_braces():
    def critical(*supports):
        return solved(member("column", supports))["reference"]["critical_load"]

    assert critical(at(0, "pin"), at(1, "spring", k=3)) == pytest.approx(3, rel=1e-10)
    assert critical(at(0, "pin", k_rot=2)) == pytest.approx(
        brentq(lambda u: u * np.tan(u) - 2, 0, 1.5) ** 2, rel=1e-10
    )
    for stiffness in (16 * np.pi**2, 1e20):
        assert critical(*ends("pin", "pin"), at(0.5, "spring", k=stiffness)) == pytest.approx(
            4 * np.pi**2, rel=1e-9
        )


@pytest.mark.parametrize("seed", range(16))
def test_without_axial_load_it_is_the_beam(seed):
    column, beam = (
        solved(random_member(seed, kind, tapered=seed % 2))["reference"]
        for kind in ("column", "beam")
    )
    for peak in ("max_deflection", "max_moment"):
        assert column[peak] == pytest.approx(beam[peak], rel=1e-9)


def test_equal_volume():
    cone = {"length": 1, "section": {"shape": "circle", "d": 1}, "taper": {"d": 0.5}}
    exact = solved(member("column", None, [cone]))["reference"]
    assert exact["critical_load_at_equal_volume"] == pytest.approx(
        exact["critical_load"] * (12 / 7) ** 2
    )


def test_a_string_and_a_mechanism_are_refused():
    with pytest.raises(beamcore.StudyError, match=r"axial.*string"):
        beamcore.solve(member("column", axial=-1e12))
    with pytest.raises(beamcore.StudyError, match="mechanism"):
        beamcore.solve(member("column", ends("pin", "free")))


@pytest.mark.parametrize(
    "supports",
    [
        [at(0, "pin"), at(6, "spring", k=1e5)],
        [at(0, "pin", k_rot=2e6)],
        [at(0, "pin"), at(2, "spring", k=3e6, k_rot=1e6), at(6, "pin")],
    ],
)
def test_equal_volume_scales_the_sections_and_not_the_springs(supports):
    def column(scale, taper):
        section = {"shape": "rectangle", "b": 0.1 * scale, "h": 0.2 * scale}
        tapered = {"length": 6, "section": section, "taper": {"h": taper}}
        return member("column", supports, [tapered]).with_values({"member.E": 2e11})

    tapers, path = [0.5, 1, 1.4], "reference.critical_load_at_equal_volume"
    rebuilt = [column((2 / (1 + taper)) ** 0.5, taper) for taper in tapers]
    wanted = [beamcore.solve(each).value("reference.critical_load") for each in rebuilt]
    assert beamcore.solve(column(1, 0.5)).value(path) == pytest.approx(wanted[0], rel=1e-8)
    table = beamcore.sweep(column(1, 0.5), {"taper": tapers}, [path])
    assert table[path].tolist() == pytest.approx(wanted, rel=1e-8)
