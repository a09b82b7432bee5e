"""Every tab runs, without a browser."""

import json
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

import beamcore
from beamcore.dashboard.page import tab_names
from beamcore.dashboard.solving import cached_solution
from beamcore.storage.links import pack
from beamcore.study.document import KINDS
from tests.studies import member
from tests.views.test_views import STUDIES

ODD = {
    name: study for name, study in STUDIES.items() if " " in name and not name.startswith("random")
}
ODD |= {f"random {kind} 3": STUDIES[f"random {kind} 3"] for kind in KINDS}
ODD |= {name: STUDIES[name] for name in ("pitched-roof", "wedge", "influence-line")}
STALE = {"inputs": [{"path": "loads.7.x"}], "outputs": ["no.such"]}
ODD |= {
    "mechanism": member("column", []),
    "stale view": member("beam", view={"sweep": STALE, "sensitivity": "x", "convergence": "y"}),
}


def opened(study):
    app = AppTest.from_file(str(Path(__file__).parents[2] / "app.py"), default_timeout=120)
    app.switch_page(f"pages/{study.kind}.py")
    app.query_params["s"] = pack(study)
    return app.run()


@pytest.mark.parametrize("name", ODD)
def test_every_tab_runs(name):
    for tab in tab_names(ODD[name].kind):
        app = opened(ODD[name].with_values({"view.tab": tab}))
        assert not app.exception, (tab, app.exception[0].stack_trace)
        assert len(app.tabs) == len(tab_names(ODD[name].kind))
        assert bool(app.error) == (name == "mechanism" or (name, tab) == ("stale view", "Sweep"))


@pytest.mark.parametrize(
    "name",
    [
        "triangular-load",
        "gerber-beam",
        "heated-bracket",
        "pratt-bridge",
        "braced-column",
        "two-span-girder",
    ],
)
def test_every_slider_can_go_to_both_ends_and_back(name):
    app = opened(beamcore.example(name))
    first = [each.value for each in app.text_input]
    for index in range(len(app.slider)):
        start = app.slider[index].value
        for value in (app.slider[index].min, app.slider[index].max, start):
            app.slider[index].set_value(type(start)(value)).run()
            assert not app.exception
            assert not app.error
    assert [each.value for each in app.text_input] == first


def test_the_cache_ignores_what_is_on_screen_and_keeps_none_of_it():
    study = beamcore.example("wedge")
    solution = cached_solution(study.with_values({"title": "Private", "view.tab": "Edit"}))
    assert cached_solution(study) is solution
    assert solution.study.title == ""
    assert cached_solution(study.with_values({"elements": 11})) is not solution


@pytest.mark.parametrize("name", ODD)
def test_no_two_options_of_a_box_share_a_label(name):
    for tab in ("Sweep", "Check", "Sensitivity"):
        app = opened(ODD[name].with_values({"view.tab": tab}))
        for box in (*app.selectbox, *app.multiselect, *app.select_slider):
            assert len(set(box.options)) == len(box.options), box.label


def test_a_joint_may_be_called_what_the_default_probe_is():
    data = beamcore.example("braced-panel").to_dict()
    study = beamcore.load(json.loads(json.dumps(data).replace('"3"', '"Midspan"')))
    (box,) = [each for each in opened(study).selectbox if each.label == "Joint"]
    assert len(set(box.options)) == len(study.joints) + 1
