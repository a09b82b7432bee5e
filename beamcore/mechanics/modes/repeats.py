"""Modes that share a frequency. Any mix of them is a mode too, so a rule must choose.

The first is the one mix that shaking the supports excites. It takes the group's whole effective
mass, which is the same for every choice, and the others take none.
"""

import numpy as np

from beamcore.numerics.arrays import Array

_SAME = 1e-8  # relative; the reference settles to a tenth of this


def repeats_previous(omega: Array) -> Array:
    """Whether each of the rising frequencies is the one before it again."""
    return np.asarray(np.diff(omega, prepend=0) < _SAME * omega)


def aligned(vectors: Array, participation: Array, is_repeat: Array) -> Array:
    """Turn each group of modes, (cases, modes, coordinates), so that only its first takes part."""
    vectors = vectors.copy()
    for case in np.flatnonzero(is_repeat.any(axis=1)):
        for group in groups(is_repeat[case]):
            turn, _ = np.linalg.qr(participation[case, group, None], mode="complete")
            vectors[case, group] = turn.T @ vectors[case, group]
    return vectors


def groups(is_repeat: Array) -> list[Array]:
    """The modes at each repeated frequency of one case."""
    alike = np.split(np.arange(len(is_repeat)), np.flatnonzero(~is_repeat)[1:])
    return [modes for modes in alike if len(modes) > 1]
