"""A study's page. All four are this one, with their own scene."""

import time
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from beamcore.charts.member_sketch import member_sketch
from beamcore.charts.truss_sketch import TrussSketch
from beamcore.content import Block
from beamcore.dashboard import address, components, text
from beamcore.dashboard.blocks import Layout, Pick
from beamcore.dashboard.check_tab import check_tab
from beamcore.dashboard.desk import Desk, desk_of
from beamcore.dashboard.editor import edit_tab, pending_notice, submit_drafts
from beamcore.dashboard.files_tab import files_tab
from beamcore.dashboard.sidebar import sidebar
from beamcore.dashboard.solving import cached_solution
from beamcore.dashboard.sweep_form import first_plan
from beamcore.dashboard.sweep_tab import sweep_tab
from beamcore.exchange.markup import headlines_html
from beamcore.exchange.sources import CLASSIC, example
from beamcore.model.cases import Cases
from beamcore.model.errors import StudyError
from beamcore.model.study import MemberStudy, Study, TrussStudy, mechanics
from beamcore.model.truss_cases import TrussCases
from beamcore.notices_text import warnings_of
from beamcore.scenes.base import Scene
from beamcore.scenes.catalogue import SCENES, result_tabs, scene_of, tab_blocks
from beamcore.scenes.convergence import convergence_blocks
from beamcore.scenes.sweep import sensitivity_blocks
from beamcore.solution import guarded
from beamcore.truss.mechanism import MechanismError

_TIME_TO_DRAW = 0.08  # seconds


@dataclass(frozen=True)
class Findings:
    """Worked out before anything is sent, so that the browser redraws once and not piecemeal."""

    scene: Scene[Any] | None = None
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
    desk = desk_of(kind)
    desk.runs += 1
    try:
        address.follow_address(desk)
    except StudyError as error:
        _bad_link(desk, error)
        return
    if desk.table_problem:
        submit_drafts(desk)  # a slider may have made room for the edit
    if desk.study.view.tab == "Sweep" and desk.study.view.sweep is None:
        desk.change(desk.key("sweep"), {"view.sweep": first_plan(desk.study)})

    token, findings = address.current_token(desk), _find(desk.study)

    def controls() -> None:
        address.write_address(desk, token)
        with st.sidebar:
            sidebar(desk)

    # The first tab is quick, and the browser draws it sooner with nothing else to do.
    # Another tab may take seconds, and the controls must not wait for that.
    results_lead = findings.first_tab is not None and desk.token is not None
    if not results_lead:
        controls()
    _header(desk, token)
    components.drawing(
        _sketch(desk.study, findings.problem), desk.key("sketch"), _joint_picker(desk)
    )
    with st.container():
        _show_findings(desk, findings)
    try:
        with guarded():
            _tabs(desk, findings)
            if findings.scene and (comparison := findings.scene.comparison()):
                Layout(desk, "baseline").show([comparison])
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
            scene, tab = scene_of(study, cached_solution), _open_tab(study)
            before = scene.baseline.headlines() if scene.baseline else None
            html = headlines_html(scene.headlines(), before)
            html += text.paragraph(scene.sentence(), "sentence")
            blocks = list(tab_blocks(scene, tab)) if tab == result_tabs(study.kind)[0] else None
            return Findings(scene, html, warnings_of(scene.solution, study.units), blocks)
    except StudyError as error:
        return Findings(problem=error)


def _bad_link(desk: Desk, error: StudyError) -> None:
    def start_over() -> None:
        desk.open(example(CLASSIC[desk.kind]))
        desk.token = st.query_params["s"] = address.token_of(desk.study)

    text.write("This link cannot be opened", "title", "h1")
    text.error(error)
    st.button("Open the classic problem instead", on_click=start_over)


def _header(desk: Desk, token: str) -> None:
    study, is_pinned = desk.study, desk.study.view.baseline is not None
    with st.container(horizontal=True, vertical_alignment="top", key="header"):
        st.html(
            text.paragraph(study.title or SCENES[desk.kind].heading, "title", "h1")
            + text.paragraph(study.notes, "notes")
        )
        st.button(
            "Unpin baseline" if is_pinned else "Pin as baseline",
            key=desk.key("pin"),
            icon=":material/keep_off:" if is_pinned else ":material/keep:",
            on_click=lambda: desk.change(
                desk.key("pin"), {"view.baseline": None if is_pinned else mechanics(desk.study)}
            ),
        )
        address.share(desk, token)


def _joint_picker(desk: Desk) -> Pick | None:
    def probe(row: int) -> None:
        ids = TrussCases(Cases(desk.study)).joint_ids  # type: ignore[arg-type]
        if 0 <= row < len(ids):
            desk.change(desk.key("probe"), {"probe.joint": ids[row]})

    return probe if desk.kind == "truss" else None


def _sketch(study: Study, problem: StudyError | None, width: int = 900) -> str:
    """Drawn from the study alone, so that it is there when the study cannot be solved."""
    if isinstance(study, MemberStudy):
        return member_sketch(study, width)
    assert isinstance(study, TrussStudy)
    sketch = TrussSketch(TrussCases(Cases(study)), "Sketch of the truss", width)
    return (
        sketch.mechanism(problem.motion)
        if isinstance(problem, MechanismError)
        else sketch.as_built()
    )


def _show_findings(desk: Desk, findings: Findings) -> None:
    if findings.scene is None:
        text.error(findings.problem)
    else:
        st.html(findings.html)
        for warning in findings.warnings:
            text.warning(warning)
    # On the Edit tab a notice here would move the tables under the pointer.
    if _open_tab(desk.study) != "Edit":
        pending_notice(desk)


def _tabs(desk: Desk, findings: Findings) -> None:
    names, key = tab_names(desk.kind), desk.key("tab")
    scene, chosen = findings.scene, _open_tab(desk.study)
    desk.show(key, chosen)
    tabs = st.tabs(
        names, key=key, on_change=lambda: desk.change(key, {"view.tab": st.session_state[key]})
    )
    with tabs[names.index(chosen)]:
        if chosen == "Edit":
            edit_tab(desk, _sketch(desk.study, findings.problem, width=420))
        elif chosen == "Files":
            files_tab(desk, scene)
        elif scene is None:
            text.write(
                "There is nothing to show until the study can be solved. The Edit tab has its "
                "tables."
            )
        elif chosen == "Sweep":
            sweep_tab(desk, scene)
        elif chosen == "Check":
            check_tab(desk, scene)
        else:
            shared = {"Convergence": convergence_blocks, "Sensitivity": sensitivity_blocks}
            blocks = (
                shared[chosen](scene)
                if chosen in shared
                else findings.first_tab or tab_blocks(scene, chosen)
            )
            Layout(desk, chosen, on_joint=_joint_picker(desk)).show(blocks)
