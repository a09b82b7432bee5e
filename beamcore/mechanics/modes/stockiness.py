"""Where shear and rotary inertia matter. By Timoshenko's first correction they give

    ω / √(1 + (1 + E/κG) ω r √(ρ/E))

with the mean of r √(ρ/E) over the member's mass.
"""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.modes.reference import Reference
from beamcore.mechanics.modes.vibration import Vibration, element_models
from beamcore.mechanics.notices import Notice, ShortWaves, Stocky
from beamcore.numerics.arrays import Array, largest, spread
from beamcore.numerics.quadrature import gauss

_SHEAR_AND_ROTARY = 4.1  # 1 + E/κG for a solid metal section
_STOCKY = 0.05


def stockiness(pieces: Pieces, omega: Array) -> Iterator[Notice]:
    return _notices(_drop(_slowness(pieces), omega))


def screened_stockiness(pieces: Pieces, count: int, at_hand: Vibration | None) -> Iterator[Notice]:
    """The same cases as with the reference's frequencies, though the figures are a model's.

    The reference costs as much as dozens of coarse models, so a case goes on to a finer model,
    and then to the reference, only while the limit lies within the bounds on its first or last
    frequency.
    """
    cases = len(pieces.member.batch)
    slowness = spread(_slowness(pieces), cases)
    omega = np.zeros((cases, count))

    def left_open(model: Vibration, chosen: Array) -> Array:
        if model.count < count:
            return chosen
        omega[chosen] = model.omega
        low, high = (_drop(slowness[chosen], bound[:, [0, -1]]) for bound in _bounds(model))
        is_settled = ((low > _STOCKY) | (high <= _STOCKY)).all(axis=1)
        return np.asarray(chosen[~is_settled])

    open_cases: Array = np.arange(cases)
    if at_hand is not None:
        open_cases = left_open(at_hand, open_cases)
    if len(open_cases):
        rest = pieces.take(open_cases)
        mesh = rest.graded(rest.shares(2 * count + 2))
        open_cases = left_open(element_models(mesh, count)["tapered"], open_cases)
    if len(open_cases):
        omega[open_cases] = Reference(pieces.take(open_cases), count).omega
    return _notices(_drop(slowness, omega))


def _notices(drop: Array) -> Iterator[Notice]:
    is_past = drop > _STOCKY
    yield Stocky(is_past[:, 0], drop[:, 0])
    first = is_past.argmax(axis=1)
    yield ShortWaves(first > 0, first, drop[np.arange(len(drop)), first])


def _drop(slowness: Array, omega: Array) -> Array:
    return np.asarray(1 - (1 + _SHEAR_AND_ROTARY * slowness[:, None] * omega) ** -0.5)


def _slowness(pieces: Pieces) -> Array:
    """The mean of r √(ρ/E)."""
    member = pieces.member
    fractions, weights = gauss(8)
    points = pieces.points(pieces.every, pieces.lengths[..., None] * fractions)
    mass = member.mass_per_length(*points)
    gyration_squared = member.inertia(*points) / member.area(*points)
    slowness = gyration_squared * np.sqrt(mass / member.rigidity(*points))
    shares = mass * pieces.lengths[..., None] * weights
    return np.asarray((slowness * shares).sum(axis=(1, 2)) / shares.sum(axis=(1, 2)))


def _bounds(model: Vibration) -> tuple[Array, Array]:
    """On the true frequencies, from those of tapered or stepped elements."""
    mesh = model.pieces
    omega = model.omega
    points = mesh.points(mesh.every, mesh.lengths[..., None] * np.array([0, 0.5, 1]))
    rigidity = mesh.member.rigidity(*points)
    mass = mesh.member.mass_per_length(*points)
    # Cubic elements are too stiff by about (βh)⁴/1440, and by more where EI varies along one.
    phase_to_fourth = omega**2 * largest(mesh.lengths[..., None] ** 4 * mass / rigidity)[:, None]
    variation = largest(np.log(rigidity[..., 2] / rigidity[..., 0]))[:, None]
    excess = phase_to_fourth / 360 + variation**2 / 20
    low = np.where(phase_to_fourth < np.pi**4, omega / (1 + excess), 0)
    if not model.ritz.is_stepped:
        return low, omega
    # By Rayleigh's quotient, steps move ω² by no more than they move EI and the mass.
    stiffer = rigidity / rigidity[..., 1:2]
    lighter = mass[..., 1:2] / mass
    least = stiffer.min(axis=(1, 2)) * lighter.min(axis=(1, 2))
    most = stiffer.max(axis=(1, 2)) * lighter.max(axis=(1, 2))
    return low * np.sqrt(least)[:, None], omega * np.sqrt(most)[:, None]
