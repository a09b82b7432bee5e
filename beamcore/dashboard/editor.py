"""What every Edit tab is made of: table editors, and settings beside a live sketch."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import components, fields, text
from beamcore.dashboard.drafts import Draft, current_draft, with_drafts
from beamcore.dashboard.state import PageState
from beamcore.storage.kinds import STORAGE
from beamcore.storage.tables import CHECKS, InputTable
from beamcore.views.kinds import VIEWS

HOW_TO_EDIT = (
    "A cell takes a number in its column's unit, or with a unit of its own, such as 400 mm². "
    "Add a row at the foot of a table; select a row to delete it."
)
_MOST_READINGS = 6


def tables_to_edit(state: PageState) -> list[InputTable]:
    return [table for table in STORAGE[state.kind].tables if table is not CHECKS]


@contextmanager
def settings_column(state: PageState) -> Iterator[None]:
    """The sketch, then whatever the caller adds, then the title and notes."""
    with st.container(key="live-sketch"):
        components.drawing(
            VIEWS[state.kind].unsolved_sketch(state.study, None, 420), state.key("live-sketch")
        )
        pending_notice(state)
        yield
        for name, widget in (("title", st.text_input), ("notes", st.text_area)):
            shown, values = getattr(state.study, name), partial(dict.fromkeys, [name])
            fields.refusal(
                state, fields.text_box(state, name, name.title(), shown, values, widget=widget)
            )


def pending_notice(state: PageState) -> None:
    with st.container(key="pending"):
        if state.table_problem:
            words = (
                f"Your latest edit is kept, but is not in the results yet. {state.table_problem}"
            )
            st.warning(text.literal(words), icon=":material/edit:")
            st.button("Discard the edit", on_click=state.discard_drafts)


def table_editor(state: PageState, table: InputTable, help_text: str = "") -> None:
    draft = current_draft(state.drafts, table, state.study, state.runs)
    key, system = state.key(f"editor:{table.name}:{draft.version}"), state.study.units
    config: Any = {
        column.key: st.column_config.SelectboxColumn(column.key, options=column.choices)
        if column.choices
        else st.column_config.TextColumn(
            column.heading(system),
            help=column.hint or None,
            alignment="right" if column.dimensions else "left",
        )
        for column in draft.fields
    }
    frame = pd.DataFrame(
        {column.key: pd.Series(draft.texts(column), dtype="string") for column in draft.fields}
    )
    text.write(table.name.title(), "heading", "h3")
    with st.container(key=f"table-{table.name}"):
        st.data_editor(
            frame,
            key=key,
            column_config=config,
            num_rows="dynamic",
            hide_index=True,
            placeholder="",
            on_change=_edited,
            args=(state, draft, key),
            alt=f"Table of {table.name}",
        )
    fields.reading(state, state.key(f"table:{table.name}"))
    text.write(help_text, "caption")
    problem = state.table_problem
    if problem and (problem.field + ".").startswith(table.path + "."):
        text.error(problem)


def _edited(state: PageState, draft: Draft, key: str) -> None:
    earlier = draft.readings
    draft.apply(st.session_state[key])
    latest = [each for each in dict.fromkeys(draft.readings) if each not in earlier]
    state.reading = {state.key(f"table:{draft.table.name}"): "; ".join(latest[:_MOST_READINGS])}
    submit_drafts(state)


def submit_drafts(state: PageState) -> None:
    try:
        state.replace_study(with_drafts(state.study, state.drafts), resets_sliders=True)
    except StudyError as error:
        state.table_problem = error
    else:
        state.table_problem = None
