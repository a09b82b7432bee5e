"""The Sections pane: pick a rolled section, or find the lightest that meets a limit."""

from typing import Any

import streamlit as st

from beamcore.dashboard import fields, text
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.limit_box import adopt_buttons, limit_box
from beamcore.dashboard.state import PageState
from beamcore.explore.sizing import made_of
from beamcore.study.catalogue import FAMILIES, Rolled, catalogue
from beamcore.views import sections
from beamcore.views.solved import SolvedStudy
from beamcore.views.sweep import output_names

_SIDES = {"": "Automatic", "most": "At most", "least": "At least"}
_MOST_OFFERED = 3


def sections_tab(state: PageState, solved: SolvedStudy[Any]) -> None:
    own, limit = sections.own_section(solved.study), sections.chosen_limit(solved)
    writer = BlockWriter(state, "section")
    picker, axis, segment = st.columns([2, 1, 1])
    with picker:
        _picker(state, solved, own)
    if own:
        with axis:
            fields.choice(
                state,
                "axis",
                "Bent about",
                {"strong": "Strong axis", "weak": "Weak axis"},
                chosen="weak" if own.is_weak else "strong",
                values=lambda axis: _changes(solved, own.about(weak=axis == "weak")),
                resets_sliders=True,
            )
    if (count := len(solved.study.member.segments)) > 1:
        with segment:
            _segment_choice(state, solved, count)
    writer.show(sections.material_warnings(solved.study))
    if own:
        writer.show([sections.properties(own, solved.system)])
    text.write("Lightest section that meets a limit", "heading", "h3")
    _demand(state, solved)
    if limit.value is None:
        return
    found = sections.Candidates(solved, limit)

    def adopt(row: int) -> None:
        if row < len(found.sections):
            changes = _changes(solved, found.sections[row])
            state.change(state.key("adopt"), changes, resets_sliders=True)

    offered = {row: found.sections[row].name for row in found.passing[:_MOST_OFFERED].tolist()}
    adopt_buttons(state, found.sentence(), offered, adopt)
    if problem := state.refused.pop(state.key("adopt"), None):
        text.error(problem)
    BlockWriter(state, "candidates", on_point=adopt).show(found.blocks())


def _changes(solved: SolvedStudy[Any], rolled: Rolled) -> dict[str, Any]:
    return made_of(rolled, sections.chosen_segments(solved.study))


def _picker(state: PageState, solved: SolvedStudy[Any], own: Rolled | None) -> None:
    def picked(name: str) -> dict[str, Any]:
        is_weak = bool(own and own.is_weak)
        return _changes(solved, catalogue()[name].about(weak=is_weak)) if name else {}

    fields.choice(
        state,
        "rolled",
        "Rolled section",
        {"": "Type to search"} | {name: name for name in catalogue()},
        chosen=own.designation if own else "",
        values=picked,
        resets_sliders=True,
    )


def _segment_choice(state: PageState, solved: SolvedStudy[Any], count: int) -> None:
    chosen = sections.chosen_segments(solved.study)
    fields.choice(
        state,
        "view.segment",
        "For",
        {0: "The whole member"} | {row: f"Segment {row}" for row in range(1, count + 1)},
        chosen=chosen[0] + 1 if len(chosen) == 1 else 0,
        values=lambda row: {"view.segment": row or None},
    )


def _demand(state: PageState, solved: SolvedStudy[Any]) -> None:
    limit, names = sections.chosen_limit(solved), output_names(solved)
    family, result, side, box = st.columns([2, 6, 3, 3])
    with family:
        options, chosen = {each: each for each in FAMILIES}, sections.chosen_family(solved.study)
        fields.choice(state, "view.family", "Family", options, chosen=chosen)
    with result:
        fields.choice(
            state,
            "limited",
            "Result",
            {limit.output: limit.output} | names if limit.output not in names else names,
            chosen=limit.output,
            values=lambda output: {"view.limit": {"output": output}},
        )
    with side:
        fields.choice(
            state,
            "side",
            "Its size must be",
            _SIDES,
            chosen=limit.side or "",
            values=lambda side: {"view.limit": limit.model_dump() | {"side": side or None}},
        )
    with box:
        key = limit_box(state, solved, limit.output)
    if key:
        fields.outcome(state, key)
