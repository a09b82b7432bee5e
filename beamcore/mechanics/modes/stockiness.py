"""Where shear and rotary inertia lower a frequency by much."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.member.solution import NOTABLE_CHANGE
from beamcore.mechanics.notices import Notice, ShortWaves, Stocky
from beamcore.numerics.arrays import Array


def stockiness(drop: Array) -> Iterator[Notice]:
    is_past = drop > NOTABLE_CHANGE
    yield Stocky(is_past[:, 0], drop[:, 0])
    first = is_past.argmax(axis=1)
    yield ShortWaves(first > 0, first, drop[np.arange(len(drop)), first])
