"""The server's own routes: the browser's scripts, and frames for a slider that is being dragged.

A request carries its study as a link does, within a link's limits, and leaves nothing behind.
"""

import asyncio
import importlib
import json
import threading
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from dataclasses import replace
from functools import lru_cache
from typing import Any

import streamlit as st
from pydantic import BaseModel, Field, FiniteFloat, ValidationError
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from threadpoolctl import threadpool_limits

from beamcore.common.errors import StudyError
from beamcore.dashboard.components import scripts
from beamcore.explore.solve import analyse
from beamcore.export.images import vega_script
from beamcore.storage import links
from beamcore.views.frames import Frame, frame_of, held_domains, slid_frame
from beamcore.views.sliders import Move, Sliding
from beamcore.views.solving import cached_solution, is_heavy

_MOST_BYTES = 2 * links.LONGEST_TOKEN + 10_000
_SECONDS_AHEAD = 0.04  # of work on frames that nobody waits for, in one request
_SLOW = 0.25  # seconds of work for one frame, past which none is fetched ahead
_WORKERS, _MOST_WAITING = 3, 100


class Question(BaseModel):
    study: str = Field(max_length=links.LONGEST_TOKEN)
    basis: str = Field(max_length=links.LONGEST_TOKEN)
    moves: list[Move] = Field(max_length=16)  # released, but not yet in `study`
    path: str = Field(max_length=200)
    values: list[FiniteFloat] = Field(min_length=1, max_length=8)
    is_wanted: bool = True  # the first value is the one under the hand

    def start(self) -> tuple[Sliding, Frame, float]:
        return _start(self.study, self.basis, tuple(self.moves))


@lru_cache(maxsize=32)
def _start(study: str, basis: str, moves: tuple[Move, ...]) -> tuple[Sliding, Frame, float]:
    """The study as the drag begins, its frame, and the seconds that this took."""
    began = time.thread_time()
    sliding = Sliding(links.unpack(study), links.unpack(basis))
    if sliding.study.kind != sliding.basis.kind:
        raise StudyError("basis", "is another kind of study.")
    for move in moves:
        sliding = sliding.after(move)
        if time.thread_time() - began > 4 * _SLOW:
            raise StudyError("moves", "take too long.")
    frame = frame_of(sliding.study, cached_solution)
    # A large solution is not kept, since many visitors' starts are.
    return (
        sliding,
        replace(frame, solved=None) if is_heavy(sliding.study) else frame,
        time.thread_time() - began,
    )


def _axes(question: Question, _: bool) -> dict[str, Any]:
    sliding, start, seconds = question.start()
    ends = []
    for value in question.values[:3]:
        if seconds < _SLOW:
            began = time.thread_time()
            ends.append(slid_frame(sliding, {question.path: value}, analyse, start))
            seconds = time.thread_time() - began
    return {"domains": held_domains(start, ends), "is_slow": seconds >= _SLOW}


def _frames(question: Question, is_busy: bool) -> dict[str, Any]:
    """As many as fit in the time. When others are waiting, only the one that is wanted now."""
    specs: dict[str, Any] = {}
    frames = []
    sliding, start, _ = question.start()
    began = time.thread_time()
    for value in question.values[: question.is_wanted] if is_busy else question.values:
        frames.append(slid_frame(sliding, {question.path: value}, analyse, start).as_data(specs))
        if time.thread_time() - began > _SECONDS_AHEAD:
            break
    return {"frames": frames, "specs": specs, "is_slow": time.thread_time() - began > _SLOW}


class _Queue:
    """A few requests are worked on at a time, and one whose visitor has gone is dropped."""

    def __init__(self) -> None:
        self._turns, self._waiting = asyncio.Semaphore(_WORKERS), 0

    def serving(
        self, work: Callable[[Question, bool], dict[str, Any]]
    ) -> Callable[[Request], Awaitable[Response]]:
        async def respond(request: Request) -> Response:
            if self._waiting >= _MOST_WAITING:
                return Response(status_code=503)
            try:
                question = Question.model_validate_json(await _body(request))
                answer = await self._in_turn(request, lambda is_busy: work(question, is_busy))
            except (ValidationError, StudyError, ClientDisconnect):
                return Response(status_code=400)
            return Response(
                json.dumps(answer, separators=(",", ":")), media_type="application/json"
            )

        return respond

    async def _in_turn(self, request: Request, work: Callable[[bool], Any]) -> Any:
        self._waiting += 1
        try:
            async with self._turns:
                if await request.is_disconnected():
                    raise ClientDisconnect
                return await asyncio.to_thread(work, self._waiting > _WORKERS)
        finally:
            self._waiting -= 1


async def _body(request: Request) -> bytes:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > _MOST_BYTES:
            raise StudyError("request", "is larger than a link may be.")
    return body


def _script(request: Request) -> Response:
    name = request.path_params["name"]
    source = vega_script() if name == "vega.js" else scripts().get(name)
    if source is None:
        return Response(status_code=404)
    headers = {"Cache-Control": "public, max-age=31536000, immutable"}
    return Response(source, media_type="text/javascript", headers=headers)


def routes() -> list[Route]:
    base = "/".join(["", *filter(None, st.get_option("server.baseUrlPath").split("/")), "live"])
    queue = _Queue()
    return [
        Route(f"{base}/axes", queue.serving(_axes), methods=["POST"]),
        Route(f"{base}/frames", queue.serving(_frames), methods=["POST"]),
        Route(base + "/{version}/{name}", _script),
    ]


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    # Visitors already run in parallel; BLAS threads would only spin between small matrices.
    threadpool_limits(1)
    threading.Thread(target=_warm_up, daemon=True).start()
    yield


def _warm_up() -> None:
    """Do now what the first visitor would wait for: bundling Vega, and importing SymPy."""
    vega_script()
    importlib.import_module("beamcore.views.typeset").number(0.5)
