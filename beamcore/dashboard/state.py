"""One visitor's work on one page."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Mapping, MutableSequence
from dataclasses import replace
from typing import Any, NamedTuple

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import components
from beamcore.dashboard.moves import sent_moves
from beamcore.dashboard.sweep_job import SweepJob
from beamcore.storage.kinds import STORAGE
from beamcore.storage.origins import as_opened, made_own
from beamcore.storage.work import Work
from beamcore.study.document import Study
from beamcore.study.inputs import find_input
from beamcore.units import LENGTH
from beamcore.views.editing.edits import Edit, Editing
from beamcore.views.editing.kinds import EDITORS
from beamcore.views.sliders import Move, Sliding
from beamcore.views.typed import share_of_span

_MOST_UNDO_STEPS, _MOST_ECHOES = 200, 50


class Step(NamedTuple):
    work: Work
    basis: Study  # of the sliders


class PageState:
    """`study` is always valid, but it is the structure on show only while `work` is finished."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        opening = self.slider_basis = as_opened(STORAGE[kind].opening_example)
        self.editing = Editing(Work(opening)).showing(Work(opening))
        self.past: deque[Step] = deque(maxlen=_MOST_UNDO_STEPS)
        self.future: list[Step] = []
        self._start_afresh()
        self.token: str | None = None  # as the address bar has it
        self.addressed: Work | None = None  # what that token holds
        self.openings = 0
        self.acknowledged = 0  # the serial of the last move taken
        self.answered = 0  # and of the last that a whole run has shown
        self.pasted = ""  # tables that have yet to be imported
        self.report_choices: dict[str, list[str]] = {}  # its sections and methods, once picked
        self._shown: dict[str, deque[object]] = {}  # by widget, since the user last changed it
        self._turn = threading.Lock()

    @property
    def work(self) -> Work:
        return self.editing.work

    @property
    def study(self) -> Study:
        return self.work.study

    @property
    def sliding(self) -> Sliding:
        return Sliding(self.study, self.slider_basis)

    def _start_afresh(self) -> None:
        self.refused: dict[str, str] = {}  # by widget
        self.reading: dict[str, str] = {}  # how the latest entry was read, by its widget
        self.last_move: tuple[Move | None, str] = None, ""  # and why it was refused
        self.job: SweepJob | None = None

    def _adopt(self, editing: Editing, basis: Study) -> None:
        """Every change is a step to undo, but for another tab."""
        if _apart_from_tab(editing.work) != _apart_from_tab(self.work):
            self.past.append(Step(self.work, self.slider_basis))
            self.future.clear()
            self.last_move = None, ""
        self.editing, self.slider_basis = editing, basis

    def _changed_to(self, work: Work) -> Editing:
        return self.editing.showing(made_own(work, self.work))

    def _rebased(self, work: Work) -> Study:
        return Sliding(work.study, self.slider_basis).rebased().basis

    def open(self, work: Work) -> None:
        """Start afresh with another study."""
        self._adopt(Editing(work).showing(work), work.study)
        if self.token is None:
            self.past.clear()  # the opening example was never seen
        self.openings += 1
        self._start_afresh()

    def replace_work(self, work: Work, *, resets_sliders: bool = True) -> None:
        basis = self._rebased(work) if resets_sliders else self.slider_basis
        self._adopt(self._changed_to(work), basis)

    def fill_in(self, values: Mapping[str, Any]) -> None:
        """What a view needs and the user did not ask for is no step to undo."""
        self.editing = self.editing.showing(self.work.with_study(self.study.with_values(values)))

    @property
    def channel(self) -> str:
        """The key of the component that carries the moves."""
        return self.key("summary")

    def take_moves(self) -> None:
        self.take(sent_moves(self.channel, self.acknowledged))
        st.session_state[components.ACKNOWLEDGED] = self.acknowledged

    def take(self, moves: Iterable[Move | Edit]) -> None:
        """Each once, in order. A run that has been cut short may still be doing the same."""
        with self._turn:
            for move in moves:
                if move.serial > self.acknowledged:
                    self.acknowledged = move.serial
                    if isinstance(move, Move):
                        self.slide(move)
                    else:
                        self.edit(move)

    def slide(self, move: Move) -> None:
        if not self.work.is_finished:
            return
        span = EDITORS[self.kind].span(self.work)
        x = share_of_span(move.text, span, self.study.units) if move.text and span else None
        try:
            is_share = x is not None and _is_length(self.slider_basis, move.path)
            slid = self.sliding.moved(move.path, x or 0) if is_share else self.sliding.after(move)
        except StudyError as error:
            self.last_move = move, str(error)
        else:
            self._adopt(self._changed_to(Work(slid.study)), slid.basis)
            self.last_move = None if is_share else move, ""

    def edit(self, edit: Edit) -> None:
        if edit.do == "undo":
            self._restore(self.past, self.future)
        elif edit.do == "redo":
            self._restore(self.future, self.past)
        elif (edited := self.editing.after(edit)).work == self.work:
            self.editing = edited
        else:
            self._adopt(edited, self._rebased(edited.work))

    def _restore(self, source: MutableSequence[Step], target: MutableSequence[Step]) -> None:
        if not source:
            return
        target.append(Step(self.work, self.slider_basis))
        work, self.slider_basis = source.pop()
        view = work.study.view.model_copy(update={"tab": self.study.view.tab})
        on_this_tab = replace(work, study=work.study.model_copy(update={"view": view}))
        self.editing = self.editing.showing(on_this_tab)
        self._start_afresh()

    def attempt(self, key: str, make: Callable[[], Study], *, resets_sliders: bool = False) -> bool:
        """Adopt a changed study, or keep the refusal to be shown beside the widget `key`."""
        if self.is_echo(key):
            return False
        self.reading = {}
        try:
            self.replace_work(self.work.with_study(make()), resets_sliders=resets_sliders)
        except StudyError as error:
            self.refused[key] = str(error)
            return False
        self.refused.pop(key, None)
        return True

    def change(self, key: str, values: Mapping[str, Any], *, resets_sliders: bool = False) -> None:
        self.attempt(key, lambda: self.study.with_values(values), resets_sliders=resets_sliders)

    def key(self, name: str) -> str:
        return f"{self.kind}:{name}"

    def is_echo(self, key: str) -> bool:
        """Whether a widget only reports a value that the page gave it.

        While moves are under way the browser holds older values, and Streamlit calls them changes.
        """
        is_known = key in self._shown and st.session_state.get(key) in self._shown[key]
        if is_known and (
            self.answered != self.acknowledged or sent_moves(self.channel, self.acknowledged)
        ):
            return True
        if key in self._shown:
            self._shown[key] = deque([st.session_state.get(key)], _MOST_ECHOES)
        return False

    def show(self, key: str, value: object) -> Any:
        """Make a widget show the study's value, unless it holds something that was refused.

        Give the widget what this returns as its default. Streamlit sends a set value only once, so
        a widget that first appears a run later starts from its default, and reports it as a change.
        """
        if value not in self._shown.setdefault(key, deque(maxlen=_MOST_ECHOES)):
            self._shown[key].append(value)
        is_new = key not in st.session_state
        if is_new:
            self.refused.pop(key, None)
        if (is_new or st.session_state[key] != value) and key not in self.refused:
            st.session_state[key] = value
        return st.session_state[key]


def _apart_from_tab(work: Work) -> tuple[object, ...]:
    fields = dict(work.study) | {"view": dict(work.study.view) | {"tab": None}}
    return fields, work.pending


def _is_length(study: Study, path: str) -> bool:
    return find_input(study, path).measure.dimension is LENGTH


def state_of_page(kind: str) -> PageState:
    states: dict[str, PageState] = st.session_state.setdefault("pages", {})
    if kind not in states:
        states[kind] = PageState(kind)
    return states[kind]
