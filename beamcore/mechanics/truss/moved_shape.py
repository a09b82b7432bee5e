"""A truss's bars in a moved shape, and one step of Newton's method towards equilibrium there.

    N = (AE/L) (l − L − λe)             l is a bar's moved length, e how much too long it was made
    Σ N c = λ loads                     c lies along the moved bar, and t across it
    K = Σ (AE/L) c cᵀ + (N/l) t tᵀ      the tangent stiffness

λ is the load factor. It scales loads, heat, misfit and settlement together.
"""

from typing import NamedTuple

import numpy as np

from beamcore.mechanics.truss.geometry import Geometry
from beamcore.numerics.arrays import Array
from beamcore.numerics.cholesky import SparseCholesky


class Correction(NamedTuple):
    movement: Array  # to be added
    forces: Array  # after it
    stiffness: SparseCholesky  # before it


class MovedShape:
    """Of the chosen cases. `movement` has shape (cases, freedoms)."""

    def __init__(self, geometry: Geometry, cases: Array, movement: Array) -> None:
        self._geometry, self._cases, self._movement = geometry, cases, movement
        length = self._of_cases(geometry.truss.length)
        along, across = self._of_cases(geometry.cosines), self._of_cases(geometry.sines)
        at_ends = movement[:, geometry.freedoms]
        stretch, sway = _dot(along, at_ends), _dot(across, at_ends)
        self.length = np.hypot(length + stretch, sway)
        self.rotation = np.arctan2(sway, length + stretch)
        # l − L, written so that a small movement keeps its digits.
        self._elongation = (stretch * (2 * length + stretch) + sway**2) / (self.length + length)
        cos, sin = ((length + stretch) / self.length)[..., None], (sway / self.length)[..., None]
        self._along, self._across = cos * along + sin * across, cos * across - sin * along

    def _of_cases(self, values: Array) -> Array:
        return values if len(values) == 1 else values[self._cases]

    def correction(self, factor: Array, forces: Array) -> Correction:
        """Towards equilibrium at this load factor, from these estimates of the bar forces.

        K takes N from the last correction and not from l. A straight step stretches every bar that
        it turns, and that false tension would slow a slender truss to a crawl.
        """
        geometry, factor = self._geometry, factor[:, None]
        axial = 1 / self._of_cases(geometry.flexibility)
        lateral = forces / self.length
        tangent = tangent_stiffness(geometry, self._along, axial, self._across, lateral)
        stiffness = SparseCholesky(*tangent)

        too_long = self._of_cases(geometry.expansion) + self._of_cases(geometry.truss.misfit)
        settled = factor * self._of_cases(geometry.settlement)[..., 0]
        change = (settled - self._movement) * geometry.is_held
        at_ends = change[:, geometry.freedoms]
        N = axial * (self._elongation + _dot(self._along, at_ends) - factor * too_long)
        sideways = lateral * _dot(self._across, at_ends)
        pull = geometry.at_joints(self._along * N[..., None] + self._across * sideways[..., None])
        unbalanced = (factor * self._of_cases(geometry.loads)[..., 0] - pull)[:, geometry.free]
        change[:, geometry.free] = stiffness.solve(np.where(np.isfinite(unbalanced), unbalanced, 0))
        N = N + axial * _dot(self._along, change[:, geometry.freedoms] - at_ends)
        return Correction(change, N, stiffness)


def tangent_stiffness(
    geometry: Geometry, along: Array, axial: Array, across: Array, lateral: Array
) -> tuple[Array, Array, Array, int]:
    """K's rows, columns, entries and size. The truss is stable where it is positive definite."""
    K = geometry.assembly
    entries = K.entries(along, axial) + K.entries(across, lateral)
    return K.rows, K.columns, entries, len(geometry.free)


def _dot(directions: Array, at_ends: Array) -> Array:
    return np.asarray(np.einsum("...k,...k->...", directions, at_ends))
