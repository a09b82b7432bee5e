"""Moment distribution's error against its cycles."""

import numpy as np
import pytest

import beamcore
from beamcore.views.beam import cycles
from beamcore.views.frames import frame_from
from beamcore.views.kinds import solved_study
from beamcore.views.sliders import Sliding

THREE_SPANS = beamcore.example("continuous-beam")


def test_each_cycle_leaves_a_quarter_of_the_error_and_the_ring_is_the_studys():
    """Both joints share by halves, and a half is carried over."""
    (pair,) = cycles.charts(solved_study(THREE_SPANS.with_values({"cycles": 6})))
    data = pair.right.data
    np.testing.assert_allclose(data["value"][1:12] / data["value"][:11], 0.25, rtol=1e-6)
    assert data["x"][data["ringed"]].tolist() == [6]


@pytest.mark.parametrize(
    ("name", "reason"), [("uniform-load", "determinate"), ("beam-on-springs", "spring")]
)
def test_the_pane_says_why_it_does_not_apply(name, reason):
    (block,) = cycles.charts(solved_study(beamcore.example(name)))
    assert reason in block.text


def test_it_has_no_slider_and_is_not_worked_out_until_its_pane_is_open(monkeypatch):
    opened = THREE_SPANS.with_values({"view.tab": "Cycles"})
    assert Sliding(opened, THREE_SPANS).sliders()[-1].stops == list(range(1, 21))
    assert "cycles" not in Sliding(THREE_SPANS, opened).usual_paths
    monkeypatch.delattr(cycles, "MomentDistribution")
    assert frame_from(solved_study(THREE_SPANS)).pictures
    with pytest.raises(NameError):
        frame_from(solved_study(opened))
