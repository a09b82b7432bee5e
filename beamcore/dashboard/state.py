"""One visitor's work on one page."""

from collections import deque
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard.drafts import Draft
from beamcore.dashboard.sweep_job import SweepJob
from beamcore.storage.kinds import STORAGE
from beamcore.storage.sources import example
from beamcore.study.document import Study
from beamcore.views.sliders import Move, Sliding

_MOST_UNDO_STEPS = 100


class PageState:
    """`study` is always valid. What was typed and refused waits in `refused` and `drafts`."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        opening = example(STORAGE[kind].opening_example)
        self.sliding = Sliding(opening, opening)
        self.past: deque[Sliding] = deque(maxlen=_MOST_UNDO_STEPS)
        self.future: list[Sliding] = []
        self._start_afresh()
        self.token: str | None = None  # the study as the address bar has it
        self.is_changed = False  # since that token was made
        self.runs = 0
        self.pasted = ""  # tables that have yet to be imported

    @property
    def study(self) -> Study:
        return self.sliding.study

    @property
    def slider_basis(self) -> Study:
        return self.sliding.basis

    def _start_afresh(self) -> None:
        self.refused: dict[str, str] = {}  # by widget
        self.reading: dict[str, str] = {}  # how the latest entry was read, by its widget
        self.last_move: tuple[Move | None, str] = None, ""  # and why it was refused
        self.job: SweepJob | None = None
        self.is_changed = True
        self.discard_drafts()

    def discard_drafts(self) -> None:
        self.drafts: dict[str, Draft] = {}
        self.table_problem: StudyError | None = None

    def _adopt(self, sliding: Sliding) -> None:
        """A change of the view alone, such as another tab, is no step to undo."""
        if _without_view(sliding.study) != _without_view(self.study):
            self.past.append(self.sliding)
            self.future.clear()
            self.last_move = None, ""
        self.sliding, self.is_changed = sliding, True

    def open(self, study: Study) -> None:
        """Start afresh with another study."""
        self._adopt(Sliding(study, study))
        if self.token is None:
            self.past.clear()  # the opening example was never seen
        self._start_afresh()

    def replace_study(self, study: Study, *, resets_sliders: bool) -> None:
        sliding = Sliding(study, self.slider_basis)
        self._adopt(sliding.rebased() if resets_sliders else sliding)

    def slide(self, move: Move) -> None:
        try:
            self._adopt(self.sliding.after(move))
            self.last_move = move, ""
        except StudyError as error:
            self.last_move = move, str(error)

    def undo(self) -> None:
        if self.past:
            self.future.append(self.sliding)
            self._restore(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self.sliding)
            self._restore(self.future.pop())

    def _restore(self, earlier: Sliding) -> None:
        on_this_tab = earlier.study.with_values({"view.tab": self.study.view.tab})
        self.sliding = Sliding(on_this_tab, earlier.basis)
        self._start_afresh()

    def attempt(self, key: str, make: Callable[[], Study], *, resets_sliders: bool = False) -> bool:
        """Adopt a changed study, or keep the refusal to be shown beside the widget `key`."""
        self.reading = {}
        try:
            self.replace_study(make(), resets_sliders=resets_sliders)
        except StudyError as error:
            self.refused[key] = str(error)
            return False
        self.refused.pop(key, None)
        return True

    def change(self, key: str, values: Mapping[str, Any], *, resets_sliders: bool = False) -> None:
        self.attempt(key, lambda: self.study.with_values(values), resets_sliders=resets_sliders)

    def key(self, name: str) -> str:
        return f"{self.kind}:{name}"

    def show(self, key: str, value: object) -> None:
        """Make a widget show the study's value, unless it holds something that was refused."""
        is_new = key not in st.session_state
        if is_new:
            self.refused.pop(key, None)
        if (is_new or st.session_state[key] != value) and key not in self.refused:
            st.session_state[key] = value


def _without_view(study: Study) -> dict[str, Any]:
    return {name: value for name, value in study if name not in ("view", "format")}


def state_of_page(kind: str) -> PageState:
    states: dict[str, PageState] = st.session_state.setdefault("pages", {})
    if kind not in states:
        states[kind] = PageState(kind)
    return states[kind]
