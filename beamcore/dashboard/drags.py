"""The server's side of a drag: frames of one study, for the values that the browser asks about."""

import json
import time
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from pydantic import BaseModel, Field, FiniteFloat

from beamcore.common.errors import StudyError
from beamcore.storage import links
from beamcore.views.frames import Frame, frame_of, held_domains, slid_frame
from beamcore.views.sliders import Move, Sliding
from beamcore.views.solving import cached_solution, is_heavy

_SECONDS_AHEAD = 0.04  # of work on frames that nobody waits for, in one request
_SLOW = 0.25  # seconds of work for one frame, past which none is fetched ahead
_MOST_STARTS, _MOST_KEPT = 12, 4_500_000  # the second is bytes of answers, for each start

_as_json = partial(json.dumps, separators=(",", ":"))


class Question(BaseModel):
    study: str = Field(max_length=links.LONGEST_TOKEN)
    basis: str = Field(max_length=links.LONGEST_TOKEN)
    moves: list[Move] = Field(max_length=16)  # released, but not yet in `study`
    path: str = Field(max_length=200)
    values: list[FiniteFloat] = Field(min_length=1, max_length=8)
    is_wanted: bool = True  # the first value is the one under the hand


class Start:
    """A study as a drag begins. Its answers are kept, since a whole class may open one link."""

    def __init__(self, study: str, basis: str, moves: tuple[Move, ...]) -> None:
        began = time.thread_time()
        sliding = Sliding(links.unpack(study), links.unpack(basis))
        if sliding.study.kind != sliding.basis.kind:
            raise StudyError("basis", "is another kind of study.")
        for move in moves:
            sliding = sliding.after(move)
            if time.thread_time() - began > 4 * _SLOW:
                raise StudyError("moves", "take too long.")
        self._sliding, self._frame = sliding, frame_of(sliding.study, cached_solution)
        if is_heavy(sliding.study):
            self._frame = replace(self._frame, solved=None)
        self._seconds = time.thread_time() - began
        self._kept: dict[tuple[object, ...], tuple[str, dict[str, Any]]] = {}
        self._room = _MOST_KEPT

    def frame(self, path: str, value: float) -> tuple[str, dict[str, Any]]:
        """As JSON, with the specs of its charts."""

        def solve(specs: dict[str, Any]) -> object:
            return slid_frame(self._sliding, {path: value}, self._frame).as_data(specs)

        return self._answer((path, value), solve)

    def axes(self, path: str, values: tuple[float, ...]) -> str:
        def solve(_: object) -> object:
            # The quickest counts, since the first of a kind also pays to build its charts.
            seconds = self._seconds
            others: list[Frame] = []
            for value in values:
                if seconds < (_SLOW if others else 4 * _SLOW):
                    began = time.thread_time()
                    others.append(slid_frame(self._sliding, {path: value}, self._frame))
                    seconds = min(seconds, time.thread_time() - began)
            return {"domains": held_domains(self._frame, others), "is_slow": seconds >= _SLOW}

        return self._answer((path, values), solve)[0]

    def _answer(
        self, key: tuple[object, ...], solve: Callable[[dict[str, Any]], object]
    ) -> tuple[str, dict[str, Any]]:
        if key in self._kept:
            return self._kept[key]
        specs: dict[str, Any] = {}
        text = _as_json(solve(specs))
        self._room -= len(text) + 1000
        if self._room > 0:
            self._kept[key] = text, specs
        return text, specs


_start = lru_cache(_MOST_STARTS)(Start)


def axes(question: Question, _: bool) -> str:
    start = _start(question.study, question.basis, tuple(question.moves))
    return start.axes(question.path, tuple(question.values[:3]))


def frames(question: Question, is_busy: bool) -> str:
    """As many as fit in the time. When others are waiting, only the one that is wanted now."""
    start = _start(question.study, question.basis, tuple(question.moves))
    specs: dict[str, Any] = {}
    texts, began = [], time.thread_time()
    for value in question.values[: question.is_wanted] if is_busy else question.values:
        text, used = start.frame(question.path, value)
        texts.append(text)
        specs |= used
        if time.thread_time() - began > _SECONDS_AHEAD:
            break
    is_slow = _as_json(time.thread_time() - began > _SLOW)
    return f'{{"frames":[{",".join(texts)}],"specs":{_as_json(specs)},"is_slow":{is_slow}}}'
