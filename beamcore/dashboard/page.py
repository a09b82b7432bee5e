"""A study's page. Every kind's is this one, with that kind's views."""

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import address, components, text
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.components import Pick
from beamcore.dashboard.editor import pending_notice, submit_drafts
from beamcore.dashboard.header import header
from beamcore.dashboard.kinds import PAGES
from beamcore.dashboard.panes import show_pane
from beamcore.dashboard.sidebar import sidebar
from beamcore.dashboard.sliders import take_moves
from beamcore.dashboard.state import PageState, state_of_page
from beamcore.dashboard.sweep_form import first_plan
from beamcore.mechanics.solution import guarded
from beamcore.storage.kinds import STORAGE
from beamcore.storage.sources import example
from beamcore.views.frames import Frame, frame_of
from beamcore.views.solving import cached_solution
from beamcore.views.tabs import EDIT, SWEEP, open_pane, tabs_of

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
            show_pane(state, tab, pane, frame, frame.solved, _picker(state))
