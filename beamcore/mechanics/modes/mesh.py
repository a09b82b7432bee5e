"""Share a number of elements among a member's pieces."""

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.numerics.arrays import Array


def allocate(pieces: Pieces, elements: int) -> Array:
    """Elements per piece, (cases, pieces): at least one each, and the longest kept short."""
    shares = np.round(pieces.lengths / pieces.x[:, -1:], 12)
    counts = np.maximum(np.ceil(shares * (elements - pieces.count) - 1e-6), 1).astype(int)
    while (short := np.flatnonzero(counts.sum(axis=1) < elements)).size:
        counts[short, np.round(shares[short] / counts[short], 11).argmax(axis=1)] += 1
    return counts
