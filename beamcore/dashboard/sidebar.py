"""The sidebar: an example, the sliders and the units."""

import math
from typing import Any

import streamlit as st

from beamcore import units
from beamcore.dashboard import fields, text
from beamcore.dashboard.ranges import current, reach, round_step, round_stops, slider_inputs
from beamcore.dashboard.state import PageState
from beamcore.storage.sources import example, examples_of
from beamcore.study.batch import Batch
from beamcore.study.document import BeamStudy, TrussStudy
from beamcore.study.editing import field_values, read_number
from beamcore.study.inputs import Input
from beamcore.study.truss_batch import TrussBatch
from beamcore.units import quantity, significant, tidy
from beamcore.views.beam.schemes import SCHEMES

PATTERNS = {"pratt": "Pratt", "howe": "Howe", "warren": "Warren", "roof": "Pitched roof"}
_DIRECTIONS = {-90.0: "Down", 90.0: "Up", 0.0: "Right", 180.0: "Left"}
_MOST_BARS_TO_PICK = 300


def sidebar(state: PageState) -> None:
    study = state.study
    _example_picker(state)
    if isinstance(study, TrussStudy):
        _truss_choices(state, study)
    for chosen in slider_inputs(state.slider_basis, study.view.bar):
        _slider(state, chosen)
    if isinstance(study, BeamStudy):
        fields.choice(
            state,
            "scheme",
            "Marching scheme",
            {"shooting": "Shooting", "quadrature": "Quadrature"},
            as_buttons=True,
            help="\n\n".join(SCHEMES.values()),
        )
        key = state.key("times_EI")
        state.show(key, study.view.times_EI)
        st.toggle(
            "Show results times EI",
            key=key,
            on_change=lambda: state.change(key, {"view.times_EI": st.session_state[key]}),
        )
    fields.choice(state, "units", "Units", {name: name for name in units.SYSTEMS})


def _example_picker(state: PageState) -> None:
    key, titles = (
        state.key("example"),
        {name: example(name).title for name in examples_of(state.kind)},
    )

    def picked() -> None:
        if name := st.session_state[key]:
            study = example(name)
            state.open(
                study if study.view.tab else study.with_values({"view.tab": state.study.view.tab})
            )

    # Once edited it is no longer the example, which can then be picked again to start over.
    ignored = {"view", "units"}
    name = next((name for name, title in titles.items() if title == state.study.title), None)
    is_untouched = name and example(name).model_dump(exclude=ignored) == state.study.model_dump(
        exclude=ignored
    )
    state.show(key, name if is_untouched else None)
    st.selectbox(
        "Example",
        list(titles),
        index=None,
        format_func=titles.__getitem__,
        key=key,
        on_change=picked,
        placeholder="Your own study",
    )


def _truss_choices(state: PageState, study: TrussStudy) -> None:
    truss, angle = TrussBatch(Batch(study)), study.probe.angle_deg
    options = {"": "Midspan"} | {name: name for name in truss.joint_ids}
    fields.choice(
        state,
        "probe.joint",
        "Joint",
        options,
        chosen=study.probe.joint or "",
        values=lambda name: {"probe.joint": name or None},
    )
    fields.choice(
        state, "probe.angle_deg", "Direction", {angle: f"{significant(angle)}°"} | _DIRECTIONS
    )
    if study.generator:
        fields.choice(
            state,
            "generator.type",
            "Pattern",
            PATTERNS,
            values=lambda pattern: {"generator.type": pattern, "probe.joint": None},
        )
    elif len(study.bars) <= _MOST_BARS_TO_PICK:
        options = {"": "All, in proportion"} | {name: f"Bar {name}" for name in truss.bar_ids}
        chosen = study.view.bar if study.view.bar in options else ""
        fields.choice(
            state,
            "view.bar",
            "Bars that the sliders change",
            options,
            chosen=chosen,
            values=lambda name: {"view.bar": name or None},
            resets_sliders=True,
        )


def _slider(state: PageState, chosen: Input) -> None:
    """A slider, and a box that takes any value, in any unit."""
    system, measure = state.study.units, chosen.measure
    unit, value = measure.dimension.unit(system), current(chosen, state.study).value or 0
    key, box = state.key(f"slider:{chosen.path}"), f"typed:{chosen.path}"
    label = unit.heading(chosen.label)

    def changes(number: float) -> dict[str, Any]:
        values = field_values(chosen, read_number(chosen, number))
        # With other panels the joints have other names.
        return values | {"probe.joint": None} if chosen.path == "generator.panels" else values

    def slid() -> None:
        state.refused.pop(state.key(box), None)
        state.attempt(
            key, lambda: state.study.with_values(changes(tidy(st.session_state[key] * unit.size)))
        )

    span, shown = reach(chosen, state.slider_basis, state.study), tidy(unit.show(value))
    low, high = unit.show(span.low), unit.show(span.high)
    problem = state.refused.pop(key, None)
    common: dict[str, Any] = {"label": text.literal(label), "key": key, "on_change": slid}
    if span.is_logarithmic:
        stops = {significant(stop, 6): stop for stop in (*round_stops(low, high), shown)}
        options = sorted(stops.values())
        state.show(key, shown, within=options)
        st.select_slider(options=options, format_func=lambda stop: significant(stop, 6), **common)
    elif measure.whole:
        least, most = int(min(low, shown)), int(min(max(high, shown), measure.high))
        state.show(key, int(shown), within=(least, most))
        st.slider(min_value=least, max_value=most, **common)
    else:
        step = round_step(max(high, shown) - min(low, shown))
        low = tidy(math.floor(tidy(min(low, shown) / step)) * step)
        high = tidy(math.ceil(tidy(max(high, shown) / step)) * step)
        if low <= 0 < measure.low:
            low = min(step, shown)
        state.show(key, shown, within=(low, high, step))
        st.slider(min_value=low, max_value=high, step=step, format="%.5g", **common)
    typed = fields.text_box(
        state,
        box,
        f"{label}, typed",
        significant(shown, 6),
        lambda words: changes(fields.typed_number(words, chosen.path, measure.dimension, system)),
        how_read=lambda words: quantity.how_read(words, measure.dimension, system),
        label_visibility="collapsed",
    )
    fields.outcome(state, typed)
    if problem:
        text.error(problem)
