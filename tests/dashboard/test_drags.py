"""What the server keeps for a drag, and what it declines to work on."""

import json

import beamcore
from beamcore.dashboard import drags
from beamcore.storage.links import pack

TOKEN = pack(beamcore.example("braced-panel"))


def test_frames_are_kept_only_while_there_is_room(monkeypatch):
    size = len(drags.Start(TOKEN, TOKEN, ()).frame("depth", 2)[0])
    monkeypatch.setattr(drags, "_MOST_KEPT", 1.6 * size)
    start = drags.Start(TOKEN, TOKEN, ())
    first, second = (start.frame("depth", value)[0] for value in (2, 4))
    assert first != second
    assert start.frame("depth", 2)[0] is first
    assert start.frame("depth", 4)[0] is not second
    assert start.frame("depth", 4)[0] == second


def test_a_busy_server_solves_only_the_frame_under_the_hand():
    def served(is_wanted):
        question = drags.Question(
            study=TOKEN, basis=TOKEN, moves=[], path="depth", values=[2, 4], is_wanted=is_wanted
        )
        return len(json.loads(drags.frames(question, is_busy=True))["frames"])

    assert (served(is_wanted=True), served(is_wanted=False)) == (1, 0)
