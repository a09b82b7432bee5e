"""The sketch as an editor, with the headlines beside it. Every move comes back through it."""

from dataclasses import asdict

from beamcore.dashboard import components
from beamcore.dashboard.components import Pick
from beamcore.dashboard.state import PageState
from beamcore.storage.links import TOO_LARGE
from beamcore.views.editing.kinds import EDITORS
from beamcore.views.editing.shown import Shown


def summary(state: PageState, shown: Shown, token: str, on_pick: Pick | None) -> None:
    key, editor, window = state.channel, EDITORS[state.kind], state.editing.window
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
