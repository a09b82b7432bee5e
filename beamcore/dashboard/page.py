"""A study's page. Every kind's is this one, with that kind's views."""

from typing import Any

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import address, components, text
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.check_tab import check_tab
from beamcore.dashboard.components import Pick
from beamcore.dashboard.editor import pending_notice, submit_drafts
from beamcore.dashboard.header import header
from beamcore.dashboard.kinds import PAGES
from beamcore.dashboard.sidebar import sidebar
from beamcore.dashboard.sliders import take_moves
from beamcore.dashboard.state import PageState, state_of_page
from beamcore.dashboard.sweep_form import first_plan
from beamcore.dashboard.sweep_tab import sweep_tab
from beamcore.mechanics.solution import guarded
from beamcore.storage.kinds import STORAGE
from beamcore.storage.sources import example
from beamcore.views.blocks import Choice
from beamcore.views.frames import Frame, frame_of
from beamcore.views.kind import Pane, Tab
from beamcore.views.solved import SolvedStudy
from beamcore.views.solving import cached_solution
from beamcore.views.tabs import CHECK, EDIT, SWEEP, open_pane, tabs_of

_UNSOLVED = "There is nothing to show until the study can be solved. The Edit tab has its tables."


def study_page(kind: str) -> None:
    state = state_of_page(kind)
    state.runs += 1
    take_moves(state)
    try:
        address.follow_address(state)
    except StudyError as error:
        _bad_link(state, error)
        return
    if state.table_problem:
        submit_drafts(state)  # a slider may have made room for the edit
    if open_pane(state.study) is SWEEP and state.study.view.sweep is None:
        state.change(state.key("sweep"), {"view.sweep": first_plan(state.study)})

    token = address.current_token(state)
    address.write_address(state, token)
    frame = frame_of(state.study, cached_solution)
    with st.sidebar:
        sidebar(state, token)
    header(state, token, frame.solved)
    components.items(state.key("summary"), frame.summary_items(), "summary", on_pick=_picker(state))
    try:
        with guarded():
            _tabs(state, frame)
            if frame.solved and (comparison := frame.solved.comparison()):
                BlockWriter(state, "baseline").show([comparison])
    except StudyError as error:
        text.error(error)
    components.mount("end", "end", {"kind": kind, "token": token})


def _bad_link(state: PageState, error: StudyError) -> None:
    def start_over() -> None:
        state.open(example(STORAGE[state.kind].opening_example))
        state.token = st.query_params["s"] = address.token_of(state.study)

    text.write("This link cannot be opened", "title", "h1")
    text.error(error)
    st.button("Open an example instead", on_click=start_over)


def _picker(state: PageState) -> Pick | None:
    picked = PAGES[state.kind].picked
    if picked is None:
        return None
    return lambda row: state.change(state.key("pick"), picked(state.study, row))


def _tabs(state: PageState, frame: Frame) -> None:
    tabs, pane, key = tabs_of(state.kind), open_pane(state.study), state.key("tab")
    by_label = {tab.label: tab for tab in tabs}
    tab = next(tab for tab in tabs if pane in tab.panes)

    def switched() -> None:
        state.change(key, {"view.tab": by_label[st.session_state[key]].panes[0].id})

    state.show(key, tab.label)
    with st.tabs(list(by_label), key=key, on_change=switched)[tabs.index(tab)]:
        if pane is EDIT:
            PAGES[state.kind].edit_tab(state)
            return
        pending_notice(state)
        if frame.solved is None:
            text.write(_UNSOLVED)
        else:
            _pane(state, tab, pane, frame, frame.solved)


def _pane(state: PageState, tab: Tab, pane: Pane, frame: Frame, solved: SolvedStudy[Any]) -> None:
    writer = BlockWriter(state, pane.id, on_joint=_picker(state))
    if len(tab.panes) > 1:
        writer.show(
            [
                Choice(
                    "view.tab",
                    "View",
                    {each.id: each.label for each in tab.panes},
                    pane.id,
                    style="panes",
                )
            ]
        )
    if pane is SWEEP:
        sweep_tab(state, solved)
    elif pane is CHECK:
        check_tab(state, solved)
    elif pane.is_live:
        writer.show([*frame.blocks, *pane.tables(solved)])
    else:
        with st.spinner("Working it out"):
            blocks = list(pane.blocks(solved))
        writer.show(blocks)
