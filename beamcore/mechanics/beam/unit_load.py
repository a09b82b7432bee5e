"""The unit-load method:

    Δ = ∫ m M / EI dx + Σ r s

M is the real moment, and s each support's real movement. m and r are the moment and the reactions
from a unit load where Δ is wanted: a force for deflection, a couple for slope. They need only be
in equilibrium with it, so they are taken on the determinate primary beam.

Heat's free curvature κ adds ∫ m κ dx, which is counted with ∫ m M / EI dx.

By Timoshenko's theory Δ gains ∫ v V / κGA dx, where v = m′, and M, V and s are that theory's own.
"""

from dataclasses import dataclass

import numpy as np

from beamcore.mechanics import features
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.beam.timoshenko import Timoshenko
from beamcore.mechanics.beam.virtual_moment import UnitAction
from beamcore.mechanics.features import Method
from beamcore.numerics.arrays import Array, gather, superposed

METHOD = Method(
    "unit_load",
    handles={
        *features.PLAIN_LOADS,
        features.SELF_WEIGHT,
        features.TEMPERATURE_DIFFERENCE,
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
        whole = diagram.strips(pieces.every, pieces.lengths * 0, pieces.lengths)
        # m is straight on a piece, so these two integrals of M/EI serve every unit load.
        self._area = whole.area[:, None]
        self._first_moment = whole.first_moment[:, None]

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """Slope from a unit couple, and deflection from a unit force."""
        return self.work(piece, t, couple=True).total, self.work(piece, t, couple=False).total

    def work(self, piece: Array, t: Array, *, couple: bool) -> VirtualWork:
        unit_load = UnitAction(self._diagram.restraints, piece, t, is_couple=couple)
        r = unit_load.reactions()
        s = self._diagram.support_movements
        m, m_gradient = unit_load.moment(r)

        bending_work = self._integral_of_mM_over_EI(m, m_gradient, unit_load)
        support_work = superposed(r, s)
        return VirtualWork(r, m, m_gradient, bending_work, support_work)

    def _integral_of_mM_over_EI(self, m: Array, m_gradient: Array, unit_load: UnitAction) -> Array:
        """On each piece: ∫ (m + m′ t) M/EI dt, and the part that bends at the unit load."""
        straight = m * self._area + m_gradient * self._first_moment
        end = gather(self._diagram.pieces.lengths, unit_load.piece)
        beyond = self._diagram.strips(unit_load.piece, unit_load.t, end)
        return np.asarray(straight + unit_load.own_integral(beyond))


def work_with_shear(beam: Timoshenko, piece: Array, t: Array) -> tuple[VirtualWork, Array]:
    """For a unit force: the work of bending and of the supports, and ∫ vV/κGA on each piece."""
    pieces = beam.pieces
    work = UnitLoad(beam.diagram).work(piece, t, couple=False)
    whole = beam.sheared(pieces.every, pieces.lengths)
    # v is constant on a piece, but for a drop of 1 at the unit load.
    beyond = gather(whole, piece) - beam.sheared(piece, t)
    is_own = pieces.every[:, None] == piece[..., None]
    return work, work.gradient * whole[:, None] - beyond[..., None] * is_own
