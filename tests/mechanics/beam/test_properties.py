"""What must hold for any beam."""

from fractions import Fraction

import numpy as np
import pytest

from beamcore.explore.solve import analyse
from tests.studies import close, point, random_member, solved

ANALYTIC = ("integration", "conjugate_beam", "unit_load")
BEAMS = [pytest.param(seed, seed % 2 == 1, id=str(seed)) for seed in range(40)]
every_beam = pytest.mark.parametrize(("seed", "tapered"), BEAMS)


@every_beam
def test_reactions_balance_the_loads(seed, tapered):
    study = random_member(seed, tapered=tapered)
    forces, moments = [], []
    for load in study.loads:
        if load.type == "distributed":
            x, q = np.linspace(load.x, load.x_end, 3), np.linspace(load.value, load.value_end, 3)
            simpson = abs(load.x_end - load.x) * np.array([1, 4, 1]) / 6
            forces.append(simpson @ q)
            moments.append(simpson @ (q * x))
        else:
            forces.append(load.value * (load.type == "point"))
            moments.append(load.value * (load.x if load.type == "point" else 1))
    for support, reaction in zip(study.supports, solved(study)["reactions"], strict=True):
        forces.append(-reaction["force"])
        moments += [-reaction["force"] * support.x, reaction["moment"]]
    for terms in (forces, moments):
        assert abs(sum(terms)) <= 1e-11 * np.abs(terms).max()


@every_beam
def test_supports_and_hinges_are_obeyed(seed, tapered):
    study = random_member(seed, tapered=tapered)
    result = solved(
        study.with_values({"stations": [*(each.x for each in study.supports), *study.hinges]})
    )
    exact = result["reference"]
    for row, (support, reaction) in enumerate(
        zip(study.supports, result["reactions"], strict=True)
    ):
        if support.holds_deflection or support.k:
            expected = support.settlement + (reaction["force"] / support.k if support.k else 0)
            assert exact["deflection"][row] == pytest.approx(
                expected, abs=1e-10 * exact["max_deflection"]
            )
        if support.holds_slope or support.k_rot:
            expected = -reaction["moment"] / support.k_rot if support.k_rot else 0
            assert exact["slope"][row] == pytest.approx(expected, abs=1e-10 * exact["max_slope"])
    assert all(
        abs(m) <= 1e-11 * exact["max_moment"] for m in exact["moment"][len(study.supports) :]
    )


@every_beam
def test_the_analytic_methods_agree(seed, tapered):
    study = random_member(seed, tapered=tapered)
    result = solved(study.with_values({"stations": np.linspace(0, 10, 41)}))
    for method in ANALYTIC:
        for quantity in ("slope", "deflection"):
            close(result["methods"][method][quantity], result["reference"][quantity])
    assert result["reference"]["exact"] is not tapered
    assert result["reference"]["estimated_error"] < 1e-10


@pytest.mark.parametrize("seed", range(20))
def test_the_analytic_methods_give_the_same_fractions(seed):
    solution = analyse(random_member(seed))
    first, *others = (
        np.array(solution.exact.at_stations(method)) for method in (*ANALYTIC, "reference")
    )
    assert all(isinstance(value, Fraction) for value in first.flat)
    assert all((first == other).all() for other in others)
    close(solution.at_stations("reference", "deflection"), first[1], 1e-12)


@every_beam
def test_superposition(seed, tapered):
    study = random_member(seed, tapered=tapered, settles=False)
    parts = [
        solved(study.with_values({"loads": [load]}))["reference"]
        for load in study.to_dict()["loads"]
    ]
    for quantity in ("shear", "moment", "slope", "deflection"):
        close(
            np.sum([part[quantity] for part in parts], axis=0), solved(study)["reference"][quantity]
        )


@every_beam
def test_reciprocity(seed, tapered):
    study, places = random_member(seed, tapered=tapered, settles=False), [1.23, 4.56, 9.87]
    table = np.array(
        [
            solved(study.with_values({"loads": [point(x)], "stations": places}))["reference"][
                "deflection"
            ]
            for x in places
        ]
    )
    close(table, table.T)


def mirrored(study):
    data = study.to_dict()
    data["member"]["segments"].reverse()
    for part in data["member"]["segments"]:
        for name, ratio in part["taper"].items():
            part["section"][name] *= ratio
            part["taper"][name] = 1 / ratio
    for thing in data["supports"] + data["loads"]:
        thing.update({key: 10 - thing[key] for key in ("x", "x_end") if key in thing})
        if thing["type"] == "moment":
            thing["value"] *= -1
    places = {key: [10 - x for x in data[key]] for key in ("hinges", "stations")}
    return study.with_values({key: data[key] for key in ("member", "supports", "loads")} | places)


@every_beam
def test_mirror_symmetry(seed, tapered):
    study = random_member(seed, tapered=tapered).with_values(
        {"stations": np.linspace(0.0137, 9.9137, 12)}
    )
    original, image = (solved(each)["reference"] for each in (study, mirrored(study)))
    for quantity, sign in (("deflection", 1), ("moment", 1), ("slope", -1), ("shear", -1)):
        close(sign * np.array(image[quantity]), original[quantity])
        assert image[f"max_{quantity}"] == pytest.approx(original[f"max_{quantity}"], rel=1e-10)


@every_beam
def test_extremes_bound_a_dense_sampling_closely(seed, tapered):
    study = random_member(seed, tapered=tapered).with_values({"stations": np.linspace(0, 10, 2001)})
    solution = analyse(study)
    for quantity in ("moment", "slope", "deflection"):
        sampled = np.abs(solution.at_stations("reference", quantity)).max()
        assert sampled * (1 - 1e-12) <= solution.largest(quantity)[0] <= sampled * 1.03
