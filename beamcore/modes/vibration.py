"""Free vibration of one element model: tapered, stepped or lumped."""

import numpy as np

from beamcore.lazy import lazy
from beamcore.member.pieces import MASSES, Pieces
from beamcore.member.restraints import Restraints
from beamcore.member.ritz import Ritz
from beamcore.numerics.arrays import Array, join, peak, without_noise
from beamcore.numerics.eigen import top_gram_eigenpairs

# Each model's order of convergence in frequency.
MODELS = {"tapered": 4, "stepped": 2, "lumped": 2}


def element_model(mesh: Pieces, model: str, wanted: int) -> "Vibration":
    """Cubic Hermite elements, whose curvature is linear."""
    ritz = Ritz(Restraints(mesh), degree=1, stepped=model == "stepped")
    return Vibration(ritz, wanted, lumped=model == "lumped")


class Vibration:
    """The elastic modes. With the strain energy ½ z·z, 1/ω² is an eigenvalue of the mass matrix."""

    def __init__(self, ritz: Ritz, wanted: int, *, lumped: bool = False) -> None:
        self.ritz, self.pieces, self._lumped = ritz, ritz.pieces, lumped
        restraints = ritz.restraints
        available = ritz.size
        if lumped:
            held = sum(not (each.of_slope or each.is_spring) for each in restraints.all)
            available = self.pieces.count + 1 - held - len(restraints.stand_ins)
        self.freedoms = max(available, 0)
        self.count = min(wanted, self.freedoms)

    @lazy
    def _masses(self) -> tuple[tuple[Array, Array], Array]:
        """Points, and the mass at each. Gauss points make the consistent mass matrix exactly."""
        ritz, pieces = self.ritz, self.pieces
        spread_mass = pieces.member.mass_per_length(*ritz.sections) * ritz.lengths_at_points
        if self._lumped:
            half = spread_mass.sum(axis=2) / 2
            points = ritz.node_points(np.arange(pieces.count + 1))
            masses = join([half[:, :1], half[:, 1:] + half[:, :-1], half[:, -1:]])
        else:
            points, masses = ritz.quadrature_points, spread_mass.reshape(len(spread_mass), -1)
        element, fractions = ritz.node_points(pieces.node_of[MASSES])
        points = np.append(points[0], element, axis=1), np.append(points[1], fractions)
        return points, join([masses, pieces.member.cases.column("masses", "mass")])

    @lazy
    def _factor(self) -> tuple[Array, Array | None]:
        """F, where the mass matrix is F Fᵀ; and the drift that keeps a free member's momentum zero."""
        points, masses = self._masses
        root = np.sqrt(masses)[:, None]
        factor = self.ritz.field(*points) * root
        if not self.ritz.restraints.stand_ins:
            return factor, None
        basis, triangle = np.linalg.qr((self.ritz.drift(*points) * root).mT)
        overlap = factor @ basis
        return factor - overlap @ basis.mT, np.linalg.solve(triangle, overlap.mT).mT

    @lazy
    def omega(self) -> Array:
        if not self.count:
            return np.empty((1, 0))
        return np.asarray(
            top_gram_eigenpairs(self._factor[0], self.count, vectors=False)[0] ** -0.5
        )

    @lazy
    def _vectors(self) -> Array:
        """(cases, modes, coordinates)"""
        if not self.count:
            return self._factor[0].mT[:, :0]
        return top_gram_eigenpairs(self._factor[0], self.count, vectors=True)[1].mT

    def _unscaled(self, points: tuple[Array, Array], *, slope: bool = False) -> Array:
        shapes, drift = self._vectors @ self.ritz.field(*points, slope=slope), self._factor[1]
        if drift is None:
            return np.asarray(shapes)
        return np.asarray(shapes - self._vectors @ drift @ self.ritz.drift(*points, slope=slope))

    @lazy
    def _nodes(self) -> tuple[Array, Array]:
        return self.ritz.node_points(np.arange(self.pieces.count + 1))

    @lazy
    def _scale(self) -> Array:
        """The largest nodal deflection, or the largest between nodes for a mode that moves none."""
        at_nodes, between = (
            peak(self._unscaled(self._nodes)),
            peak(self._unscaled(self.ritz.quadrature_points)),
        )
        return np.where(np.abs(at_nodes) > 1e-7 * np.abs(between), at_nodes, between)

    def nodal(self, *, slope: bool) -> Array:
        """(cases, modes, nodes), with the largest deflection +1."""
        values = self._unscaled(self._nodes, slope=slope) / self._scale
        return without_noise(values, 1 / self.pieces.member.span if slope else np.ones(1), 1e-11)

    @lazy
    def curves(self) -> tuple[Array, Array]:
        """Positions and shapes through the elements' own functions, each peaking at +1 or −1."""
        points = self.ritz.drawing_points()
        shapes = self._unscaled(points) / self._scale
        return self.ritz.position(*points), shapes / np.abs(peak(shapes))

    @property
    def total_mass(self) -> Array:
        return np.asarray(self._masses[1].sum(axis=1))

    @lazy
    def mass_weighted_shapes(self) -> Array:
        """√m φ at the mass points; dot products of these are the modal masses."""
        return np.asarray(self._vectors @ self._factor[0])

    @property
    def effective_mass(self) -> Array:
        """The share of the whole mass that each mode moves when the supports shake sideways."""
        weighted = self.mass_weighted_shapes
        participation = (weighted * np.sqrt(self._masses[1])[:, None]).sum(axis=2)
        share = participation**2 / (weighted**2).sum(axis=2) / self.total_mass[:, None]
        return without_noise(share, np.ones(1), 1e-18)
