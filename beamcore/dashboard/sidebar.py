"""The sidebar: an example, the sliders, the kind's own choices and the units."""

import streamlit as st

from beamcore import units
from beamcore.dashboard import fields
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.sliders import slider_panel
from beamcore.dashboard.state import PageState
from beamcore.storage.sources import example, examples_of
from beamcore.views.kinds import VIEWS


def sidebar(state: PageState, token: str) -> None:
    _example_picker(state)
    slider_panel(state, token)
    BlockWriter(state, "settings", is_narrow=True).show(VIEWS[state.kind].settings(state.study))
    fields.choice(state, "units", "Units", {name: name for name in units.SYSTEMS})


def _example_picker(state: PageState) -> None:
    key = state.key("example")
    titles = {name: example(name).title for name in examples_of(state.kind)}

    def picked() -> None:
        if name := st.session_state[key]:
            study = example(name)
            tab = study.view.tab or state.study.view.tab
            state.open(study.with_values({"view.tab": tab}))

    # Once edited it is no longer the example, which can then be picked again to start over.
    ignored = {"view", "units", "format"}
    own = state.study.model_dump(exclude=ignored)
    same_title = (name for name, title in titles.items() if title == state.study.title)
    state.show(
        key,
        next(
            (name for name in same_title if example(name).model_dump(exclude=ignored) == own), None
        ),
    )
    st.selectbox(
        "Example",
        list(titles),
        index=None,
        format_func=titles.__getitem__,
        key=key,
        on_change=picked,
        placeholder="Your own study",
    )
