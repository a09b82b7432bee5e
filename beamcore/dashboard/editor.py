"""The Edit tab: the study's tables and settings, beside a live sketch."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import components, fields, text
from beamcore.dashboard.drafts import Draft, current_draft, with_drafts
from beamcore.dashboard.sidebar import PATTERNS
from beamcore.dashboard.state import PageState
from beamcore.storage.kinds import STORAGE
from beamcore.storage.tables import CHECKS, InputTable
from beamcore.study.batch import Batch
from beamcore.study.document import BeamStudy, MemberStudy, TrussStudy
from beamcore.study.member import MATERIALS
from beamcore.study.truss_batch import TrussBatch, as_tables
from beamcore.units import tidy

_MOST_READINGS = 6
_HELP = {
    "segments": (
        "From left to right. A taper is the size at the segment's end over the size at its start. "
        "E and density may be left to the member."
    ),
    "supports": "k and k_rot add springs to whatever the type leaves free.",
    "loads": (
        "Positive down, and couples clockwise. A distributed load runs to x_end, and is uniform "
        "if value_end is blank."
    ),
    "bars": (
        "A blank id is made from the joints. dT is the warming; misfit is how much too long the "
        "bar is."
    ),
}
_HOW_TO_EDIT = (
    "A cell takes a number in its column's unit, or with a unit of its own, such as 400 mm². "
    "Add a row at the foot of a table; select a row to delete it."
)
_GENERATED = "This truss is generated: its pattern, span, depth and panels are in the sidebar."
_TRUSS_HELP = {
    "supports": "angle_deg is the direction in which a roller rolls.",
    "loads": "x points right and y up.",
}


def edit_tab(state: PageState, sketch: str) -> None:
    study = state.study
    is_generated = isinstance(study, TrussStudy) and study.generator
    text.write(_GENERATED if is_generated else _HOW_TO_EDIT, "notes")
    tables = {table.name: table for table in STORAGE[state.kind].tables if table is not CHECKS}
    if isinstance(study, MemberStudy):
        table_editor(state, tables.pop("segments"))
        if study.kind == "modes" and not study.loads:
            del tables["loads"]
    left, right = st.columns([2, 1], gap="medium")
    with left:
        if isinstance(study, TrussStudy):
            _truss(state, study, tables)
        else:
            _member_tables(state, list(tables.values()))
    with right, st.container(key="live-sketch"):
        components.drawing(sketch, state.key("live-sketch"))
        pending_notice(state)
        _settings(state)


def pending_notice(state: PageState) -> None:
    with st.container():
        if state.table_problem:
            words = (
                f"Your latest edit is kept, but is not in the results yet. {state.table_problem}"
            )
            st.warning(text.literal(words), icon=":material/edit:")
            st.button("Discard the edit", on_click=state.discard_drafts)


def _member_tables(state: PageState, tables: list[InputTable]) -> None:
    *wide, first, second = tables
    for table in wide:
        table_editor(state, table)
    for column, table in zip(st.columns(2), (first, second), strict=True):
        with column:
            table_editor(state, table)


def _settings(state: PageState) -> None:
    study = state.study
    if isinstance(study, MemberStudy):
        _material(state, study)
    if isinstance(study, BeamStudy) and study.scheme == "quadrature":
        fields.number_box(state, "meet")
    if study.kind in ("modes", "truss"):
        fields.number_box(state, "modes" if study.kind == "modes" else "probe.angle_deg")
    for name, widget in (("title", st.text_input), ("notes", st.text_area)):
        key = fields.text_box(
            state,
            name,
            name.title(),
            getattr(study, name),
            partial(dict.fromkeys, [name]),
            widget=widget,
        )
        fields.refusal(state, key)


def _material(state: PageState, study: MemberStudy) -> None:
    def preset(name: str) -> dict[str, Any]:
        return (
            dict(zip(("member.E", "member.density"), MATERIALS[name], strict=True)) if name else {}
        )

    own = next(
        (
            name
            for name, (modulus, density) in MATERIALS.items()
            if modulus == study.member.E and study.member.density in (None, density)
        ),
        "",
    )
    fields.choice(
        state,
        "material",
        "Material",
        {"": "Custom"} | {name: name for name in MATERIALS},
        chosen=own,
        values=preset,
        resets_sliders=True,
    )
    for column, path in zip(st.columns(2), ("member.E", "member.density"), strict=True):
        with column:
            fields.number_box(state, path)


def _truss(state: PageState, study: TrussStudy, tables: dict[str, InputTable]) -> None:
    def replace_with(make: Any) -> None:
        state.discard_drafts()
        state.attempt(state.key("convert"), make, resets_sliders=True)

    if study.generator:
        for column, name in zip(st.columns(2), ("E", "alpha"), strict=True):
            with column:
                fields.number_box(state, f"generator.{name}")
        st.button(
            "Turn it into editable tables",
            icon=":material/table:",
            on_click=replace_with,
            args=(lambda: as_tables(study),),
        )
    else:
        for table in tables.values():
            table_editor(state, table)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html("Or replace it with a generated truss:", width="content")
            for pattern, label in PATTERNS.items():
                st.button(
                    label,
                    on_click=replace_with,
                    args=(lambda pattern=pattern: _generated(study, pattern),),
                )
    fields.refusal(state, state.key("convert"))


def _generated(study: TrussStudy, pattern: str) -> TrussStudy:
    span = max(float(f"{TrussBatch(Batch(study)).size[0]:.1g}"), 12)
    generator = {"type": pattern, "span": span, "depth": tidy(span / 6), "panels": 6}
    emptied = dict.fromkeys(("joints", "bars", "supports", "loads", "checks"), ())
    return study.with_values(
        emptied
        | {"generator": generator, "probe": {}, "title": f"{PATTERNS[pattern]} truss", "notes": ""}
    )


def table_editor(state: PageState, table: InputTable) -> None:
    draft = current_draft(state.drafts, table, state.study, state.runs)
    key, system = state.key(f"editor:{table.name}:{draft.version}"), state.study.units
    config: Any = {
        column.key: st.column_config.SelectboxColumn(column.key, options=column.choices)
        if column.choices
        else st.column_config.TextColumn(
            column.heading(system),
            help=column.hint or None,
            alignment="right" if column.dimensions else "left",
        )
        for column in draft.fields
    }
    frame = pd.DataFrame(
        {column.key: pd.Series(draft.texts(column), dtype="string") for column in draft.fields}
    )
    text.write(table.name.title(), "heading", "h3")
    with st.container(key=f"table-{table.name}"):
        st.data_editor(
            frame,
            key=key,
            column_config=config,
            num_rows="dynamic",
            hide_index=True,
            placeholder="",
            on_change=_edited,
            args=(state, draft, key),
            alt=f"Table of {table.name}",
        )
    fields.reading(state, state.key(f"table:{table.name}"))
    text.write(
        (_HELP | _TRUSS_HELP if state.kind == "truss" else _HELP).get(table.name, ""), "caption"
    )
    problem = state.table_problem
    if problem and (problem.field + ".").startswith(table.path + "."):
        text.error(problem)


def _edited(state: PageState, draft: Draft, key: str) -> None:
    earlier = draft.readings
    draft.apply(st.session_state[key])
    latest = [each for each in dict.fromkeys(draft.readings) if each not in earlier]
    state.reading = {state.key(f"table:{draft.table.name}"): "; ".join(latest[:_MOST_READINGS])}
    submit_drafts(state)


def submit_drafts(state: PageState) -> None:
    try:
        state.study = with_drafts(state.study, state.drafts)
    except StudyError as error:
        state.table_problem = error
    else:
        state.reset_sliders()
        state.table_problem, state.is_changed = None, True
