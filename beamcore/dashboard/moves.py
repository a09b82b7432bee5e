"""The moves that the browser has sent: sliders released, edits, and steps back and forth."""

from typing import Any

import streamlit as st
from pydantic import ValidationError

from beamcore.dashboard import components
from beamcore.views.editing.edits import Edit
from beamcore.views.sliders import Move

_MOST_MOVES = 500  # in one run


def sent_moves(key: str, after: int) -> list[Move | Edit]:
    """The browser repeats a move until it has been acknowledged."""
    sent = (st.session_state.get(key) or {}).get("moves")
    if not isinstance(sent, dict) or sent.get("session") != components.session_id():
        return []
    listed = sent.get("moves")
    return [
        _read(move)
        for move in (listed[-_MOST_MOVES:] if isinstance(listed, list) else ())
        if isinstance(move, dict) and isinstance(move.get("serial"), int) and move["serial"] > after
    ]


def _read(move: dict[str, Any]) -> Move | Edit:
    """One that cannot be read still takes its turn, or the browser would wait for it for ever."""
    try:
        return (Edit if "do" in move else Move).model_validate(move)
    except ValidationError:
        return Edit(serial=move["serial"], do="refuse", in_table=move.get("in_table") is True)
