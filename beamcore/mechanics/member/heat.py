"""A difference of temperature through the depth bends a member with no moment:

    κ = α ΔT / depth        y″ = −(M/EI + κ)

ΔT is the underside's temperature minus the top's, so κ sags as a positive moment does.
"""

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.numerics.arrays import Array, gather, largest, stack


def free_curvature(pieces: Pieces, piece: Array, t: Array) -> Array:
    """κ at distances t, shape (cases, points, k), into the given pieces."""
    per_degree = pieces.member.curvature_per_degree(*pieces.points(piece, t))
    return np.asarray(gather(pieces.warming, piece)[..., None] * per_degree)


def start_curvature(pieces: Pieces) -> Array:
    """κ at the start of each piece. Without taper it holds all along the piece."""
    return free_curvature(pieces, pieces.every, pieces.lengths[..., None] * 0)[..., 0]


def locked_moment(pieces: Pieces) -> Array:
    """The largest EI κ, which would keep the member straight: the size of heat as an action."""
    if not pieces.member.is_heated:
        return np.zeros(1)
    ends = pieces.every, stack([pieces.lengths * 0, pieces.lengths])
    return largest(pieces.rigidity(*ends) * free_curvature(pieces, *ends))


def free_slope(pieces: Pieces) -> Array:
    """About the most that κ turns a piece. A slope far smaller than this is only rounding."""
    if not pieces.member.is_heated:
        return np.zeros(1)
    middles = free_curvature(pieces, pieces.every, pieces.lengths[..., None] / 2)
    return largest(middles[..., 0] * pieces.lengths)
