"""Equilibrium in the moved shape, followed in steps of the load factor λ from 0 to 1.

A step counts only if Newton's method converges, and the tangent stiffness stays positive definite
and changes little at every joint. A leap to another branch, such as an arch turned inside out,
fails that test. So the steps shrink to nothing at a limit point or a bifurcation, and stop there.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from beamcore.mechanics.truss.geometry import Geometry
from beamcore.mechanics.truss.moved_shape import MovedShape
from beamcore.numerics.arrays import Array, largest, spread

_MOST_CORRECTIONS = 10
_CONVERGED = 1e-8  # the last correction, of the largest movement
_SHORTEST_STEP = 1e-7  # of the load factor
# What one step may do.
_MOST_SOFTENING, _MOST_STIFFENING, _MOST_TURN = 0.25, 2.0, 0.25
_JOINTS_AT_ONCE = 4  # one weakness may show in the pivots of several
_VANISHED = 0.01  # of the greatest stiffness so far
_RUNS_AWAY = 20  # the last step's movement per load, against the whole path's


class _Trial(NamedTuple):
    movement: Array
    forces: Array
    is_good: Array
    is_definite: Array
    stiffness: Array  # of each joint, at the end
    softening: Array  # the factors by which those changed over the step
    stiffening: Array
    turn: Array


class LoadPath:
    """Each case's last stable equilibrium. Those not `wanted` stay unloaded."""

    def __init__(self, geometry: Geometry, wanted: Array) -> None:
        self._geometry = geometry
        cases = len(wanted)
        self.factor = np.zeros(cases)
        self.movement = np.zeros((cases, 2 * geometry.joints))
        self.forces = np.zeros((cases, geometry.bars))
        self.is_unstable = np.zeros(cases, bool)  # just past `factor`
        self.snaps = np.zeros(cases, bool)  # there the movement runs away: a limit point
        self._is_open = wanted.copy()
        self._slack = spread(largest(geometry.slack), cases)
        self._joint_starts = np.flatnonzero(np.diff(geometry.free // 2, prepend=-1))

    @property
    def is_complete(self) -> Array:
        return np.asarray(self.factor == 1)

    def steps(self, most: int, longest: float = 1) -> Iterator[None]:
        """Try so many steps at most, and pause after each."""
        step = np.full(len(self.factor), float(longest))
        stiffest = np.zeros((len(step), len(self._joint_starts)))
        is_failing = np.zeros(len(step), bool)
        for _ in range(most):
            cases = np.flatnonzero(self._is_open)
            if not len(cases):
                return
            target = self.factor[cases] + step[cases]
            target = np.where(target > 1 - 1e-12, 1, target)
            tried = target - self.factor[cases]
            trial = self._try(cases, target)
            good = cases[trial.is_good]
            stiffness = trial.stiffness[trial.is_good]
            stiffest[good] = np.maximum(stiffest[good], stiffness)
            is_failing[good] = _extremes(stiffness / stiffest[good])[0] < _VANISHED
            self._accept(good, target[trial.is_good], trial)
            step[cases] = np.minimum(tried * _next_step(trial), longest)
            is_stuck = (step[cases] < _SHORTEST_STEP * self.factor[cases]) & (
                self.factor[cases] < 1
            )
            gives_way = is_failing[cases] | self.snaps[cases] | ~trial.is_definite
            self.is_unstable[cases] = is_stuck & gives_way
            self._is_open[cases] = ~is_stuck & (self.factor[cases] < 1)
            yield

    def _accept(self, cases: Array, factor: Array, trial: _Trial) -> None:
        movement = trial.movement[trial.is_good]
        rate = largest(movement - self.movement[cases]) / (factor - self.factor[cases])
        self.snaps[cases] = rate * factor > _RUNS_AWAY * largest(movement)
        self.factor[cases], self.movement[cases] = factor, movement
        self.forces[cases] = trial.forces[trial.is_good]

    def _try(self, cases: Array, factor: Array) -> _Trial:
        """Newton's method, from the last equilibrium."""
        movement, forces = self.movement[cases], self.forces[cases]
        is_good, is_definite = np.ones((2, len(cases)), bool)
        is_converged = np.zeros(len(cases), bool)
        for count in range(_MOST_CORRECTIONS):
            shape = MovedShape(self._geometry, cases, movement)
            change, new_forces, tangent = shape.correction(factor, forces)
            # The product of a joint's two pivots does not change as the truss turns.
            stiffness = np.multiply.reduceat(tangent.pivots, self._joint_starts, axis=1)
            if not count:
                first_stiffness, first_rotation = stiffness, shape.rotation
            softening, stiffening = _extremes(stiffness / first_stiffness)
            turn = largest((shape.rotation - first_rotation + np.pi) % (2 * np.pi) - np.pi)
            is_definite &= tangent.is_definite
            is_gentle = (softening > _MOST_SOFTENING) & (stiffening < _MOST_STIFFENING)
            is_good &= is_definite & is_gentle & (turn < _MOST_TURN)
            movement = np.where(is_good[:, None], movement + change, movement)
            forces = np.where(is_good[:, None], new_forces, forces)
            if count:
                scale = np.maximum(largest(movement), factor * self._slack[cases])
                is_converged = largest(change) <= _CONVERGED * scale
            if (is_converged | ~is_good).all():
                break
        is_good &= is_converged & np.isfinite(forces).all(axis=1)
        return _Trial(
            movement, forces, is_good, is_definite, stiffness, softening, stiffening, turn
        )


def _extremes(growth: Array) -> tuple[Array, Array]:
    """The product of the few lowest ratios below 1, and that of the few highest above it."""
    ordered = np.sort(growth, axis=1)
    lowest, highest = ordered[:, :_JOINTS_AT_ONCE], ordered[:, -_JOINTS_AT_ONCE:]
    return np.minimum(lowest, 1).prod(axis=1), np.maximum(highest, 1).prod(axis=1)


def _next_step(trial: _Trial) -> Array:
    """As a multiple of the one just tried."""
    # Towards a limit point the square of the stiffness falls in a straight line.
    left = trial.softening**2
    to_limit = left / np.maximum(1 - left, 1e-9)
    gained = np.maximum(trial.stiffening - 1, 1e-9)
    room = np.minimum((_MOST_STIFFENING - 1) / gained, _MOST_TURN / np.maximum(trial.turn, 1e-9))
    onward = np.minimum(np.minimum(0.85 * to_limit, 0.7 * room), 4)
    return np.asarray(np.where(trial.is_good, onward, np.fmax(np.fmin(room, 0.3), 0.01)))


def affordable_steps(geometry: Geometry, effort: float = 1) -> int:
    """So that no truss holds a server for more than a few seconds."""
    size = geometry.bars + geometry.factoring_work / 1e4
    return int(np.clip(effort * 1e6 / size, 2, 400))


def followed(geometry: Geometry, wanted: Array, most_steps: int) -> LoadPath:
    path = LoadPath(geometry, wanted)
    for _ in path.steps(most_steps):
        pass
    return path


def traced(geometry: Geometry, points: int) -> tuple[Array, Array]:
    """One case's load factors and probed displacements, closely enough to draw."""
    path = LoadPath(geometry, np.ones(1, bool))
    found = {0.0: 0.0}
    for _ in path.steps(affordable_steps(geometry), 1 / points):
        found[path.factor[0]] = path.movement[0] @ geometry.unit_load[0, :, 0]
    return np.array(list(found)), np.array(list(found.values()))
