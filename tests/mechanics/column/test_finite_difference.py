import numpy as np
import pytest
from scipy.linalg import eigvals

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics.column.by_hand import eliminated, substituted
from beamcore.mechanics.column.equations import nodal_equations
from tests.studies import (
    at,
    close,
    couple,
    ends,
    member,
    order,
    point,
    random_member,
    segment,
    solved,
    spread,
)

UNIFORM = [spread(0, 1)]
PAIRS = [
    "pin pin",
    "fixed free",
    "free fixed",
    "fixed pin",
    "fixed fixed",
    "fixed guided",
    "guided pin",
]
MEMBERS = {
    **{pair: {"supports": ends(*pair.split())} for pair in PAIRS},
    "spring ends": {"supports": [at(0, "pin", k_rot=3), at(1, "spring", k=20)]},
    "rigid brace": {"supports": [*ends("pin", "pin"), at(0.25, "pin")]},
    "elastic brace": {"supports": [*ends("pin", "pin"), at(0.5, "spring", k=50)]},
    "hinge": {"supports": ends("fixed", "fixed"), "hinges": [0.25]},
    "stepped": {"segments": [segment(0.25, 3), segment(0.75)]},
    "tapered": {
        "supports": ends("fixed", "free"),
        "segments": [segment(taper={"I": 0.3}, power=3)],
    },
}


def errors(study, counts, quantity):
    result = beamcore.solve(study.with_values({"divisions": counts}))
    return [result.value(f"finite_difference.{n}.error.{quantity}") for n in counts]


@pytest.mark.parametrize("quantity", ["critical_load", "max_deflection"])
@pytest.mark.parametrize("name", MEMBERS)
def test_second_order(name, quantity):
    study, counts = member("column", **MEMBERS[name], loads=UNIFORM, axial=1), [32, 64, 128, 256]
    if quantity == "critical_load":
        found = errors(study, counts, quantity)
    else:
        # At a fixed node: the largest nodal value also depends on where the nodes fall.
        values = [analyse(study).grid(n).value("deflection")[0, 3 * n // 8] for n in (*counts, 512)]
        found = np.diff(values)
        assert abs(errors(study, [512], quantity)[0]) < 1e-4
    assert order(counts, found) == pytest.approx(-2, abs=0.15)


@pytest.mark.parametrize(
    "fields",
    [
        {"segments": [segment(1 / 3, 4), segment(2 / 3)], "loads": UNIFORM},
        {"loads": [point(1 / 3)]},
        {"loads": [couple(1 / 3)]},
        {"segments": [segment(1 / 3, 4), segment(2 / 3)], "loads": [couple(1 / 3)]},
        {"loads": [spread(1 / 3, 1, 2, 1)]},
    ],
    ids=["step", "point load", "couple", "couple at a step", "part of the span"],
)
def test_still_second_order_between_nodes(fields):
    # On these grids x = 1/3 always lies a third of the way along a division.
    study, counts = member("column", ends("fixed", "free"), axial=1, **fields), [16, 64, 256]
    for quantity in ("critical_load", "max_deflection"):
        assert order(counts, errors(study, counts, quantity)) == pytest.approx(-2, abs=0.15)


def test_pinned_ends_are_exactly_the_classic_scheme():
    n, axial = 7, 2.5
    x = np.arange(1, n) / n
    rigidity, moment = (1 - 0.5 * x) ** 3, x * (1 - x) / 2 + np.minimum(0.6 * x, 0.4 * (1 - x))
    matrix = (
        rigidity[:, None] * (np.eye(n - 1, k=1) + np.eye(n - 1, k=-1) - 2 * np.eye(n - 1)) * n**2
    )
    study = member(
        "column",
        None,
        [segment(taper={"I": 0.125}, power=3)],
        loads=[*UNIFORM, point(0.4)],
        axial=axial,
        divisions=[n],
    )
    grid = solved(study)["finite_difference"]["7"]
    close(grid["deflection"][1:-1], np.linalg.solve(matrix + axial * np.eye(n - 1), -moment), 1e-12)
    close(grid["critical_loads"], np.sort(np.linalg.eigvals(-matrix).real)[:3], 1e-12)


@pytest.mark.parametrize("seed", range(30))
def test_the_chain_solves_the_nodal_equations_of_the_working(seed):
    study = random_member(seed, "column", tapered=seed % 2).with_values({"divisions": [20]})
    axial = 0.4 * beamcore.solve(study).value("reference.critical_load") * (-1) ** (seed // 2)
    solution = analyse(study.with_values({"axial": axial}))
    grid, per_s = solution.grids[20], solution.member.root_rigidity[0] / 0.5**2
    equations, s = nodal_equations(grid.scheme.divisions), axial / per_s
    a, b = (part.astype(float) for part in (equations.a, equations.b))
    roots = np.sort(np.abs(eigvals(a, -b)))
    close(grid.critical_loads[0], roots[:3] * per_s, 1e-7)
    nodal = substituted(eliminated(equations.augmented(s)))
    close(grid.value("deflection")[0, equations.nodes], nodal, 1e-7)


@pytest.mark.parametrize("seed", range(30))
def test_a_fine_grid_meets_the_reference_on_any_member(seed):
    study = random_member(seed, "column", tapered=seed % 2).with_values({"divisions": [2000]})
    axial = 0.5 * beamcore.solve(study).value("reference.critical_load") * (-1) ** (seed // 2)
    result = solved(study.with_values({"axial": axial}))
    grid, exact = result["finite_difference"]["2000"], result["reference"]
    assert exact["estimated_error"] < 1e-9
    assert grid["critical_loads"] == pytest.approx(exact["critical_loads"], rel=2e-3)
    assert grid["max_deflection"] == pytest.approx(exact["max_deflection"], rel=2e-3)
    assert grid["max_moment"] == pytest.approx(exact["max_moment"], rel=1e-2)


def test_ten_thousand_divisions_keep_their_digits():
    grid = solved(member("column", ends("fixed", "fixed"), loads=UNIFORM, divisions=[10_000]))[
        "finite_difference"
    ]["10000"]
    assert grid["critical_load"] == pytest.approx((2e4 * np.sin(np.pi / 1e4)) ** 2, rel=1e-10)
    assert grid["max_deflection"] == pytest.approx((1 + 8e-8) / 384, rel=1e-10)


def test_a_repeated_critical_load_is_found_twice():
    result = solved(member("column", [*ends("pin", "pin"), at(0.5, "fixed")], divisions=[40, 400]))
    for source in (result["reference"], *result["finite_difference"].values()):
        assert source["critical_loads"][0] == pytest.approx(source["critical_loads"][1], rel=1e-9)


def test_a_grid_that_cannot_represent_the_member_says_why():
    result = solved(member("column", [*ends("pin", "pin"), at(1 / 3, "pin")], loads=UNIFORM))
    assert result["finite_difference"]["4"]["critical_load"] is None
    assert (
        result["finite_difference"]["4"]["problem"]
        == "support 3 falls between nodes. Use a multiple of 3."
    )
    assert result["finite_difference"]["6"]["critical_load"] > 0
    assert "every node is held" in solved(member("column", divisions=[1]))["warnings"][0]


def test_at_the_grids_own_critical_load_there_is_no_deflection():
    result = solved(member("column", loads=UNIFORM, axial=8))
    assert [grid["stable"] for grid in result["finite_difference"].values()] == [False, True, True]
    assert result["finite_difference"]["2"]["max_deflection"] is None
    assert "the grid has buckled" in result["warnings"][0]


@pytest.mark.parametrize("axial", [np.pi**2, 12, 1e9])
def test_past_the_true_critical_load_no_deflection_is_given(axial):
    result = solved(member("column", loads=UNIFORM, axial=axial))
    assert result["reference"]["critical_load"] == pytest.approx(np.pi**2)
    for source in (result["reference"], *result["finite_difference"].values()):
        assert (source["stable"], source["max_deflection"], source["max_moment"]) == (
            False,
            None,
            None,
        )
    assert "has buckled" in result["warnings"][0]


@pytest.mark.parametrize("count", [5, 12, 20])
@pytest.mark.parametrize("k", [1e20, 1e36, 1e38, 1e40, 1e45])
def test_very_stiff_springs_at_every_node_each_carry_their_share(k, count):
    springs = [at(node / count, "spring", k=k) for node in range(count + 1)]
    study = member("column", springs, loads=[spread(0, 1)], divisions=[count])
    shares = np.array([0.5, *[1] * (count - 1), 0.5]) / count
    close(analyse(study).grids[count].value("deflection")[0], shares / k)
