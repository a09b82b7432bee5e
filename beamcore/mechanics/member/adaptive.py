"""Refine Timoshenko elements only where, and only for the cases that, they need it.

A mode z of F Fᵀ z = λ z has unit strain energy. Let t be its part in each element's two highest
degrees. By Rayleigh's quotient, leaving those degrees out would change λ by a fraction

    (t·t − |Fᵀt|² / λ) / (1 − t·t)

That is the error estimate. It needs no second solve, and t shows which elements to halve.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.sheared_ritz import ShearedRitz
from beamcore.numerics.arrays import Array

_SETTLED = 2.5e-9
_LOST = 1e-3
_HIGHEST_DEGREE = 14
_SHORTEST_ELEMENT = 1e-11  # of the span
_MOST_COORDINATES = 2400
_MOST_WORK = 1e10  # coordinates cubed, summed over one case's models
_MOST_ENTRIES = 2e6  # in the matrices of the cases that are refined together


class Eigenpairs(NamedTuple):
    factor: Array  # F
    values: Array  # λ, (cases, modes)
    modes: Array  # z, (cases, modes, coordinates)


class Model(Protocol):
    @property
    def eigenpairs(self) -> Eigenpairs: ...


ModelType = TypeVar("ModelType", bound=Model)


@dataclass
class Settled(Generic[ModelType]):
    values: Array
    error: Array
    model: ModelType  # its first case is the first of all


def settle(
    mesh: Pieces, model_of: Callable[[ShearedRitz], ModelType], degree: int | None = None
) -> Settled[ModelType]:
    """The largest eigenvalues. A coarse mesh starts at a degree that is usually enough."""
    wanted = degree or (11 if mesh.count <= 4 else 8)
    affordable = _MOST_COORDINATES // (2 * mesh.count) - 1
    return _settled(mesh, max(min(wanted, affordable), 1), model_of, 0)


def _settled(
    mesh: Pieces, degree: int, model_of: Callable[[ShearedRitz], ModelType], work: float
) -> Settled[ModelType]:
    ritz = ShearedRitz(mesh, degree)
    model = model_of(ritz)
    errors, tails = estimated_errors(ritz, model.eigenpairs)
    found = Settled(model.eigenpairs.values.copy(), errors.max(axis=1), model)
    # No mesh can mend an eigenvalue that is lost in the rounding of a far larger one.
    rounding = 1e-15 * np.sqrt(found.values[:, :1] / found.values)
    can_improve = (errors > np.maximum(_SETTLED, rounding)) & (rounding < _LOST)
    unsettled = np.flatnonzero(can_improve.any(axis=1))
    if not len(unsettled):
        return found

    tails = (tails * can_improve[..., None])[unsettled].max(axis=1)
    is_rough = (tails > tails.max(axis=1, keepdims=True) / 30).any(axis=0)
    is_rough &= (mesh.lengths / mesh.x[:, -1:]).min(axis=0) > _SHORTEST_ELEMENT
    if is_rough.mean() > 0.5 and degree < _HIGHEST_DEGREE:
        degree += 3
    else:
        mesh = mesh.evenly(1 + is_rough)
    size = 2 * mesh.count * (degree + 1)
    work += size**3
    if not is_rough.any() or size > _MOST_COORDINATES or work > _MOST_WORK:
        return found

    groups = min(len(unsettled), 1 + int(len(unsettled) * size**2 / _MOST_ENTRIES))
    for cases in np.array_split(unsettled, groups):
        finer = _settled(mesh.take(cases), degree, model_of, work)
        found.values[cases], found.error[cases] = finer.values, finer.error
        if cases[0] == 0:
            found.model = finer.model
    return found


def estimated_errors(ritz: ShearedRitz, pairs: Eigenpairs) -> tuple[Array, Array]:
    """Of each eigenvalue, (cases, modes); and t·t by element, (cases, modes, elements)."""
    kinematics = ritz.kinematics
    degrees = np.arange(kinematics.causes) % (kinematics.degree + 1)
    tail = pairs.modes[..., : kinematics.causes] * (degrees >= max(kinematics.degree - 1, 1))
    energy = (tail**2).reshape(*tail.shape[:2], 2, ritz.pieces.count, -1).sum(axis=(2, 4))
    work = ((tail @ pairs.factor[:, : kinematics.causes]) ** 2).sum(axis=2) / pairs.values
    whole = energy.sum(axis=2)
    return np.maximum(np.abs(whole - work) / np.maximum(1 - whole, 1e-3), 1e-14), energy
