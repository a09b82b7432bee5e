"""The sketch as an editor, with the headlines beside it. Every move comes back through it."""

from dataclasses import asdict

import streamlit as st
from pydantic import ValidationError

from beamcore.dashboard import components
from beamcore.dashboard.components import Pick
from beamcore.dashboard.state import PageState
from beamcore.storage.links import TOO_LARGE
from beamcore.views.editing.edits import Edit
from beamcore.views.editing.kinds import EDITORS
from beamcore.views.editing.shown import Shown
from beamcore.views.sliders import Move

_MOST_MOVES = 500  # in one run


def take_moves(state: PageState) -> bool:
    """The browser repeats a move until it has been acknowledged. Says whether any was new."""
    sent = (st.session_state.get(state.key("summary")) or {}).get("moves")
    is_ours = isinstance(sent, dict) and sent.get("session") == components.session_id()
    moves = sent.get("moves") if sent and is_ours else None
    listed = moves[-_MOST_MOVES:] if isinstance(moves, list) else []
    has_moved = state.take(filter(None, map(_read, listed)))
    st.session_state[components.ACKNOWLEDGED] = state.acknowledged
    return has_moved


def _read(sent: object) -> Move | Edit | None:
    """One that cannot be read still takes its turn, or the browser would wait for it for ever."""
    if not isinstance(sent, dict) or not isinstance(sent.get("serial"), int):
        return None
    try:
        return (Edit if "do" in sent else Move).model_validate(sent)
    except ValidationError:
        return Edit(serial=sent["serial"], do="refuse", in_table=sent.get("in_table") is True)


def summary(state: PageState, shown: Shown, token: str, on_pick: Pick | None) -> None:
    key, editor, window = state.key("summary"), EDITORS[state.kind], state.editing.window
    data = {
        "items": shown.summary_items(),
        "board": shown.editor_data(),
        "tools": [asdict(tool) for tool in editor.tools],
        "unfolds": editor.unfolds,
        "clickable": bool(on_pick),
        "openings": state.openings,
        "question": token != TOO_LARGE and {"work": token, "window": window and dict(window)},
    }
    picked = components.row_picker(key, on_pick)
    components.mount("editor", key, data, on_moves_change=lambda: None, on_row_change=picked)
