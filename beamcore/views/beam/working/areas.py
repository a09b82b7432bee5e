"""The M/EI diagram as areas, each of one sign, so that each centroid lies on its own stretch."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from beamcore.units import significant
from beamcore.views.beam.working.notation import Notation
from beamcore.views.blocks import PLAIN, TableColumn


@dataclass(frozen=True)
class Area:
    """In the working's units, and times EI."""

    piece: int
    start: float
    end: float
    size: float
    centroid: float

    @property
    def stretch(self) -> str:
        return " to ".join(significant(x, 5) for x in (self.start, self.end))


def areas(notation: Notation, cut_at_station: bool = False) -> list[Area]:
    own, station = (each[0, 0] for each in notation.point)
    found = []
    for piece, cuts in enumerate(_sign_changes(notation)):
        is_apart = all(abs(t - station) > 1e-9 * cuts[-1] for t in cuts)
        if cut_at_station and piece == own and is_apart:
            cuts = sorted([*cuts, station])
        found += [_area(notation, piece, start, end) for start, end in pairwise(cuts)]
    return [each for each in found if each.size]


def area_columns(notation: Notation, parts: list[Area], blanks: int = 0) -> list[TableColumn]:
    def column(label: str, name: str) -> TableColumn:
        values = [getattr(each, name) for each in parts]
        return TableColumn(label, values + [np.nan] * blanks, PLAIN)

    stretches = [each.stretch for each in parts] + ["Sum"] * blanks
    return [
        TableColumn(notation.units.length.heading("Stretch of x"), stretches),
        column(notation.unit("slope").heading(f"{notation.ei_in_words} × area"), "size"),
        column(notation.units.length.heading("Centroid at x"), "centroid"),
    ]


def _sign_changes(notation: Notation) -> Iterator[list[Any]]:
    """For each piece, its two ends and the distances between at which the curvature turns over."""
    solution, lengths = notation.solution, notation.beam.pieces.lengths[0]
    diagram, turns = solution.analytic.reference.diagram, solution.extremes.slope_turns
    pieces = np.repeat(solution.pieces.every, turns.shape[2] - 1, axis=1)
    between = diagram.strips(pieces, turns[..., :-1].reshape(1, -1), turns[..., 1:].reshape(1, -1))
    sizes = between.area.reshape(len(lengths), -1)
    for length, ends, own in zip(lengths, turns[0], sizes, strict=True):
        kept = np.flatnonzero(np.abs(own) > 1e-11 * np.abs(sizes).max())
        roots = [ends[b] for a, b in pairwise(kept) if (own[a] > 0) != (own[b] > 0)]
        yield [length * 0, *roots, length]


def _area(notation: Notation, piece: int, start: Any, end: Any) -> Area:
    pieces = notation.beam.pieces
    limits = (np.array([[t]], pieces.x.dtype) for t in (start, end))
    strips = notation.beam.reference.diagram.strips(np.array([[piece]]), *limits)
    size = notation.times_ei(strips.area[0, 0], "slope")
    centroid = strips.first_moment[0, 0] / strips.area[0, 0] if size else start
    start, end, centroid = (notation.length(pieces.x[0, piece] + t) for t in (start, end, centroid))
    return Area(piece, *map(float, (start, end, size, centroid)))
