"""Where shear and rotary inertia lower a frequency by much.

A sweep need not solve every case to know. By Rayleigh's quotient, each ω² of a member differs from
that of another on the same layout by a factor that lies between

    least ratio of stiffness ÷ greatest ratio of mass    and    greatest ÷ least

So a solved case settles all those around it whose bounds keep clear of the limit.
"""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.solution import NOTABLE_CHANGE
from beamcore.mechanics.modes.reference import Reference
from beamcore.mechanics.modes.timoshenko import Timoshenko
from beamcore.mechanics.notices import Notice, ShortWaves, Stocky
from beamcore.numerics.arrays import Array, evenly_picked, join, spread

_ALONG = np.linspace(1e-9, 1 - 1e-9, 5)  # short of a tip that vanishes
_SAFETY = 1.1  # for what the ratios do between those points


def stockiness(drop: Array) -> Iterator[Notice]:
    is_past = drop > NOTABLE_CHANGE
    yield Stocky(is_past[:, 0], drop[:, 0])
    first = is_past.argmax(axis=1)
    yield ShortWaves(first > 0, drop[np.arange(len(drop)), first], first)


def screened_drop(pieces: Pieces, count: int) -> Array:
    """A drop that gives each case its true notices.

    One that was not solved is put barely past the limit, or at zero, so that it is never quoted.
    """
    cases = len(pieces.member.batch)
    comparison = _Comparison(pieces)
    drop = np.zeros((cases, count))
    unsettled = np.arange(cases)
    solved = unsettled[:0]
    while len(unsettled):
        chosen = unsettled[evenly_picked(len(unsettled), max(12, len(solved)))]
        drop[chosen] = Timoshenko(Reference(pieces.take(chosen), count)).sure_drop
        solved = np.union1d(solved, chosen)
        unsettled = np.setdiff1d(unsettled, chosen)
        for side in (-1, 0):
            neighbours = solved[np.searchsorted(solved, unsettled) + side]
            known = drop[neighbours]
            first_and_worst = np.column_stack([known[:, 0], known.max(axis=1)])
            low, high = comparison.bounds(unsettled, neighbours, first_and_worst)
            is_clear = ((low > NOTABLE_CHANGE) | (high <= NOTABLE_CHANGE)).all(axis=1)
            barely = np.nextafter(NOTABLE_CHANGE, 1) * (known > NOTABLE_CHANGE)
            drop[unsettled[is_clear]] = barely[is_clear]
            unsettled = unsettled[~is_clear]
    return drop


class _Comparison:
    """The logarithms of all that enters Rayleigh's quotient, for a member of unit length."""

    def __init__(self, pieces: Pieces) -> None:
        member, restraints = pieces.member, Restraints(pieces)
        points = pieces.points(pieces.every, pieces.lengths[..., None] * _ALONG)
        span = member.span[:, None]

        def along(values: Array) -> Array:
            return values.reshape(len(values), -1)

        def logs(*parts: Array) -> Array:
            return spread(np.log(np.maximum(join(parts), 1e-300)), len(member.batch))

        springs = [
            restraints.stiffness(each)[:, None] / (span**2 if each.of_slope else 1)
            for each in restraints.all
            if each.is_spring
        ]
        masses = member.batch.column("masses", "mass")
        self._layout = spread(pieces.x / span, len(member.batch))
        self._stiffness = logs(along(member.rigidity(*points)) / span**3, *springs)
        self._mass = logs(along(member.mass_per_length(*points)) * span, masses)
        self._shear = logs(along(member.shear_rigidity(*points)) / span)
        self._rotary = logs(along(member.rotary_inertia(*points)) / span)

    def bounds(self, cases: Array, others: Array, drop: Array) -> tuple[Array, Array]:
        """On the drops of some cases, from those of the others; NaN where the layouts differ."""
        stiffness, mass, shear, rotary = (
            each[cases] - each[others]
            for each in (self._stiffness, self._mass, self._shear, self._rotary)
        )
        least, most = _range(stiffness, mass)
        least_with, most_with = _range(np.hstack([stiffness, shear]), np.hstack([mass, rotary]))
        is_alike = (np.abs(self._layout[cases] - self._layout[others]) < 1e-14).all(axis=1)
        kept = np.where(is_alike[:, None], 1 - drop, np.nan)
        rise, fall = np.minimum(most_with - least, 50), least_with - most
        return 1 - kept * np.exp(_SAFETY * rise / 2), 1 - kept * np.exp(_SAFETY * fall / 2)


def _range(stiffness: Array, mass: Array) -> tuple[Array, Array]:
    """Of the change in log ω²."""
    return (
        (stiffness.min(axis=1) - mass.max(axis=1))[:, None],
        (stiffness.max(axis=1) - mass.min(axis=1))[:, None],
    )
