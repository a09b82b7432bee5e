"""Keep the address bar and the study the same, and offer the link."""

import os

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard.navigation import page_file
from beamcore.dashboard.server import BASE_URL_VARIABLE
from beamcore.dashboard.state import PageState, state_of_page
from beamcore.storage import links
from beamcore.storage.work import Work


def follow_address(state: PageState) -> None:
    """Open the address's study after a visit, a reload or Back. A bad link raises StudyError."""
    tokens = st.query_params.get_all("s")
    if len(tokens) > 1:
        raise StudyError("link", "holds more than one study. Copy it again.")
    if not tokens or tokens[0] == state.token:
        return
    # A gesture that no run has shown yet outranks an address that the browser has yet to update.
    has_moved = state.answered != state.acknowledged
    if state.token and (has_moved or state.work is not state.addressed):
        state.token = tokens[0]
        state.addressed = None
        return
    work = links.unpack_work(tokens[0])
    if work.study.kind != state.kind:
        go_to(work)
    state.open(work)
    state.token, state.addressed = tokens[0], work


def write_address(state: PageState) -> str:
    """Only on change, since each write adds a history entry. The browser makes the first."""
    work = state.work
    token = state.token if state.token and work is state.addressed else token_of(work)
    if state.token not in (None, token):
        st.query_params["s"] = token
    state.token, state.addressed = token, work
    return token


def token_of(work: Work) -> str:
    try:
        token = links.pack_work(work)
    except StudyError:
        return links.TOO_LARGE
    return token if len(token) <= links.LONGEST_TOKEN else links.TOO_LARGE


def go_to(work: Work) -> None:
    """Open it on its own page."""
    state = state_of_page(work.study.kind)
    state.open(work)
    state.token, state.addressed = token_of(work), work
    st.switch_page(page_file(state.kind), query_params={"s": state.token})


def base_url(kind: str) -> str:
    """The address given to the server, or else the one by which this visitor came."""
    seen = (st.context.url or links.DEFAULT_BASE).rstrip("/").removesuffix(f"/{kind}")
    return os.environ.get(BASE_URL_VARIABLE, "").rstrip("/") or seen
