"""Working: double integration."""

from collections.abc import Iterator

from beamcore.beam.working.sheet import Sheet
from beamcore.content import Block, Math, Prose
from beamcore.numerics.polynomials import antiderivative
from beamcore.typeset import both_ways, combination, in_rows, number


def double_integration(sheet: Sheet) -> Iterator[Block]:
    beam, method = sheet.beam, sheet.beam.integration
    yield Math(r"EI\,y'' = -M, \qquad \theta = y'")
    if not sheet.is_prismatic:
        yield Prose("EI varies along the beam. Results are given times EI₀, its value at x = 0.")
    yield Prose(
        "Integrating twice leaves two constants on each piece: its starting slope and deflection."
    )
    if beam.pieces.member.is_tapered:
        yield from _by_quadrature(sheet)
    else:
        yield from _as_polynomials(sheet)
    kink = ", except that the slope may jump at a hinge" if len(beam.restraints.hinges) else ""
    yield Prose(
        f"Slope and deflection carry over from piece to piece{kink}. The supports fix the rest:"
    )
    yield from in_rows(
        map(sheet.condition, sorted(beam.restraints.primary, key=lambda each: each.node))
    )
    for piece in range(beam.pieces.count):
        slope = both_ways(sheet.times_ei(method.start_slope[0, piece], "slope"))
        deflection = both_ways(sheet.times_ei(method.start_deflection[0, piece], "deflection"))
        yield Math(rf"C_{{{piece + 1}}} = {slope}, \qquad D_{{{piece + 1}}} = {deflection}")
    yield sheet.answer(method.bend(*sheet.point))


def _as_polynomials(sheet: Sheet) -> Iterator[Math]:
    beam = sheet.beam
    for piece, moment in enumerate(beam.reference.diagram.coefficients[0]):
        once = antiderivative(-moment * sheet.rigidity / beam.pieces.start_rigidity[0, piece])
        slope = [(1, f"C_{{{piece + 1}}}"), *sheet.terms(piece, once, 2)]
        start = [(1, f"D_{{{piece + 1}}}"), (1, f"C_{{{piece + 1}}} {sheet.distance(piece)}")]
        deflection = start + sheet.terms(piece, antiderivative(once), 3)
        yield _pair(sheet, piece, "", combination(slope), combination(deflection))


def _by_quadrature(sheet: Sheet) -> Iterator[Block]:
    beam = sheet.beam
    turns, drops = beam.integration.integrals(beam.pieces.every, beam.pieces.lengths)
    for piece in range(beam.pieces.count):
        c, d, end = f"C_{{{piece + 1}}}", f"D_{{{piece + 1}}}", sheet.x(piece + 1)
        slope = [(1, c), (sheet.times_ei(turns[0, piece], "slope"), "")]
        deflection = [
            (1, d),
            (end - sheet.x(piece), c),
            (sheet.times_ei(drops[0, piece], "deflection"), ""),
        ]
        yield _pair(sheet, piece, f"({number(end)})", combination(slope), combination(deflection))
    accuracy = max(beam.reference.estimated_error[0], 1e-16)
    yield Prose(
        f"With taper the integrals are done by Gauss quadrature, here to about {accuracy:.0e}."
    )


def _pair(sheet: Sheet, piece: int, at: str, slope: str, deflection: str) -> Math:
    lines = rf"{sheet.ei}\,\theta{at} &= {slope} \\ {sheet.ei}\,y{at} &= {deflection}"
    return Math(rf"{sheet.extent(piece)} \begin{{aligned}} {lines} \end{{aligned}}")
