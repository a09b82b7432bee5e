"""Self-weight and temperature differences, held to closed forms and to shooting."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics.column.by_hand import eliminated, substituted
from beamcore.mechanics.column.equations import nodal_equations
from beamcore.mechanics.column.reactions import reactions
from tests.mechanics.shooting import Shot
from tests.studies import at, close, ends, order, random_member, random_truss, solved

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

E, RHO, ALPHA, B, H, L = 2e11, 7850, 1.2e-5, 0.1, 0.3, 6
EI, WEIGHT, KAPPA = E * B * H**3 / 12, RHO * 9.80665 * B * H, ALPHA * 30 / H
OWN = {"type": "self_weight"}
STATE = ("deflection", "slope", "moment", "shear")


def heat(x=0, x_end=L, value=30, **more):
    return at(x, "temperature", x_end=x_end, value=value, **more)


def plain(kind, supports, loads, taper=None, section=None, **fields):
    section = section or {"shape": "rectangle", "b": B, "h": H}
    segments = [{"length": L, "section": section, "taper": taper or {}}]
    member = {"E": E, "density": RHO, "alpha": ALPHA, "segments": segments}
    return beamcore.load(
        {"kind": kind, "member": member, "supports": supports, "loads": loads, **fields}
    )


def mixed(seed, kind):
    data = random_member(seed, kind, tapered=seed % 3).model_dump(mode="json")
    data["member"]["alpha"] = 1e-5
    for row, segment in enumerate(data["member"]["segments"]):
        segment["density"] = 900.0 * row or None
        if segment["section"]["shape"] == "general":
            segment["section"]["depth"] = 0.5
            segment["taper"] |= {"depth": 0.6, "A": 1.5} if seed % 3 else {}
    data["loads"] += [OWN | {"value": 1.3}, heat(8.3, 1.1, 12), heat(4, 10, -20)]
    return beamcore.load(data)


@pytest.mark.parametrize("seed", range(12))
def test_a_beam_against_shooting(seed):
    study = mixed(seed, "beam").with_values({"step": 0.02})
    result = solved(study)
    for theory in ("timoshenko", "reference"):
        shot = Shot(study, loaded=True, stations=study.stations, sheared=theory != "reference")
        states = dict(
            zip(STATE, shot.solved([shot.states[x] for x in study.stations]).T, strict=True)
        )
        for name, values in states.items():
            close(result[theory][name], values, 1e-9)
    found = [list(each.values()) for each in result["reactions"]]
    close(found, shot.solved([shot.reactions[each] for each in study.supports]), 1e-9)
    for method in ("integration", "conjugate_beam", "unit_load", "rk4"):
        close(result["methods"][method]["deflection"], states["deflection"], 1e-6)
    assert not [text for text in result["warnings"] if "equilibrium" in text or "agree" in text]


@pytest.mark.parametrize("seed", range(12))
def test_no_station_passes_a_peak(seed):
    study = mixed(seed, "beam").with_values({"stations": np.linspace(0, 10, 801)})
    solution = analyse(study)
    for theory, name in product(("reference", "timoshenko"), STATE):
        sampled = np.abs(solution.at_stations(theory, name)).max()
        assert 0.97 < sampled / solution.largest(name, theory)[0] < 1 + 1e-12
    assert solution.analytic.reference.slope_bound >= solution.largest("slope") * (1 - 1e-12)


@pytest.mark.parametrize("scheme", ["shooting", "quadrature"])
def test_the_marches_keep_their_orders(scheme):
    study = plain("beam", ends("fixed", "pin", L), [OWN, heat(1.5)], {"b": 0.5, "h": 2})
    steps = [0.1, 0.05, 0.025]
    results = [solved(study.with_values({"step": h, "scheme": scheme})) for h in steps]
    for method, expected in {"euler": 1, "heun": 2, "rk4": 4}.items():
        errors = [each["methods"][method]["error"]["deflection"] for each in results]
        assert order(steps, errors) == pytest.approx(expected, abs=0.15)


def test_exact_fractions():
    result = solved(plain("beam", ends("pin", "roller", L), [OWN, heat()]))
    b, h = Fraction("0.1"), Fraction("0.3")
    by_weight = 5 * RHO * Fraction("9.80665") * b * h * L**4 / (384 * int(E) * b * h**3 / 12)
    by_heat = Fraction("1.2e-5") * 30 / h * L**2 / 8
    for method in ("integration", "conjugate_beam", "unit_load"):
        midspan = result["methods"][method]["fractions"]["deflection"][5]
        assert Fraction(midspan) == by_weight + by_heat


@pytest.mark.parametrize("taper", [{}, {"b": 0.4}])
def test_heat_bends_a_free_beam_without_stress_and_stresses_a_held_one_without_bending(taper):
    free = solved(plain("beam", ends("pin", "roller", L), [heat()], taper))
    close(free["reference"]["max_deflection"], KAPPA * L**2 / 8)
    assert free["reference"]["max_moment"] == free["reference"]["max_stress"] == 0
    held = solved(plain("beam", ends("fixed", "fixed", L), [heat()], taper))
    close(held["reference"]["max_stress"], E * ALPHA * 30 / 2)
    assert held["reference"]["max_deflection"] == 0
    if not taper:  # with taper the moment has a gradient, and shear strains the beam
        assert held["warnings"] == []
    assert free["warnings"] == []


def test_a_sweep_is_its_cases():
    study = plain("beam", ends("fixed", "pin", L), [OWN, heat(1, 4)], {"b": 0.5})
    inputs = {
        "member.density": [0, 2400],
        "member.alpha": [1e-5, -2e-5],
        "loads.0.value": [1, -2],
        "loads.1.x": [0, 5],
        "taper": [1, 2],
    }
    swept = beamcore.sweep(study, inputs, ["reference.max_deflection"])
    for values, found in zip(
        product(*inputs.values()), swept["reference.max_deflection"], strict=True
    ):
        alone = beamcore.solve(study.with_values(dict(zip(inputs, values, strict=True))))
        close(found, alone.value("reference.max_deflection"))


def test_patterns_of_heat_and_weight():
    """Weight span by span is a distributed load span by span, here a linear one."""
    supports = [at(x, "pin") for x in (0, 2, L)]
    combinations = [{"name": "one", "factors": {"T": 0.02, "G": -1.4}}]
    loads = [OWN | {"case": "G"}, heat(case="T")]
    study = plain(
        "beam", supports, loads, {"h": 2}, patterned=["G", "T"], combinations=combinations
    )
    parts = []
    for a, b in ((0, 2), (2, L)):
        first, last = (-1.4 * WEIGHT * (1 + x / L) for x in (a, b))
        parts += [heat(a, b, 0.6), at(a, "distributed", x_end=b, value=first, value_end=last)]
    alone = [solved(plain("beam", supports, [part], {"h": 2}))["reference"] for part in parts]
    envelope = solved(study)["envelope"]
    for name in ("moment", "shear", "deflection"):
        effects = np.array([each[name] for each in alone])
        close(envelope[name]["max"], np.maximum(effects, 0).sum(axis=0))
        close(envelope[name]["min"], np.minimum(effects, 0).sum(axis=0))


@pytest.mark.parametrize("seed", range(6))
def test_a_column_against_shooting(seed):
    study = mixed(seed, "column")
    axial = beamcore.solve(study).value("reference.critical_load") * (0.6, -0.8)[seed % 2]
    solution = analyse(study.with_values({"axial": axial, "divisions": [100, 400]}))
    x = np.arange(11.0)
    shot = Shot(study, axial=axial, loaded=True, stations=x, sheared=False)
    found = np.transpose(reactions(solution.second_order, solution.axial))[:, 0]
    close(found, shot.solved([shot.reactions[each] for each in study.supports]), 1e-8)
    exact = shot.solved([shot.states[each] for each in x])[:, 0]
    coarse, fine = (
        np.abs(grid.value("deflection")[0, :: count // 10] - exact).max()
        for count, grid in solution.grids.items()
    )
    assert fine < coarse / 12


def test_a_heated_column_by_the_secant_formula():
    k = 0.8 * np.pi / L
    study = plain("column", ends("pin", "pin", L), [heat()], axial=k**2 * EI)
    found = solved(study)["reference"]
    close(found["max_deflection"], KAPPA / k**2 * (1 / np.cos(k * L / 2) - 1))
    assert found["first_order"]["max_moment"] == 0
    held = solved(study.with_values({"supports": ends("fixed", "fixed", L)}))["reference"]
    close(held["max_moment"], EI * KAPPA)
    assert (held["max_deflection"], held["amplification"]) == (0, None)


@pytest.mark.parametrize("left", ["pin", "fixed"])
@pytest.mark.parametrize("load", [OWN, heat(0.7, 4)])
def test_the_nodal_equations_are_the_grid(left, load):
    study = plain("column", ends(left, "pin", L), [load], {"b": 0.5, "h": 1.5}, axial=5e6)
    grid = analyse(study).grids[6]
    rows = nodal_equations(grid.scheme.divisions).augmented(5e6 / EI)
    close(substituted(eliminated(rows)), grid.value("deflection")[0, 1:-1])


@pytest.mark.parametrize("seed", range(3))
def test_a_truss_carries_its_weight_at_its_joints(seed):
    study = random_truss(seed)
    points = {joint.id: complex(joint.x, joint.y) for joint in study.joints}
    loads = [each.model_dump() for each in study.loads]
    for bar in study.bars:
        half = 1.35 * RHO * 9.80665 * bar.A * abs(points[bar.end] - points[bar.start]) / 2
        loads += [{"joint": joint, "fy": -half} for joint in (bar.start, bar.end)]
    weighed = {
        "self_weight": {"density": RHO, "case": "G"},
        "combinations": [{"factors": "1.35 G"}],
        "combination": "1.35 G",
    }
    found, expected = (
        beamcore.solve(study.with_values(each)) for each in (weighed, {"loads": loads})
    )
    for path in ("virtual_work.total", "large_displacement.total", "forces.b1", "reactions.j0.y"):
        close(found.value(path), expected.value(path))


@pytest.mark.parametrize("kind", ["beam", "column"])
@pytest.mark.parametrize(
    ("load", "change", "field"),
    [
        (OWN, {"member.density": None}, "member.density"),
        (OWN, {}, "member.segments.0.section.A"),
        (heat(), {"member.alpha": None}, "member.alpha"),
        (heat(), {}, "member.segments.0.section.depth"),
        (OWN | {"x": 1}, {}, "loads.0.x"),
    ],
)
def test_what_is_lacking_is_named(kind, load, change, field):
    bare = plain(kind, ends("pin", "pin", L), [], section={"shape": "general", "I": 1e-4})
    with pytest.raises(beamcore.StudyError) as refusal:
        bare.with_values({"loads": [load], **change})
    assert refusal.value.field == field


def test_only_the_heated_segments_need_a_depth():
    sections = {"shape": "rectangle", "b": B, "h": H}, {"shape": "general", "I": 1e-4}
    segments = [{"length": 3, "section": each} for each in sections]
    study = plain("beam", [at(0, "fixed")], [heat(0, 3)])
    result = solved(study.with_values({"member.segments": segments}))
    close(result["reference"]["max_deflection"], KAPPA * 3 * 4.5)
