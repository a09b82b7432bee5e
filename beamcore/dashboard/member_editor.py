"""The Edit tab of a beam, a beam-column or a vibrating member."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from beamcore.dashboard import fields, text
from beamcore.dashboard.editor import HOW_TO_EDIT, settings_column, table_editor, tables_to_edit
from beamcore.dashboard.state import PageState
from beamcore.study.member import MATERIALS
from beamcore.study.paths import value_at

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
}


def edit_beam(state: PageState) -> None:
    has_meeting_point = value_at(state.study, "scheme") == "quadrature"
    _edit(state, ["meet"] if has_meeting_point else [])


def edit_column(state: PageState) -> None:
    _edit(state, [])


def edit_modes(state: PageState) -> None:
    _edit(state, ["modes"], hidden=() if value_at(state.study, "loads") else ["loads"])


def _edit(state: PageState, numbers: Sequence[str], hidden: Sequence[str] = ()) -> None:
    """`numbers` are the paths of the kind's own settings."""
    text.write(HOW_TO_EDIT, "notes")
    segments, *wide, first, second = (
        each for each in tables_to_edit(state) if each.name not in hidden
    )
    table_editor(state, segments, _HELP["segments"])
    left, right = st.columns([2, 1], gap="medium")
    with left:
        for table in wide:
            table_editor(state, table, _HELP.get(table.name, ""))
        for column, table in zip(st.columns(2), (first, second), strict=True):
            with column:
                table_editor(state, table)
    with right, settings_column(state):
        _material(state)
        for path in numbers:
            fields.number_box(state, path)


def _material(state: PageState) -> None:
    paths = "member.E", "member.density", "member.G"

    def preset(name: str) -> dict[str, Any]:
        return dict(zip(paths, MATERIALS[name], strict=True)) if name else {}

    own_modulus, own_density, own_shear = (value_at(state.study, path) for path in paths)
    matching = (
        name
        for name, (modulus, density, shear) in MATERIALS.items()
        if modulus == own_modulus and own_density in (None, density) and own_shear in (None, shear)
    )
    options = {"": "Custom"} | {name: name for name in MATERIALS}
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
