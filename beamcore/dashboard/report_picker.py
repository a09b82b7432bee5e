"""Pick what a report and a LaTeX working hold."""

from collections.abc import Callable, Container, Mapping, Sequence

import streamlit as st

from beamcore.dashboard import text
from beamcore.dashboard.state import PageState
from beamcore.export.contents import Contents
from beamcore.export.selection import USUAL, Selection


def chosen_selection(state: PageState, contents: Contents) -> Selection:
    """A choice outlives an edit, apart from what the study no longer has."""

    def still_offered(name: str, offered: Callable[[], Container[str]]) -> list[str] | None:
        chosen = state.report_choices.get(name)
        return None if chosen is None else [each for each in chosen if each in offered()]

    # Finding the methods means setting out the working, so it waits for a pick.
    return Selection(
        still_offered("Sections", lambda: contents.outline),
        still_offered("Methods", lambda: contents.methods),
    )


def report_picker(state: PageState, contents: Contents) -> None:
    selection = chosen_selection(state, contents)
    sections, methods = contents.resolved(selection)
    titles = {name: section.title for name, section in contents.outline.items()}
    _pills(state, "Sections", titles, sections)
    if len(contents.methods) > 1:
        _pills(state, "Methods", contents.methods, methods)
    if selection != USUAL:
        st.button("Back to the usual", type="tertiary", on_click=state.report_choices.clear)


def _pills(state: PageState, name: str, titles: Mapping[str, str], chosen: Sequence[str]) -> None:
    key = state.key(f"report:{name}:{hash(tuple(titles))}")
    st.session_state[key] = list(chosen)
    st.pills(
        name,
        list(titles),
        selection_mode="multi",
        default=list(chosen),
        format_func=lambda each: text.literal(titles[each]),
        key=key,
        on_change=lambda: state.report_choices.update({name: st.session_state[key]}),
        width=420,
    )
