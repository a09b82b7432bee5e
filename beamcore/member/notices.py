"""Warnings that beam, column and modes share."""

from collections.abc import Iterator

import numpy as np

from beamcore.member.pieces import EDGES, LOAD_ENDS, LOAD_STARTS, Pieces
from beamcore.model.study import MemberStudy

_STEEP_SLOPE = 0.1  # rad; the linear curvature is then 1.5 % off


def layout_warnings(pieces: Pieces) -> Iterator[str]:
    for row in np.flatnonzero(np.diff(pieces.node_of[EDGES]) == 0).tolist():
        yield f"Segment {row + 1} is no longer than the rounding of the span, and is left out."
    if LOAD_STARTS not in pieces.node_of:
        return
    has_no_length = pieces.node_of[LOAD_STARTS] == pieces.node_of[LOAD_ENDS]
    for row, load in enumerate(pieces.member.study.loads):
        if load.type == "distributed" and has_no_length[row]:
            yield f"Load {row + 1} starts and ends at one point, so it carries nothing."


def slope_warning(study: MemberStudy, slope: float) -> Iterator[str]:
    # E = 1 marks a study in multiples of EI, where the size of a slope means nothing.
    if slope > _STEEP_SLOPE and study.member.E != 1:
        yield (
            f"The slope reaches {slope:.2g} rad. Small-deflection theory, which every method "
            f"here assumes, holds to about {_STEEP_SLOPE} rad."
        )


def reference_warning(error: float, target: float) -> Iterator[str]:
    if not error <= target:
        yield (
            f"The reference did not converge to {target:.0e}: its estimated error is {error:.1e}. "
            "Errors of that size or less mean nothing here."
        )
