"""A frame that was solved in a batch shows what its study shows alone."""

import re

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.storage.sources import examples_of
from beamcore.study.document import mechanics
from beamcore.views.frames import frame_of
from beamcore.views.kinds import VIEWS
from beamcore.views.slid_frames import slid_frames
from beamcore.views.sliders import Sliding

BATCHED = [
    (name, pane)
    for kind, views in VIEWS.items()
    for pane in views.solved.panes_of_any_case
    for name in examples_of(kind)
]


def batches(study, path, values):
    positions = [{path: value} for value in values]
    return list(slid_frames(Sliding(study, study), positions, frame_of(study, analyse)))


def words(frame):
    """A batch refines its reference until all its cases settle, so one may be the better for it."""
    return re.sub(r"good to [\de-]+", "", frame.headlines + frame.notes)


def assert_same_curves(figure, alone):
    assert (figure.id, figure.params, figure.spec) == (alone.id, alone.params, alone.spec)
    is_log = "y" in figure.data
    for run in np.unique(alone.data["run"]):
        (x, y, marked), (own_x, own_y, _) = (
            [each.data[name][each.data["run"] == run] for name in ("x", "value", "marker")]
            for each in (figure, alone)
        )
        size = np.abs(np.nan_to_num(own_y)).max()
        if marked.any() and figure.id != "mode-shape":
            assert x == pytest.approx(own_x)
            assert y == pytest.approx(own_y, 1e-5, 1e-7 if is_log else 1e-5 * size, nan_ok=True)
        else:  # a smooth curve is drawn through points that suit the whole batch
            between = ((own_x[1:] + own_x[:-1]) / 2)[np.diff(own_x) > 1e-9]  # and off any jump
            expected = np.interp(between, own_x, own_y)
            assert np.interp(between, x, y) == pytest.approx(expected, abs=0.03 * size)


@pytest.mark.parametrize(("name", "pane"), BATCHED)
def test_every_slider_of_every_example(name, pane):
    assert_batches_match(beamcore.example(name).with_values({"view.tab": pane}))


def test_an_unloaded_column_shows_each_case_its_own_buckled_shape():
    assert_batches_match(beamcore.example("tapered-column").with_values({"loads": []}))


def test_a_baseline_stays_as_it_was_pinned():
    study = beamcore.example("haunched-beam")
    pinned = mechanics(study.with_values({"span": 3}))
    assert_batches_match(study.with_values({"view.baseline": pinned}))


def assert_batches_match(study):
    sliding, sizes = Sliding(study, study), []
    for slider in sliding.sliders():
        values = [slider.stops[round(share * (len(slider.stops) - 1))] for share in (0.3, 0.4, 0.9)]
        found = batches(study, slider.input.path, values)
        frames = [frame for batch in found for frame in batch]
        sizes += [len(frame.solved.solution.batch) for frame in frames if frame.solved]
        for value, frame in zip(values, frames, strict=True):
            moved = sliding.moved(slider.input.path, value)
            alone = frame_of(moved.study, analyse)
            assert (words(frame), frame.readings) == (words(alone), moved.readings())
            assert re.findall(">([^<]+)<", frame.sketch) == re.findall(">([^<]+)<", alone.sketch)
            for figure, own in zip(frame.pictures, alone.pictures, strict=True):
                assert_same_curves(figure, own)
    assert max(sizes) > 1


def test_a_position_with_no_answer_keeps_its_place_and_its_reason():
    study = beamcore.example("gerber-beam")
    hinge = study.hinges[0]
    found = batches(study, "hinges.0", [hinge + 0.1, hinge + 0.2, -1, hinge + 0.3])
    frames = [frame for batch in found for frame in batch]
    assert ["problem" in frame.notes for frame in frames] == [False, False, True, False]


def test_heavy_positions_are_solved_one_at_a_time():
    study = beamcore.example("uniform-load")
    assert list(map(len, batches(study, "step", [0.4, 0.5, 3e-4, 2e-4]))) == [2, 1, 1]
