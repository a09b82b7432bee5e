"""The unit-load method: a movement is ∫ m M / EI dx, less the work of the virtual reactions.

m need only be in equilibrium with the unit load, so it is taken on the determinate primary beam.
"""

from dataclasses import dataclass

import numpy as np

from beamcore.mechanics import features
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.features import Method
from beamcore.numerics.arrays import Array, gather
from beamcore.numerics.exact import solve_dense

METHOD = Method(
    "unit_load",
    handles={
        *features.PLAIN_LOADS,
        features.TAPER,
        features.HINGES,
        features.SPRINGS,
        features.SETTLEMENT,
    },
)


@dataclass(frozen=True)
class VirtualWork:
    """One unit load for each point, on the second axis."""

    reactions: Array  # on each primary restraint, against the movement that it holds
    start: Array  # m at the start of each piece, short of any effect of a load inside that piece
    gradient: Array
    integrals: Array  # ∫ m M / EI over each piece
    support_work: Array

    @property
    def total(self) -> Array:
        return np.asarray(self.integrals.sum(axis=2) + self.support_work)


class UnitLoad:
    def __init__(self, diagram: MomentDiagram) -> None:
        self._diagram = diagram
        pieces = diagram.pieces
        t, strips = diagram.weighted_samples(pieces.every, pieces.lengths * 0, pieces.lengths)
        # m is straight on a piece, so these two integrals serve every unit load.
        self._with_one, self._with_t = strips.sum(axis=2), (t * strips).sum(axis=2)

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """Slope from a unit couple, and deflection from a unit force."""
        return self.work(piece, t, couple=True).total, self.work(piece, t, couple=False).total

    def work(self, piece: Array, t: Array, *, couple: bool) -> VirtualWork:
        diagram = self._diagram
        pieces, restraints = diagram.pieces, diagram.restraints
        x, starts = pieces.position(piece, t), pieces.x[:, :-1]
        # Equilibrium: in any rigid motion the reactions undo the work of the unit load.
        load_work = restraints.rigid_shapes(piece, x)[couple]
        reactions = solve_dense(restraints.matrix.mT, load_work.mT).mT

        nodes = np.array([each.node for each in restraints.primary])
        is_couple = np.array([each.of_slope for each in restraints.primary])[:, None]
        is_left = nodes[:, None] <= pieces.every
        arms = np.where(is_couple, -1, starts[:, None] - pieces.x[:, nodes, None])
        start = reactions @ (arms * is_left)
        gradient = reactions @ (is_left & ~is_couple).astype(int)

        is_past = pieces.every[:, None] > piece[..., None]
        if couple:
            start = start + is_past
        else:
            start = start - (starts[:, None] - x[..., None]) * is_past
            gradient = gradient - is_past
        integrals = start * self._with_one[:, None] + gradient * self._with_t[:, None]

        s, strips = diagram.weighted_samples(piece, t, gather(pieces.lengths, piece))
        rest_of_piece = (strips if couple else (t[..., None] - s) * strips).sum(axis=2)
        integrals = integrals + rest_of_piece[..., None] * (
            pieces.every[:, None] == piece[..., None]
        )
        support_work = (reactions * diagram.support_movements[:, None]).sum(axis=2)
        return VirtualWork(reactions, start, gradient, integrals, support_work)
