"""A member with no mass in some or all of its length has one mode for each way that mass can move.

Cases are grouped by where their mass is, so the first case speaks for all.
"""

import numpy as np

from beamcore.mechanics.member.pieces import MASSES, Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.refusals import MovesWithoutMass, NothingVibrates, RefusalError
from beamcore.numerics.arrays import EVERY_CASE, Array, join


def mass_layout(pieces: Pieces) -> Array:
    """For each case: which pieces have mass, then which point masses do."""
    member = pieces.member
    return join([member.density[:, pieces.segment], member.batch.column("masses", "mass")]) > 0


def has_mass(pieces: Pieces) -> Array:
    """For each piece."""
    return np.asarray(pieces.member.density[0, pieces.segment] > 0)


def freedoms_with_mass(restraints: Restraints, degree: int | None) -> int:
    """With curvature of this degree. None stands for masses lumped at the nodes."""
    elements = has_mass(restraints.pieces)
    moves = _nodes_with_mass(restraints.pieces).astype(int)
    beside = np.append(elements, 0) + np.append(0, elements)
    turns = np.minimum(beside, 1)
    turns[restraints.hinges] = beside[restraints.hinges]
    for each in restraints.all:
        if not each.is_spring:
            (turns if each.of_slope else moves)[each.node] = 0
    bending = 0 if degree is None else turns.sum() + (degree - 1) * elements.sum()
    return max(int(moves.sum() + bending) - len(restraints.stand_ins), 0)


def refuse_weightless(pieces: Pieces) -> bool:
    """Refuse every case if the member has no modes, or a motion with no frequency at all."""
    if not pieces.member.lacks_mass:
        return False
    restraints, cause = Restraints(pieces), None
    if not restraints.is_stopped_at(np.flatnonzero(_nodes_with_mass(pieces)).tolist()):
        cause = RefusalError("supports", MovesWithoutMass())
    elif not (has_mass(pieces).any() or freedoms_with_mass(restraints, None)):
        cause = RefusalError("masses", NothingVibrates())
    if cause:
        pieces.member.batch.refuse(EVERY_CASE, lambda *_: cause)
    return cause is not None


def _nodes_with_mass(pieces: Pieces) -> Array:
    elements = has_mass(pieces)
    nodes = np.append(elements, False) | np.append(False, elements)
    nodes[pieces.node_of[MASSES][pieces.member.batch.column("masses", "mass")[0] > 0]] = True
    return np.asarray(nodes)
