"""Which of a sweep's cases lose much by Timoshenko's theory, without solving them all.

By Rayleigh's quotient, each ω² of a member differs from that of another on the same layout by a
factor that lies between

    least ratio of stiffness ÷ greatest ratio of mass    and    greatest ÷ least

So does a critical load, with the masses left out. A solved case therefore settles all those around
it whose bounds keep clear of the limit.
"""

from collections.abc import Callable

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.solution import NOTABLE_CHANGE
from beamcore.numerics.arrays import Array, evenly_picked, join, spread

_ALONG = np.linspace(1e-9, 1 - 1e-9, 5)  # short of a tip that vanishes
_SAFETY = 1.1  # for what the ratios do between those points
_PICKS = 12  # solving fewer at once saves little


def screened(
    pieces: Pieces, count: int, solve: Callable[[Array], Array], *, vibrates: bool
) -> Array:
    """Drops, (cases, count), that give each case its true notices. `solve` finds some cases' own.

    One that was not solved is put barely past the limit, or at zero, so that it is never quoted.
    """
    cases = len(pieces.member.batch)
    comparison = _Comparison(pieces, vibrates)
    drop = np.zeros((cases, count))
    unsettled = np.arange(cases)
    solved = unsettled[:0]
    picks = _first_picks(comparison, unsettled)
    while len(unsettled):
        chosen = unsettled[evenly_picked(len(unsettled), picks)]
        drop[chosen] = solve(chosen)
        solved = np.union1d(solved, chosen)
        picks = max(_PICKS, len(solved))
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


def _first_picks(comparison: "_Comparison", cases: Array) -> int:
    """In a long sweep a chunk's cases are so alike that its two ends may settle them all."""
    low, high = comparison.bounds(cases, cases[:1], np.zeros((1, 1)))
    return 2 if (high - low < NOTABLE_CHANGE / 2).all() else _PICKS


class _Comparison:
    """The logarithms of all that enters Rayleigh's quotient, for a member of unit length."""

    def __init__(self, pieces: Pieces, vibrates: bool) -> None:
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
        self._layout = spread(pieces.x / span, len(member.batch))
        self._stiffness = logs(along(member.rigidity(*points)) / span**3, *springs)
        self._shear = logs(along(member.shear_rigidity(*points)) / span)
        self._mass = self._rotary = logs(np.ones((1, 1)))
        self._power = 0.5 if vibrates else 1  # a frequency is the root of its eigenvalue
        if vibrates:
            masses = member.batch.column("masses", "mass")
            self._mass = logs(along(member.mass_per_length(*points)) * span, masses)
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
        power = _SAFETY * self._power
        return 1 - kept * np.exp(power * rise), 1 - kept * np.exp(power * fall)


def _range(stiffness: Array, mass: Array) -> tuple[Array, Array]:
    """Of the change in an eigenvalue's logarithm."""
    return (
        (stiffness.min(axis=1) - mass.max(axis=1))[:, None],
        (stiffness.max(axis=1) - mass.min(axis=1))[:, None],
    )
