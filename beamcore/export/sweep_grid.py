"""A sweep of two inputs as papers print it: the first down the side, the second across the top."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.explore.sweep import SweepRun
from beamcore.units import System, Unit
from beamcore.views.blocks import PLAIN, TableColumn
from beamcore.views.definitions import definitions
from beamcore.views.solved import SolvedStudy
from beamcore.wording.labels import label_of
from beamcore.wording.warnings import sweep_warning

MOST_ACROSS = 16_383  # a spreadsheet's columns, less the first
Rows = list[Sequence[Any]]


def has_grid(run: SweepRun) -> bool:
    return len(run.inputs) == 2 and len(run.values[1]) <= MOST_ACROSS


def grids(run: SweepRun, solved: SolvedStudy[Any] | None = None) -> Iterator[tuple[str, Rows]]:
    """A sheet for each output. Without `solved` it has paths and SI, as the library's table has."""
    down, across = (
        TableColumn(each.label, values, solved.unit(each.measure.dimension))
        if solved
        else TableColumn(each.path, values, PLAIN)
        for each, values in zip(run.inputs, run.values, strict=True)
    )
    for path, results in zip(run.outputs, run.results, strict=True):
        label, unit = _named(path, solved)
        lines = zip(down.cells(), results.reshape(len(down.values), -1), strict=True)
        notes = (
            [*definitions(solved.solution, [path]), *_cautions(run, solved.system)]
            if solved
            else []
        )
        rows: Rows = [
            [unit.heading(label)],
            [f"{down.heading} ↓  {across.heading} →", *across.cells()],
            *([side, *TableColumn(label, line, unit).cells()] for side, line in lines),
            *([note] for note in notes),
        ]
        yield f"Grid of {label}", rows


def _named(path: str, solved: SolvedStudy[Any] | None) -> tuple[str, Unit]:
    if solved is None:
        return path, PLAIN
    with suppress(StudyError):
        entry = solved.solution.entry(path)
        return label_of(entry, solved.system), solved.unit(entry.dimension)
    return f"{path}, in SI", PLAIN


def _cautions(run: SweepRun, system: System) -> Iterator[str]:
    if reason := next(filter(None, run.problems), None):
        yield f"An empty cell has no answer. The first reason: {reason}"
    for flag in run.flags:
        yield f"Warning: {sweep_warning(run.flags, flag, system, in_full=True)}"
