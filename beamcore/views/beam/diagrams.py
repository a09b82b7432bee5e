"""The beam's Diagrams tab."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from beamcore import units
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.beam.solution import DIMENSIONS
from beamcore.mechanics.outputs import TIMOSHENKO
from beamcore.numerics.arrays import Array
from beamcore.views.beam.solved import SolvedBeam
from beamcore.views.blocks import PLAIN, Block, Pair, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.diagrams import Diagram, stacked_diagrams

_NO_DISTANCE = 1e-9  # of the span


def charts(solved: SolvedBeam) -> Iterator[Block]:
    """Drawn through every turning point, and through both sides of every node."""
    solution = solved.solution
    pieces, reference = solution.pieces, solution.analytic.reference
    even = pieces.lengths[..., None] * np.linspace(0, 1, max(2, 100 // pieces.count))
    turns = [getattr(solution.extremes, f"{quantity}_turns") for quantity in DIMENSIONS]
    crossings = solution.extremes.roots(lambda *at: reference.bend(*at)[1], turns[-1])
    marked = [even, *turns, solution.extremes.moment_roots, crossings]
    rows = [np.unique(row) for row in np.concatenate(marked, axis=2)[0]]
    points = np.repeat(pieces.every, list(map(len, rows)), axis=1), np.concatenate(rows)[None]
    x = pieces.position(*points)[0]

    def along(theory: Reference) -> list[Array]:
        statics = theory.diagram.shear(*points), theory.diagram.moment(*points)
        parts = zip(DIMENSIONS, (*statics, *theory.bend(*points)), strict=True)
        return [solution.clean(quantity, part)[0] for quantity, part in parts]

    diagrams = [
        _labelled(solved.axis(quantity), x, values)
        for quantity, values in zip(DIMENSIONS, along(reference), strict=True)
    ]
    if solution.shear_is_real[0]:
        pairs = zip(diagrams, along(solution.timoshenko), strict=True)
        diagrams = [replace(diagram, with_shear=values) for diagram, values in pairs]
    yield stacked_diagrams(
        "diagrams", "Shear, moment, slope and deflection", x, solved.along, diagrams
    )


def _labelled(scale: Scale, x: Array, values: Array) -> Diagram:
    """The points hold every root and turning point, so neighbours are enough to tell them."""
    level = np.round(values / (np.abs(values).max() or 1), 10)
    sign = np.sign(level)
    changes = np.flatnonzero(np.diff(level, prepend=np.nan))  # a level stretch counts once
    steps = np.diff(level[changes], prepend=0, append=0)
    is_peak = np.zeros(len(x), bool)
    is_peak[changes] = (sign[changes] * steps[:-1] > 0) & (sign[changes] * steps[1:] < 0)
    is_root = np.zeros(len(x), bool)
    for left, right in pairwise(np.flatnonzero(level)):
        is_one_point = right > left + 1 and x[right - 1] - x[left + 1] <= _NO_DISTANCE * x[-1]
        if is_one_point and sign[left] != sign[right]:
            is_root[left + 1] = True
    return Diagram(scale, values, is_peak, is_root)


def tables(solved: SolvedBeam) -> Iterator[Block]:
    yield Pair(_reactions(solved), _extremes(solved))
    yield _spans(solved)


def _reactions(solved: SolvedBeam) -> Table:
    solution, supports = solved.solution, solved.solution.study.supports
    degree = len(solution.restraints.redundant)
    columns = [
        TableColumn("Support", [f"{row} {each.type}" for row, each in enumerate(supports, 1)]),
        TableColumn("x", [each.x for each in supports], solved.length),
        TableColumn("Force, up", solution.reaction("shear")[0], solved.force),
        TableColumn("Couple, clockwise", solution.reaction("moment")[0], solved.unit(units.MOMENT)),
    ]
    if degree and solution.shear_is_real[0]:  # statics alone gives a determinate beam's
        columns += [
            TableColumn(
                "Force with shear", solution.reaction("shear", TIMOSHENKO)[0], solved.force
            ),
            TableColumn(
                "Couple with shear",
                solution.reaction("moment", TIMOSHENKO)[0],
                solved.unit(units.MOMENT),
            ),
        ]
    kind = f"indeterminate to degree {degree}" if degree else "determinate"
    return Table("reactions", "Reactions", columns, f"The beam is {kind}.")


def _extremes(solved: SolvedBeam) -> Table:
    solution, rows = solved.solution, []
    for quantity in DIMENSIONS:
        (name, unit), extreme = solved.shown(quantity), getattr(solution.extremes, quantity)
        rows.append(
            (
                unit.heading(name),
                unit.show(solution.clean(quantity, extreme.value)[0]),
                extreme.x[0],
            )
        )
    stress, unit = solution.stress, solved.unit(units.STRESS)
    caption = ""
    if np.isfinite(stress.size[0]):
        rows.append((unit.heading("Bending stress"), unit.show(stress.size[0]), stress.x[0]))
    else:
        caption = "The bending stress is unknown: a section that carries moment has no depth."
    names, values, places = zip(*rows, strict=True)
    columns = [
        TableColumn("Quantity", names),
        TableColumn("Largest", values, PLAIN),
        TableColumn("At x", places, solved.length),
    ]
    if solution.shear_is_real[0]:
        sheared = [
            solved.shown(quantity)[1].show(
                solution.clean(quantity, getattr(solution.timoshenko.extremes, quantity).value)[0]
            )
            for quantity in DIMENSIONS
        ]
        columns.append(TableColumn("With shear", [*sheared, np.nan][: len(rows)], PLAIN))
    return Table("extremes", "Extremes", columns, caption)


def _spans(solved: SolvedBeam) -> Table:
    solution, spans, peaks = solved.solution, solved.solution.spans, solved.solution.span_peaks
    names = [
        f"{number}, overhang" if is_overhang else str(number)
        for number, is_overhang in enumerate(spans.is_overhang, 1)
    ]
    name, unit = solved.shown("deflection")
    columns = [
        TableColumn("Span", names),
        TableColumn("From x", spans.start[0], solved.length),
        TableColumn("To x", spans.end[0], solved.length),
        TableColumn(name, peaks.value[0], unit),
        TableColumn("At x", peaks.x[0], solved.length),
    ]
    caption = (
        "A span's deflection is measured from the chord between its supports, "
        "and an overhang's from the level of its support."
    )
    ratios = solution.span_over_deflection[0]
    if np.isfinite(ratios).any() and not solved.view.times_EI:
        columns.append(TableColumn("Length ÷ deflection", ratios, PLAIN, 4))
        caption += f" The worst ratio is {units.significant(np.nanmin(ratios), 4)}."
    return Table("deflection-span", "Deflection by span", columns, caption)
