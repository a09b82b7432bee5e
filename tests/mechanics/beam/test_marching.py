import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.numerics.runge_kutta import TABLEAUX, step
from tests.studies import close, ends, member, order, random_member, segment, solved, spread

SCHEMES = ("shooting", "quadrature")


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize(("method", "expected"), [("euler", 1), ("heun", 2), ("rk4", 4)])
@pytest.mark.parametrize(
    "study",
    [
        beamcore.example("triangular-load"),
        member(
            "beam",
            ends("fixed", "fixed", 5),
            [segment(2), segment(3, 2, taper={"I": 0.5})],
            hinges=[3],
            loads=[spread(0, 5, 1, 3)],
            meet=4,
        ),
    ],
    ids=["classic", "tapered and hinged"],
)
def test_order_of_convergence(study, method, expected, scheme):
    steps, output = [1 / 8, 1 / 16, 1 / 32], f"methods.{method}.error.deflection"
    errors = [
        beamcore.solve(study.with_values({"step": h, "scheme": scheme})).value(output)
        for h in steps
    ]
    assert order(steps, errors) == pytest.approx(expected, abs=0.15)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("seed", range(20))
def test_fine_steps_reach_the_exact_answer_on_any_beam(seed, scheme):
    meet = (0, 10, 3.3, 5)[seed % 4]
    study = random_member(seed, tapered=seed % 2).with_values(
        {"step": 0.005, "scheme": scheme, "meet": meet}
    )
    result = solved(study.with_values({"stations": [0, 0.1234, *study.hinges, meet, 7.7771, 10]}))
    for quantity in ("slope", "deflection"):
        close(result["methods"]["rk4"][quantity], result["reference"][quantity], 1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_steps_land_on_breakpoints_and_are_never_too_long(seed):
    solution = analyse(random_member(seed).with_values({"step": 0.37}))
    grid, study = solution.grid, solution.study
    points = np.append(solution.pieces.position(grid.piece, grid.t), 10)
    assert np.diff(points).max() <= 0.37 + 1e-12
    for x in (*study.hinges, *(each.x for each in study.supports + study.loads)):
        assert np.abs(points - x).min() < 1e-12


@pytest.mark.parametrize("method", TABLEAUX)
def test_shooting_equals_a_plain_march_that_never_sees_the_exact_answer(method):
    def rate(x, state):
        return np.array([-x * (1 - x) / 2, state[0]])

    def march(start_slope, x_end):
        state, x = np.array([start_slope, 0.0]), 0.0
        while x < x_end:
            h = min(0.25, x_end - x)
            state, x = step(TABLEAUX[method], rate, x, state, h), x + h
        return state

    start_slope = -march(0, 1)[1]
    result = solved(member("beam", loads=[spread(0, 1)], step=0.25, stations=[0, 0.6, 1]))[
        "methods"
    ][method]
    close(
        [result["slope"], result["deflection"]],
        np.array([march(start_slope, x) for x in (0, 0.6, 1)]).T,
        1e-13,
    )
