import json
import warnings

import numpy as np
import pandas as pd
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.explore.sweep import NOT_REACHED, SweepRun
from beamcore.mechanics.beam.solution import BeamSolution
from tests.studies import ends, member, point, random_member, random_truss

BAR = {"length": 6, "section": {"shape": "rectangle", "b": 0.1, "h": 0.1}}
STEEP = member("beam", ends("pin", "pin", 6), [BAR], loads=[point(3, 1.5e5)]).with_values(
    {"member.E": 2e11}
)
PAST_THE_THEORY = (
    "Small-deflection",
    "too stocky",
    "waves are too short",
    "for linear theory",
    "too deep",
    "changes the reactions",
    "With shear the member has buckled",
)


def swept(*arguments):
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        return beamcore.sweep(*arguments)


def test_cases_between_sound_ends_are_flagged_and_keep_their_numbers():
    output = "reference.max_deflection"
    with pytest.warns(UserWarning, match="5 of 7 cases.* 1 m to 5 m.*slope reaches") as caught:
        table = beamcore.sweep(STEEP, {"loads.0.x": [0.1, 3, 1, 2, 4, 5.9, 5]}, [output])
    assert [each.filename for each in caught] == [__file__]
    assert list(table.attrs["warnings"].values()) == [[1, 2, 3, 4, 6]]
    assert list(table.columns) == ["loads.0.x", output, "problem"]
    assert table["problem"].isna().all()
    assert table[output].notna().all()
    assert json.loads(json.dumps(pd.concat([table, table]).attrs)) == table.attrs


def test_a_sound_or_refused_case_gives_no_warning():
    study = beamcore.example("uniform-load")
    with warnings.catch_warnings(action="error"):
        table = beamcore.sweep(study, {"span": [-1, 6]}, ["reference.max_slope"])
    assert table.attrs["warnings"] == {}


def test_the_worst_case_of_all_chunks_is_quoted():
    inputs = {"loads.0.value": [1e3, 3e5, 1.5e5], "loads.0.x": np.linspace(2, 3, 2001)}
    ((text, rows),) = swept(STEEP, inputs, ["reactions.0.force"]).attrs["warnings"].items()
    assert rows == list(range(2001, 6003))
    assert "force = 300000 N" in text.partition(". At ")[2]


def test_a_check_that_breaks_down_is_told_and_costs_no_answer(monkeypatch):
    def broken(*_):
        raise np.linalg.LinAlgError

    monkeypatch.setattr(BeamSolution, "sweep_notices", broken)
    with pytest.warns(UserWarning, match="could not be checked"):
        table = beamcore.sweep(STEEP, {"loads.0.x": [2, 3]}, ["reactions.0.force"])
    assert table["problem"].isna().all()


def flagged_sweeps():
    soft, spans = np.geomspace(1e6, 1e11, 12), np.geomspace(3, 200, 12)
    for seed in range(3):
        yield random_member(seed, tapered=seed % 2), "member.E", soft, "reactions.0.force"
        column = random_member(seed, "column", tapered=seed % 2)
        yield column, "member.E", soft, "reference.max_moment"
        for output in ("virtual_work.total", "max_stress"):
            yield random_truss(seed), "load", np.geomspace(1e3, 1e9, 12), output
        yield random_member(seed + 3, tapered=seed % 2), "member.G", soft, "reactions.0.force"
        loaded = column.with_values({"axial": analyse(column).critical_load[0] / 2})
        yield loaded, "member.G", soft / 10, "reference.max_moment"
    for seed, model in enumerate(("lumped", "stepped", "tapered")):
        study = random_member(seed, "modes", tapered=True).with_values({"modes": 3})
        yield study, "span", spans, f"methods.{model}.omega.0"


@pytest.mark.parametrize(("study", "path", "values", "output"), list(flagged_sweeps()))
def test_a_sweep_flags_the_cases_that_single_solves_warn_of(study, path, values, output):
    found = swept(study, {path: values}, [output]).attrs["warnings"]
    alone = [" ".join(beamcore.solve(study.with_values({path: v})).warnings) for v in values]
    assert found
    for words in PAST_THE_THEORY:
        flagged = [row for text, rows in found.items() if words in text for row in rows]
        assert sorted(flagged) == [row for row, text in enumerate(alone) if words in text]


@pytest.mark.parametrize("seed", range(20))
def test_the_cheap_bound_on_slope_holds(seed):
    beam = analyse(random_member(seed, tapered=seed % 2))
    assert beam.analytic.reference.slope_bound >= beam.largest("slope") * (1 - 1e-12)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "inputs",
    [
        {"span": np.geomspace(2, 100, 80)},
        {"member.G": np.geomspace(1e7, 1e11, 80)},
        {"taper": np.linspace(0.3, 3, 80)},
        {"masses.0.mass": [0, 1e3, 1e5], "span": np.geomspace(3, 60, 25)},
        {"span": [10], "member.segments.0.E": np.geomspace(1e9, 1e13, 80)},
    ],
)
def test_modes_that_are_not_solved_with_shear_get_the_flags_of_those_that_are(seed, inputs):
    study = random_member(seed, "modes", tapered=seed % 2).with_values({"modes": 3})
    screened, in_full = (
        swept(study, inputs, ["reference.omega.0", *more]).attrs["warnings"]
        for more in ([], ["timoshenko.omega.0"])
    )
    assert sorted(screened.values()) == sorted(in_full.values())


@pytest.mark.parametrize("shuffled", [False, True])
def test_a_fine_sweep_across_the_limit_flags_exactly_the_cases_past_it(shuffled):
    study, ratios = beamcore.example("tapered-cantilever"), np.linspace(0.13, 0.17, 900)
    inputs = {"taper": np.random.default_rng(0).permutation(ratios) if shuffled else ratios}
    screened, in_full = (
        swept(study, inputs, ["reference.omega.4", *more]) for more in ([], ["timoshenko.omega.4"])
    )
    is_past = in_full["timoshenko.omega.4"] < 0.95 * in_full["reference.omega.4"]
    assert 0 < is_past.sum() < len(ratios)
    assert list(screened.attrs["warnings"].values()) == [np.flatnonzero(is_past).tolist()]


def test_a_screened_sweep_quotes_a_case_that_was_solved():
    study, spans = beamcore.example("tapered-cantilever"), np.arange(10, 200) / 100
    found = swept(study, {"span": spans}, ["methods.stepped.omega.0"]).attrs["warnings"]
    assert len(found) == 2
    for text in found:
        span, _, sentence = text.partition(". At Span = ")[2].partition(": ")
        assert beamcore.solve(study.with_values({"span": span})).warnings == [sentence]


def test_a_sweep_that_need_not_warn_gives_the_same_numbers():
    arguments = STEEP, {"loads.0.x": [0.1, 3]}, ["reference.max_deflection"]
    with warnings.catch_warnings(action="error"):
        quiet = beamcore.sweep(*arguments, warn=False)
    warned = swept(*arguments)
    assert quiet.attrs["warnings"] == {} != warned.attrs["warnings"]
    pd.testing.assert_frame_equal(quiet, warned, check_exact=True)


def test_ctrl_c_leaves_no_number_whose_warning_was_still_to_come(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(BeamSolution, "sweep_notices", interrupt)
    run = SweepRun(STEEP, {"loads.0.x": [2, 3]}, ["reference.max_deflection"], flags_cases=True)
    with pytest.raises(KeyboardInterrupt):
        list(run.advance())
    assert np.isnan(run.results).all()
    assert set(run.problems) == {NOT_REACHED}
