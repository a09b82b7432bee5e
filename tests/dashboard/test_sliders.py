"""An example stays whole wherever its sliders go."""

import numpy as np
import pytest

import beamcore
from beamcore.dashboard.ranges import reach, slider_inputs
from beamcore.study.editing import field_values
from beamcore.views.sweep import start_sweep


def stops(span, is_whole):
    values = (np.geomspace if span.is_logarithmic else np.linspace)(span.low, span.high, 5)
    return (values.round() if is_whole else values).tolist()


def swept(study):
    run = start_sweep(study, study.view.sweep)
    list(run.advance())
    return run.table()


@pytest.mark.parametrize("name", beamcore.examples())
def test_an_example_solves_along_each_slider(name):
    example = beamcore.example(name)
    for chosen in slider_inputs(example):
        for value in stops(reach(chosen, example, example), chosen.measure.whole):
            study = example.with_values(field_values(chosen, value))
            assert beamcore.solve(study).to_dict(), (chosen.path, value)
            if study.view.sweep:
                assert swept(study).problem.isna().all(), (chosen.path, value)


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
