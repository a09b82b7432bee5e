"""What the dashboard needs of each kind of study, beyond its views."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from beamcore.dashboard import member_editor, truss_editor
from beamcore.dashboard.state import PageState
from beamcore.views.editing.shown import Shown


@dataclass(frozen=True)
class PageKind:
    edit_tab: Callable[[PageState, Shown], None]
    picked: Callable[[Any, int], dict[str, Any]] | None  # what a click on a drawing's target sets


PAGES = {
    "beam": PageKind(member_editor.edit_beam, None),
    "truss": PageKind(truss_editor.edit_truss, truss_editor.probing),
    "column": PageKind(member_editor.edit_column, None),
    "modes": PageKind(member_editor.edit_modes, None),
}
