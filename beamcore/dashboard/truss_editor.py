"""The truss's Edit tab."""

from typing import Any

import streamlit as st

from beamcore.dashboard import fields, text
from beamcore.dashboard.editor import (
    HOW_TO_EDIT,
    loading_tables,
    settings_column,
    table_editor,
    tables_to_edit,
)
from beamcore.dashboard.state import PageState
from beamcore.storage.starters import steel
from beamcore.study.batch import Batch
from beamcore.study.truss_batch import TrussBatch, as_tables
from beamcore.study.truss_study import TrussStudy
from beamcore.views.editing.shown import Shown

_GENERATED = "This truss is generated: its pattern, span, depth and panels are in the sidebar."
_HELP = {
    "bars": "A bar with no name is named after its joints. Misfit is how much too long it is.",
    "loads": "x points right and y up.",
}


def probing(study: TrussStudy, row: int) -> dict[str, Any]:
    ids = TrussBatch(Batch(study)).joint_ids
    return {"probe.joint": ids[row]} if row < len(ids) else {}


def edit_truss(state: PageState, shown: Shown) -> None:
    study = state.study
    assert isinstance(study, TrussStudy)
    text.write(_GENERATED if study.generator else HOW_TO_EDIT, "notes")
    left, right = st.columns([2, 1], gap="medium")
    with left:
        if study.generator:
            _generator(state, study)
        else:
            for name in tables_to_edit(state):
                table_editor(state, name, shown.problems, _HELP.get(name, ""))
        loading_tables(state, shown)
    with right, settings_column(state, shown):
        fields.number_box(state, "probe.angle_deg")
        _self_weight(state, study)


def _self_weight(state: PageState, study: TrussStudy) -> None:
    key = state.key("self-weight")
    usual = {"density": steel(study.units)["density"], "case": study.dead_case}
    is_on = state.show(key, study.self_weight is not None)

    def switched() -> None:
        weight = {"self_weight": usual if st.session_state[key] else None}
        state.attempt(key, lambda: state.study.with_values(weight), resets_sliders=True)

    st.toggle("Self-weight", is_on, key=key, on_change=switched)
    fields.refusal(state, key)
    if study.self_weight:
        fields.number_box(state, "self_weight.density")
        case = study.self_weight.case or ""
        key = fields.text_box(
            state,
            "weight-case",
            "Its case",
            case,
            lambda name: {"self_weight.case": name.strip() or None},
        )
        fields.refusal(state, key)


def _generator(state: PageState, study: TrussStudy) -> None:
    for column, name in zip(st.columns(2), ("E", "alpha"), strict=True):
        with column:
            fields.number_box(state, f"generator.{name}")
    key = state.key("convert")

    def convert() -> None:
        state.attempt(key, lambda: as_tables(study), resets_sliders=True)

    st.button("Turn it into editable tables", icon=":material/table:", on_click=convert)
    fields.refusal(state, key)
