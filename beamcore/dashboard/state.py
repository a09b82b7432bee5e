"""One visitor's work on one page."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard.ranges import with_patterns_of
from beamcore.storage.kinds import STORAGE
from beamcore.storage.sources import example
from beamcore.study.document import Study

if TYPE_CHECKING:
    from beamcore.dashboard.drafts import Draft
    from beamcore.dashboard.sweep_tab import Job


class PageState:
    """`study` is always valid. What was typed and refused waits in `refused` and `drafts`."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.open(example(STORAGE[kind].opening_example))
        self.token: str | None = None  # the study as the address bar has it
        self.is_changed = False  # since that token was made
        self.runs = 0
        self._ranges: dict[str, object] = {}  # by slider

    def open(self, study: Study) -> None:
        """Start afresh with another study."""
        self.study = study
        # Sliders take their fields and ranges from the anchor, so that they hold still.
        self.slider_basis = study
        self.refused: dict[str, str] = {}  # by widget
        self.reading: dict[str, str] = {}  # how the latest entry was read, by its widget
        self.discard_drafts()
        self.job: Job | None = None
        self.notice = ""
        self.is_changed = True

    def discard_drafts(self) -> None:
        self.drafts: dict[str, Draft] = {}
        self.table_problem: StudyError | None = None

    def attempt(self, key: str, make: Callable[[], Study], *, resets_sliders: bool = False) -> bool:
        """Adopt a changed study, or keep the refusal to be shown beside the widget `key`."""
        self.reading = {}
        try:
            self.study = make()
        except StudyError as error:
            self.refused[key] = str(error)
            return False
        self.refused.pop(key, None)
        self.is_changed = True
        if resets_sliders:
            self.reset_sliders()
        return True

    def reset_sliders(self) -> None:
        self.slider_basis = with_patterns_of(self.slider_basis, self.study)

    def change(self, key: str, values: Mapping[str, Any], *, resets_sliders: bool = False) -> None:
        self.attempt(key, lambda: self.study.with_values(values), resets_sliders=resets_sliders)

    def key(self, name: str) -> str:
        return f"{self.kind}:{name}"

    def show(self, key: str, value: object, *, within: object = None) -> None:
        """Make a widget show the study's value, unless it holds something that was refused.

        A slider forgets its value when its range, `within`, changes, and must be told it again.
        """
        is_new = key not in st.session_state
        if is_new:
            self.refused.pop(key, None)
        is_stale = is_new or st.session_state[key] != value or self._ranges.get(key) != within
        if is_stale and key not in self.refused:
            st.session_state[key] = value
        if within is not None:
            self._ranges[key] = within


def state_of_page(kind: str) -> PageState:
    desks: dict[str, PageState] = st.session_state.setdefault("desks", {})
    if kind not in desks:
        desks[kind] = PageState(kind)
    return desks[kind]
