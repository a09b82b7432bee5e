"""Every tab runs, without a browser."""

import json
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

import beamcore
from beamcore.storage.links import pack
from beamcore.study.kinds import KINDS
from beamcore.views.solving import cached_solution
from beamcore.views.tabs import panes_of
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
    for pane in panes_of(ODD[name].kind):
        app = opened(ODD[name].with_values({"view.tab": pane}))
        assert not app.exception, (pane, app.exception[0].stack_trace)
        assert len(app.tabs) == 6
        assert bool(app.error) == ((name, pane) == ("stale view", "Sweep"))
        for box in (*app.selectbox, *app.multiselect):
            assert len(set(box.options)) == len(box.options), box.label


def test_the_cache_ignores_what_is_on_screen_and_keeps_none_of_it():
    study = beamcore.example("wedge")
    solution = cached_solution(study.with_values({"title": "Private", "view.tab": "Edit"}))
    assert cached_solution(study) is solution
    assert solution.study.title == ""
    assert cached_solution(study.with_values({"elements": 11})) is not solution


def test_a_joint_may_be_called_what_the_default_probe_is():
    data = beamcore.example("braced-panel").to_dict()
    study = beamcore.load(json.loads(json.dumps(data).replace('"3"', '"Midspan"')))
    (box,) = [each for each in opened(study).selectbox if each.label == "Joint"]
    assert len(set(box.options)) == len(study.joints) + 1


def test_several_things_can_be_picked_from_one_list():
    app = opened(beamcore.example("ten-bar-cantilever").with_values({"view.tab": "Working"}))
    (box,) = [each for each in app.multiselect if "redundants" in each.label]
    app = box.set_value(["bar 5-4", "bar 3-2"]).run()
    assert not app.exception
    (box,) = [each for each in app.multiselect if "redundants" in each.label]
    assert box.value == ["bar 5-4", "bar 3-2"]
