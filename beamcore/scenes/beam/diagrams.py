"""The beam's Diagrams tab."""

from collections.abc import Iterator

import numpy as np

from beamcore.beam.solution import DIMENSIONS
from beamcore.charts.diagrams import stacked_diagrams
from beamcore.content import PLAIN, Block, Column, Figure, Pair, Table
from beamcore.model import units
from beamcore.scenes.beam.scene import BeamScene


def diagrams_tab(scene: BeamScene) -> Iterator[Block]:
    yield _diagrams(scene)
    yield Pair(_reactions(scene), _extremes(scene))
    yield _spans(scene)


def _diagrams(scene: BeamScene) -> Figure:
    """Drawn through every turning point, and through both sides of every node."""
    solution, pieces, reference = (
        scene.solution,
        scene.solution.pieces,
        scene.solution.analytic.reference,
    )
    even = pieces.lengths[..., None] * np.linspace(0, 1, max(2, 100 // pieces.count))
    turns = [getattr(solution.extremes, f"{quantity}_turns") for quantity in DIMENSIONS]
    rows = [np.unique(row) for row in np.concatenate([even, *turns], axis=2)[0]]
    points = np.repeat(pieces.every, list(map(len, rows)), axis=1), np.concatenate(rows)[None]
    values = (
        reference.diagram.shear(*points),
        reference.diagram.moment(*points),
        *reference.bend(*points),
    )
    panels = {
        scene.axis(quantity): solution.clean(quantity, part)[0]
        for quantity, part in zip(DIMENSIONS, values, strict=True)
    }
    title = "Shear, moment, slope and deflection"
    return stacked_diagrams(title, pieces.position(*points)[0], scene.along, panels)


def _reactions(scene: BeamScene) -> Table:
    solution, supports = scene.solution, scene.solution.study.supports
    degree = len(solution.restraints.redundant)
    columns = [
        Column("Support", [f"{row} {each.type}" for row, each in enumerate(supports, 1)]),
        Column("x", [each.x for each in supports], scene.length),
        Column("Force, up", solution.reaction("shear")[0], scene.force),
        Column("Couple, clockwise", solution.reaction("moment")[0], scene.unit(units.MOMENT)),
    ]
    kind = f"indeterminate to degree {degree}" if degree else "determinate"
    return Table("Reactions", columns, f"The beam is {kind}.")


def _extremes(scene: BeamScene) -> Table:
    solution, rows = scene.solution, []
    for quantity in DIMENSIONS:
        (name, unit), extreme = scene.shown(quantity), getattr(solution.extremes, quantity)
        rows.append(
            (
                unit.heading(name),
                unit.show(solution.clean(quantity, extreme.value)[0]),
                extreme.x[0],
            )
        )
    stress, unit = solution.stress, scene.unit(units.STRESS)
    caption = ""
    if np.isfinite(stress.size[0]):
        rows.append((unit.heading("Bending stress"), unit.show(stress.size[0]), stress.x[0]))
    else:
        caption = "The bending stress is unknown: a section that carries moment has no depth."
    names, values, places = zip(*rows, strict=True)
    columns = [
        Column("Quantity", names),
        Column("Largest", values, PLAIN),
        Column("At x", places, scene.length),
    ]
    return Table("Extremes", columns, caption)


def _spans(scene: BeamScene) -> Table:
    solution, spans, peaks = scene.solution, scene.solution.spans, scene.solution.span_peaks
    names = [
        f"{number}, overhang" if is_overhang else str(number)
        for number, is_overhang in enumerate(spans.is_overhang, 1)
    ]
    name, unit = scene.shown("deflection")
    columns = [
        Column("Span", names),
        Column("From x", spans.start[0], scene.length),
        Column("To x", spans.end[0], scene.length),
        Column(name, peaks.value[0], unit),
        Column("At x", peaks.x[0], scene.length),
    ]
    caption = (
        "A span's deflection is measured from the chord between its supports, "
        "and an overhang's from the level of its support."
    )
    ratios = solution.span_over_deflection[0]
    if np.isfinite(ratios).any() and not scene.view.times_EI:
        columns.append(Column("Length ÷ deflection", ratios, PLAIN, 4))
        caption += f" The worst ratio is {units.significant(np.nanmin(ratios), 4)}."
    return Table("Deflection by span", columns, caption)
