"""A row that is called asymptotic has an index that covers its true error."""

import math

import numpy as np
import pytest

import beamcore
from beamcore.explore.convergence import ASYMPTOTIC, cautious_order, is_steady
from beamcore.explore.refinement import refinable_outputs
from beamcore.explore.solve import analyse
from tests.studies import at, ends, member, point, random_member, spread

STEEL = {"E": 2e11, "density": 7850}
RECTANGLE = {"shape": "rectangle", "b": 0.1, "h": 0.3}


def survey(kind, seeds):
    """Each method's rows for random outputs of random members, and the reference-free verdict."""
    for seed in seeds:
        random = np.random.default_rng(seed)
        study = random_member(seed, kind, tapered=seed % 2)
        if kind == "column":
            critical = beamcore.solve(study).value("reference.critical_load")
            study = study.with_values({"axial": random.uniform(-0.5, 0.9) * critical})
        if kind == "beam":
            scheme = str(random.choice(["shooting", "quadrature"]))
            study = study.with_values({"scheme": scheme, "step": random.choice([0.7, 1, 2.5])})
        for output in random.choice(list(refinable_outputs(analyse(study))), 3, replace=False):
            for _, rows in beamcore.converge(study, str(output)).groupby("method"):
                orders, theory = rows["three_grid_order"].tolist(), rows["theoretical_order"].max()
                steady = [is_steady(orders[2 : row + 1], theory) for row in range(len(rows))]
                yield rows.assign(steady=steady)


@pytest.mark.parametrize(("kind", "count"), [("beam", 12), ("column", 16), ("modes", 5)])
def test_on_random_members(kind, count):
    trusted = misled = 0
    for rows in survey(kind, range(count)):
        rows = rows.dropna(subset="gci")
        covers = rows["error"].abs() <= rows["gci"]
        assert ((rows["status"] == ASYMPTOTIC) == (rows["steady"] & covers)).all()
        trusted += (rows["steady"] & covers).sum()
        misled += (rows["steady"] & ~covers).sum()
    assert trusted > 20
    assert misled < 0.03 * trusted


@pytest.mark.parametrize(
    "data",
    [
        {
            "kind": "column",
            "member": {**STEEL, "segments": [{"length": 10, "section": RECTANGLE}]},
            "supports": [at(0, "pin"), at(7.5, "pin")],
            "loads": [point(5.3, 1e4)],
            "axial": 1874000,
            "divisions": [4, 8, 16],
        },
        {
            "kind": "modes",
            "member": {
                **STEEL,
                "segments": [{"length": 8, "section": RECTANGLE, "taper": {"h": 0.3}}],
            },
            "supports": [at(0, "pin"), at(0.7, "pin"), at(8, "pin")],
            "masses": [{"x": 7.4, "mass": 500}],
            "modes": 2,
        },
    ],
    ids=["column", "modes"],
)
def test_on_members_with_a_lucky_triple(data):
    study = beamcore.load(data)
    for output in refinable_outputs(analyse(study)):
        trusted = beamcore.converge(study, output).query("status == @ASYMPTOTIC")
        assert (trusted["error"].abs() <= trusted["gci"]).all()


@pytest.mark.parametrize(
    ("study", "output"),
    [
        (member("column"), "critical_load"),
        (member("column", ends("fixed", "free"), loads=[spread(0, 1)], axial=1), "max_deflection"),
        (member("beam", ends("fixed", "free"), loads=[spread(0, 1, 0, 1)]), "max_deflection"),
        (member("beam", ends("fixed", "free"), loads=[spread(0, 1, 0, 1)]), "deflection"),
        (member("modes", ends("fixed", "free")), "omega.1"),
        (beamcore.example("tapered-cantilever"), "frequency.0"),
    ],
)
def test_every_method_is_trusted_on_textbook_members(study, output):
    table = beamcore.converge(study, output)
    assert set(table.query("status == @ASYMPTOTIC")["method"]) == set(table["method"])


@pytest.mark.parametrize(
    ("orders", "verdict"),
    [
        ([2.0], False),
        ([3.1, 2.0], False),
        ([math.nan, 2.0, 2.0], False),
        ([1.85, 2.1], True),
        ([math.nan, 0.7, 1.5, 1.52], True),
    ],
)
def test_one_good_triple_is_not_enough(orders, verdict):
    assert is_steady(orders, 2) is verdict


def test_the_index_takes_the_lowest_order():
    assert cautious_order([0.5, 1.9, 2.1], 2) == 1.9
    assert cautious_order([math.nan, 4.0], 2) == 2
