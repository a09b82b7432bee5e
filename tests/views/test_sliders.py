"""An example stays whole wherever its sliders go."""

import numpy as np
import pytest

import beamcore
from beamcore.numerics.arrays import evenly_picked
from beamcore.views.kinds import VIEWS
from beamcore.views.sliders import Sliding
from beamcore.views.sweep import start_sweep


def swept(study):
    run = start_sweep(study, study.view.sweep)
    list(run.advance())
    return run.table()


@pytest.mark.parametrize("name", beamcore.examples())
def test_an_example_solves_along_each_slider(name):
    example = beamcore.example(name)
    sliding = Sliding(example, example)
    for slider in sliding.sliders():
        path = slider.input.path
        assert slider.input.value in slider.stops
        for stop in evenly_picked(len(slider.stops), 4):
            moved = sliding.moved(path, slider.stops[stop])
            assert (
                beamcore.solve(moved.study).value(VIEWS[example.kind].solved.main_output)
                is not None
            )
            (after,) = (each for each in moved.sliders() if each.input.path == path)
            assert after.input.value == pytest.approx(slider.stops[stop])
            if moved.study.view.sweep:
                assert swept(moved.study).problem.isna().all(), (path, stop)


def test_loads_slid_to_zero_come_back_in_their_pattern():
    study = beamcore.example("braced-panel")
    at_zero = Sliding(study, study).moved("load", 0).rebased()
    assert at_zero.moved("load", 20e3).study == study


def test_a_slider_of_ones_own_changes_the_pattern_that_the_others_keep():
    study = beamcore.example("braced-panel").with_values({"loads.0.fx": 1e3, "loads.0.fy": -2e3})
    (load,) = Sliding(study, study).moved("loads.0.fx", 2e3).moved("load", 4e3).study.loads
    assert (load.fx, load.fy) == (4e3, -4e3)


@pytest.mark.parametrize("span", [5, 50])
def test_an_influence_line_covers_its_beam_at_any_span(span):
    table = swept(beamcore.example("influence-line").with_values({"span": span}))
    x, bay = table["loads.0.x"].to_numpy(), span / 2
    assert (x[0], x[-1]) == (0, span)
    a = np.minimum(x, span - x)
    over_the_support = -1e3 * a * (bay**2 - a**2) / (4 * bay**2)
    assert table["reference.moment.5"].to_numpy() == pytest.approx(over_the_support, abs=1e-6)


def test_only_swept_positions_follow_the_member():
    def after_doubling(*ranges):
        study = beamcore.example("influence-line").with_values({"view.sweep.inputs": ranges})
        return study.with_values({"member.segments.0.length": 40}).view.sweep.inputs

    listed = {"path": "peak_position", "spacing": "list", "values": [2, 15]}
    places, loads = after_doubling(listed, {"path": "loads.0.value", "stop": 9})
    assert places.values == (4, 30)
    assert loads.stop == 9
    assert after_doubling(listed, {"path": "span", "start": 20, "stop": 30})[0].values == (2, 15)
    assert after_doubling({"path": "loads.7.x", "stop": 9})[0].stop == 9
