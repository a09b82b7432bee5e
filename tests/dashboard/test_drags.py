"""What the server keeps for a drag, and what it declines to work on."""

import json

import beamcore
from beamcore.dashboard import drags
from beamcore.storage.links import pack

TOKEN = pack(beamcore.example("braced-panel"))


def test_frames_are_kept_only_while_there_is_room(monkeypatch):
    def frame(start, value):
        return next(text for answers in start.frames("depth", [value]) for text, _ in answers)

    size = len(frame(drags.Start(TOKEN, TOKEN, ()), 2))
    monkeypatch.setattr(drags, "_MOST_KEPT", 1.6 * size)
    start = drags.Start(TOKEN, TOKEN, ())
    first, second = (frame(start, value) for value in (2, 4))
    assert first != second
    assert frame(start, 2) is first
    assert frame(start, 4) is not second
    assert frame(start, 4) == second


def test_kept_and_new_frames_come_in_the_order_asked():
    def texts(start, values):
        return [text for answers in start.frames("span", values) for text, _ in answers]

    token = pack(beamcore.example("uniform-load"))
    start = drags.Start(token, token, ())
    texts(start, [5, 7])
    asked = [4, 5, 4, 1, 7, 8]
    for span, text in zip(asked, texts(start, asked), strict=True):
        assert json.loads(text)[-1]["texts"]["span"] == str(span)


def test_a_busy_server_solves_only_the_frame_under_the_hand():
    def served(is_wanted):
        question = drags.Question(
            study=TOKEN, basis=TOKEN, moves=[], path="depth", values=[2, 4], is_wanted=is_wanted
        )
        return len(json.loads(drags.frames(question, is_busy=True))["frames"])

    assert (served(is_wanted=True), served(is_wanted=False)) == (1, 0)
