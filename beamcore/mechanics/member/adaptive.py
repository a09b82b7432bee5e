"""Refine Timoshenko elements only where, and only for the cases that, they need it.

The part of a mode in each element's highest degrees shows which elements to halve.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.sheared_ritz import ShearedRitz
from beamcore.mechanics.member.tails import Eigenpairs, estimated_errors
from beamcore.numerics.arrays import Array, spread

_SETTLED = 2.5e-9
_LOST = 1e-3
_HIGHEST_DEGREE = 14
_SHORTEST_ELEMENT = 1e-11  # of the span
_MOST_COORDINATES = 2400
_MOST_WORK = 1e10  # coordinates cubed, summed over one case's models
_MOST_CASES = 512  # in the first model
_MOST_ENTRIES = 2e6  # in the matrices of the cases that are refined together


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
    groups = 1 + len(mesh.member.batch) // _MOST_CASES
    return _in_groups(groups, mesh, max(min(wanted, affordable), 1), model_of, 0)


def _in_groups(
    groups: int,
    mesh: Pieces,
    degree: int,
    model_of: Callable[[ShearedRitz], ModelType],
    work: float,
) -> Settled[ModelType]:
    """One group of cases after another, to spare memory."""
    if groups == 1:
        return _settled(mesh, degree, model_of, work)
    values, errors = [], []
    for cases in reversed(np.array_split(np.arange(len(mesh.member.batch)), groups)):
        found = _settled(mesh.take(cases), degree, model_of, work)
        values.append(spread(found.values, len(cases)))
        errors.append(spread(found.error, len(cases)))
    return Settled(np.concatenate(values[::-1]), np.concatenate(errors[::-1]), found.model)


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
    finer = _in_groups(groups, mesh.take(unsettled), degree, model_of, work)
    found.values[unsettled], found.error[unsettled] = finer.values, finer.error
    if unsettled[0] == 0:
        found.model = finer.model
    return found
