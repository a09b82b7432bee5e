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


@pytest.fixture(scope="module")
def ask():
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with Server() as server:

        def post(**changes):
            body = json.dumps(QUESTION | changes).encode()
            try:
                return json.load(direct.open(f"{server.url}/live/frames", body))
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
