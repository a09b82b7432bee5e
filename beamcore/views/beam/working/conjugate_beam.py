"""Working: the conjugate beam."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.mechanics.member.pieces import SUPPORTS
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import ratio
from beamcore.views.beam.working.notation import Notation
from beamcore.views.blocks import BeamPlot, Block, Math, Prose, Table, TableColumn
from beamcore.views.typeset import both_ways, combination, factor, in_rows, number

_IDEA = (
    "Load a beam of the same span with M/EI, and exchange its supports so that its shear is the "
    "real slope and its moment the real deflection: a fixed end becomes free and a free end fixed; "
    "an inner support becomes a hinge and a hinge a support. Where a real support moves, the "
    "conjugate moment equals that movement."
)
# By what the real end holds: (deflection, slope).
_CONJUGATE_ENDS = {
    (True, True): [],
    (True, False): ["pin"],
    (False, True): ["guided"],
    (False, False): ["fixed"],
}


def conjugate_beam(notation: Notation) -> Iterator[Block]:
    method = notation.beam.conjugate_beam
    yield Prose(_IDEA)
    yield _drawing(notation)
    areas = notation.solution.clean("slope", method.areas.astype(float))
    centroids = notation.solution.pieces.x[:, :-1] + ratio(
        method.first_moments.astype(float), areas
    )
    columns = [
        notation.column("area", areas, "slope"),
        TableColumn("Centroid at x", centroids[0], notation.units.length),
    ]
    yield Table("areas-centroids", "Areas and centroids", [*notation.piece_columns(), *columns])
    yield Prose("Equilibrium of the conjugate beam gives its reactions:")
    couple, force, *under_hinges = method.reactions[0]
    reactions = [("V", 0, force, "slope"), ("M", 0, couple, "deflection")]
    for node, value in zip(notation.beam.restraints.hinges, under_hinges, strict=True):
        reactions.append(("R", node, value, "slope"))
    yield from in_rows(
        (
            rf"{notation.ei}\,\bar {name}({number(notation.x(node))}) = "
            rf"{both_ways(notation.times_ei(value, kind))}"
            for name, node, value, kind in reactions
        ),
        across=2,
    )
    yield Prose(
        "Cut it at the station. The forces to the left give the shear, and their lever arms the "
        "moment:"
    )
    yield from _cut(notation)
    yield notation.answer(method.bend(*notation.point))


def _drawing(notation: Notation) -> BeamPlot:
    solution, pieces = notation.solution, notation.solution.pieces
    t = pieces.lengths[..., None] * np.linspace(0, 1, max(2, 90 // pieces.count))
    load = solution.analytic.reference.diagram.over_rigidity(pieces.every, t) * float(
        notation.rigidity
    )
    return BeamPlot(
        "conjugate-load",
        f"The conjugate beam and its load, times {notation.ei_in_words}",
        (pieces.x[:, :-1, None] + t).ravel(),
        solution.clean("moment", load).ravel(),
        units.MOMENT.unit(notation.system),
        notation.units.length,
        list(_supports(solution.restraints)),
    )


def _supports(restraints: Restraints) -> Iterator[tuple[float, str]]:
    pieces = restraints.pieces
    for node in sorted({0, pieces.count, *pieces.node_of[SUPPORTS], *restraints.hinges}):
        held = {each.of_slope for each in restraints.all if each.node == node}
        if node in (0, pieces.count):
            symbols = _CONJUGATE_ENDS[False in held, True in held]
        else:
            symbols = ["pin"] if node in restraints.hinges else []
            symbols += ["cut" if True in held else "hinge"] if held else []
        yield from ((float(pieces.x[0, node]), symbol) for symbol in symbols)


def _cut(notation: Notation) -> Iterator[Math]:
    beam, (piece, t) = notation.beam, notation.point
    method, starts, last = beam.conjugate_beam, beam.pieces.x[0], int(piece[0, 0])
    x, (couple, *upward) = starts[last] + t[0, 0], method.reactions[0]
    nodes = [0, *beam.restraints.hinges]
    forces = [
        (value, x - starts[node]) for value, node in zip(upward, nodes, strict=True) if node <= last
    ]
    part = [values[0, 0] for values in method.area_up_to(piece, t)]
    loads = [*zip(method.areas[0, :last], method.first_moments[0, :last], strict=True), part]
    for start, (area, first_moment) in zip(starts, loads, strict=False):
        if notation.times_ei(area, "slope"):
            forces.append((-area, x - start - first_moment / area))
        else:
            # A load of no net area has no centroid, and acts as a couple.
            couple = couple + first_moment
    shown = [
        (notation.times_ei(value, "slope"), notation.units.of(arm, 0, 1)) for value, arm in forces
    ]
    yield Math(rf"{notation.ei}\,\bar V = {combination((value, '') for value, _ in shown)}")
    moments = [(notation.times_ei(couple, "deflection"), "")]
    moments += [(value, rf"\times {factor(arm)}") for value, arm in shown if arm]
    yield Math(rf"{notation.ei}\,\bar M = {combination(moments)}")
