"""Solve a member as a chain of transfer matrices. At each node,

    R u = L (T u_before + f) + s

u is the state (deflection, slope, moment, shear) at the start of the piece right of the node. The
transfer matrix T carries the state of the piece before up to the node, and the loads add f. With
nothing at the node, L and R are the identity and the state is continuous. A support or a hinge
changes them, and a settlement adds s.

The system is banded, and unlike a stiffness matrix it stays well conditioned with tiny pieces and
very stiff springs.
"""

import numpy as np

from beamcore.mechanics.member.chain_equations import ChainEquations
from beamcore.mechanics.member.node_conditions import NodeConditions
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import Array, join, stack


class Chain:
    def __init__(self, restraints: Restraints, transfer: Array) -> None:
        """`transfer[case, piece]` takes the state at a piece's start to its end."""
        self._nodes = NodeConditions(restraints)
        left = self._nodes.left_side(_up_to_each_node(transfer))
        right = self._nodes.right_side(transfer.dtype)
        self._equations = ChainEquations(left, right, _typical_state(restraints))

    def solve(self, arriving: Array, *, settles: bool = True) -> Array:
        """The states u, (cases, pieces, 4, k), from the loads' f, (cases, nodes, 4, k)."""
        known = self._nodes.left_side(arriving.copy(order="K"))
        if settles:
            known = self._nodes.with_settlement(known)
        return self._equations.solve(known)


def _up_to_each_node(transfer: Array) -> Array:
    """Left of the first node there is no force, and the movement is that node's own."""
    opening = np.diag([1, 1, 0, 0]).astype(transfer.dtype)
    return join([opening[None, None], transfer])


def _typical_state(restraints: Restraints) -> Array:
    """The sizes that go with a unit slope over an average span."""
    pieces = restraints.pieces
    length = pieces.member.span / max(len(restraints.all) - 1, 1)
    moment = pieces.start_rigidity.max(axis=1) / length
    return stack([length, 1, moment, moment / length])
