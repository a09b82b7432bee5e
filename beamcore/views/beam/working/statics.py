"""Working: the free body, the reactions and M(x)."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from beamcore.mechanics.beam.force_method import along_the_beam
from beamcore.mechanics.member.restraints import Restraint
from beamcore.views.beam.working.notation import Notation, reaction_name, reaction_symbol
from beamcore.views.beam.working.resultants import couples, resultants
from beamcore.views.beam.working.sums import (
    Equation,
    Term,
    digits_to_solve,
    equations,
    packed,
    result,
)
from beamcore.views.blocks import Block, Drawing, Math, Prose
from beamcore.views.charts.free_body import FreeBody
from beamcore.views.typeset import number


def equilibrium(notation: Notation) -> Iterator[Block]:
    restraints = notation.beam.restraints
    unknowns = along_the_beam(restraints)
    yield _free_body(notation, unknowns)
    rows = _equations(notation, unknowns)
    line_loads = restraints.pieces.line_loads
    is_quadratic = len(line_loads) > 2
    yield Prose(
        "Reactions R act upward, and support couples M clockwise."
        + " A spread load acts at its centroid." * any(map(np.any, line_loads))
        + " A trapezoid is two triangles." * bool(line_loads[1].any())
        + " A weight that is quadratic acts at three points, by Simpson's rule." * is_quadratic
        + " The moments of all that lies left of a hinge add to zero." * (len(rows) > 2)
    )
    values = [notation.reaction(each) for each in unknowns]
    solution = dict(zip(map(reaction_symbol, unknowns), values, strict=True))
    yield from equations(rows, digits_to_solve(rows, solution))
    if degree := len(restraints.redundant):
        yield Prose(
            f"With {len(unknowns)} unknowns and {len(rows)} equations, the beam is indeterminate "
            f"to degree {degree}."
        )
    else:
        yield from marked_reactions(notation, unknowns, values)


def marked_reactions(
    notation: Notation, unknowns: Sequence[Restraint], values: Sequence[Any]
) -> Iterator[Math]:
    statements = (
        f"{reaction_symbol(each)} = {result(value)}{notation.static_unit(each.of_slope)}"
        for each, value in zip(unknowns, values, strict=True)
    )
    return packed(statements, marked=True)


def bending_moment(notation: Notation) -> Iterator[Block]:
    yield Prose("Cut the beam at x, and take moments about the cut of everything to its left.")
    for piece, coefficients in enumerate(notation.beam.reference.diagram.coefficients[0]):
        moment = notation.in_x(piece, notation.polynomial(coefficients, 1, 1))
        yield Math(f"{notation.extent(piece)} M = {moment}")


def _free_body(notation: Notation, unknowns: Sequence[Restraint]) -> Drawing:
    sketch = FreeBody(notation.solution.study, notation.system, "Free body of the beam")
    for each in unknowns:
        draw = sketch.couple if each.of_slope else sketch.force
        draw(notation.solution.pieces.x[0, each.node], reaction_name(each))
    return Drawing("free-body", "The free body", sketch.svg())


def _equations(notation: Notation, unknowns: Sequence[Restraint]) -> list[Equation]:
    end = notation.beam.pieces.count
    loads = list(resultants(notation, end))
    upward = [(1, reaction_symbol(each)) for each in unknowns if not each.of_slope]
    arms = [
        (-1 if each.of_slope else notation.x(each.node), reaction_symbol(each)) for each in unknowns
    ]
    turning: list[Term] = [(*each.size, each.x) for each in loads]
    turning += [(value,) for value in couples(notation, end)]
    rows = [
        Equation(upward, [each.size for each in loads], r"\Sigma F"),
        Equation(arms, turning, r"\Sigma M\ \text{about}\ 0"),
    ]
    for node in notation.beam.restraints.hinges:
        x = notation.x(node)
        arms = [
            (1 if each.of_slope else x - notation.x(each.node), reaction_symbol(each))
            for each in unknowns
            if each.node < node
        ]
        turning = [(*each.size, x - each.x) for each in resultants(notation, node)]
        turning += [(-value,) for value in couples(notation, node)]
        rows.append(Equation(arms, turning, rf"\text{{Hinge at}}\ {number(x)}"))
    return rows
