"""New: a plain starting point, in the units last used."""

import streamlit as st

from beamcore.dashboard.state import PageState
from beamcore.storage.kinds import STORAGE
from beamcore.storage.origins import example_of
from beamcore.storage.work import Work
from beamcore.study.document import Study

_UNITS = "units last used"


def chosen_units(system: str) -> dict[str, str]:
    st.session_state[_UNITS] = system
    return {"units": system}


def note_units(study: Study) -> None:
    """Those that an example came in were nobody's choice."""
    if example_of(study) is None:
        st.session_state[_UNITS] = study.units


def started(kind: str, label: str) -> Work:
    study, tables = STORAGE[kind].starters[label](st.session_state.get(_UNITS, "kN-m"))
    return Work(study).with_rows(tables)


def starter_menu(kind: str) -> Work | None:
    label = st.menu_button("New", list(STORAGE[kind].starters), key=f"new-{kind}")
    return started(kind, label) if label else None


def new_menu(state: PageState) -> None:
    key = state.key("new")

    def picked() -> None:
        state.take_moves()  # they belong to the study that is being left
        state.open(started(state.kind, st.session_state[key]))

    st.menu_button("New", list(STORAGE[state.kind].starters), key=key, on_click=picked)
