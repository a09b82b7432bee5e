"""One mode of the tapered elements, in the textbook's nodal form:

    (K − P G) φ = ω² M φ,      ω² = φᵀ(K − P G)φ / φᵀMφ

Each element adds its matrices at its four freedoms: the deflection and slope at each end.
"""

from typing import NamedTuple

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.member.pieces import MASSES
from beamcore.mechanics.modes.vibration import Vibration
from beamcore.numerics.arrays import Array


class Freedom(NamedTuple):
    node: int
    is_slope: bool
    is_past_hinge: bool = False


class Attachment(NamedTuple):
    """A spring or a point mass."""

    freedom: Freedom
    stiffness: float = 0.0
    mass: float = 0.0


def geometric_matrix(length: float) -> Array:
    """∫ N′ᵀN′ dx"""
    pattern = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
    sizes = [1, length, 1, length]
    return np.asarray(pattern * np.outer(sizes, sizes) / (30 * length))


class Assembly:
    def __init__(self, model: Vibration, mode: int, axial: float) -> None:
        self._model, self._axial, self.mesh = model, axial, model.pieces
        self._restraints = restraints = model.ritz.kinematics.restraints
        self.elements = [
            [
                Freedom(node, False),
                Freedom(node, True, node in restraints.hinges),
                Freedom(node + 1, False),
                Freedom(node + 1, True),
            ]
            for node in range(self.mesh.count)
        ]
        self.ends = model.at_element_ends(mode)
        self.shape = {
            freedom: float(value)
            for freedoms, values in zip(self.elements, self.ends, strict=True)
            for freedom, value in zip(freedoms, values, strict=True)
        }
        held = {Freedom(each.node, each.of_slope) for each in restraints.all if not each.is_spring}
        self.free = sorted(self.shape.keys() - held)

    @lazy
    def attachments(self) -> list[Attachment]:
        restraints = self._restraints
        springs = [
            Attachment(Freedom(each.node, each.of_slope), float(restraints.stiffness(each)[0]))
            for each in restraints.all
            if each.is_spring
        ]
        sizes = self.mesh.member.batch.column("masses", "mass")[0]
        masses = zip(self.mesh.node_of[MASSES].tolist(), sizes.tolist(), strict=True)
        return springs + [Attachment(Freedom(node, False), mass=each) for node, each in masses]

    def matrices(self) -> tuple[Array, Array]:
        """K − P G and M, at the free freedoms."""
        rows = {freedom: row for row, freedom in enumerate(self.shape)}
        stiffness, mass = np.zeros((2, len(rows), len(rows)))
        for element, freedoms in enumerate(self.elements):
            k, m = self._model.ritz.hermite_matrices(element)
            place = np.ix_(*[[rows[each] for each in freedoms]] * 2)
            stiffness[place] += k - self._axial * geometric_matrix(self.mesh.lengths[0, element])
            mass[place] += m
        for each in self.attachments:
            stiffness[rows[each.freedom], rows[each.freedom]] += each.stiffness
            mass[rows[each.freedom], rows[each.freedom]] += each.mass
        kept = np.ix_(*[[rows[each] for each in self.free]] * 2)
        return stiffness[kept], mass[kept]

    @lazy
    def turns(self) -> Array:
        """Of each element's ends, from its chord. On a fine mesh they keep digits that kφ loses."""
        slopes = self.ends[:, 1::2]
        turns = slopes - np.diff(self.ends[:, ::2]) / self.mesh.lengths[0, :, None]
        return np.where(np.abs(turns) > 1e-11 * np.abs(slopes).max(), turns, 0)

    def products(self, element: int) -> tuple[float, float, float]:
        """φᵀkφ, −P φᵀgφ and φᵀmφ."""
        k, m = self._model.ritz.hermite_matrices(element)
        phi, length = self.ends[element], self.mesh.lengths[0, element]
        turns = self.turns[element]
        sway = phi - np.array([phi[0], 0, phi[0], 0])
        thrust = -self._axial * (sway @ geometric_matrix(length) @ sway)
        return float(turns @ k[1::2, 1::2] @ turns), float(thrust), float(phi @ m @ phi)
