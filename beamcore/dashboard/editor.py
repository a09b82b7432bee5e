"""The Edit tab: the study's tables and settings, beside a live sketch."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from beamcore.dashboard import components, fields, text
from beamcore.dashboard.desk import Desk
from beamcore.dashboard.drafts import Draft, current_draft, with_drafts
from beamcore.dashboard.sidebar import PATTERNS
from beamcore.exchange.tables import CHECKS, TABLES, InputTable
from beamcore.model.cases import Cases
from beamcore.model.errors import StudyError
from beamcore.model.member import MATERIALS
from beamcore.model.study import BeamStudy, MemberStudy, TrussStudy
from beamcore.model.truss_cases import TrussCases, as_tables
from beamcore.model.units import tidy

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


def edit_tab(desk: Desk, sketch: str) -> None:
    study = desk.study
    is_generated = isinstance(study, TrussStudy) and study.generator
    text.write(_GENERATED if is_generated else _HOW_TO_EDIT, "notes")
    tables = {table.name: table for table in TABLES[desk.kind] if table is not CHECKS}
    if isinstance(study, MemberStudy):
        table_editor(desk, tables.pop("segments"))
        if study.kind == "modes" and not study.loads:
            del tables["loads"]
    left, right = st.columns([2, 1], gap="medium")
    with left:
        if isinstance(study, TrussStudy):
            _truss(desk, study, tables)
        else:
            _member_tables(desk, list(tables.values()))
    with right, st.container(key="live-sketch"):
        components.drawing(sketch, desk.key("live-sketch"))
        pending_notice(desk)
        _settings(desk)


def pending_notice(desk: Desk) -> None:
    with st.container():
        if desk.table_problem:
            words = f"Your latest edit is kept, but is not in the results yet. {desk.table_problem}"
            st.warning(text.literal(words), icon=":material/edit:")
            st.button("Discard the edit", on_click=desk.discard_drafts)


def _member_tables(desk: Desk, tables: list[InputTable]) -> None:
    *wide, first, second = tables
    for table in wide:
        table_editor(desk, table)
    for column, table in zip(st.columns(2), (first, second), strict=True):
        with column:
            table_editor(desk, table)


def _settings(desk: Desk) -> None:
    study = desk.study
    if isinstance(study, MemberStudy):
        _material(desk, study)
    if isinstance(study, BeamStudy) and study.scheme == "quadrature":
        fields.number_box(desk, "meet")
    if study.kind in ("modes", "truss"):
        fields.number_box(desk, "modes" if study.kind == "modes" else "probe.angle_deg")
    for name, widget in (("title", st.text_input), ("notes", st.text_area)):
        key = fields.text_box(
            desk,
            name,
            name.title(),
            getattr(study, name),
            partial(dict.fromkeys, [name]),
            widget=widget,
        )
        fields.refusal(desk, key)


def _material(desk: Desk, study: MemberStudy) -> None:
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
        desk,
        "material",
        "Material",
        {"": "Custom"} | {name: name for name in MATERIALS},
        chosen=own,
        values=preset,
        moves_anchor=True,
    )
    for column, path in zip(st.columns(2), ("member.E", "member.density"), strict=True):
        with column:
            fields.number_box(desk, path)


def _truss(desk: Desk, study: TrussStudy, tables: dict[str, InputTable]) -> None:
    def replace_with(make: Any) -> None:
        desk.discard_drafts()
        desk.attempt(desk.key("convert"), make, moves_anchor=True)

    if study.generator:
        for column, name in zip(st.columns(2), ("E", "alpha"), strict=True):
            with column:
                fields.number_box(desk, f"generator.{name}")
        st.button(
            "Turn it into editable tables",
            icon=":material/table:",
            on_click=replace_with,
            args=(lambda: as_tables(study),),
        )
    else:
        for table in tables.values():
            table_editor(desk, table)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html("Or replace it with a generated truss:", width="content")
            for pattern, label in PATTERNS.items():
                st.button(
                    label,
                    on_click=replace_with,
                    args=(lambda pattern=pattern: _generated(study, pattern),),
                )
    fields.refusal(desk, desk.key("convert"))


def _generated(study: TrussStudy, pattern: str) -> TrussStudy:
    span = max(float(f"{TrussCases(Cases(study)).size[0]:.1g}"), 12)
    generator = {"type": pattern, "span": span, "depth": tidy(span / 6), "panels": 6}
    emptied = dict.fromkeys(("joints", "bars", "supports", "loads", "checks"), ())
    return study.with_values(
        emptied
        | {"generator": generator, "probe": {}, "title": f"{PATTERNS[pattern]} truss", "notes": ""}
    )


def table_editor(desk: Desk, table: InputTable) -> None:
    draft = current_draft(desk.drafts, table, desk.study, desk.runs)
    key, system = desk.key(f"editor:{table.name}:{draft.version}"), desk.study.units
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
            args=(desk, draft, key),
            alt=f"Table of {table.name}",
        )
    fields.reading(desk, desk.key(f"table:{table.name}"))
    text.write(
        (_HELP | _TRUSS_HELP if desk.kind == "truss" else _HELP).get(table.name, ""), "caption"
    )
    problem = desk.table_problem
    if problem and (problem.field + ".").startswith(table.path + "."):
        text.error(problem)


def _edited(desk: Desk, draft: Draft, key: str) -> None:
    earlier = draft.readings
    draft.apply(st.session_state[key])
    latest = [each for each in dict.fromkeys(draft.readings) if each not in earlier]
    desk.reading = {desk.key(f"table:{draft.table.name}"): "; ".join(latest[:_MOST_READINGS])}
    submit_drafts(desk)


def submit_drafts(desk: Desk) -> None:
    try:
        desk.study = with_drafts(desk.study, desk.drafts)
    except StudyError as error:
        desk.table_problem = error
    else:
        desk.move_anchor()
        desk.table_problem, desk.is_changed = None, True
