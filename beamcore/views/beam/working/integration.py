"""Working: double integration."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from beamcore.mechanics.beam.solution import BENDS
from beamcore.mechanics.member.heat import start_curvature
from beamcore.numerics.arrays import Array
from beamcore.numerics.polynomials import antiderivative
from beamcore.units import significant
from beamcore.views import typeset
from beamcore.views.beam.working.notation import Notation
from beamcore.views.beam.working.sums import (
    Equation,
    Power,
    Term,
    digits_to_solve,
    equations,
    packed,
    result,
    value_of,
)
from beamcore.views.blocks import Block, Math, Prose
from beamcore.views.typeset import combination


def double_integration(notation: Notation) -> Iterator[Block]:
    beam = notation.beam
    yield Math(rf"y'' = -{notation.curvature}, \qquad \theta = y'")
    yield Prose(
        f"Integrate twice. The constants C and D are {notation.ei_in_words} times θ and y at the "
        "start of each piece."
    )
    if beam.pieces.member.is_tapered:
        accuracy = max(beam.reference.estimated_error[0], 1e-16)
        yield Prose(
            "With taper the integrals below are done by Gauss quadrature, to about "
            f"{accuracy:.0e}. By hand, use Simpson's rule. A piece starts at x = a."
        )
        bending, ei = rf"{notation.ei} \int_a^x", notation.ei
        yield Math(
            rf"{ei}\,\theta = C - {bending} {notation.curvature}\,ds, \qquad {ei}\,y = D + C "
            rf"\left(x - a\right) - {bending} \left(x - s\right) {notation.curvature}\,ds"
        )
    else:
        yield from (_polynomials(notation, piece) for piece in range(beam.pieces.count))
    constants = {
        f"{letter}_{{{piece + 1}}}": value
        for piece in range(beam.pieces.count)
        for letter, value in zip("CD", _constants(notation, piece), strict=True)
    }
    carried, held = list(_continuity(notation)), list(_conditions(notation))
    lines = list(equations(carried + held, digits_to_solve(carried + held, constants)))
    if carried:
        kink = ", but the slope may jump at a hinge" if len(beam.restraints.hinges) else ""
        yield Prose(f"Each piece starts as the one before it ends{kink}:")
        yield from _side_by_side(lines[: len(carried)])
    spare = " (the redundants have met the other conditions)" * bool(beam.restraints.redundant)
    yield Prose(f"The supports fix {'the rest' if carried else 'them'}{spare}:")
    yield from _side_by_side(lines[len(carried) :])
    if carried or any(constants.values()):
        yield from packed(f"{name} = {result(value)}" for name, value in constants.items())
    yield Prose(f"At x = {significant(float(notation.station_x), 5)}:")
    yield from notation.conclusion(_at(notation, *notation.point))
    yield from _largest(notation)


def _side_by_side(lines: list[Math]) -> Iterator[Math]:
    return packed(line.tex for line in lines)


def _constants(notation: Notation, piece: int) -> tuple[Any, Any]:
    method = notation.beam.integration
    return (
        notation.times_ei(method.start_slope[0, piece], "slope"),
        notation.times_ei(method.start_deflection[0, piece], "deflection"),
    )


def _integrated(notation: Notation, piece: int) -> tuple[Array, Array]:
    """Without taper: EI y″ integrated once and twice, in powers of the distance into a piece."""
    beam = notation.beam
    moment = notation.polynomial(beam.reference.diagram.coefficients[0, piece], 1, 1)
    ratio = notation.rigidity / beam.pieces.start_rigidity[0, piece]
    curvature = [ratio * each for each in moment]
    if notation.is_heated:
        free = start_curvature(beam.pieces)[0, piece]
        curvature[0] += notation.units.of(free * notation.rigidity, 1, 1)
        curvature[0] *= abs(curvature[0]) > 1e-12 * abs(ratio * moment[0])
    once = antiderivative(-np.array(curvature, beam.pieces.x.dtype))
    return once, antiderivative(once)


def _polynomials(notation: Notation, piece: int) -> Math:
    t, c, d = notation.distance(piece), f"C_{{{piece + 1}}}", f"D_{{{piece + 1}}}"
    once, twice = (typeset.powers(list(each), t) for each in _integrated(notation, piece))
    slope, deflection = combination([(1, c), *once]), combination([(1, d), (1, f"{c} {t}"), *twice])
    lines = rf"{notation.ei}\,\theta &= {slope} \\ {notation.ei}\,y &= {deflection}"
    return Math(rf"{notation.extent(piece)} \begin{{aligned}} {lines} \end{{aligned}}")


def _at_end(notation: Notation, piece: int) -> tuple[list[Term], list[Term]]:
    """The slope and the deflection, with the piece's constants as symbols."""
    beam, c, d = notation.beam, f"C_{{{piece + 1}}}", f"D_{{{piece + 1}}}"
    length = beam.pieces.lengths[:, [piece]]
    turn, drop = (each[0, 0] for each in beam.integration.integrals(np.array([[piece]]), length))
    return (
        [(1, c), (notation.times_ei(turn, "slope"),)],
        [(1, d), (notation.length(length[0, 0]), c), (notation.times_ei(drop, "deflection"),)],
    )


def _continuity(notation: Notation) -> Iterator[Equation]:
    for node in range(1, notation.beam.pieces.count):
        for letter, terms in zip("CD", _at_end(notation, node - 1), strict=True):
            if letter == "D" or node not in notation.beam.restraints.hinges:
                yield Equation([(1, f"{letter}_{{{node + 1}}}")], terms)


def _conditions(notation: Notation) -> Iterator[Equation]:
    for each in sorted(notation.beam.restraints.primary, key=lambda each: each.node):
        if each.node < notation.beam.pieces.count:
            terms: list[Term] = [(1, f"{'C' if each.of_slope else 'D'}_{{{each.node + 1}}}")]
        else:
            terms = _at_end(notation, each.node - 1)[not each.of_slope]
        movement = notation.yielding(each, -1 if each.of_slope else 1)
        yield Equation(terms, movement, notation.condition(each))


def _at(notation: Notation, piece: Array, t: Array) -> dict[str, tuple[list[Term], Any]]:
    method, own, distance = notation.beam.integration, int(piece[0, 0]), notation.length(t[0, 0])
    c, d = _constants(notation, own)
    sums: list[list[Term]] = [[(c,)], [(d,), (c, distance)]]
    if notation.beam.pieces.member.is_tapered:
        for terms, quantity, value in zip(sums, BENDS, method.integrals(piece, t), strict=True):
            terms.append((notation.times_ei(value[0, 0], quantity),))
    else:
        for terms, powers in zip(sums, _integrated(notation, own), strict=True):
            terms += [(each, Power(distance, k)) for k, each in enumerate(powers) if k]
    found = (each[0, 0] for each in method.bend(piece, t))
    return dict(zip(BENDS, zip(sums, found, strict=True), strict=True))


def _largest(notation: Notation) -> Iterator[Block]:
    """The largest deflection, if it is not at the station."""
    solution, pieces = notation.solution, notation.beam.pieces
    peak = solution.extremes.deflection.x
    is_at_station = (
        abs(peak[0] - solution.study.stations[notation.station]) < 1e-4 * pieces.x[0, -1]
    )
    if is_at_station or not solution.largest("deflection")[0]:
        return
    piece, t = solution.pieces.locate(peak[None])
    sums = _at(notation, piece, t)
    x, slope = notation.length(peak[0]), sums["slope"][0]
    is_level = abs(sum(map(value_of, slope))) <= 1e-9 * sum(abs(value_of(each)) for each in slope)
    where = "where θ = 0, which is at" if is_level else "at"
    yield Prose(f"The largest deflection is {where} x = {significant(x, 5)}:")
    yield from notation.conclusion({"deflection": sums["deflection"]}, x)
