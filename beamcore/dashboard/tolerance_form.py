"""The controls that give the inputs their tolerances."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import fields, text
from beamcore.dashboard.state import PageState
from beamcore.study import limits
from beamcore.study.base import Input
from beamcore.study.inputs import find_input, input_paths
from beamcore.study.tolerances import (
    read_tolerance,
    size_text,
    sorted_out,
    typical_size,
    with_typical,
)
from beamcore.study.view import DISTRIBUTIONS, Tolerance
from beamcore.views.spread import ASSUMED

_FIRST_SIZE = 0.01  # of an input with no typical tolerance


def tolerance_buttons(state: PageState) -> None:
    tolerances, key = state.study.view.tolerances, state.key("tolerances")

    def assume() -> None:
        state.change(key, _changes(with_typical(state.study, state.study.view.tolerances)))

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Assume typical tolerances", on_click=assume)
        if len(tolerances) < limits.TOLERANCES:
            _adder(state)
        if tolerances:
            st.button("Clear all", on_click=state.change, args=(key, _changes([])), type="tertiary")
    fields.refusal(state, key)
    if any(each.assumed for each in tolerances):
        text.write(ASSUMED, "small text")


def tolerance_rows(state: PageState) -> None:
    for row in range(len(state.study.view.tolerances)):
        _row(state, row)


def _changes(tolerances: Sequence[Tolerance]) -> dict[str, Any]:
    return {"view.tolerances": [each.model_dump() for each in tolerances]}


def _adder(state: PageState) -> None:
    study, tolerances = state.study, state.study.view.tolerances
    taken = {field for each in sorted_out(study, tolerances)[0] for field in each.input.fields}
    inputs = (find_input(study, path) for path in input_paths(study))
    # A shortcut may be one field under a second path.
    distinct = {
        (each.label, *each.fields): each
        for each in inputs
        if not each.measure.whole and each.value is not None and taken.isdisjoint(each.fields)
    }

    def added(path: str) -> dict[str, Any]:
        if not path:
            return {}
        chosen = find_input(study, path)
        size = (typical_size(chosen) or _FIRST_SIZE) if chosen.value else 0
        new = Tolerance(path=path, size=size, relative=bool(size), assumed=bool(size))
        return _changes([*state.study.view.tolerances, new])

    options = {"": "Add a tolerance on…"} | {each.path: each.label for each in distinct.values()}
    fields.choice(
        state,
        "tolerances:add",
        "Add a tolerance on",
        options,
        chosen="",
        values=added,
        label_visibility="collapsed",
        width=300,
    )


def _row(state: PageState, row: int) -> None:
    tolerances = state.study.view.tolerances
    tolerance = tolerances[row]
    name = f"tolerances:{row}:{tolerance.path}"
    box = None
    with st.container(horizontal=True, vertical_alignment="center"):
        try:
            chosen = find_input(state.study, tolerance.path)
        except StudyError:
            text.write(f"{tolerance.path} (not in this study)")
        else:
            box = _boxes(state, name, row, chosen)
        st.button(
            "Remove",
            key=state.key(f"{name}:remove"),
            on_click=state.change,
            args=(state.key("tolerances"), _changes([*tolerances[:row], *tolerances[row + 1 :]])),
            type="tertiary",
        )
    if box:
        fields.refusal(state, box)


def _boxes(state: PageState, name: str, row: int, chosen: Input) -> str:
    """Returns the size box's key."""
    tolerance, system = state.study.view.tolerances[row], state.study.units
    path, dimension = f"view.tolerances.{row}", chosen.measure.dimension

    def resized(typed: str) -> dict[str, Any]:
        read = read_tolerance(chosen, typed, dimension.unit(system).size)
        changes: dict[str, Any] = {f"{path}.size": read.size, f"{path}.relative": read.relative}
        if read.distribution in typed.lower():
            changes[f"{path}.distribution"] = read.distribution
        return changes | {f"{path}.assumed": False}

    value = "" if chosen.value is None else f", {dimension.text(chosen.value, system)}"
    with st.container(width=300):
        text.write(f"{chosen.label}{value} ±")
    key = fields.text_box(
        state,
        name,
        f"Tolerance on {chosen.label}",
        size_text(tolerance, chosen, system),
        resized,
        label_visibility="collapsed",
        width=130,
    )
    fields.choice(
        state,
        f"{path}.distribution",
        f"Distribution of {chosen.label}",
        dict(zip(DISTRIBUTIONS, ("Uniform", "Normal, as σ"), strict=True)),
        as_buttons=True,
        label_visibility="collapsed",
    )
    return key
