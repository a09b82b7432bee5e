"""Where shear and rotary inertia lower a frequency by much."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.screening import screened
from beamcore.mechanics.member.solution import NOTABLE_CHANGE
from beamcore.mechanics.modes.reference import Reference
from beamcore.mechanics.modes.timoshenko import Timoshenko
from beamcore.mechanics.notices import Notice, ShortWaves, Stocky
from beamcore.numerics.arrays import Array


def stockiness(drop: Array) -> Iterator[Notice]:
    is_past = drop > NOTABLE_CHANGE
    yield Stocky(is_past[:, 0], drop[:, 0])
    first = is_past.argmax(axis=1)
    yield ShortWaves(first > 0, drop[np.arange(len(drop)), first], first)


def screened_drop(pieces: Pieces, count: int) -> Array:
    def solve(cases: Array) -> Array:
        return Timoshenko(Reference(pieces.take(cases), count, in_bulk=True)).sure_drop

    return screened(pieces, count, solve, vibrates=True)
