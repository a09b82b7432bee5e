"""Each span's deflection from the chord between its supports, and each overhang's from its root.

The deflection from a chord peaks where the slope equals the chord's.
"""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.extremes import Extreme, Extremes
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import Array, gather, join, stack


class Spans:
    """Spans and overhangs from left to right, on the second axis.

    A support that holds only the slope ends no span.
    """

    def __init__(self, restraints: Restraints) -> None:
        self._pieces = pieces = restraints.pieces
        held = sorted({each.node for each in restraints.all if not each.of_slope})
        nodes = np.unique([0, *held, pieces.count])
        self.count = len(nodes) - 1
        self._first = nodes[:-1]
        self._last = nodes[1:]
        # An overhang's chord has both ends at the level of its one support.
        self._left_support = np.clip(self._first, held[0], held[-1])
        self._right_support = np.clip(self._last, held[0], held[-1])

    @property
    def is_overhang(self) -> Array:
        return np.asarray(self._left_support == self._right_support)

    @property
    def start(self) -> Array:
        return self._pieces.x[:, self._first]

    @property
    def end(self) -> Array:
        return self._pieces.x[:, self._last]

    @lazy
    def length(self) -> Array:
        return np.asarray(self.end - self.start)

    def peaks(self, reference: Reference, extremes: Extremes) -> Extreme:
        """The largest deflection of each from its chord."""
        pieces = self._pieces
        at_ends = reference.bend(pieces.every, pieces.lengths)[1]
        at_starts = reference.bend(pieces.every, pieces.lengths * 0)[1]
        at_nodes = join([at_starts, at_ends[:, -1:]])
        level = at_nodes[:, self._left_support]
        tilt = (at_nodes[:, self._right_support] - level) / self.length
        span_of = np.repeat(np.arange(self.count), self._last - self._first)

        def slope_from_chord(piece: Array, t: Array) -> Array:
            return np.asarray(reference.slope(piece, t) - gather(tilt, span_of[piece]))

        def deflection_from_chord(piece: Array, t: Array) -> Array:
            span = span_of[piece]
            along = pieces.position(piece, t) - gather(self.start, span)
            chord = gather(level, span) + gather(tilt, span) * along
            return np.asarray(reference.bend(piece, t)[1] - chord)

        turns = extremes.roots(slope_from_chord, extremes.slope_turns)
        values = extremes.on_pieces(deflection_from_chord, turns)
        x = pieces.x[:, :-1, None] + turns
        peaks = [
            Extreme.among(values[:, first:last], x[:, first:last])
            for first, last in zip(self._first, self._last, strict=True)
        ]
        return Extreme(stack([each.value for each in peaks]), stack([each.x for each in peaks]))
