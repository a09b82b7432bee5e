"""Working: the conjugate beam."""

from collections.abc import Iterator
from typing import Any

from beamcore import units
from beamcore.mechanics.beam.solution import BENDS
from beamcore.mechanics.member.pieces import SUPPORTS
from beamcore.mechanics.member.restraints import Restraints
from beamcore.units import significant
from beamcore.views.beam.working.areas import Area, area_columns, areas
from beamcore.views.beam.working.notation import Notation
from beamcore.views.beam.working.plots import traced
from beamcore.views.beam.working.sums import (
    Equation,
    Term,
    digits_to_solve,
    equations,
    packed,
    result,
)
from beamcore.views.blocks import BeamPlot, Block, Prose, Table

_IDEA = (
    "Load a beam of the same span with {}, and exchange its supports so that its shear is the "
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
    method, restraints = notation.beam.conjugate_beam, notation.beam.restraints
    yield Prose(_IDEA.format(notation.curvature_in_words))
    whole = areas(notation)
    yield _drawing(notation, bool(whole))
    if whole:
        yield Table(
            "areas-centroids",
            "Areas and centroids",
            area_columns(notation, whole),
            "Each area has one sign.",
        )
    names = ["T", *(f"S_{{{index}}}" for index in range(len(restraints.hinges) + 1))]
    kinds = ["deflection"] + ["slope"] * (len(names) - 1)
    reactions = {
        name: notation.times_ei(value, kind)
        for name, value, kind in zip(names, method.reactions[0], kinds, strict=True)
    }
    yield Prose(
        f"Times {notation.ei_in_words}, its reactions are a clockwise couple T and an upward force "
        "S₀ at x = 0" + ", and a further force S under each real hinge" * (len(names) > 2) + ". "
        "They follow from its shear or its moment where the real slope or deflection is known:"
    )
    rows = []
    for each in sorted(restraints.primary, key=lambda each: each.node):
        left = [part for part in whole if part.piece < each.node]
        sums = _left_of(notation, notation.x(each.node), each.node, left, names)
        movement = notation.yielding(each, -1 if each.of_slope else 1)
        rows.append(Equation(sums[not each.of_slope], movement, notation.condition(each)))
    yield from equations(rows, digits_to_solve(rows, reactions))
    if any(reactions.values()):
        yield from packed(f"{name} = {result(float(value))}" for name, value in reactions.items())
    yield from _cut(notation, whole, list(map(float, reactions.values())))


def _left_of(
    notation: Notation, x: Any, piece: int, loads: list[Area], reactions: list[Any]
) -> tuple[list[Term], list[Term]]:
    """The shear and the moment at x. The reactions are numbers, or symbols."""

    def times(reaction: Any, *arm: Any) -> Term:
        return (*(arm or [1]), reaction) if isinstance(reaction, str) else (reaction, *arm)

    couple, *upward = reactions
    nodes = [0, *notation.beam.restraints.hinges]
    forces = [(each, node) for each, node in zip(upward, nodes, strict=True) if node <= piece]
    shear = [*(times(each) for each, _ in forces), *((-each.size,) for each in loads)]
    moment = [times(couple), *(times(each, x - notation.x(node)) for each, node in forces)]
    return shear, moment + [(-each.size, x - each.centroid) for each in loads]


def _cut(notation: Notation, whole: list[Area], reactions: list[Any]) -> Iterator[Block]:
    x = notation.station_x
    left = [each for each in areas(notation, cut_at_station=True) if each.centroid < x]
    sentence = f"Cut it at x = {significant(float(x), 5)}. "
    if left and left[-1] not in whole:
        size, centroid = (
            significant(float(each), 5) for each in (left[-1].size, left[-1].centroid)
        )
        sentence += f"From {left[-1].stretch} the area is {size}, with its centroid at {centroid}. "
    yield Prose(
        sentence.replace(" -", " −")
        + "The forces to the left give the shear, and with their lever arms the moment:"
    )
    sums = _left_of(notation, x, int(notation.point[0][0, 0]), left, reactions)
    found = (each[0, 0] for each in notation.beam.conjugate_beam.bend(*notation.point))
    yield from notation.conclusion(dict(zip(BENDS, zip(sums, found, strict=True), strict=True)))


def _drawing(notation: Notation, has_area: bool) -> BeamPlot:
    solution = notation.solution
    x, load = traced(solution.pieces, solution.analytic.reference.diagram.curvature)
    return BeamPlot(
        "conjugate-load",
        f"The conjugate beam and its load, times {notation.ei_in_words}",
        x,
        load * float(notation.rigidity) * has_area,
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
