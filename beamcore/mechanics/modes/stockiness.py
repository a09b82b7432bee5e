"""Where shear and rotary inertia lower a frequency by much."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.member.kinematics import Kinematics
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import Ritz
from beamcore.mechanics.member.screening import screened
from beamcore.mechanics.member.sheared_ritz import ShearedRitz
from beamcore.mechanics.member.solution import NOTABLE_CHANGE
from beamcore.mechanics.member.tails import estimated_errors
from beamcore.mechanics.member.whole_pieces import whole_degrees
from beamcore.mechanics.modes.reference import Reference
from beamcore.mechanics.modes.timoshenko import ShearedVibration, Timoshenko
from beamcore.mechanics.modes.vibration import Vibration
from beamcore.mechanics.notices import Notice, ShortWaves, Stocky
from beamcore.numerics.arrays import Array, copied

_ROUGH = 1e-4  # a warning gives the drop to a tenth of a percent


def stockiness(drop: Array) -> Iterator[Notice]:
    is_past = drop > NOTABLE_CHANGE
    yield Stocky(is_past[:, 0], drop[:, 0])
    first = is_past.argmax(axis=1)
    yield ShortWaves(first > 0, drop[np.arange(len(drop)), first], first)


def screened_drop(pieces: Pieces, count: int) -> Array:
    def solve(cases: Array) -> Array:
        drop = copied(_rough_drop(pieces.take(cases), count), len(cases))
        if len(unsure := np.flatnonzero(np.isnan(drop).any(axis=1))):
            drop[unsure] = Timoshenko(Reference(pieces.take(cases[unsure]), count)).sure_drop
        return drop

    return screened(pieces, count, solve, vibrates=True)


def _rough_drop(pieces: Pieces, count: int) -> Array:
    """From both theories at one low degree. NaN where that will not do for a warning."""
    if pieces.member.lacks_mass or not whole_degrees(pieces, count):
        return np.full((1, count), np.nan)
    degree = 6 + round(1.4 * count)
    models = (
        Vibration(Ritz(Kinematics(Restraints(pieces), degree)), count),
        ShearedVibration(ShearedRitz(pieces, degree), count),
    )
    plain, sheared = pairs = [each.eigenpairs for each in models]
    error = sum(estimated_errors(a.ritz, b)[0] for a, b in zip(models, pairs, strict=True))
    drop = 1 - np.sqrt(plain.values / sheared.values)
    return np.where(error < np.minimum(np.abs(drop - NOTABLE_CHANGE), _ROUGH), drop, np.nan)
