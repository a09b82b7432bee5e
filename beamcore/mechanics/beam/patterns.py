"""One load case, span by span. With e the effect of the loads on one span alone,

    most = all on − Σ min(e, 0)        least = all on − Σ max(e, 0)

so n spans take n right-hand sides of one chain, in place of 2ⁿ solves.
"""

import numpy as np

from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.beam.sections_along import EFFECTS, carried_to
from beamcore.mechanics.beam.spans import Spans
from beamcore.mechanics.member.chain import Chain
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.state import with_point_loads
from beamcore.numerics.arrays import Array, gather


def effect_at(reference: Reference, quantity: str, piece: Array, t: Array) -> Array:
    if quantity == "deflection":
        return reference.bend(piece, t)[1]
    return np.asarray(getattr(reference.diagram, quantity)(piece, t))


class SpanBySpan:
    """A load on a support belongs to the span on its right, if there is one."""

    def __init__(self, restraints: Restraints) -> None:
        self._pieces = pieces = restraints.pieces
        self._whole = whole = Reference(restraints)
        spans = Spans(restraints)
        span_of = np.searchsorted(spans.start[0], pieces.x[0], side="right") - 1
        self._is_in = span_of[:, None] == np.arange(spans.count)  # (nodes, spans)
        transfer = carried_to(pieces, pieces.every, pieces.lengths)
        # What a piece's own load adds is whatever its start does not explain, for any type of load.
        carried = whole.ends_of_pieces[:, :, 1] - (transfer * whole.starts[:, :, None]).sum(axis=3)
        from_pieces = with_point_loads(carried, pieces.point_loads * 0)
        from_nodes = with_point_loads(carried * 0, pieces.point_loads)
        arriving = (
            from_pieces * np.roll(self._is_in, 1, axis=0)[:, None]
            + from_nodes * self._is_in[:, None]
        )
        self._starts = Chain(restraints, transfer).solve(arriving, settles=False)

    def effects(self, quantity: str, piece: Array, t: Array) -> Array:
        """Shape (cases, points, spans)."""
        row = carried_to(self._pieces, piece, t)[:, :, EFFECTS[quantity]]
        from_start = (row * gather(self._whole.starts, piece)).sum(axis=2)
        own = effect_at(self._whole, quantity, piece, t) - from_start
        from_starts = (row[..., None] * gather(self._starts, piece)).sum(axis=2)
        return np.asarray(from_starts + own[..., None] * self._is_in[piece])
