from itertools import pairwise

import numpy as np
import pytest

import beamcore
from tests.studies import at, close, ends, member, point, random_member, segment, solved, spread

WORST = "reference.span_over_deflection"


def ratios(study):
    return [span["span_over_deflection"] for span in solved(study)["reference"]["spans"]]


def test_five_spans_are_judged_one_by_one():
    section = {"shape": "rectangle", "b": 0.1, "h": 0.3}
    study = member(
        "beam",
        [at(x, "pin") for x in range(0, 31, 6)],
        [{"length": 30, "section": section, "E": 2e11}],
        loads=[spread(0, 30, 1e5)],
    )
    found = ratios(study)
    assert found == pytest.approx(found[::-1])
    assert beamcore.solve(study).value(WORST) == min(found) == pytest.approx(317.020262)


def test_settlement_and_springs_move_the_chord_and_not_the_ratio():
    supports = [at(0, "pin", settlement=0.3), at(1, "spring", k=2)]
    assert ratios(member("beam", supports, loads=[spread(0, 1)])) == pytest.approx([384 / 5])
    assert beamcore.solve(member("beam", supports)).value(WORST) is None


def test_an_overhang_is_judged_on_its_own_length():
    study = member("beam", ends("pin", "pin", 4), [segment(5)], loads=[point(5)])
    assert ratios(study) == pytest.approx([9 * 3**0.5 / 4, 3 / 5])
    sunk = member("beam", [at(1, "fixed", settlement=2)], loads=[point(0)])
    assert ratios(sunk) == pytest.approx([3])


@pytest.mark.parametrize("seed", range(12))
def test_peaks_agree_with_close_stations(seed):
    study, x = random_member(seed, tapered=seed % 2), np.linspace(0, 10, 401)
    result = beamcore.solve(study)._solution
    y = result.analytic.reference.bend(*result.pieces.locate(x[None]))[1][0]
    held = sorted(each.x for each in study.supports if each.holds_deflection or each.k)
    from_chords = np.abs(y - np.interp(x, held, np.interp(held, x, y)))
    parts = pairwise(sorted({0, *held, 10}))
    wanted = [from_chords[(x > a - 1e-9) & (x < b + 1e-9)].max() for a, b in parts]
    close([span["max_deflection"] for span in solved(study)["reference"]["spans"]], wanted, 2e-3)


@pytest.mark.parametrize(
    ("path", "values"), [("supports.1.x", [2, 4.5, 5]), ("loads.0.value", [-1, 2, 3])]
)
def test_a_sweep_equals_single_solves(path, values):
    study = member("beam", ends("pin", "pin", 4), [segment(5)], loads=[spread(0, 5)])
    wanted = [beamcore.solve(study.with_values({path: each})).value(WORST) for each in values]
    close(beamcore.sweep(study, {path: values}, [WORST])[WORST], wanted)
