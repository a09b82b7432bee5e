"""A sweep's charts and table."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.explore.sweep import NOT_REACHED, SweepRun, range_values
from beamcore.mechanics.flags import Flag
from beamcore.numerics.arrays import Array, evenly_picked
from beamcore.study import limits
from beamcore.study.base import Input
from beamcore.study.document import Study
from beamcore.study.view import Sweep
from beamcore.views.blocks import PLAIN, Block, Figure, Prose, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.heat_map import heat_map
from beamcore.views.charts.limit_line import marks, with_limit
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import LINE, METHOD_STYLES, Style, nth_style
from beamcore.views.definitions import definitions
from beamcore.views.limit import MOST_CURVES, Meeting, meeting_of
from beamcore.views.solved import SolvedStudy
from beamcore.wording.gaps import gap_reason
from beamcore.wording.labels import label_of
from beamcore.wording.warnings import sweep_warning

_MOST_PER_OUTPUT = 2500  # entries offered in a picker
_RING = "The ring is the current study."
_MOST_POINTS = 1500


@dataclass(frozen=True)
class _Shown:
    path: str
    label: str
    unit: units.Unit
    method: str | None
    kind: str  # of quantity, for an axis that several share
    values: Array
    now: float
    is_error: bool = False


def output_names(solved: SolvedStudy[Any], *, with_units: bool = True) -> dict[str, str]:
    """Every number of the result by path, under its plain name and unit."""
    return {
        entry.path: (solved.unit(output.dimension) if with_units else PLAIN).heading(
            label_of(entry, solved.system)
        )
        for output in solved.solution.outputs
        for entry in islice(output.entries(), _MOST_PER_OUTPUT)
    }


def input_name(chosen: Input, system: units.System) -> str:
    return chosen.measure.dimension.unit(system).heading(chosen.label)


def start_sweep(study: Study, plan: Sweep) -> SweepRun:
    ranges = {span.path: range_values(span) for span in plan.inputs}
    if len(ranges) < len(plan.inputs):
        raise StudyError("view.sweep.inputs", "names one input twice. Pick two different ones.")
    return SweepRun(study, ranges, plan.outputs, limits.DASHBOARD_CASES, flags_cases=True)


def sweep_blocks(solved: SolvedStudy[Any], plan: Sweep, run: SweepRun) -> Iterator[Block]:
    meeting = meeting_of(solved, plan, run)
    if meeting and meeting.sentences:
        yield Prose(" ".join(meeting.sentences))
    yield from swept_blocks(solved, plan, run, meeting)


def swept_blocks(
    solved: SolvedStudy[Any], plan: Sweep, run: SweepRun, meeting: Meeting | None
) -> Iterator[Block]:
    """On a click, crossings report the rows that follow the sweep's own."""
    outputs = [
        _describe(solved, path, values)
        for path, values in zip(run.outputs, run.results, strict=True)
    ]
    axes = [
        Scale(
            each.label,
            solved.unit(each.measure.dimension),
            log=span.spacing == "log" and span.start > 0,
        )
        for each, span in zip(run.inputs, plan.inputs, strict=True)
    ]
    for flag in run.flags:
        yield Prose(sweep_warning(run.flags, flag, solved.system), is_warning=True)
    if len(axes) == 1:
        for unit in dict.fromkeys(each.unit for each in outputs):
            yield _curves(run, axes[0], [each for each in outputs if each.unit == unit], meeting)
    else:
        for output in outputs:
            yield (_map if plan.style == "map" else _family)(run, axes, output, meeting)
    yield from map(Prose, definitions(solved.solution, run.outputs))
    reasons = Counter(reason for reason in run.problems if reason and reason != NOT_REACHED)
    if reasons:
        yield Prose(
            f"{reasons.total():,} of {run.total:,} cases leave a gap. The table gives each one's "
            f"reason, such as: {reasons.most_common(1)[0][0]}"
        )
    inputs = (
        TableColumn(axis.name, values, axis.unit, 6)
        for axis, values in zip(axes, run.laid_out(np.arange(run.total)), strict=True)
    )
    problems = (
        [TableColumn("Problem", [reason or "" for reason in run.problems])]
        if any(run.problems)
        else []
    )
    yield Table(
        "sweep",
        "Sweep",
        [
            *inputs,
            *(TableColumn(each.label, each.values, each.unit, 6) for each in outputs),
            *problems,
        ],
    )
    if flags := list(run.flags):
        yield _flagged_cases(run, axes, flags)


def _flagged_cases(run: SweepRun, axes: list[Scale], flags: list[Flag]) -> Table:
    rows = np.concatenate([flag.rows for flag in flags])
    numbers = [str(number) for number, flag in enumerate(flags, 1) for _ in flag.rows]
    inputs = (
        TableColumn(axis.name, values, axis.unit, 6)
        for axis, values in zip(axes, run.laid_out(rows), strict=True)
    )
    return Table(
        "cases-warning",
        "Cases with a warning",
        [TableColumn("Warning", numbers), *inputs],
        "The sweep's warnings are numbered in the order in which they are given.",
    )


def in_sentence(chosen: Input) -> str:
    """A label that opens with its field's name keeps that name's capital, as in Young's modulus."""
    label = chosen.label
    return label if label.startswith(chosen.measure.label) else label[0].lower() + label[1:]


def _describe(solved: SolvedStudy[Any], path: str, values: Array) -> _Shown:
    try:
        entry = solved.solution.entry(path)
    except StudyError:
        return _Shown(path, f"{path}, in SI", PLAIN, None, "Value", values, np.nan)
    return _Shown(
        path,
        label_of(entry, solved.system),
        solved.unit(entry.dimension),
        entry.output.method,
        entry.dimension.name.capitalize(),
        values,
        np.nan if gap_reason(entry.output) else entry.values()[0],
        entry.output.is_error,
    )


def _y_axis(outputs: list[_Shown]) -> Scale:
    """Errors span decades, so their sizes go on a logarithmic axis."""
    is_error = all(each.is_error for each in outputs)
    name = (
        "Size of the error"
        if is_error
        else outputs[0].label
        if len(outputs) == 1
        else outputs[0].kind
    )
    return Scale(name, outputs[0].unit, log=is_error)


def _line(name: str, style: Style, x: Array, y: Array, rows: Array, axis: Scale) -> Series:
    order = np.argsort(x, kind="stable")
    order = order[evenly_picked(len(x), _MOST_POINTS)]
    marker = "circle" if style.marker == LINE else style.marker
    return Series(
        name,
        replace(style, marker=marker),
        x[order],
        (np.abs(y) if axis.log else y)[order],
        markers=True,
        rows=rows[order],
    )


def _here(run: SweepRun, output: _Shown, axis: Scale) -> list[Series]:
    x, values = run.inputs[0].value, run.values[0]
    if x is None or not values.min() <= x <= values.max():
        return []
    return [
        Series(
            "Current study",
            METHOD_STYLES["reference"],
            [x],
            [abs(output.now) if axis.log else output.now],
            line=False,
            in_legend=False,
            ringed=0,
        )
    ]


def _limited(
    series: list[Series], run: SweepRun, outputs: list[_Shown], y: Scale, meeting: Meeting | None
) -> tuple[list[Series], str]:
    """With the limit and its crossings, if it applies to these outputs; and a remark."""
    paths = {each.path for each in outputs}
    if meeting is None or paths.isdisjoint(meeting.outputs):
        return series, ""
    own = {
        run.total + index: each.inputs[run.inputs[0].path]
        for index, each in enumerate(meeting.crossings)
        if each.output in paths
    }
    levels = np.full(len(own), meeting.level)
    series, remark = with_limit(series, meeting.level, y)
    return series + marks("Crossing", list(own.values()), levels, np.array(list(own))), remark


def _curves(run: SweepRun, x: Scale, outputs: list[_Shown], meeting: Meeting | None) -> Figure:
    y, methods = _y_axis(outputs), [each.method for each in outputs]
    by_method = len(set(methods)) == len(methods) and None not in methods
    series = []
    for index, each in enumerate(outputs):
        style = METHOD_STYLES[str(each.method)] if by_method else nth_style(index)
        series += [
            _line(each.label, style, run.values[0], each.values, np.arange(run.total), y),
            *_here(run, each, y),
        ]
    series, remark = _limited(series, run, outputs, y, meeting)
    return line_chart(
        f"sweep-{outputs[0].path}",
        f"{y.name} against {in_sentence(run.inputs[0])}",
        series,
        x,
        y,
        _RING + remark,
    )


def _family(run: SweepRun, axes: list[Scale], output: _Shown, meeting: Meeting | None) -> Figure:
    y, (first, second) = _y_axis([output]), run.values
    rows = np.arange(run.total).reshape(len(first), -1)
    drawn = evenly_picked(len(second), MOST_CURVES)
    series = [
        _line(
            axes[1].unit.text(second[j]),
            nth_style(index),
            first,
            output.values[rows[:, j]],
            rows[:, j],
            y,
        )
        for index, j in enumerate(drawn)
    ]
    thinned = (
        f" {len(drawn)} of the {len(second)} curves are drawn." if len(drawn) < len(second) else ""
    )
    series, remark = _limited(series + _here(run, output, y), run, [output], y, meeting)
    return line_chart(
        f"sweep-{output.path}",
        f"{output.label}, for each {in_sentence(run.inputs[1])}",
        series,
        axes[0],
        y,
        _RING + thinned + remark,
    )


def _map(run: SweepRun, axes: list[Scale], output: _Shown, meeting: Meeting | None) -> Figure:
    x, y = (np.nan if each.value is None else each.value for each in run.inputs)
    values = output.values.reshape(len(run.values[0]), -1)
    # A few cases near buckling would otherwise take all the colours.
    known = values[np.isfinite(values)]
    is_wide = bool(known.size and known.min() > 0 and known.max() > 20 * np.median(known))
    pale, remark = None, ""
    if meeting and output.path in meeting.outputs:
        pale = (np.abs(values) if output.is_error else values) > meeting.level
        remark = f" Cells above the limit of {output.unit.text(meeting.level, 6)} are pale."
    return heat_map(
        f"sweep-{output.path}",
        output.label,
        list(zip(axes, run.values, strict=True)),
        values,
        Scale(output.label, output.unit, log=is_wide),
        (x, y),
        _RING + remark,
        is_clickable=True,
        pale=pale,
    )
