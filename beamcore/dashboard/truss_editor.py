"""The truss's Edit tab."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from beamcore.dashboard import fields, text
from beamcore.dashboard.editor import HOW_TO_EDIT, settings_column, table_editor, tables_to_edit
from beamcore.dashboard.state import PageState
from beamcore.study.batch import Batch
from beamcore.study.document import Study
from beamcore.study.truss_batch import TrussBatch, as_tables
from beamcore.study.truss_study import TrussStudy
from beamcore.units import tidy
from beamcore.views.truss.kind import PATTERNS

_GENERATED = "This truss is generated: its pattern, span, depth and panels are in the sidebar."
_HELP = {
    "bars": (
        "A blank id is made from the joints. dT is the warming; misfit is how much too long the "
        "bar is."
    ),
    "supports": "angle_deg is the direction in which a roller rolls.",
    "loads": "x points right and y up.",
}


def probing(study: TrussStudy, row: int) -> dict[str, Any]:
    ids = TrussBatch(Batch(study)).joint_ids
    return {"probe.joint": ids[row]} if row < len(ids) else {}


def edit_truss(state: PageState) -> None:
    study = state.study
    assert isinstance(study, TrussStudy)
    text.write(_GENERATED if study.generator else HOW_TO_EDIT, "notes")
    left, right = st.columns([2, 1], gap="medium")
    with left:
        (_generator if study.generator else _tables)(state, study)
        fields.refusal(state, state.key("convert"))
    with right, settings_column(state):
        fields.number_box(state, "probe.angle_deg")


def _replace(state: PageState, make: Callable[[], Study]) -> None:
    state.discard_drafts()
    state.attempt(state.key("convert"), make, resets_sliders=True)


def _generator(state: PageState, study: TrussStudy) -> None:
    for column, name in zip(st.columns(2), ("E", "alpha"), strict=True):
        with column:
            fields.number_box(state, f"generator.{name}")
    convert = partial(_replace, state, partial(as_tables, study))
    st.button("Turn it into editable tables", icon=":material/table:", on_click=convert)


def _tables(state: PageState, study: TrussStudy) -> None:
    for table in tables_to_edit(state):
        table_editor(state, table, _HELP.get(table.name, ""))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html("Or replace it with a generated truss:", width="content")
        for pattern, label in PATTERNS.items():
            st.button(label, on_click=partial(_replace, state, partial(_generated, study, pattern)))


def _generated(study: TrussStudy, pattern: str) -> TrussStudy:
    span = max(float(f"{TrussBatch(Batch(study)).size[0]:.1g}"), 12)
    generator = {"type": pattern, "span": span, "depth": tidy(span / 6), "panels": 6}
    emptied = dict.fromkeys(("joints", "bars", "supports", "loads", "checks"), ())
    fresh = {
        "generator": generator,
        "probe": {},
        "title": f"{PATTERNS[pattern]} truss",
        "notes": "",
    }
    return study.with_values(emptied | fresh)
