"""Frames are for the value asked, and a request has a link's limits."""

import json
import urllib.error
import urllib.request

import pytest

import beamcore
from beamcore.storage.links import pack
from beamcore.views.kinds import solved_study
from tests.browser.harness import Server

BEAM = beamcore.example("uniform-load")
QUESTION = {"study": pack(BEAM), "basis": pack(BEAM), "moves": [], "path": "span", "values": [7]}
NUDGE = {"do": "set", "values": {"supports.1.x": 5}}
QUESTIONS = {"frames": QUESTION, "edit": {"work": pack(BEAM), "edits": []}}


@pytest.fixture(scope="module")
def ask():
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with Server() as server:

        def post(route="frames", **changes):
            body = json.dumps(QUESTIONS[route] | changes).encode()
            try:
                return json.load(direct.open(f"{server.url}/live/{route}", body))
            except urllib.error.HTTPError as refusal:
                return refusal.code

        yield post
        assert "Traceback" not in server.log()


def by_id(frame):
    return {item["id"]: item for item in frame}


def test_a_frame_follows_the_moves_that_are_still_on_their_way(ask):
    (frame,) = ask(moves=[{"serial": 1, "path": "peak_load", "text": "2 klf"}])["frames"]
    solved = solved_study(BEAM.with_values({"span": 7, "peak_load": "2 klf"}))
    assert solved.headlines()[0].text in by_id(frame)["headlines"]["html"]


def test_a_value_that_makes_no_study_gets_its_reason(ask):
    (frame,) = ask(values=[-1])["frames"]
    assert "greater than zero" in by_id(frame)["notes"]["html"]


@pytest.mark.parametrize(
    "changes",
    [
        {"study": pack(BEAM)[:-9]},
        {"study": "A" * 70_000},
        {"basis": pack(beamcore.example("cone"))},
        {"values": [7] * 9},
        {"values": [float("nan")]},
        {"moves": [{"serial": 1, "path": "span", "value": 6}] * 40},
    ],
    ids=range(6),
)
def test_a_bad_request_is_refused(ask, changes):
    assert ask(**changes) == 400


def test_a_basis_from_another_study_cannot_crash_the_server(ask):
    other = pack(beamcore.example("haunched-beam"))
    assert "there is no entry" in by_id(ask(basis=other)["frames"][0])["notes"]["html"]


def test_a_trial_follows_the_edits_that_are_still_on_their_way(ask):
    answer = ask("edit", edits=[{"do": "set", "values": {"member.E": "70"}}], trial=NUDGE)
    solved = solved_study(BEAM.with_values({"supports.1.x": 5, "member.E": 70e9}))
    assert solved.headlines()[0].text in by_id(answer["items"])["headlines"]["html"]


@pytest.mark.parametrize(
    "changes",
    [
        {"work": "A" * 70_000},
        {"edits": [NUDGE] * 17},
        {"trial": NUDGE, "extremes": [NUDGE] * 3},
        {"trial": {"do": "set", "values": {"span": float("inf")}}},
        {"trial": {"do": "set", "values": dict.fromkeys(map(str, range(20_000)), "1")}},
        {"window": {"left": 0, "bottom": 0, "scale": 0, "step": 1, "system": "SI"}},
    ],
    ids=range(6),
)
def test_a_bad_edit_is_refused(ask, changes):
    assert ask("edit", **changes) == 400
