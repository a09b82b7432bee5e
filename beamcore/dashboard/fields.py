"""Widgets that show a field of the study and write it back."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from beamcore.dashboard import text
from beamcore.dashboard.state import PageState
from beamcore.study.inputs import find_input
from beamcore.study.paths import value_at
from beamcore.units import LENGTH, Dimension
from beamcore.views.editing.cells import Reader
from beamcore.views.editing.kinds import EDITORS
from beamcore.views.typed import number_text


def refusal(state: PageState, key: str) -> None:
    if key in state.refused:
        text.error(state.refused[key])


def reading(state: PageState, key: str) -> None:
    text.write(state.reading.get(key, ""), "caption")


def outcome(state: PageState, key: str) -> None:
    """Why a number box's entry was refused, or how it was read."""
    refusal(state, key)
    reading(state, key)


def text_box(
    state: PageState,
    name: str,
    label: str,
    shown: str,
    values: Callable[[str], Mapping[str, Any]],
    *,
    resets_sliders: bool = False,
    how_read: Callable[[str], str] | None = None,
    widget: Any = None,
    **options: Any,
) -> str:
    """`values` turns what was typed into changes to the study. Returns the widget's key."""
    key = state.key(name)

    def typed() -> None:
        words = st.session_state[key]
        is_taken = state.attempt(
            key, lambda: state.study.with_values(values(words)), resets_sliders=resets_sliders
        )
        if is_taken and how_read and words.strip():
            state.reading = {key: how_read(words)}

    held = state.show(key, shown)
    (widget or st.text_input)(text.literal(label), held, key=key, on_change=typed, **options)
    return key


def number_box(state: PageState, path: str) -> None:
    chosen = find_input(state.study, path)
    amount_box(state, path, chosen.label, chosen.measure.dimension)


def amount_box(state: PageState, path: str, name: str, dimension: Dimension) -> None:
    system = state.study.units
    reader = Reader(system, EDITORS[state.kind].span(state.work))

    def values(typed: str) -> dict[str, Any]:
        reader.readings.clear()
        is_position = dimension is LENGTH
        number = typed.strip() and reader.number(typed, path, dimension, is_position=is_position)
        return {path: None if number == "" else number}

    label = dimension.unit(system).heading(name)
    key = text_box(
        state,
        f"box:{path}",
        label,
        number_text(value_at(state.study, path), dimension, system),
        values,
        resets_sliders=True,
        how_read=lambda _: "".join(reader.readings),
    )
    outcome(state, key)


def switch(state: PageState, path: str, label: str) -> None:
    key = state.key(f"switch:{path}")
    is_on = state.show(key, value_at(state.study, path))
    st.toggle(
        label, is_on, key=key, on_change=lambda: state.change(key, {path: st.session_state[key]})
    )


def told_apart(options: Mapping[Any, str]) -> dict[Any, str]:
    """Streamlit knows an option by its label, and would swap two that share one."""
    owners: dict[str, Any] = {}
    for option, label in options.items():
        owners[f"{label} ({option})" if label in owners else label] = option
    return {option: label for label, option in owners.items()}


def choice(
    state: PageState,
    path: str,
    label: str,
    options: Mapping[Any, str],
    *,
    chosen: Any = ...,
    values: Callable[[Any], Mapping[str, Any]] | None = None,
    many: bool = False,
    as_buttons: bool = False,
    widget: Callable[..., Any] = st.segmented_control,  # for buttons
    resets_sliders: bool = False,
    **more: Any,
) -> None:
    """Pick the value at `path`, or with `values`, anything that becomes changes to the study."""
    options = told_apart(options)
    # The browser answers with labels, so new labels need a new widget: after a change of span,
    # "Moment at 10 m" is another station or none.
    key = state.key(f"choice:{path}:{hash(tuple(options.values()))}")

    def picked() -> None:
        value = st.session_state[key]
        state.attempt(
            key,
            lambda: state.study.with_values(values(value) if values else {path: value}),
            resets_sliders=resets_sliders,
        )

    # A refused pick snaps back to the study's value; only its message stays, for one run.
    problem = state.refused.pop(key, None)
    held = state.show(key, value_at(state.study, path) if chosen is ... else chosen)
    common: Any = {
        "options": list(options),
        "key": key,
        "on_change": picked,
        "format_func": lambda option: options.get(option, str(option)),
    } | more
    if many:
        offered = [each for each in held if each in options]
        st.multiselect(text.literal(label), default=offered, **common)
    elif as_buttons:
        widget(
            text.literal(label),
            default=held if held in options else None,
            required=True,
            **common | {"format_func": lambda option: text.literal(options[option])},
        )
    else:
        place: Any = {"index": list(options).index(held)} if held in options else {}
        st.selectbox(text.literal(label), **place | common)
    if problem:
        text.error(problem)
