"""The server's side of a gesture on the drawing: what it shows, ahead of the page's own run."""

import json
import time
from dataclasses import replace
from functools import lru_cache
from typing import Any

from pydantic import BaseModel, Field

from beamcore.common.errors import StudyError
from beamcore.explore.solve import analyse
from beamcore.storage import links
from beamcore.views.editing.edits import Edit, Editing
from beamcore.views.editing.kinds import EDITORS
from beamcore.views.editing.shown import Shown
from beamcore.views.editing.window import Window
from beamcore.views.frames import held_domains, picture_item
from beamcore.views.sliders import Sliding
from beamcore.views.solving import cached_solution

_SLOW = 0.25  # seconds of work, past which no frame is solved just to set the axes
_LONGEST = 1.0  # seconds for the edits that are still on their way

_unpacked = lru_cache(12)(links.unpack_work)


class Question(BaseModel):
    work: str = Field(max_length=links.LONGEST_TOKEN)
    window: Window | None = None
    edits: list[Edit] = Field(max_length=16)  # made, but not yet in `work`
    trial: Edit | None = None  # under the hand
    extremes: list[Edit] = Field(default=[], max_length=2)  # of its drag, which the axes must suit


def preview(question: Question, is_busy: bool) -> str:
    began, work = time.thread_time(), _unpacked(question.work)
    editing = Editing(work, question.window).showing(work)
    for edit in question.edits:
        if time.thread_time() - began > _LONGEST:
            raise StudyError("edits", "take too long.")
        editing = editing.after(edit)
    shown = start = Shown(editing, cached_solution)
    answer: dict[str, Any] = {}
    if question.trial:
        solved = start.frame.solved
        with EDITORS[work.study.kind].dragged_from(editing.work):
            # The grid stays under the hand, whatever leaves it.
            tried = replace(editing.after(question.trial), window=editing.window)
            shown = Shown(tried, analyse, solved)
            items = shown.summary_items()
        others = [
            Shown(editing.after(each), analyse, solved).frame
            for each in question.extremes
            if not is_busy and time.thread_time() - began < _SLOW
        ]
        if question.extremes:
            answer["domains"] = held_domains(start.frame, [shown.frame, *others])
    else:
        items = shown.summary_items()
    specs: dict[str, Any] = {}
    items += [picture_item(each, specs) for each in shown.frame.pictures]
    if shown.work.is_finished:
        study = shown.work.study
        items.append({"id": "readings", "texts": Sliding(study, study).readings()})
    answer |= {"items": items, "specs": specs, "board": shown.editor_data()}
    return json.dumps(answer, separators=(",", ":"))
