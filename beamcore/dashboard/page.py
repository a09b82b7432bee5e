"""A study's page. Every kind's is this one, with that kind's views."""

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import address, components, text
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.components import Pick
from beamcore.dashboard.drawing import summary
from beamcore.dashboard.header import header
from beamcore.dashboard.kinds import PAGES
from beamcore.dashboard.panes import show_pane
from beamcore.dashboard.sidebar import sidebar
from beamcore.dashboard.starting import note_units
from beamcore.dashboard.state import PageState, state_of_page
from beamcore.dashboard.sweep_form import first_plan
from beamcore.mechanics.solution import guarded
from beamcore.storage.kinds import STORAGE
from beamcore.storage.origins import as_opened
from beamcore.storage.work import Work
from beamcore.views.editing.shown import Shown
from beamcore.views.solving import cached_solution
from beamcore.views.tabs import EDIT, SWEEP, open_pane, tabs_of

_UNSOLVED = "The results follow once the structure is whole. The Edit tab has its tables."


def study_page(kind: str) -> None:
    state = state_of_page(kind)
    state.take_moves()
    taken = state.acknowledged
    try:
        address.follow_address(state)
    except StudyError as error:
        _bad_link(state, error)
        return
    study = state.study
    if state.work.is_finished and open_pane(study) is SWEEP and study.view.sweep is None:
        state.fill_in({"view.sweep": first_plan(study)})
    note_units(study)

    token = address.write_address(state)
    shown = Shown(state.editing, cached_solution)
    solved = shown.frame.solved
    with st.sidebar:
        sidebar(state, token)
    header(state, token, solved)
    summary(state, shown, token, _picker(state))
    try:
        with guarded():
            _tabs(state, shown)
            if solved and (comparison := solved.comparison()):
                BlockWriter(state, "baseline").show([comparison])
    except StudyError as error:
        text.error(error)
    components.mount("end", "end", {"kind": kind, "token": token})
    state.answered = taken


def _bad_link(state: PageState, error: StudyError) -> None:
    def start_over() -> None:
        state.open(Work(as_opened(STORAGE[state.kind].opening_example)))
        state.token = st.query_params["s"] = address.token_of(state.work)

    text.write("This link cannot be opened", "title", "h1")
    text.error(error)
    st.button("Open an example instead", on_click=start_over)


def _picker(state: PageState) -> Pick | None:
    picked = PAGES[state.kind].picked
    if picked is None:
        return None
    return lambda row: state.change(state.key("pick"), picked(state.study, row))


def _tabs(state: PageState, shown: Shown) -> None:
    frame = shown.frame
    tabs, pane, key = tabs_of(state.kind), open_pane(state.study), state.key("tab")
    by_label = {tab.label: tab for tab in tabs}
    tab = next(tab for tab in tabs if pane in tab.panes)

    def switched() -> None:
        state.change(key, {"view.tab": by_label[st.session_state[key]].panes[0].id})

    state.show(key, tab.label)
    with st.tabs(list(by_label), key=key, on_change=switched)[tabs.index(tab)]:
        if pane is EDIT:
            PAGES[state.kind].edit_tab(state, shown)
        elif frame.solved is None:
            text.write(_UNSOLVED)
        else:
            show_pane(state, tab, pane, frame, frame.solved, _picker(state))
