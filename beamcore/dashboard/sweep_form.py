"""The controls that describe a sweep."""

from functools import partial
from typing import Any

import streamlit as st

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


def sweep_form(state: PageState, solved: SolvedStudy[Any], plan: Sweep) -> None:
    study = state.study
    names = {path: input_name(find_input(study, path), study.units) for path in input_paths(study)}
    swept = {each.path for each in plan.inputs}
    for shortcut in shortcuts(study):
        # It may be one field under a second path. List whichever the sweep uses.
        field = next(iter(shortcut.fields), "")
        if len(shortcut.fields) == 1 and names.get(field) == names[shortcut.path]:
            del names[shortcut.path if field in swept else field]
    ranges = [each.model_dump() for each in plan.inputs]
    for index in (0, 1):
        picker, *boxes = st.columns([5, 3, 2, 2, 2])
        span = plan.inputs[index] if index < len(plan.inputs) else None

        def picked(path: str, index: int = index) -> dict[str, Any]:
            new = [_range_for(study, path, 21 if index else 41)] if path else []
            return {"view.sweep.inputs": [*ranges[:index], *new, *ranges[index + 1 :]]}

        with picker:
            options = ({"": "Nothing"} if index else {}) | names
            options |= (
                {span.path: _name(study, span.path)} if span and span.path not in names else {}
            )
            fields.choice(
                state,
                f"sweep:{index}",
                "And also" if index else "Vary",
                options,
                chosen=span.path if span else "",
                values=picked,
            )
        if span:
            _range_boxes(state, f"view.sweep.inputs.{index}", span, boxes)
    outputs, *style, limit = st.columns([11, 3] if len(plan.inputs) == 1 else [8, 3, 3])
    with outputs:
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
    for column in style:
        with column:
            fields.choice(state, "view.sweep.style", "As", {"map": "Heat map", "curves": "Curves"})
    if plan.outputs:
        own = study.view.limit
        output = own.output if own and own.output in plan.outputs else plan.outputs[0]
        with limit:
            key = limit_box(state, solved, output, partial(_showing, study, plan))
        if key:
            fields.outcome(state, key)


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


def _range_boxes(state: PageState, path: str, span: SweepRange, columns: list[Any]) -> None:
    system, keys = state.study.units, []
    try:
        dimension = find_input(state.study, span.path).measure.dimension
    except StudyError:
        return

    def dimension_of(name: str) -> units.Dimension:
        return units.RATIO if name == "count" else dimension

    def number(typed: str, name: str) -> float:
        return typed_number(typed, f"{path}.{name}", dimension_of(name), system)

    def changed(name: str, typed: str) -> dict[str, Any]:
        return {f"{path}.{name}": number(typed, name)}

    def respaced(spacing: str) -> dict[str, Any]:
        start = span.stop / 100 if spacing == "log" and span.start * span.stop <= 0 else span.start
        return {
            f"{path}.spacing": spacing,
            f"{path}.start": start,
            f"{path}.values": span.values or (span.start, span.stop),
        }

    with columns[0]:
        fields.choice(state, f"{path}.spacing", "Spacing", _SPACINGS, values=respaced)
    if span.spacing == "list":
        shown = "; ".join(number_text(value, dimension, system) for value in span.values)

        def listed(typed: str) -> dict[str, Any]:
            return {f"{path}.values": [number(part, "values") for part in _entries(typed)]}

        def each_read(typed: str) -> str:
            readings = (quantity.how_read(part, dimension, system) for part in _entries(typed))
            return "; ".join(filter(None, readings))

        label = "Values, separated by semicolons"
        keys.append(
            fields.text_box(state, f"{path}.values", label, shown, listed, how_read=each_read)
        )
    else:
        for column, name, label in zip(
            columns[1:], ("start", "stop", "count"), ("From", "To", "Count"), strict=True
        ):
            shown = number_text(getattr(span, name), dimension_of(name), system)
            how_read = partial(quantity.how_read, dimension=dimension_of(name), system=system)
            with column:
                keys.append(
                    fields.text_box(
                        state,
                        f"{path}.{name}",
                        label,
                        shown,
                        partial(changed, name),
                        how_read=how_read,
                    )
                )
    for key in keys:
        fields.outcome(state, key)


def _entries(typed: str) -> list[str]:
    return [part for part in typed.replace(", ", ";").split(";") if part.strip()]
