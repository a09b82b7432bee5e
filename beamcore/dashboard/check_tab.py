"""The Check tab: hand-calculated values against the computed ones."""

from typing import Any

import streamlit as st

from beamcore.dashboard import fields, text
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.editor import table_editor
from beamcore.dashboard.state import PageState
from beamcore.explore.pasted_checks import pasted_checks
from beamcore.storage.origins import (
    PRINTED_IN,
    example_of,
    own_checks,
    printed_among,
    with_printed_values,
)
from beamcore.storage.tables import CHECKS
from beamcore.views.checks import check_blocks, check_unit
from beamcore.views.solved import SolvedStudy
from beamcore.views.sweep import output_names


def check_tab(state: PageState, solved: SolvedStudy[Any]) -> None:
    names, key = (
        fields.told_apart(output_names(solved, with_units=False)),
        state.key("check:values"),
    )
    # The browser knows an option by its label, so new labels need a new box.
    output_key = state.key(f"check:output:{hash(tuple(names.values()))}")

    def add() -> None:
        def with_checks() -> Any:
            path = st.session_state[output_key]
            new = pasted_checks(
                solved.solution.entry(path), st.session_state[key], check_unit(solved, path)
            )
            replaced = {each["output"] for each in new}
            own = own_checks(state.study.checks)
            kept = [
                each.model_dump()
                for each in state.study.checks
                if each not in own or each.output not in replaced
            ]
            return state.study.with_values({"checks": new + kept})

        if state.attempt(key, with_checks):
            st.session_state[key] = ""

    left, right = st.columns(2)
    path = left.selectbox(
        "Output",
        list(names),
        index=list(names).index(solved.main_output),
        format_func=lambda path: names.get(path, path),
        key=output_key,
    )
    unit = check_unit(solved, path)
    right.text_area(
        text.literal(f"Your value, in {unit} unless you give a unit" if unit else "Your value"),
        key=key,
        height=68,
        placeholder="Or paste a row or a column, to check it from this output onward",
    )
    _, printed = printed_among(state.study.checks)
    has_own = len(printed) < len(state.study.checks)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Check", type="primary", on_click=add)
        if has_own:
            st.button(
                "Clear my checks",
                on_click=state.change,
                args=(
                    state.key("check:clear"),
                    {"checks": [each.model_dump() for each in printed]},
                ),
            )
        _printed_switch(state, is_on=bool(printed))
    fields.refusal(state, key)
    BlockWriter(state, "checks").show(check_blocks(solved))
    if (
        has_own
        and (
            fold := st.expander(
                "Edit the checks and their notes", key=state.key("check:edit"), on_change="rerun"
            )
        ).open
    ):
        with fold:
            table_editor(state, CHECKS.name, [], can_grow=False)
            text.write("Here a value without a unit is in SI.", "caption")


def _printed_switch(state: PageState, *, is_on: bool) -> None:
    name, key = example_of(state.study), state.key("check:printed")
    if name not in PRINTED_IN and not is_on:
        return

    def switched() -> None:
        if name and st.session_state[key]:
            state.attempt(key, lambda: with_printed_values(state.study, name), resets_sliders=True)
        else:
            own = own_checks(state.study.checks)
            state.change(key, {"checks": [each.model_dump() for each in own]})

    problem = state.refused.pop(key, None)
    st.toggle(
        "Compare with the printed values", state.show(key, is_on), key=key, on_change=switched
    )
    if problem:
        text.error(problem)
