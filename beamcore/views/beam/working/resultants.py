"""Each load as the forces that stand for it in an equation of equilibrium."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from beamcore.mechanics.member.pieces import EDGES, LOAD_ENDS, LOAD_STARTS
from beamcore.views.beam.working.notation import Notation
from beamcore.views.beam.working.sums import Power, Term


class Resultant(NamedTuple):
    size: Term  # downward
    x: Any


def resultants(notation: Notation, cut: int) -> Iterator[Resultant]:
    """Of what lies up to a node. A trapezoid is two triangles."""
    pieces = notation.beam.pieces
    for row, load in enumerate(pieces.member.study.loads):
        a, b = (int(pieces.node_of[key][row]) for key in (LOAD_STARTS, LOAD_ENDS))
        if load.type == "point" and a <= cut:
            yield Resultant((_field(notation, row, "value", 0),), notation.x(a))
        if load.type == "distributed" and a != b and min(a, b) < cut:
            ends = (_field(notation, row, name, -1) for name in ("value", "value_end"))
            (a, first), (b, last) = sorted(zip((a, b), ends, strict=True))
            start, length = notation.x(a), notation.x(min(b, cut)) - notation.x(a)
            if b > cut:
                last = first + (last - first) * length / (notation.x(b) - start)
            yield from _trapezoid(start, length, first, last)
    if pieces.member.study.load_rows("self_weight"):
        for segment, (a, b) in enumerate(pairwise(pieces.node_of[EDGES])):
            if a < min(b, cut):
                yield from _weight(notation, segment, a, min(b, cut))


def couples(notation: Notation, cut: int) -> list[Any]:
    """Clockwise, up to a node."""
    pieces = notation.beam.pieces
    return [
        _field(notation, row, "value", 1)
        for row, load in enumerate(pieces.member.study.loads)
        if load.type == "moment" and pieces.node_of[LOAD_STARTS][row] <= cut
    ]


def _field(notation: Notation, row: int, name: str, length_power: int) -> Any:
    value = notation.beam.pieces.member.batch.number(f"loads.{row}.{name}")[0]
    return notation.units.of(value, 1, length_power)


def _weight(notation: Notation, segment: int, a: int, b: int) -> Iterator[Resultant]:
    """It is at most quadratic, so Simpson's rule gives both its force and its moment exactly."""
    pieces = notation.beam.pieces
    left, right = pieces.x[0, [a, b]]
    places = np.array([left, (left + right) / 2, right])
    weights = pieces.member.weight_per_length(np.array([[segment]]), places[None, None])[0, 0]
    first, middle, last = (notation.units.of(each, 1, -1) for each in weights)
    start, length = notation.x(a), notation.x(b) - notation.x(a)
    if abs(first - 2 * middle + last) <= 1e-12 * abs(middle):
        yield from _trapezoid(start, length, first, last)
        return
    sixth = Power(Fraction(6), -1)
    yield Resultant((first, length, sixth), start)
    yield Resultant((middle, 4, length, sixth), start + length / 2)
    yield Resultant((last, length, sixth), start + length)


def _trapezoid(start: Any, length: Any, first: Any, last: Any) -> Iterator[Resultant]:
    if first == last:
        yield Resultant((first, length), start + length / 2)
        return
    half = Power(Fraction(2), -1)
    yield Resultant((first, length, half), start + length / 3)
    yield Resultant((last, length, half), start + 2 * length / 3)
