"""Random gestures, sound and unsound: each is drawn, is one step, and survives a reload."""

import json
import random

import pytest

from beamcore.storage import links
from beamcore.storage.kinds import STORAGE
from beamcore.storage.origins import as_opened
from beamcore.storage.sources import examples_of
from beamcore.views.editing.edits import Edit
from beamcore.views.editing.grids import grid_of
from beamcore.views.editing.kinds import EDITORS
from tests.dashboard.editing import Page, starter

SOUND = ["1", "2", "3", "0.5", "L/3", "250"]
UNSOUND = ["", "0", "-2", "A", "B", "<b>", "1e40", "1e-40", "1e300", "3 kg", "2L"]


def gesture(page, dice):
    board, kind = page.shown.board, page.kind
    typed, parts = dice.choice(dice.choice([SOUND, SOUND, UNSOUND])), [*filter(None, board.parts)]
    roll = dice.random()
    if roll < 0.3:
        ways = [board.plane[way] for way in "xy" if way in board.plane] * dice.choice([1, 2])
        at = [each["step"] * dice.randrange(0, 25, 4) for each in ways]
        page.add(
            dice.choice(EDITORS[kind].tools[:-2] if "y" in board.plane else EDITORS[kind].tools).id,
            *at,
        )
    elif roll < 0.45 and board.grips:
        axis = dice.choice(list(dice.choice(list(board.grips.values())).values()))
        value = axis["value"] + dice.randint(-4, 4) * axis["step"]
        page.type({path: factor * value + shift for path, (factor, shift) in axis["cells"].items()})
    elif roll < 0.6:
        part = dice.choice(list(board.parts))
        for box in dice.sample(form := board.forms[board.parts[part]["form"]], len(form) and 1):
            text = dice.choice(list(box["choices"])) if "choices" in box else typed
            page.do(box.get("do", "set"), values={f"{part}.{box['key']}".lstrip("."): text})
    elif roll < 0.75:
        table = dice.choice(list(page.work.tables.values()))
        row, field = dice.randint(0, len(page.work.rows(table.name))), dice.choice(table.fields)
        page.fill({f"{table.name}.{row}.{field.key}": dice.choice([*field.choices, typed])})
    elif roll < 0.87 and parts:
        faulty = [path.rpartition(".")[0] for path in page.problems if path]
        page.delete(dice.choice(faulty or parts), in_table=dice.random() < 0.3)
    elif roll < 0.94 and page.work.is_finished:
        slider = dice.choice(page.sliding.sliders())
        page.move(slider.input.path, dice.choice(slider.stops))
    elif roll < 0.97:
        page.open(starter(kind, dice.choice(list(STORAGE[kind].starters))))
    else:
        page.change("box", dice.choice([{"units": "kip-ft"}, {"title": typed}, {"view.mode": 2}]))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", STORAGE)
def test_random_edits_undo_to_the_start_and_redo_to_the_end(kind, seed):
    dice = random.Random(f"{kind} {seed}")
    page = Page(as_opened(dice.choice(examples_of(kind))).with_values({"view.tab": None}))
    page.token, history = "seen", [page.work]
    for _ in range(40):
        gesture(page, dice)
        if page.work != history[-1]:
            history.append(page.work)
        shown = page.shown
        sent = [shown.summary_items(), shown.editor_data()]
        sent += [grid_of(page.work, name, shown.problems) for name in page.work.tables]
        assert "<b>" not in json.dumps(sent[0])
        assert "nan" not in shown.board.picture
        json.dumps(sent, allow_nan=False)
        assert bool(shown.problems) != page.work.is_finished
        assert links.unpack_work(links.pack_work(page.work)) == page.work
    assert len(history) > 15
    for way, expected in (("undo", history[-2::-1]), ("redo", history[1:])):
        for work in [*expected, expected[-1]]:
            page.do(way)
            assert page.work == work


def test_a_move_that_is_sent_again_is_taken_once():
    page = Page(starter("beam", "Simple span"))
    edit = Edit(serial=5, do="add", tool="point", at=[1])
    page.take([edit])
    page.take([edit])
    assert len(page.study.loads) == 2


def test_another_tab_is_no_step_and_undo_stays_on_it():
    page = Page(starter("beam", "Simple span"))
    page.add("point", 1)
    page.change("tabs", {"view.tab": "Edit"})
    page.do("undo")
    assert (len(page.study.loads), page.study.view.tab, len(page.past)) == (1, "Edit", 0)
