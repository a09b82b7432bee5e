"""The Check tab: hand-calculated values against the computed ones."""

from typing import Any

import streamlit as st

from beamcore.dashboard import fields, text
from beamcore.dashboard.blocks import Layout
from beamcore.dashboard.desk import Desk
from beamcore.dashboard.editor import table_editor
from beamcore.exchange.pasted_checks import pasted_checks
from beamcore.exchange.tables import CHECKS
from beamcore.scenes.base import Scene
from beamcore.scenes.checks import check_blocks, check_unit
from beamcore.scenes.sweep import output_names


def check_tab(desk: Desk, scene: Scene[Any]) -> None:
    names, key = output_names(scene, with_units=False), desk.key("check:values")

    def add() -> None:
        def with_checks() -> Any:
            path = st.session_state[desk.key("check:output")]
            new = pasted_checks(
                scene.solution.entry(path), st.session_state[key], check_unit(scene, path)
            )
            replaced = {each["output"] for each in new}
            kept = [each.model_dump() for each in desk.study.checks if each.output not in replaced]
            return desk.study.with_values({"checks": new + kept})

        if desk.attempt(key, with_checks):
            st.session_state[key] = ""

    left, right = st.columns(2)
    path = left.selectbox(
        "Output",
        list(names),
        index=list(names).index(scene.main_output),
        format_func=lambda path: names.get(path, path),
        key=desk.key("check:output"),
    )
    unit = check_unit(scene, path)
    right.text_area(
        text.literal(f"Your value, in {unit} unless you give a unit" if unit else "Your value"),
        key=key,
        height=68,
        placeholder="Or paste a row or a column, to check it from this output onward",
    )
    with st.container(horizontal=True):
        st.button("Check", type="primary", on_click=add)
        if desk.study.checks:
            st.button(
                "Clear all checks",
                on_click=desk.change,
                args=(desk.key("check:clear"), {"checks": []}),
            )
    fields.refusal(desk, key)
    Layout(desk, "checks").show(check_blocks(scene))
    if (
        desk.study.checks
        and (
            fold := st.expander(
                "Edit the checks and their notes", key=desk.key("check:edit"), on_change="rerun"
            )
        ).open
    ):
        with fold:
            table_editor(desk, CHECKS)
            text.write("Here a value without a unit is in SI.", "caption")
