"""Where a function that may jump, blow up or have no value meets a level.

A scan is made finer wherever a root could hide: in a dip towards the level, which may be a tangent
or two close roots, and beside a gap. Each change of sign is then closed in on, and is a root only
if the function gets there.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from beamcore.numerics.arrays import Array

Function = Callable[[Array], Array]  # NaN where it has no value
_ON_LEVEL, _REACHED = 1e-9, 1e-7  # of the function's size nearby
_FLAT = 1 + 1e-6  # a dip is left once its sides are no higher than this times its floor
_ROUNDS, _PARTS, _MOST_SUSPECTS = 10, 16, 48


@dataclass(frozen=True)
class Crossings:
    roots: list[float]  # rising; of a stretch that lies on the level, both ends
    jumps: list[float]  # where it passes the level without meeting it
    x: Array  # all that was scanned, rising
    values: Array
    stretches: Sequence[Sequence[float]] = ()  # the two ends of each that lies on the level


def crossings(function: Function, level: float, scan: Array) -> Crossings:
    x, values = scan, function(scan)
    sizes = np.maximum(abs(level), _size_nearby(values))

    def size(at: Array) -> Array:
        return np.asarray(np.interp(at, scan, sizes))

    for zoom in range(_ROUNDS):
        miss = values - level
        side = _side(miss, size(x))
        suspects = _suspects(x, miss, side)
        if zoom == 0:  # a root may share its interval with a jump or with two more
            suspects = np.union1d(suspects, _changes(side)[:_MOST_SUSPECTS])
        finer = np.setdiff1d(np.linspace(x[suspects], x[suspects + 1], _PARTS + 1)[1:-1], x)
        if not finer.size:
            break
        x, order = np.unique(np.append(x, finer), return_index=True)
        values = np.append(values, function(finer))[order]

    miss = values - level
    side = _side(miss, size(x))
    runs = _on_level(x, miss, size(x), scan)
    roots, jumps = [end for run in runs for end in run], []
    if (before := _changes(side)).size:
        from scipy.optimize.elementwise import find_root  # slow to import

        found = find_root(
            lambda at: function(at) - level,
            (x[before], x[before + 1]),
            tolerances={"xrtol": 1e-14},
            maxiter=70,
        )
        is_reached = np.abs(found.f_x) <= _REACHED * size(x[before])
        roots += found.x[is_reached].tolist()
        jumps = np.where(np.isfinite(found.x), found.x, x[before])[~is_reached].tolist()
    return Crossings(sorted(roots), jumps, x, values, [run for run in runs if len(run) > 1])


def _size_nearby(values: Array) -> Array:
    """A running median, which one value beside a pole cannot spoil."""
    padded = np.pad(np.nan_to_num(np.abs(values)), 2, mode="reflect")
    return np.asarray(np.median(sliding_window_view(padded, 5), axis=1))


def _side(miss: Array, size: Array) -> Array:
    return np.where(np.abs(miss) <= _ON_LEVEL * size, 0, np.sign(miss))


def _changes(side: Array) -> Array:
    return np.flatnonzero(side[:-1] * side[1:] < 0)


def _suspects(x: Array, miss: Array, side: Array) -> Array:
    """The intervals worth a closer look, by their left ends; of very many, the nearest."""
    distance = np.abs(miss)
    left, middle, right = distance[:-2], distance[1:-1], distance[2:]
    is_dip = (middle <= np.minimum(left, right)) & (np.maximum(left, right) > _FLAT * middle)
    is_dip &= np.abs(np.convolve(np.sign(miss), np.ones(3), "valid")) == 3
    is_suspect = np.append(is_dip, False) | np.append(False, is_dip)
    is_suspect |= np.isnan(miss[:-1]) != np.isnan(miss[1:])
    # Both sides of a value on the level: it may end a stretch, or have a second root beside it.
    is_on = side == 0
    is_suspect |= is_on[:-1] != is_on[1:]
    found = np.flatnonzero(is_suspect & (np.diff(x) > 1e-12 * np.abs(x[1:])))
    # Dips that are on the level already may be mere rounding, so they go last.
    order = np.lexsort(
        (np.fmin(distance[:-1], distance[1:])[found], is_on[found] & is_on[found + 1])
    )
    return np.asarray(found[order[:_MOST_SUSPECTS]])


def _on_level(x: Array, miss: Array, size: Array, scan: Array) -> list[list[float]]:
    """Neighbours on the level are one root, unless they reach across several of the scan's.

    Rounding makes the edge of such a run flicker, so it takes a wider miss to end one.
    """
    runs = []
    edges = np.flatnonzero(np.diff(np.pad(_side(miss, 2 * size) == 0, 1)))
    for start, stop in edges.reshape(-1, 2):
        own = start + np.flatnonzero(_side(miss[start:stop], size[start:stop]) == 0)
        if np.isin(x[own], scan).sum() > 2:
            runs.append(x[own[[0, -1]]].tolist())
        elif own.size:
            runs.append([float(x[own[np.abs(miss[own]).argmin()]])])
    return runs


def first_passing(function: Function, passes: Function, low: int, high: int) -> Crossings:
    """The first whole number whose value passes: each of the first 64, then a tenth more each time.

    `passes` gets all the values so far, in order.
    """
    rising = np.geomspace(1, high - low + 1, 2 + int(10 * np.log(high - low + 1))).round() + low - 1
    # In pairs, since every other count may have no value.
    waiting = np.unique(np.concatenate([low + np.arange(64), rising, rising + 1]).clip(low, high))
    x, values = np.zeros(0), np.zeros(0)
    first = None
    while waiting.size:
        tried, waiting = waiting[:8], waiting[8:]
        x, order = np.unique(np.append(x, tried), return_index=True)
        values = np.append(values, function(tried))[order]
        if (passing := passes(values)).any():
            first = float(x[passing.argmax()])
            failing = x[(x < first) & np.isfinite(values)].max(initial=low)
            untried = np.setdiff1d(np.arange(failing, first), x)
            waiting = untried[len(untried) // 16 :: len(untried) // 8 + 1]
    return Crossings([] if first is None else [first], [], x, values)
