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
_PICKS = 8  # solving fewer at once saves little
_SPACING = 1.6  # margins from pick to pick; each settles one margin's worth to either side


def screened(
    pieces: Pieces, count: int, solve: Callable[[Array], Array], *, vibrates: bool
) -> Array:
    """Drops, (cases, count), that give each case its true notices. `solve` finds some cases' own.

    One that was not solved is put barely past the limit, or at zero, so that it is never quoted.
    """
    cases = len(pieces.member.batch)
    comparison = _Comparison(pieces, vibrates)
    drop = np.zeros((cases, count))
    is_solved, is_settled = np.zeros((2, cases), bool)
    chosen = evenly_picked(cases, _first_picks(comparison, np.arange(cases)))
    while True:
        drop[chosen] = solve(chosen)
        is_solved[chosen] = is_settled[chosen] = True
        solved = np.flatnonzero(is_solved)
        known = np.array([drop[solved, 0], drop[solved].max(axis=1)])  # the first, and the worst
        for side in (-1, 0):
            unsettled = np.flatnonzero(~is_settled)
            beside = np.searchsorted(solved, unsettled) + side
            low, high = comparison.bounds(unsettled, solved[beside], known[:, beside])
            is_clear = ((low > NOTABLE_CHANGE) | (high <= NOTABLE_CHANGE)).all(axis=0)
            is_past = drop[solved[beside[is_clear]]] > NOTABLE_CHANGE
            drop[unsettled[is_clear]] = np.nextafter(NOTABLE_CHANGE, 1) * is_past
            is_settled[unsettled[is_clear]] = True
        if is_settled.all():
            return drop
        unsettled = np.flatnonzero(~is_settled)
        expected = np.array([np.interp(unsettled, solved, each) for each in known])
        chosen = _next_picks(comparison, unsettled, expected)


def _first_picks(comparison: "_Comparison", cases: Array) -> int:
    """In a long sweep a chunk's cases are so alike that its two ends may settle them all."""
    low, high = comparison.bounds(cases, cases[:1], np.zeros((1, 1)))
    return 2 if (high - low < NOTABLE_CHANGE / 2).all() else _PICKS


def _next_picks(comparison: "_Comparison", cases: Array, expected: Array) -> Array:
    """Just close enough together to settle these cases, if their drops are as expected."""
    low, high = comparison.bounds(cases, cases - 1, expected)
    margin = expected - NOTABLE_CHANGE
    # The share of the margin that the step from the case before uses up.
    used = ((expected - np.where(margin > 0, low, high)) / margin).max(axis=0)
    starts_a_run = np.diff(cases, prepend=-2) > 1
    picks = np.cumsum(np.where(starts_a_run, 1, np.fmin(used / _SPACING, 1)))
    return np.asarray(cases[np.diff(np.floor(picks), prepend=0) > 0])


class _Comparison:
    """The logarithms of all that enters Rayleigh's quotient, for a member of unit length.

    Cases run along the last axis, where NumPy finds the least and the most quickest.
    """

    def __init__(self, pieces: Pieces, vibrates: bool) -> None:
        member, restraints = pieces.member, Restraints(pieces)
        points = pieces.points(pieces.every, pieces.lengths[..., None] * _ALONG)
        span = member.span[:, None]

        def along(values: Array) -> Array:
            return values.reshape(len(values), -1)

        def logs(*parts: Array) -> Array:
            return spread(np.log(np.maximum(join(parts), 1e-300)), len(member.batch)).T

        springs = [
            restraints.stiffness(each)[:, None] / (span**2 if each.of_slope else 1)
            for each in restraints.all
            if each.is_spring
        ]
        self._layout = spread(pieces.x / span, len(member.batch)).T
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
            each.take(cases, axis=1) - each.take(others, axis=1)
            for each in (self._stiffness, self._mass, self._shear, self._rotary)
        )
        least, most = _range(stiffness, mass)
        least_with, most_with = _range(np.vstack([stiffness, shear]), np.vstack([mass, rotary]))
        is_alike = (np.abs(self._layout[:, cases] - self._layout[:, others]) < 1e-14).all(axis=0)
        kept = np.where(is_alike, 1 - drop, np.nan)
        rise, fall = np.minimum(most_with - least, 50), least_with - most
        power = _SAFETY * self._power
        return 1 - kept * np.exp(power * rise), 1 - kept * np.exp(power * fall)


def _range(stiffness: Array, mass: Array) -> tuple[Array, Array]:
    """Of the change in an eigenvalue's logarithm."""
    return stiffness.min(axis=0) - mass.max(axis=0), stiffness.max(axis=0) - mass.min(axis=0)
