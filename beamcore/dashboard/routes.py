"""The server's own routes: the browser's scripts, and frames for whatever is being dragged.

A request carries its study as a link does, within a link's limits.
"""

import asyncio
import importlib
import threading
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from typing import TypeVar

import streamlit as st
from pydantic import BaseModel, ValidationError
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from threadpoolctl import threadpool_limits

from beamcore.common.errors import StudyError
from beamcore.dashboard import drags, previews
from beamcore.dashboard.components import scripts
from beamcore.export.images import vega_script
from beamcore.storage import links

_MOST_BYTES = 2 * links.LONGEST_TOKEN + 10_000
_WORKERS, _MOST_WAITING = 3, 100
Asked = TypeVar("Asked", bound=BaseModel)


class _Queue:
    """A few requests are worked on at a time, and one whose visitor has gone is dropped."""

    def __init__(self) -> None:
        self._turns, self._waiting = asyncio.Semaphore(_WORKERS), 0

    def serving(
        self, model: type[Asked], work: Callable[[Asked, bool], str]
    ) -> Callable[[Request], Awaitable[Response]]:
        async def respond(request: Request) -> Response:
            if self._waiting >= _MOST_WAITING:
                return Response(status_code=503)
            try:
                question = model.model_validate_json(await _body(request))
                answer = await self._in_turn(request, lambda is_busy: work(question, is_busy))
            except (ValidationError, StudyError, ClientDisconnect):
                return Response(status_code=400)
            return Response(answer, media_type="application/json")

        return respond

    async def _in_turn(self, request: Request, work: Callable[[bool], str]) -> str:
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
        Route(f"{base}/axes", queue.serving(drags.Question, drags.axes), methods=["POST"]),
        Route(f"{base}/frames", queue.serving(drags.Question, drags.frames), methods=["POST"]),
        Route(f"{base}/edit", queue.serving(previews.Question, previews.preview), methods=["POST"]),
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
