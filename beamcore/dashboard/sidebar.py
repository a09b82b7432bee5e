"""The sidebar: an example, the sliders, the kind's own choices, units, and other kinds."""

import streamlit as st

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.dashboard import fields, text
from beamcore.dashboard.address import go_to
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.sliders import slider_panel
from beamcore.dashboard.starting import chosen_units
from beamcore.dashboard.state import PageState
from beamcore.storage.origins import as_opened
from beamcore.storage.sources import example, examples_of
from beamcore.storage.work import Work
from beamcore.views.editing.member.carry import carried, kinds_that_take
from beamcore.views.kinds import VIEWS
from beamcore.views.loading import combination_choice


def sidebar(state: PageState, token: str) -> None:
    _example_picker(state)
    if state.work.is_finished:
        BlockWriter(state, "loads", is_narrow=True).show(combination_choice(state.study))
        slider_panel(state, token)
        BlockWriter(state, "settings", is_narrow=True).show(VIEWS[state.kind].settings(state.study))
    else:
        text.write("The sliders return once the structure is whole.", "notes")
    with st.container(key="controls-units"):
        systems = {name: name for name in units.SYSTEMS}
        fields.choice(state, "units", "Units", systems, values=chosen_units)
    _carry_buttons(state)


def _carry_buttons(state: PageState) -> None:
    if not (kinds := kinds_that_take(state.work)):
        return
    text.write("Take this member to", "text small")
    with st.container(horizontal=True, gap="xsmall"):
        for kind in kinds:
            if st.button(VIEWS[kind].solved.heading, key=f"carry-{kind}"):
                try:
                    go_to(carried(state.work, kind))
                except StudyError as error:
                    text.error(error)


def _example_picker(state: PageState) -> None:
    key = state.key("example")
    titles = {name: example(name).title for name in examples_of(state.kind)}

    def picked() -> None:
        if not state.is_echo(key) and (name := st.session_state[key]):
            state.take_moves()  # they belong to the study that is being left
            study = as_opened(name)
            tab = study.view.tab or state.study.view.tab
            state.open(Work(study.with_values({"view.tab": tab})))

    # Once edited it is no longer the example, which can then be picked again to start over.
    ignored = {"view", "units", "checks"}
    own = state.study.model_dump(exclude=ignored)
    same_title = (name for name, title in titles.items() if title == state.study.title)
    alike = (name for name in same_title if example(name).model_dump(exclude=ignored) == own)
    held = state.show(key, next(alike, None))
    st.selectbox(
        "Example",
        list(titles),
        index=list(titles).index(held) if held in titles else None,
        format_func=titles.__getitem__,
        key=key,
        on_change=picked,
        placeholder="Your own study",
    )
