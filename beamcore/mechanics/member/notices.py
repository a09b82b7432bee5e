"""The notices that beam, column and modes share."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.member.pieces import EDGES, LOAD_ENDS, LOAD_STARTS, Pieces
from beamcore.mechanics.notices import (
    LoadWithoutLength,
    Notice,
    ReferenceUnsettled,
    SegmentLeftOut,
    SteepSlope,
)
from beamcore.numerics.arrays import EVERY_CASE, Array
from beamcore.study.member import SPREAD_LOADS
from beamcore.study.member_batch import MemberBatch

_STEEP_SLOPE = 0.1  # rad; the linear curvature is then 1.5 % off


def layout_notices(pieces: Pieces) -> Iterator[Notice]:
    for row in np.flatnonzero(np.diff(pieces.node_of[EDGES]) == 0).tolist():
        yield SegmentLeftOut(EVERY_CASE, row)
    if LOAD_STARTS not in pieces.node_of:
        return
    has_no_length = pieces.node_of[LOAD_STARTS] == pieces.node_of[LOAD_ENDS]
    for row, load in enumerate(pieces.member.study.loads):
        if load.type in SPREAD_LOADS and has_no_length[row]:
            yield LoadWithoutLength(EVERY_CASE, row)


def has_true_scale(member: MemberBatch) -> Array:
    """E = 1 marks a study in multiples of EI, where the size of a slope means nothing."""
    return np.asarray(member.batch.number("member.E") != 1)


def steep_slope(member: MemberBatch, slope: Array) -> SteepSlope:
    return SteepSlope((slope > _STEEP_SLOPE) & has_true_scale(member), slope, _STEEP_SLOPE)


def reference_unsettled(error: Array, target: float) -> ReferenceUnsettled:
    return ReferenceUnsettled(~(error <= target), error, target)
