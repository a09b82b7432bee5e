"""A constant axial load P, compression positive, takes ½ P ∫ y′² dx from the strain energy:

    K = I − P G Gᵀ

where G holds √dx times each coordinate's slope. With K = L Lᵀ, coordinates scaled by L⁻¹ make
the stiffness the identity again. At the critical load K is singular, and the first frequency
is zero.
"""

import numpy as np

from beamcore.mechanics.column.buckling import Buckling
from beamcore.mechanics.column.finite_difference import AT_CRITICAL
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import Ritz
from beamcore.mechanics.refusals import AxialLoadOnMechanism, HasBuckled, RefusalError
from beamcore.numerics.arrays import Array, of_case, stack

_RADIANS = 12  # of h √(T/EI), in the elements beside a support, hinge or mass
_MOST_LAYERS = 7
_SINGULAR = 1e-13


def axial_load(pieces: Pieces) -> Array:
    return pieces.member.batch.number("axial")


class Thrust:
    """A model that has buckled is scaled as if unloaded: mask it when reading."""

    def __init__(self, ritz: Ritz) -> None:
        slopes = ritz.weighted_slopes()
        unloaded = np.eye(slopes.shape[1])
        stiffness = unloaded - axial_load(ritz.pieces)[:, None, None] * (slopes @ slopes.mT)
        self.is_stable = np.ones(1, bool)
        try:
            lower = np.linalg.cholesky(stiffness)
        except np.linalg.LinAlgError:
            self.is_stable = np.linalg.eigvalsh(stiffness)[:, 0] > _SINGULAR
            if (~self.is_stable & (axial_load(ritz.pieces) < 0)).any():
                raise  # tension buckles nothing: rounding has swamped the bending stiffness
            lower = np.linalg.cholesky(np.where(self.is_stable[:, None, None], stiffness, unloaded))
        self.scaling = np.linalg.inv(lower)


def can_buckle(pieces: Pieces) -> bool:
    """Whether it has a critical load above zero: it may slide sideways, but no part may turn."""
    restraints = Restraints(pieces)
    slides = all(each.of_slope for each in restraints.all)
    return len(restraints.stand_ins) == slides


def refuse_buckled(pieces: Pieces) -> Array:
    """Set aside the cases that cannot carry their axial load, and say which they are."""
    batch, axial = pieces.member.batch, axial_load(pieces)
    if axial.any() and not can_buckle(pieces):
        batch.refuse(axial != 0, lambda *_: RefusalError("axial", AxialLoadOnMechanism()))
        return np.asarray(axial != 0)
    if (axial <= 0).all():
        return np.zeros(1, bool)
    critical = Buckling(pieces).loads[:, 0]

    def error(case: int, _: int) -> RefusalError:
        return RefusalError("axial", HasBuckled(of_case(axial, case), of_case(critical, case)))

    has_buckled = np.asarray(axial >= critical * (1 - AT_CRITICAL))
    batch.refuse(has_buckled, error)
    return has_buckled


def with_layers(mesh: Pieces) -> Pieces:
    """Under much tension, bending lives in thin layers at the pieces' ends. Cut finer there."""
    tension = np.maximum(-axial_load(mesh), 0)
    if not tension.any():
        return mesh
    h = mesh.lengths
    rigidity = mesh.rigidity(mesh.every, stack([h * 0, h]))
    radians = (h[..., None] * np.sqrt(tension[:, None, None] / rigidity)).max(axis=0)
    layers = np.ceil(np.log(np.maximum(radians / _RADIANS, 1)) / np.log(4)).clip(0, _MOST_LAYERS)
    is_end = np.isin(range(mesh.count + 1), np.concatenate(list(mesh.node_of.values())))
    layers = layers * stack([is_end[:-1], is_end[1:]])
    return mesh.split(
        [
            np.unique([0, *0.25 ** np.arange(1, left + 1), *1 - 0.25 ** np.arange(1, right + 1)])
            for left, right in layers
        ]
    )
