"""What envelopes and influence lines share: the state at any section of a beam."""

from collections.abc import Callable

import numpy as np

from beamcore.mechanics.beam.extremes import Extreme
from beamcore.mechanics.beam.flexibility import flexibilities
from beamcore.mechanics.beam.reference import transfer_matrices
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.state import DEFLECTION, MOMENT, SHEAR
from beamcore.numerics.arrays import Array
from beamcore.numerics.peaks import highest

EFFECTS = {"moment": MOMENT, "shear": SHEAR, "deflection": DEFLECTION}  # parts of the state


def carried_to(pieces: Pieces, piece: Array, t: Array) -> Array:
    """The state at each point, per unit of each part of the state at the start of its piece."""
    return transfer_matrices(t, *flexibilities(pieces, piece, t))


def on_each_piece(pieces: Pieces, fractions: Array) -> tuple[Array, Array]:
    """Points from fractions of each piece, whose shape is (cases, pieces, k)."""
    t = pieces.lengths[..., None] * fractions
    return np.repeat(pieces.every, t.shape[2], axis=1), t.reshape(len(t), -1)


def highest_along(pieces: Pieces, function: Callable[[Array, Array], Array]) -> Extreme:
    """Of a function of points that is nowhere negative."""

    def at(fractions: Array) -> Array:
        values = function(*on_each_piece(pieces, fractions))
        return values.reshape(len(values), pieces.count, -1)

    values, fractions = highest(at, (1, pieces.count))
    return Extreme.among(values, pieces.x[:, :-1] + pieces.lengths * fractions)
