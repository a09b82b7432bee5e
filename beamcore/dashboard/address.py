"""Keep the address bar and the study the same, and offer the link."""

import os

import streamlit as st

from beamcore.dashboard.components import share_button
from beamcore.dashboard.desk import Desk, desk_of
from beamcore.dashboard.navigation import page_file
from beamcore.dashboard.server import BASE_URL_VARIABLE
from beamcore.exchange import links
from beamcore.model.errors import StudyError
from beamcore.model.study import Study

_LONGEST_ADDRESS = 60_000  # the server refuses a longer request


def follow_address(desk: Desk) -> None:
    """Open the address's study after a visit, a reload or Back. A bad link raises StudyError."""
    tokens = st.query_params.get_all("s")
    if len(tokens) > 1:
        raise StudyError("link", "holds more than one study. Copy it again.")
    # An edit in this very run outranks an address that the browser has yet to update.
    if not tokens or tokens[0] == desk.token or (desk.is_changed and desk.token):
        return
    study = links.unpack(tokens[0])
    if study.kind != desk.kind:
        go_to(study)
    desk.open(study)
    desk.token, desk.is_changed = tokens[0], False


def write_address(desk: Desk, token: str) -> None:
    """Only on change, since each write adds a history entry. The Share button makes the first."""
    if desk.token not in (None, token):
        st.query_params["s"] = token
    desk.token, desk.is_changed = token, False


def current_token(desk: Desk) -> str:
    return desk.token if desk.token and not desk.is_changed else token_of(desk.study)


def token_of(study: Study) -> str:
    try:
        token = links.pack(study)
    except StudyError:
        return links.TOO_LARGE
    return token if len(token) <= _LONGEST_ADDRESS else links.TOO_LARGE


def go_to(study: Study) -> None:
    """Open a study on its own page."""
    desk = desk_of(study.kind)
    desk.open(study)
    desk.token, desk.is_changed = token_of(study), False
    st.switch_page(page_file(study.kind), query_params={"s": desk.token})


def base_url(kind: str) -> str:
    """The address given to the server, or else the one by which this visitor came."""
    seen = (st.context.url or links.DEFAULT_BASE).rstrip("/").removesuffix(f"/{kind}")
    return os.environ.get(BASE_URL_VARIABLE, "").rstrip("/") or seen


def share(desk: Desk, token: str) -> None:
    base, notes = base_url(desk.kind), []
    link = None if token == links.TOO_LARGE else f"{base}/{desk.kind}?s={token}"
    if link is None:
        notes.append(
            "This study is too large for a link. Save it from the Files tab, and send the file."
        )
    elif len(link) > links.LONG_LINK:
        notes.append(
            f"At {len(link):,} characters this link may be cut on its way. The study file, from "
            "the Files tab, is safer."
        )
    if link and links.is_local(base):
        notes.append(
            "This link works only on this machine. A colleague who runs beamcore can paste it into "
            "their home page. To serve others, restart with: beamcore --host 0.0.0.0 --base-url "
            "http://YOUR-ADDRESS:8501"
        )
    if desk.table_problem:
        notes.append("A table has an unfinished edit, which the link leaves out.")
    share_button(
        desk.kind,
        link,
        token,
        notes or ["It holds the whole study and the open tab. Nothing is stored on the server."],
    )
