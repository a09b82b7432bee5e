"""The controls that describe a sweep."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.dashboard import fields
from beamcore.dashboard.limit_box import limit_box
from beamcore.dashboard.state import PageState
from beamcore.study.document import Study
from beamcore.study.inputs import find_input, input_paths, shortcuts
from beamcore.study.view import Sweep, SweepRange
from beamcore.units import quantity
from beamcore.views.kinds import VIEWS
from beamcore.views.sliders import reach_of
from beamcore.views.solved import SolvedStudy
from beamcore.views.solving import cached_solution
from beamcore.views.sweep import input_name, output_names
from beamcore.views.typed import number_text, typed_number

_SPACINGS = {"linear": "Linear", "log": "Logarithmic", "list": "Listed"}
_STYLES = {"map": "Heat map", "curves": "Curves"}


def first_plan(study: Study) -> dict[str, Any]:
    path, outputs = VIEWS[study.kind].first_sweep(study)
    return {
        "inputs": [_range_for(study, path)],
        "outputs": [each for each in outputs if _has(study, each)],
    }


def _has(study: Study, output: str) -> bool:
    try:
        cached_solution(study).entry(output)
    except StudyError as error:
        return error.field != output
    return True


def _range_for(study: Study, path: str, count: int = 41) -> dict[str, Any]:
    chosen = find_input(study, path)
    span = reach_of(chosen, study)
    if chosen.measure.whole:
        stop = min(span.high, span.low + count - 1)
        return {"path": path, "start": span.low, "stop": stop, "count": int(stop - span.low + 1)}
    start, stop = (float(f"{end:.10g}") for end in (span.low, span.high))
    return {
        "path": path,
        "start": start,
        "stop": stop,
        "count": count,
        "spacing": "log" if span.is_logarithmic else "linear",
    }


def sweep_form(state: PageState, solved: SolvedStudy[Any], plan: Sweep) -> DeltaGenerator:
    """Returns the place under the limit's box, for what meets that limit."""
    names = _input_names(state.study, plan)
    _input_picker(state, plan, names, 0)
    _ends(state, 0, plan.inputs[0])
    known = output_names(solved)
    fields.choice(
        state,
        "view.sweep.outputs",
        "Show",
        known | {path: path for path in plan.outputs if path not in known},
        chosen=list(dict.fromkeys(plan.outputs)),
        many=True,
        max_selections=8,
        select_all=False,
    )
    if plan.outputs:
        own = state.study.view.limit
        output = own.output if own and own.output in plan.outputs else plan.outputs[0]
        if key := limit_box(state, solved, output, partial(_showing, state.study, plan)):
            fields.outcome(state, key)
    answer = st.container()
    with st.expander("Spacing, count and a second input", expanded=len(plan.inputs) > 1):
        _spacing(state, 0, plan.inputs[0])
        _input_picker(state, plan, names, 1)
        for span in plan.inputs[1:]:
            _ends(state, 1, span)
            _spacing(state, 1, span)
            fields.choice(state, "view.sweep.style", "As", _STYLES, as_buttons=True)
    return answer


def _input_picker(state: PageState, plan: Sweep, names: dict[str, str], index: int) -> None:
    study, ranges = state.study, [each.model_dump() for each in plan.inputs]
    chosen = plan.inputs[index].path if index < len(plan.inputs) else ""

    def picked(path: str) -> dict[str, Any]:
        new = [_range_for(study, path, 21 if index else 41)] if path else []
        return {"view.sweep.inputs": [*ranges[:index], *new, *ranges[index + 1 :]]}

    options = ({"": "Nothing"} if index else {}) | names
    if chosen not in options:
        options[chosen] = _name(study, chosen)
    label = "And also" if index else "Vary"
    fields.choice(state, f"sweep:{index}", label, options, chosen=chosen, values=picked)


def _input_names(study: Study, plan: Sweep) -> dict[str, str]:
    names = {path: input_name(find_input(study, path), study.units) for path in input_paths(study)}
    swept = {each.path for each in plan.inputs}
    for shortcut in shortcuts(study):
        # It may be one field under a second path. List whichever the sweep uses.
        field = next(iter(shortcut.fields), "")
        if len(shortcut.fields) == 1 and names.get(field) == names[shortcut.path]:
            del names[shortcut.path if field in swept else field]
    return names


def _showing(study: Study, plan: Sweep, output: str) -> dict[str, Any]:
    """For L/360. The opening sweep's input only refines a grid, so the span takes its place."""
    if output in plan.outputs:
        return {}
    changes: dict[str, Any] = {"view.sweep.outputs": [output]}
    if [each.path for each in plan.inputs] == [VIEWS[study.kind].first_sweep(study)[0]]:
        changes["view.sweep.inputs"] = [_range_for(study, "span")]
    return changes


def _name(study: Study, path: str) -> str:
    try:
        return input_name(find_input(study, path), study.units)
    except StudyError:
        return f"{path} (not in this study)"


def _ends(state: PageState, index: int, span: SweepRange) -> None:
    try:
        dimension = find_input(state.study, span.path).measure.dimension
    except StudyError:
        return
    path = f"view.sweep.inputs.{index}"
    if span.spacing == "list":
        keys = [_list_box(state, f"{path}.values", span.values, dimension)]
    else:
        with st.container(horizontal=True, wrap=False):
            keys = [
                _number_box(state, f"{path}.start", "From", span.start, dimension),
                _number_box(state, f"{path}.stop", "To", span.stop, dimension),
            ]
    for key in keys:
        fields.outcome(state, key)


def _spacing(state: PageState, index: int, span: SweepRange) -> None:
    path = f"view.sweep.inputs.{index}"

    def respaced(spacing: str) -> dict[str, Any]:
        start = span.stop / 100 if spacing == "log" and span.start * span.stop <= 0 else span.start
        return {
            f"{path}.spacing": spacing,
            f"{path}.start": start,
            f"{path}.values": span.values or (span.start, span.stop),
        }

    with st.container(horizontal=True, wrap=False):
        fields.choice(state, f"{path}.spacing", "Spacing", _SPACINGS, values=respaced, width=210)
        if span.spacing == "list":
            return
        key = _number_box(state, f"{path}.count", "Count", span.count, units.RATIO)
    fields.outcome(state, key)


def _number_box(
    state: PageState, path: str, label: str, value: float, dimension: units.Dimension
) -> str:
    system = state.study.units
    return fields.text_box(
        state,
        path,
        label,
        number_text(value, dimension, system),
        lambda typed: {path: typed_number(typed, label, dimension, system)},
        how_read=partial(quantity.how_read, dimension=dimension, system=system),
    )


def _list_box(
    state: PageState, path: str, values: Sequence[float], dimension: units.Dimension
) -> str:
    system = state.study.units

    def listed(typed: str) -> dict[str, Any]:
        return {path: [typed_number(part, "Values", dimension, system) for part in _entries(typed)]}

    def each_read(typed: str) -> str:
        readings = (quantity.how_read(part, dimension, system) for part in _entries(typed))
        return "; ".join(filter(None, readings))

    shown = "; ".join(number_text(value, dimension, system) for value in values)
    return fields.text_box(
        state, path, "Values", shown, listed, how_read=each_read, help="Separated by semicolons."
    )


def _entries(typed: str) -> list[str]:
    return [part for part in typed.replace(", ", ";").split(";") if part.strip()]
