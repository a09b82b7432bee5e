"""What every Edit tab is made of: tables, and settings beside a sketch that stays in sight."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from functools import partial

import streamlit as st

from beamcore.dashboard import components, fields, text
from beamcore.dashboard.state import PageState
from beamcore.storage.tables import CHECKS
from beamcore.views.editing.grids import grid_of
from beamcore.views.editing.problems import Problem
from beamcore.views.editing.shown import Shown
from beamcore.views.kinds import VIEWS

HOW_TO_EDIT = (
    "A cell takes a number in its column's unit, or with a unit of its own, such as 400 mm². "
    "Type in the last row to add one, or paste cells from a spreadsheet."
)
_LOADING_HELP = {
    "combinations": "Write the factors as a sum of the loads' cases, such as 1.2 dead + 1.6 live.",
    "axles": "One row for each axle of a vehicle. The first needs only its load.",
}


def tables_to_edit(state: PageState) -> list[str]:
    tables = state.work.tables.values()
    return [table.name for table in tables if table is not CHECKS and not table.most]


def loading_tables(state: PageState, shown: Shown) -> None:
    """Folded away until one is used."""
    names = [name for name in _LOADING_HELP if name in state.work.tables]
    if not names:
        return
    label = "Load combinations" + " and a vehicle" * ("axles" in names)
    is_used = any(map(state.work.rows, names))
    with st.expander(label, expanded=is_used):
        for name in names:
            table_editor(state, name, shown.problems, _LOADING_HELP[name])


@contextmanager
def settings_column(state: PageState, shown: Shown) -> Iterator[None]:
    """The sketch, then whatever the caller adds, then the title and notes."""
    with st.container(key="live-sketch"):
        if state.work.is_finished:
            sketch = VIEWS[state.kind].unsolved_sketch(state.study, None, 420)
        else:
            sketch = shown.board.picture
        components.drawing(sketch, state.key("live-sketch"))
        yield
        for name, widget in (("title", st.text_input), ("notes", st.text_area)):
            words, values = getattr(state.study, name), partial(dict.fromkeys, [name])
            fields.refusal(
                state, fields.text_box(state, name, name.title(), words, values, widget=widget)
            )


def table_editor(
    state: PageState,
    name: str,
    problems: Sequence[Problem],
    help_text: str = "",
    *,
    can_grow: bool = True,
) -> None:
    """Streamlit's own can mark no cell, and forgets what is being typed when its rows change."""
    data = grid_of(state.work, name, problems) | {
        "help": help_text,
        "canGrow": can_grow,
        "outcome": asdict(state.editing.outcome),
    }
    text.write(name.title(), "heading", "h3")
    components.mount("grid", state.key(f"table:{name}"), data)
