"""The row above a study: its title, and what can be done with the whole of it."""

from typing import Any

import streamlit as st

from beamcore.dashboard import components
from beamcore.dashboard.opening import open_dialog
from beamcore.dashboard.saving import save_menu
from beamcore.dashboard.sharing import share_dialog
from beamcore.dashboard.starting import new_menu
from beamcore.dashboard.state import PageState
from beamcore.study.document import mechanics
from beamcore.views.kinds import VIEWS
from beamcore.views.markup import paragraph
from beamcore.views.solved import SolvedStudy


def header(state: PageState, token: str, solved: SolvedStudy[Any] | None) -> None:
    study = state.study
    title = paragraph(study.title or VIEWS[state.kind].solved.heading, "title", "h1")
    notes = (
        study.notes
        and f'<details class="about">{paragraph(study.notes, "notes", "summary")}</details>'
    )
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="header"):
        st.html(title + notes)
        steps = {"undo": len(state.past), "redo": len(state.future)}
        components.mount("history", "history", steps, width="content")
        _pin_button(state)
        new_menu(state)
        is_opening = st.button("Open", key="open")
        menu = st.popover("Save", key=state.key("save"), on_change="rerun")
        is_sharing = st.button("Share", key="share", type="primary")
    if menu.open:
        with menu:
            save_menu(state, solved)
    with st.container(key="dialogs"):
        if is_opening:
            open_dialog(state)
        elif is_sharing:
            share_dialog(state, token)


def _pin_button(state: PageState) -> None:
    key, is_pinned = state.key("pin"), state.study.view.baseline is not None
    st.button(
        "Unpin baseline" if is_pinned else "Pin as baseline",
        key=key,
        disabled=not (is_pinned or state.work.is_finished),
        on_click=lambda: state.change(
            key, {"view.baseline": None if is_pinned else mechanics(state.study)}
        ),
    )
