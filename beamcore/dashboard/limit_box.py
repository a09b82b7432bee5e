"""The box in which a limit is typed, and buttons that adopt what meets it."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from beamcore.dashboard import fields, text
from beamcore.dashboard.state import PageState
from beamcore.views.limit import entry_of, limit_hint, typed_limit
from beamcore.views.solved import SolvedStudy
from beamcore.views.typed import number_text

_MOST_BUTTONS = 6


def limit_box(
    state: PageState,
    solved: SolvedStudy[Any],
    output: str,
    with_it: Callable[[str], Mapping[str, Any]] | None = None,
) -> str | None:
    """`with_it` gives what else changes when the limit falls on another output. Returns its key."""
    entry, limit = entry_of(solved, output), state.study.view.limit
    if entry is None:
        return None
    own = limit if limit and limit.output == output else None

    def values(typed: str) -> dict[str, Any]:
        new = typed_limit(solved, typed, output)
        if new["output"] == output:
            return {"view.limit": new | {"side": own and own.side}}
        return {"view.limit": new, **(with_it(new["output"]) if with_it else {})}

    return fields.text_box(
        state,
        "limit",
        solved.unit(entry.dimension).heading("Limit"),
        number_text(own.value if own else None, entry.dimension, solved.system),
        values,
        placeholder=limit_hint(solved),
    )


def adopt_buttons(
    state: PageState, sentence: str, labels: Mapping[int, str], adopt: Callable[[int], None]
) -> None:
    """`labels` are by the row that a click on the chart would report."""
    with st.container(horizontal=True, vertical_alignment="center"):
        text.write(sentence, "text result")
        for row, label in list(labels.items())[:_MOST_BUTTONS]:
            key = state.key(f"adopt:{row}")
            st.button(text.literal(f"Adopt {label}"), key=key, on_click=adopt, args=(row,))
