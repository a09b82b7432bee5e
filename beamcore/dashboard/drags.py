"""The server's side of a drag: frames of one study, for the values that the browser asks about."""

import json
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from pydantic import BaseModel, Field, FiniteFloat

from beamcore.common.errors import StudyError
from beamcore.storage import links
from beamcore.views.frames import Frame, frame_of, held_domains
from beamcore.views.slid_frames import slid_frames
from beamcore.views.sliders import Move, Sliding
from beamcore.views.solving import cached_solution, is_heavy

_SECONDS_AHEAD = 0.04  # of work on frames that nobody waits for, in one request
_SLOW = 0.25  # seconds of work for one frame, past which none is fetched ahead
_MOST_STARTS, _MOST_KEPT = 12, 4_500_000  # the second is bytes of answers, for each start

Answer = tuple[str, dict[str, Any]]  # JSON, and the specs of its charts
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
        self._kept: dict[tuple[object, ...], Answer] = {}
        self._room = _MOST_KEPT

    def frames(self, path: str, values: Sequence[float]) -> Iterator[list[Answer]]:
        """In order, and as many at a time as are solved together."""
        new = [value for value in dict.fromkeys(values) if (path, value) not in self._kept]
        batches, answers = self._solve(path, new), dict[float, Answer]()
        ready: list[Answer] = []
        for value in values:
            if value in new and value not in answers:
                yield ready
                ready = []
                for frame in next(batches):
                    specs: dict[str, Any] = {}
                    solved = new[len(answers)]
                    answers[solved] = self._keep((path, solved), frame.as_data(specs), specs)
            ready.append(answers.get(value) or self._kept[path, value])
        yield ready

    def axes(self, path: str, values: tuple[float, ...]) -> str:
        if (path, values) in self._kept:
            return self._kept[path, values][0]
        # The quickest counts, since the first of a kind also pays to build its charts.
        seconds, others = self._seconds, list[Frame]()
        batches = self._solve(path, values)
        while len(others) < len(values) and seconds < (_SLOW if others else 4 * _SLOW):
            began = time.thread_time()
            others += next(batches)
            seconds = min(seconds, time.thread_time() - began)
        answer = {"domains": held_domains(self._frame, others), "is_slow": seconds >= _SLOW}
        return self._keep((path, values), answer, {})[0]

    def _solve(self, path: str, values: Sequence[float]) -> Iterator[list[Frame]]:
        return slid_frames(self._sliding, ({path: value} for value in values), self._frame)

    def _keep(self, key: tuple[object, ...], data: object, specs: dict[str, Any]) -> Answer:
        text = _as_json(data)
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
    texts, began = list[str](), time.thread_time()
    values = question.values[: question.is_wanted] if is_busy else question.values
    for answers in start.frames(question.path, values):
        for text, used in answers:
            texts.append(text)
            specs |= used
        if texts and time.thread_time() - began > _SECONDS_AHEAD:
            break
    is_slow = _as_json(time.thread_time() - began > _SLOW * max(len(texts), 1))
    return f'{{"frames":[{",".join(texts)}],"specs":{_as_json(specs)},"is_slow":{is_slow}}}'
