"""Free vibration of one element model, tapered, stepped or lumped:

    K φ = ω² M φ

`Ritz` chooses coordinates that make K the identity. With M = F Fᵀ, where F holds √m times each
coordinate's deflection at each point of mass m, that leaves

    F Fᵀ φ = φ / ω²

An axial load changes K, and `Thrust` scales the coordinates again to suit.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.kinematics import Kinematics, Points
from beamcore.mechanics.member.pieces import MASSES, Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import Ritz
from beamcore.mechanics.member.tails import Eigenpairs
from beamcore.mechanics.modes.massless import freedoms_with_mass
from beamcore.mechanics.modes.repeats import aligned, repeats_previous
from beamcore.mechanics.modes.thrust import Thrust, axial_load
from beamcore.numerics.alike_eigen import alike_eigenpairs
from beamcore.numerics.arrays import Array, join, peak, times, without_noise
from beamcore.numerics.eigen import top_gram_eigenpairs

# Each model's order of convergence in frequency.
MODELS = {"tapered": 4, "stepped": 2, "lumped": 2}

METHODS = tuple(
    Method(
        name,
        handles={
            features.TAPER,
            features.HINGES,
            features.SPRINGS,
            features.POINT_MASSES,
            features.AXIAL_LOAD,
        },
    )
    for name in MODELS
)


def element_models(mesh: Pieces, wanted: int) -> dict[str, "Vibration"]:
    """Cubic Hermite elements, whose curvature is linear."""
    kinematics = Kinematics(Restraints(mesh), degree=1)
    tapered = Ritz(kinematics)
    return {
        "tapered": Vibration(tapered, wanted),
        "stepped": Vibration(Ritz(kinematics, stepped=True), wanted),
        "lumped": Vibration(tapered, wanted, lumped=True),
    }


class _Modes(NamedTuple):
    coordinates: Array
    drift: Array | None  # the rigid motion to take away, if the member is free
    weighted: Array  # √m φ at the points of mass


class Vibration:
    """The elastic modes."""

    def __init__(self, ritz: Ritz, wanted: int, *, lumped: bool = False) -> None:
        self.ritz = ritz
        self.pieces = ritz.pieces
        self._kinematics = ritz.kinematics
        self._lumped = lumped
        restraints = ritz.kinematics.restraints
        self.freedoms = ritz.size
        if self.pieces.member.lacks_mass:
            degree = None if lumped else ritz.kinematics.degree
            self.freedoms = freedoms_with_mass(restraints, degree)
        elif lumped:
            held = sum(not (each.of_slope or each.is_spring) for each in restraints.all)
            self.freedoms = max(self.pieces.count + 1 - held - len(restraints.stand_ins), 0)
        self.count = min(wanted, self.freedoms)

    @lazy
    def _thrust(self) -> Thrust | None:
        return Thrust(self.ritz) if self.count and axial_load(self.pieces).any() else None

    @property
    def is_stable(self) -> Array:
        """For each case. A model may buckle under less than the member does."""
        return self._thrust.is_stable if self._thrust else np.ones(1, bool)

    def _where_stable(self, values: Array) -> Array:
        if self.is_stable.all():
            return values
        return np.where(self.is_stable.reshape(-1, *[1] * (values.ndim - 1)), values, np.nan)

    @lazy
    def _nodes(self) -> Points:
        return self._kinematics.at_nodes(np.arange(self.pieces.count + 1))

    @lazy
    def _masses(self) -> tuple[Points, Array]:
        """Points, and the mass at each: the member's own, then the point masses."""
        points, masses = self._lumped_masses() if self._lumped else self._consistent_masses()
        loaded_nodes = self.pieces.node_of[MASSES]
        if not len(loaded_nodes):
            return points, masses
        element, fractions = self._kinematics.at_nodes(loaded_nodes)
        points = np.append(points[0], element, axis=1), np.append(points[1], fractions)
        return points, join([masses, self.pieces.member.batch.column("masses", "mass")])

    def _consistent_masses(self) -> tuple[Points, Array]:
        """Gauss points make the consistent mass matrix exactly."""
        masses = self.ritz.masses_at_points
        return self.ritz.quadrature_points, masses.reshape(len(masses), -1)

    def _lumped_masses(self) -> tuple[Points, Array]:
        """Half of each element's mass goes to each of its nodes."""
        half = self.ritz.masses_at_points.sum(axis=2) / 2
        return self._nodes, join([half[:, :1], half[:, 1:] + half[:, :-1], half[:, -1:]])

    def _factor(self) -> tuple[Array, Array | None]:
        """F, where F Fᵀ is the mass matrix; and the drift that leaves a free member no momentum.

        F is large and quick to make, so it is not kept.
        """
        factor = self._weighted(self.ritz.field)
        if not self._kinematics.restraints.stand_ins:
            return factor, None
        basis, triangle = np.linalg.qr(self._weighted(self._kinematics.drift).mT)
        overlap = factor @ basis
        return factor - overlap @ basis.mT, np.linalg.solve(triangle, overlap.mT).mT

    def _scaled_factor(self) -> tuple[Array, Array | None]:
        """The same, in the coordinates that suit the axial load."""
        factor, drift = self._factor()
        if not self._thrust:
            return factor, drift
        scaling = self._thrust.scaling
        return scaling @ factor, None if drift is None else scaling @ drift

    def _weighted(self, field: Callable[..., Array]) -> Array:
        """√m times a field's deflection, at each point of mass m."""
        points, masses = self._masses
        return times(field(points), np.ascontiguousarray(np.sqrt(masses))[:, None])

    def _eigenpairs(self, factor: Array, count: int, *, vectors: bool) -> tuple[Array, Array]:
        solve = top_gram_eigenpairs if vectors else alike_eigenpairs
        return solve(factor, count, vectors=vectors)

    @property
    def eigenpairs(self) -> Eigenpairs:
        """The frequencies, and the modes as closely as an error estimate needs them."""
        factor = self._factor()[0]
        scaled = self._thrust.scaling @ factor if self._thrust else factor
        values, columns = alike_eigenpairs(scaled, self.count, vectors=True)
        modes = columns.mT @ self._thrust.scaling if self._thrust else columns.mT
        return Eigenpairs(factor, self._where_stable(values), modes)

    @lazy
    def _spectrum(self) -> Array:
        """The frequencies asked for, and on past the last one's repeats."""
        if not self.count:
            return np.empty((1, 0))
        factor = self._scaled_factor()[0]
        spare = 1
        while True:
            count = min(self.count + spare, self.freedoms)
            eigenvalues, _ = self._eigenpairs(factor, count, vectors=False)
            omega = eigenvalues**-0.5
            is_cut = repeats_previous(omega)[:, self.count :].all(axis=1)
            if count == self.freedoms or not is_cut.any():
                return np.asarray(omega)
            spare *= 4

    @property
    def omega(self) -> Array:
        return self._where_stable(self._spectrum[:, : self.count])

    @lazy
    def is_repeat(self) -> Array:
        """For each mode asked for, and for any beyond them that repeat the last."""
        is_repeat = repeats_previous(self._spectrum)
        beyond = np.logical_and.accumulate(is_repeat[:, self.count :], axis=1)
        return join([is_repeat[:, : self.count], beyond[:, beyond.any(axis=0)]])

    @lazy
    def _modes(self) -> _Modes:
        factor, drift = self._scaled_factor()
        vectors = factor.mT[:, :0]
        if self.count:
            vectors = self._eigenpairs(factor, self.is_repeat.shape[1], vectors=True)[1].mT
        if self.is_repeat.any():
            participation = self._participation(vectors @ factor)
            vectors = aligned(vectors, participation, self.is_repeat)[:, : self.count]
        coordinates = vectors @ self._thrust.scaling if self._thrust else vectors
        return _Modes(coordinates, None if drift is None else vectors @ drift, vectors @ factor)

    def _participation(self, weighted: Array) -> Array:
        """∫ m φ dx, from √m φ."""
        root = np.sqrt(self._masses[1])[:, None]
        return np.asarray((weighted[..., : root.shape[2]] * root).sum(axis=2))

    def _unscaled(self, points: Points, *, slope: bool = False) -> Array:
        modes = self._modes
        shapes = modes.coordinates @ self.ritz.field(points, slope=slope)
        if modes.drift is not None:
            shapes = shapes - modes.drift @ self._kinematics.drift(points, slope=slope)
        return np.asarray(shapes)

    def nodal(self, *, slope: bool) -> Array:
        """(cases, modes, nodes), with the largest deflection +1."""
        values = self._where_stable(self._unscaled(self._nodes, slope=slope) / self._scale)
        return without_noise(values, 1 / self.pieces.member.span if slope else np.ones(1), 1e-11)

    def at_element_ends(self, mode: int) -> Array:
        """Deflection and slope at each element's start and end, scaled as `nodal` is."""
        points = self._kinematics.throughout(np.array([0.0, 1.0]))
        y, slope = (
            (self._unscaled(points, slope=slope) / self._scale)[0, mode] for slope in (False, True)
        )
        y[np.abs(y) < 1e-13] = 0
        slope[np.abs(slope) * self.pieces.member.span[0] < 1e-13] = 0
        return np.column_stack([y, slope]).reshape(-1, 4)

    @lazy
    def _scale(self) -> Array:
        """The largest nodal deflection, or the largest between nodes for a mode that moves none."""
        at_nodes = peak(self._unscaled(self._nodes))
        between = peak(self._unscaled(self._kinematics.drawing_points))
        return np.where(np.abs(at_nodes) > 1e-7 * np.abs(between), at_nodes, between)

    @lazy
    def curves(self) -> tuple[Array, Array]:
        """Positions, and shapes through the elements' own functions, each peaking at +1."""
        points = self._kinematics.drawing_points
        shapes = self._unscaled(points)
        return self._kinematics.position(points), shapes / peak(shapes)

    @property
    def total_mass(self) -> Array:
        return np.asarray(self._masses[1].sum(axis=1))

    @property
    def effective_mass(self) -> Array:
        """The share of the whole mass that each mode moves when the supports shake sideways."""
        weighted = self._modes.weighted
        modal_mass = (weighted**2).sum(axis=2)
        share = self._participation(weighted) ** 2 / modal_mass / self.total_mass[:, None]
        return without_noise(self._where_stable(share), np.ones(1), 1e-18)
