"""Keep the address bar and the study the same, and offer the link."""

import os

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard.navigation import page_file
from beamcore.dashboard.server import BASE_URL_VARIABLE
from beamcore.dashboard.state import PageState, state_of_page
from beamcore.storage import links
from beamcore.study.document import Study


def follow_address(state: PageState) -> None:
    """Open the address's study after a visit, a reload or Back. A bad link raises StudyError."""
    tokens = st.query_params.get_all("s")
    if len(tokens) > 1:
        raise StudyError("link", "holds more than one study. Copy it again.")
    # An edit in this very run outranks an address that the browser has yet to update.
    if not tokens or tokens[0] == state.token or (state.is_changed and state.token):
        return
    study = links.unpack(tokens[0])
    if study.kind != state.kind:
        go_to(study)
    state.open(study)
    state.token, state.is_changed = tokens[0], False


def write_address(state: PageState, token: str) -> None:
    """Only on change, since each write adds a history entry. The browser makes the first."""
    if state.token not in (None, token):
        st.query_params["s"] = token
    state.token, state.is_changed = token, False


def current_token(state: PageState) -> str:
    return state.token if state.token and not state.is_changed else token_of(state.study)


def token_of(study: Study) -> str:
    try:
        token = links.pack(study)
    except StudyError:
        return links.TOO_LARGE
    return token if len(token) <= links.LONGEST_TOKEN else links.TOO_LARGE


def go_to(study: Study) -> None:
    """Open a study on its own page."""
    state = state_of_page(study.kind)
    state.open(study)
    state.token, state.is_changed = token_of(study), False
    st.switch_page(page_file(study.kind), query_params={"s": state.token})


def base_url(kind: str) -> str:
    """The address given to the server, or else the one by which this visitor came."""
    seen = (st.context.url or links.DEFAULT_BASE).rstrip("/").removesuffix(f"/{kind}")
    return os.environ.get(BASE_URL_VARIABLE, "").rstrip("/") or seen
