"""The force method as it is done by hand, with chosen bars or reactions as the redundants X:

    N = N₀ + Σ nᵢ Xᵢ
    Δᵢ₀ + Σ fᵢⱼ Xⱼ = sᵢ
    fᵢⱼ = Σ nᵢ nⱼ L/AE,   Δᵢ₀ = Σ nᵢ (N₀ L/AE + e) − Σ rᵢ s

N₀ are the released truss's forces under the loads, and nᵢ and rᵢ its forces and reactions under
Xᵢ = 1. A bar is e too long, and a support settles by s.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import null_space

from beamcore.mechanics.truss.joints import WHOLE_BODY, Joints
from beamcore.numerics.arrays import Array

_NEEDED = 1e-7  # a force with a smaller part in every self-stress is one that statics fixes
_NOISE = 1e-12


class Selection(NamedTuple):
    redundants: list[int]
    refused: list[int]  # wanted, but each would leave a mechanism
    motion: Array | None  # the first such mechanism's, (joints, 2)


def select(joints: Joints, wanted: Sequence[int]) -> Selection:
    """As many of the wanted forces as can be released, and others to make up the degree."""
    matrix = joints.matrix()
    stresses = np.linalg.svd(matrix)[2][len(matrix) :].T  # the states that need no load
    taken: list[int] = []
    refused: list[int] = []
    motion = None
    for force in wanted:
        if _freedom(stresses, taken)[force] > _NEEDED:
            taken.append(force)
            continue
        if not refused:
            kept = np.delete(matrix, [*taken, force], axis=1)
            motion = np.linalg.svd(kept)[0][:, -1].reshape(-1, 2)
            motion = _cleaned(motion / np.abs(motion).max(), 1e6)
        refused.append(force)
    choices = (_completed(joints, stresses, taken, frees) for frees in (False, True))
    return Selection(
        min(choices, key=lambda each: len(joints.order(each).together)), refused, motion
    )


def _freedom(stresses: Array, taken: list[int]) -> Array:
    """How far each force can still vary, once those taken are fixed."""
    left = stresses @ null_space(stresses[taken], rcond=1e-13) if taken else stresses
    return np.asarray(np.linalg.norm(left, axis=1))


def _completed(
    joints: Joints, stresses: Array, taken: list[int], frees_supports: bool
) -> list[int]:
    """Each time the force that is freest, which keeps the released truss far from a mechanism."""
    taken = list(taken)
    is_reaction = np.arange(joints.count) >= joints.bars
    while len(taken) < stresses.shape[1]:
        has_spare = len(joints.reactions.keys() - taken) > WHOLE_BODY
        is_preferred = is_reaction == (frees_supports and has_spare)
        merit = np.round(_freedom(stresses, taken), 9) * np.where(is_preferred, 10, 1)
        taken.append(int(np.flatnonzero(merit == merit.max())[-1]))
    return taken


class Compatible(NamedTuple):
    """One loading, solved. Forces are the bars' and then the reactions."""

    released: Array  # N₀
    gaps: Array  # Δᵢ₀
    targets: Array  # sᵢ
    redundants: Array  # X
    forces: Array  # N


class ReleasedTruss:
    def __init__(self, joints: Joints, redundants: list[int], flexibility: Array) -> None:
        """`flexibility` is each bar's L/AE."""
        self._joints, self._redundants, self._flexibility = joints, redundants, flexibility
        matrix = joints.matrix()
        self._kept = np.delete(np.arange(joints.count), redundants)
        self._statics = matrix[:, self._kept]
        self.unit_states = np.array([self._balancing(matrix[:, each]) for each in redundants])
        self.unit_states[:, redundants] = np.eye(len(redundants))
        self._n = self.unit_states[:, : joints.bars]
        self.coefficients = _summed(self._n[:, None] * self._n * flexibility)

    def _balancing(self, loads: Array) -> Array:
        forces = np.zeros(self._joints.count)
        forces[self._kept] = np.linalg.solve(self._statics, -loads.ravel())
        return _cleaned(forces, np.abs(forces).max())

    @property
    def condition(self) -> float:
        weights = self.coefficients.diagonal() ** -0.5
        return float(np.linalg.cond(weights[:, None] * self.coefficients * weights))

    def under(self, loads: Array, too_long: Array, settlement: Array) -> Compatible:
        """Loads are (joints, 2). `too_long` is by bar, and `settlement` by reaction."""
        bars, released = self._joints.bars, self._balancing(loads)
        moved = np.append(np.zeros(bars), settlement)
        targets = moved[self._redundants]
        moved[self._redundants] = 0
        terms = [self._n * released[:bars] * self._flexibility, self._n * too_long]
        terms.append(-self.unit_states * moved)
        gaps = _summed(np.hstack(terms))
        to_close = _summed(np.hstack([targets[:, None], -np.hstack(terms)]))
        redundants = np.linalg.solve(self.coefficients, to_close)
        redundants = _cleaned(redundants, np.abs(redundants).max())
        forces = _summed(np.column_stack([released, self.unit_states.T * redundants]))
        return Compatible(released, gaps, targets, redundants, forces)


def _summed(terms: Array) -> Array:
    return _cleaned(terms.sum(axis=-1), np.abs(terms).max(axis=-1))


def _cleaned(values: Array, size: Array | float) -> Array:
    return np.where(np.abs(values) > _NOISE * size, values, 0.0)
