"""Working: double integration."""

from collections.abc import Iterator

from beamcore.numerics.polynomials import antiderivative
from beamcore.views.beam.working.notation import Notation
from beamcore.views.blocks import Block, Math, Prose
from beamcore.views.typeset import both_ways, combination, in_rows, number


def double_integration(notation: Notation) -> Iterator[Block]:
    beam, method = notation.beam, notation.beam.integration
    yield Math(r"EI\,y'' = -M, \qquad \theta = y'")
    if not notation.is_prismatic:
        yield Prose("EI varies along the beam. Results are given times EI₀, its value at x = 0.")
    yield Prose(
        "Integrating twice leaves two constants on each piece: its starting slope and deflection."
    )
    if beam.pieces.member.is_tapered:
        yield from _by_quadrature(notation)
    else:
        yield from _as_polynomials(notation)
    kink = ", except that the slope may jump at a hinge" if len(beam.restraints.hinges) else ""
    yield Prose(
        f"Slope and deflection carry over from piece to piece{kink}. The supports fix the rest:"
    )
    yield from in_rows(
        map(notation.condition, sorted(beam.restraints.primary, key=lambda each: each.node))
    )
    for piece in range(beam.pieces.count):
        slope = both_ways(notation.times_ei(method.start_slope[0, piece], "slope"))
        deflection = both_ways(notation.times_ei(method.start_deflection[0, piece], "deflection"))
        yield Math(rf"C_{{{piece + 1}}} = {slope}, \qquad D_{{{piece + 1}}} = {deflection}")
    yield notation.answer(method.bend(*notation.point))


def _as_polynomials(notation: Notation) -> Iterator[Math]:
    beam = notation.beam
    for piece, moment in enumerate(beam.reference.diagram.coefficients[0]):
        once = antiderivative(-moment * notation.rigidity / beam.pieces.start_rigidity[0, piece])
        slope = [(1, f"C_{{{piece + 1}}}"), *notation.terms(piece, once, 2)]
        start = [(1, f"D_{{{piece + 1}}}"), (1, f"C_{{{piece + 1}}} {notation.distance(piece)}")]
        deflection = start + notation.terms(piece, antiderivative(once), 3)
        yield _pair(notation, piece, "", combination(slope), combination(deflection))


def _by_quadrature(notation: Notation) -> Iterator[Block]:
    beam = notation.beam
    turns, drops = beam.integration.integrals(beam.pieces.every, beam.pieces.lengths)
    for piece in range(beam.pieces.count):
        c, d, end = f"C_{{{piece + 1}}}", f"D_{{{piece + 1}}}", notation.x(piece + 1)
        slope = [(1, c), (notation.times_ei(turns[0, piece], "slope"), "")]
        deflection = [
            (1, d),
            (end - notation.x(piece), c),
            (notation.times_ei(drops[0, piece], "deflection"), ""),
        ]
        yield _pair(
            notation, piece, f"({number(end)})", combination(slope), combination(deflection)
        )
    accuracy = max(beam.reference.estimated_error[0], 1e-16)
    yield Prose(
        f"With taper the integrals are done by Gauss quadrature, here to about {accuracy:.0e}."
    )


def _pair(notation: Notation, piece: int, at: str, slope: str, deflection: str) -> Math:
    lines = rf"{notation.ei}\,\theta{at} &= {slope} \\ {notation.ei}\,y{at} &= {deflection}"
    return Math(rf"{notation.extent(piece)} \begin{{aligned}} {lines} \end{{aligned}}")
