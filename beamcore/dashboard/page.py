"""A study's page. All four are this one, with their own scene."""

import time
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import address, components, text
from beamcore.dashboard.blocks import BlockWriter, Pick
from beamcore.dashboard.check_tab import check_tab
from beamcore.dashboard.editor import edit_tab, pending_notice, submit_drafts
from beamcore.dashboard.files_tab import files_tab
from beamcore.dashboard.sidebar import sidebar
from beamcore.dashboard.solving import cached_solution
from beamcore.dashboard.state import PageState, state_of_page
from beamcore.dashboard.sweep_form import first_plan
from beamcore.dashboard.sweep_tab import sweep_tab
from beamcore.mechanics.solution import guarded
from beamcore.mechanics.truss.mechanism import MechanismError
from beamcore.storage.kinds import STORAGE
from beamcore.storage.sources import example
from beamcore.study.batch import Batch
from beamcore.study.document import MemberStudy, Study, TrussStudy, mechanics
from beamcore.study.truss_batch import TrussBatch
from beamcore.views.blocks import Block
from beamcore.views.charts.member_sketch import member_sketch
from beamcore.views.charts.truss_sketch import TrussSketch
from beamcore.views.convergence import convergence_blocks
from beamcore.views.kinds import SCENES, result_tabs, solved_study, tab_blocks
from beamcore.views.markup import headlines_html
from beamcore.views.solved import SolvedStudy
from beamcore.views.sweep import sensitivity_blocks
from beamcore.wording.warnings import warnings_of

_TIME_TO_DRAW = 0.08  # seconds


@dataclass(frozen=True)
class Findings:
    """Worked out before anything is sent, so that the browser redraws once and not piecemeal."""

    solved: SolvedStudy[Any] | None = None
    html: str = ""
    warnings: list[str] = field(default_factory=list)
    first_tab: list[Block] | None = None
    problem: StudyError | None = None


def tab_names(kind: str) -> list[str]:
    refinable = ["Convergence"] * (kind != "truss")
    return [
        *result_tabs(kind),
        "Working",
        "Edit",
        "Scrub",
        "Sweep",
        *refinable,
        "Sensitivity",
        "Check",
        "Files",
    ]


def study_page(kind: str) -> None:
    state = state_of_page(kind)
    state.runs += 1
    try:
        address.follow_address(state)
    except StudyError as error:
        _bad_link(state, error)
        return
    if state.table_problem:
        submit_drafts(state)  # a slider may have made room for the edit
    if state.study.view.tab == "Sweep" and state.study.view.sweep is None:
        state.change(state.key("sweep"), {"view.sweep": first_plan(state.study)})

    token, findings = address.current_token(state), _find(state.study)

    def controls() -> None:
        address.write_address(state, token)
        with st.sidebar:
            sidebar(state)

    # The first tab is quick, and the browser draws it sooner with nothing else to do.
    # Another tab may take seconds, and the controls must not wait for that.
    results_lead = findings.first_tab is not None and state.token is not None
    if not results_lead:
        controls()
    _header(state, token)
    components.drawing(
        _sketch(state.study, findings.problem), state.key("sketch"), _joint_picker(state)
    )
    with st.container():
        _show_findings(state, findings)
    try:
        with guarded():
            _tabs(state, findings)
            if findings.solved and (comparison := findings.solved.comparison()):
                BlockWriter(state, "baseline").show([comparison])
    except StudyError as error:
        text.error(error)
    if results_lead:
        time.sleep(_TIME_TO_DRAW)
        controls()


def _open_tab(study: Study) -> str:
    names = tab_names(study.kind)
    return study.view.tab if study.view.tab in names else names[0]


def _find(study: Study) -> Findings:
    try:
        with guarded():
            solved, tab = solved_study(study, cached_solution), _open_tab(study)
            before = solved.baseline.headlines() if solved.baseline else None
            html = headlines_html(solved.headlines(), before)
            html += text.paragraph(solved.sentence(), "sentence")
            blocks = list(tab_blocks(solved, tab)) if tab == result_tabs(study.kind)[0] else None
            return Findings(solved, html, warnings_of(solved.solution, study.units), blocks)
    except StudyError as error:
        return Findings(problem=error)


def _bad_link(state: PageState, error: StudyError) -> None:
    def start_over() -> None:
        state.open(example(STORAGE[state.kind].opening_example))
        state.token = st.query_params["s"] = address.token_of(state.study)

    text.write("This link cannot be opened", "title", "h1")
    text.error(error)
    st.button("Open the classic problem instead", on_click=start_over)


def _header(state: PageState, token: str) -> None:
    study, is_pinned = state.study, state.study.view.baseline is not None
    with st.container(horizontal=True, vertical_alignment="top", key="header"):
        st.html(
            text.paragraph(study.title or SCENES[state.kind].heading, "title", "h1")
            + text.paragraph(study.notes, "notes")
        )
        st.button(
            "Unpin baseline" if is_pinned else "Pin as baseline",
            key=state.key("pin"),
            icon=":material/keep_off:" if is_pinned else ":material/keep:",
            on_click=lambda: state.change(
                state.key("pin"), {"view.baseline": None if is_pinned else mechanics(state.study)}
            ),
        )
        address.share(state, token)


def _joint_picker(state: PageState) -> Pick | None:
    def probe(row: int) -> None:
        ids = TrussBatch(Batch(state.study)).joint_ids  # type: ignore[arg-type]
        if 0 <= row < len(ids):
            state.change(state.key("probe"), {"probe.joint": ids[row]})

    return probe if state.kind == "truss" else None


def _sketch(study: Study, problem: StudyError | None, width: int = 900) -> str:
    """Drawn from the study alone, so that it is there when the study cannot be solved."""
    if isinstance(study, MemberStudy):
        return member_sketch(study, width)
    assert isinstance(study, TrussStudy)
    sketch = TrussSketch(TrussBatch(Batch(study)), "Sketch of the truss", width)
    return (
        sketch.mechanism(problem.motion)
        if isinstance(problem, MechanismError)
        else sketch.as_built()
    )


def _show_findings(state: PageState, findings: Findings) -> None:
    if findings.solved is None:
        text.error(findings.problem)
    else:
        st.html(findings.html)
        for warning in findings.warnings:
            text.warning(warning)
    # On the Edit tab a notice here would move the tables under the pointer.
    if _open_tab(state.study) != "Edit":
        pending_notice(state)


def _tabs(state: PageState, findings: Findings) -> None:
    names, key = tab_names(state.kind), state.key("tab")
    solved, chosen = findings.solved, _open_tab(state.study)
    state.show(key, chosen)
    tabs = st.tabs(
        names, key=key, on_change=lambda: state.change(key, {"view.tab": st.session_state[key]})
    )
    with tabs[names.index(chosen)]:
        if chosen == "Edit":
            edit_tab(state, _sketch(state.study, findings.problem, width=420))
        elif chosen == "Files":
            files_tab(state, solved)
        elif solved is None:
            text.write(
                "There is nothing to show until the study can be solved. The Edit tab has its "
                "tables."
            )
        elif chosen == "Sweep":
            sweep_tab(state, solved)
        elif chosen == "Check":
            check_tab(state, solved)
        else:
            shared = {"Convergence": convergence_blocks, "Sensitivity": sensitivity_blocks}
            blocks = (
                shared[chosen](solved)
                if chosen in shared
                else findings.first_tab or tab_blocks(solved, chosen)
            )
            BlockWriter(state, chosen, on_joint=_joint_picker(state)).show(blocks)
