"""The Edit tab of a beam, a beam-column or a vibrating member."""

from collections.abc import Sequence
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
from beamcore.storage.starters import materials
from beamcore.study.paths import value_at
from beamcore.views.editing.shown import Shown

_HELP = {
    "segments": (
        "From left to right. Rolled takes a name such as W12x26 or IPE300. "
        "A taper is the size at the segment's end over the size at its start. "
        "E and density may be left to the member."
    ),
    "supports": "Springs act on whatever the type leaves free.",
    "loads": (
        "Positive down, and couples clockwise. With no end value, a load is uniform. A temperature "
        "is the underside's minus the top's, and self-weight is a multiple of the member's own."
    ),
}


def edit_beam(state: PageState, shown: Shown) -> None:
    has_meeting_point = value_at(state.study, "scheme") == "quadrature"
    _edit(state, shown, ["meet"] if has_meeting_point else [])


def edit_column(state: PageState, shown: Shown) -> None:
    _edit(state, shown, [])


def edit_modes(state: PageState, shown: Shown) -> None:
    _edit(state, shown, ["modes", "axial"], hidden=() if state.work.rows("loads") else ["loads"])


def _edit(
    state: PageState, shown: Shown, numbers: Sequence[str], hidden: Sequence[str] = ()
) -> None:
    """`numbers` are the paths of the kind's own settings."""
    text.write(HOW_TO_EDIT, "notes")
    *wide, first, second = (name for name in tables_to_edit(state) if name not in hidden)
    left, right = st.columns([2, 1], gap="medium")
    with left:
        for name in wide:
            table_editor(state, name, shown.problems, _HELP.get(name, ""))
        loading_tables(state, shown)
        for column, name in zip(st.columns(2), (first, second), strict=True):
            with column:
                table_editor(state, name, shown.problems)
    with right, settings_column(state, shown):
        _material(state)
        for path in numbers:
            fields.number_box(state, path)


def _material(state: PageState) -> None:
    paths = "member.E", "member.density", "member.G"
    presets = materials(state.study.units)
    is_heated = any(row.get("type") == "temperature" for row in state.work.rows("loads"))
    expansion = ["member.alpha"] * (is_heated or value_at(state.study, "member.alpha") is not None)

    def preset(name: str) -> dict[str, Any]:
        return dict(zip([*paths, *expansion], presets[name], strict=False)) if name else {}

    own_modulus, own_density, own_shear = (value_at(state.study, path) for path in paths)
    matching = (
        name
        for name, (modulus, density, shear, _) in presets.items()
        if modulus == own_modulus and own_density in (None, density) and own_shear in (None, shear)
    )
    options = {"": "Custom"} | {name: name for name in presets}
    fields.choice(
        state,
        "material",
        "Material",
        options,
        chosen=next(matching, ""),
        values=preset,
        resets_sliders=True,
    )
    for pair in (paths[:2], ("member.G", "member.shear_factor")):
        for column, path in zip(st.columns(2), pair, strict=True):
            with column:
                fields.number_box(state, path)
    for path in expansion:
        fields.number_box(state, path)
