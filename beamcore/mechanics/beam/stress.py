"""The largest bending stress, M (depth/2) / I, where it can be known."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.beam.extremes import Extremes
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.notices import NoDepth
from beamcore.numerics.arrays import Array, without_noise


class Stress:
    """Its size and position are NaN if a segment with no depth carries moment."""

    def __init__(self, reference: Reference, extremes: Extremes, moment_scale: Array) -> None:
        pieces = reference.pieces
        has_depth = np.array(pieces.member.has_depth)
        self._extremes = extremes
        piece_bends = without_noise(reference.moment_bounds, moment_scale, 1e-12) > 0
        segment_bends = piece_bends @ (pieces.segment[:, None] == np.arange(len(has_depth)))
        self.bends_without_depth = segment_bends & ~has_depth
        self._bends = piece_bends.any(axis=1)
        self._is_unknown = self.bends_without_depth.any(axis=1)

    @property
    def size(self) -> Array:
        return np.where(self._is_unknown, np.nan, self._extremes.stress.size * self._bends)

    @property
    def x(self) -> Array:
        return np.where(self._is_unknown, np.nan, self._extremes.stress.x)

    def gaps(self) -> Iterator[NoDepth]:
        first = self.bends_without_depth.argmax(axis=1)
        for segment in np.unique(first[self._is_unknown]).tolist():
            yield NoDepth(self._is_unknown & (first == segment), segment)
