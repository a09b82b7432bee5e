"""The live page as a file. `tests/browser/test_live.py` slides it."""

import base64
import gzip
import json
import re

import pytest

import beamcore
from beamcore.export import live_page as module
from beamcore.views.sliders import Sliding

HOSTILE = '</script><img src=x onerror="alert(1)"><!--'


@pytest.fixture(autouse=True)
def few_stops(monkeypatch):
    monkeypatch.setattr(module, "_MOST_STOPS", 4)
    monkeypatch.setattr(module, "_MOST_PAIRED_STOPS", 3)


def page_of(study, together=None):
    return module.live_page(Sliding(study, study), together)


def stored_in(page):
    packed = re.search(rb'id="frames"[^>]*>([^<]+)<', page)[1]
    return json.loads(gzip.decompress(base64.b64decode(packed)))


@pytest.mark.parametrize("name", ["triangular-load", "braced-panel", "loaded-column", "cone"])
def test_it_opens_again_as_the_study_and_text_stays_text(name, tmp_path):
    study = beamcore.example(name).with_values({"title": HOSTILE, "notes": HOSTILE})
    file = tmp_path / "live.html"
    file.write_bytes(page_of(study))
    assert beamcore.load(file) == study
    assert b"<img src=x" not in file.read_bytes()


def test_it_holds_each_slider_alone_and_every_combination_of_the_pair():
    stored = stored_in(page_of(beamcore.example("triangular-load"), ["peak_load", "step"]))
    step, span, load, position = (len(each["stops"]) for each in stored["sliders"])
    assert stored["pair"] == [0, 2]
    assert len(stored["frames"]) == step * load + (span - 1) + (position - 1)


def test_stops_are_thinned_to_fit_the_size_and_then_it_is_refused(monkeypatch):
    study = beamcore.example("triangular-load")
    size = len(page_of(study))
    monkeypatch.setattr(module, "MOST_BYTES", size)
    assert len(page_of(study)) < size
    monkeypatch.setattr(module, "MOST_BYTES", 1000)
    with pytest.raises(beamcore.StudyError, match="too large for a live page"):
        page_of(study)


def test_a_pair_must_be_two_sliders():
    study = beamcore.example("triangular-load")
    with pytest.raises(beamcore.StudyError, match=r"is not a slider.*peak_load"):
        page_of(study, ["span", "colour"])
    with pytest.raises(beamcore.StudyError, match="takes two"):
        page_of(study, ["span", "step", "peak_load"])
