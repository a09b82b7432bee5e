"""The sidebar's sliders."""

from functools import partial
from typing import Any

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import components, fields, text
from beamcore.dashboard.address import token_of
from beamcore.dashboard.state import PageState
from beamcore.storage.kinds import STORAGE
from beamcore.storage.links import TOO_LARGE
from beamcore.storage.origins import disowned
from beamcore.storage.work import Work
from beamcore.study.inputs import find_input, input_paths
from beamcore.units import quantity
from beamcore.views.sliders import Slider, reach_of
from beamcore.views.solving import is_heavy
from beamcore.views.sweep import input_name
from beamcore.views.tabs import open_pane


def slider_panel(state: PageState, token: str) -> None:
    study, sliders = state.study, state.sliding.sliders()
    basis = token if state.slider_basis is study else token_of(Work(state.slider_basis))
    # A slide of the structure ends an example, so its frames are of the study that it will leave.
    own, settings = disowned(study, study), STORAGE[state.kind].settings
    is_alike = all(getattr(own, name) == getattr(study, name) for name in settings)
    data = {
        "sliders": [
            each.as_data()
            | _outcome(state, each)
            | {"disowns": any(path.split(".")[0] not in settings for path in each.input.fields)}
            for each in sliders
        ],
        "study": "" if TOO_LARGE in (token, basis) else token,
        "disowned": "" if is_alike else token_of(Work(own)),
        "basis": basis,
        "fetches_ahead": open_pane(study).is_live and not is_heavy(study),
    }
    components.mount("sliders", state.key("sliders"), data)
    chooser = st.popover(
        "Add or change a slider",
        icon=":material/tune:",
        type="tertiary",
        key=state.key("chooser"),
        on_change="rerun",
    )
    if chooser.open:
        with chooser:
            _chooser(state)


def _outcome(state: PageState, slider: Slider) -> dict[str, Any]:
    """Why its last move was refused, or how its box was read."""
    move, problem = state.last_move
    if move is None or move.path != slider.input.path:
        return {}
    if problem:
        return {"note": problem, "isProblem": True, "refused": move.text}
    dimension = slider.input.measure.dimension
    return {"note": quantity.how_read(move.text, dimension, state.study.units) if move.text else ""}


def _chooser(state: PageState) -> None:
    study = state.study
    own = [each.model_dump() for each in study.view.sliders]
    taken = {each["path"] for each in own}
    paths = dict.fromkeys([*state.sliding.usual_paths, *input_paths(study)])
    names = {
        path: input_name(find_input(study, path), study.units)
        for path in paths
        if path not in taken
    }

    def added(path: str) -> dict[str, Any]:
        if not path:
            return {}
        reach = reach_of(find_input(study, path), study)
        start, stop = (float(f"{end:.4g}") for end in (reach.low, reach.high))
        return {"view.sliders": [*own, {"path": path, "start": start, "stop": stop}]}

    options = {"": "Pick an input"} | names
    fields.choice(state, "sliders", "Input to slide", options, chosen="", values=added, width=380)
    for index in range(len(own)):
        _range_row(state, index, own)


def _range_row(state: PageState, index: int, own: list[dict[str, Any]]) -> None:
    path = own[index]["path"]
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False, width=380):
        try:
            chosen = find_input(state.study, path)
        except StudyError:
            text.write(f"{path} is no longer in this study.")
        else:
            for end, label in (("start", f"{chosen.label} from"), ("stop", "to")):
                with st.container():
                    fields.amount_box(
                        state, f"view.sliders.{index}.{end}", label, chosen.measure.dimension
                    )
        others = {"view.sliders": own[:index] + own[index + 1 :]}
        remove = partial(state.change, state.key("sliders:remove"), others)
        st.button("Remove", key=state.key(f"remove:{path}"), on_click=remove, type="tertiary")
