"""Which restraints hold a member still, which are redundant, and what is left free to move.

Between hinges the member is a chain of rigid parts, so all this follows from the order of the
supports and hinges alone. No stiffness or length can make a sound member look like a mechanism.
"""

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.member.pieces import HINGES, SUPPORTS, Pieces
from beamcore.mechanics.refusals import MemberMechanism, RefusalError
from beamcore.numerics.arrays import EVERY_CASE, Array, join, of_case, superposed
from beamcore.numerics.exact import solve_dense


@dataclass(frozen=True)
class Restraint:
    node: int
    of_slope: bool  # otherwise, of deflection
    support: int | None = None  # None for a stand-in that stops a free member drifting
    is_spring: bool = False


class _Linkage:
    """Rigid parts between vertices (ends and hinges). Vertices that move as one share a group."""

    def __init__(self, vertices: list[int]) -> None:
        self.vertices = vertices
        self._group = list(range(len(vertices)))
        self._still: set[int] = set()
        self._slope_held: set[int] = set()

    def add(self, restraint: Restraint) -> bool:
        """Add a restraint, and say whether it removed a freedom."""
        part = min(bisect_right(self.vertices, restraint.node), len(self.vertices) - 1) - 1
        if restraint.of_slope:
            if part in self._slope_held:
                return False
            self._slope_held.add(part)
        elif restraint.node in self.vertices:
            return self._stop(self._group[self.vertices.index(restraint.node)])
        left, right = self._group[part : part + 2]
        if left == right:
            return self._stop(left)
        if left in self._still and right in self._still:
            return False
        if right in self._still:
            self._still.add(left)
        self._group = [left if group == right else group for group in self._group]
        return True

    def _stop(self, group: int) -> bool:
        moved = group not in self._still
        self._still.add(group)
        return moved

    def moving(self) -> list[int]:
        return [index for index, group in enumerate(self._group) if group not in self._still]


class Restraints:
    """A member's restraints, split into a determinate `primary` set and the `redundant` rest."""

    def __init__(self, pieces: Pieces) -> None:
        self.pieces = pieces
        self.hinges = np.sort(pieces.node_of[HINGES])
        linkage = _Linkage([0, *self.hinges.tolist(), pieces.count])
        self.all = _in_order_of_preference(pieces)
        self.primary: list[Restraint] = []
        self.redundant: list[Restraint] = []
        for restraint in self.all:
            (self.primary if linkage.add(restraint) else self.redundant).append(restraint)
        self._vertices = linkage.vertices
        self._moving = linkage.moving()
        stand_ins = (Restraint(self._vertices[vertex], of_slope=False) for vertex in self._moving)
        self.stand_ins = [restraint for restraint in stand_ins if linkage.add(restraint)]
        self.primary += self.stand_ins

    def refuse_mechanism(self) -> bool:
        """Refuse every case if some part can move freely, and say whether it did."""
        if not self.stand_ins:
            return False
        last = first = self._moving[0]
        while last + 1 in self._moving:
            last += 1
        left = self._vertices[max(first - 1, 0)]
        right = self._vertices[min(last + 1, len(self._vertices) - 1)]

        has_hinges = len(self.hinges) > 0
        errors = [
            RefusalError("supports", MemberMechanism(start, end, has_hinges))
            for start, end in self.pieces.x[:, [left, right]].tolist()
        ]
        self.pieces.member.batch.refuse(EVERY_CASE, lambda case, _: of_case(errors, case))
        return True

    def is_stopped_at(self, nodes: list[int]) -> bool:
        """Whether nothing could move rigidly, were these nodes held too."""
        linkage = _Linkage(self._vertices)
        for restraint in (*self.all, *(Restraint(node, of_slope=False) for node in nodes)):
            linkage.add(restraint)
        return not linkage.moving()

    def rigid_shapes(self, piece: Array, x: Array) -> tuple[Array, Array]:
        """Deflection and slope at points, for a unit shift, tilt, and kink at each hinge."""
        pivots = self.pieces.x[:, [0, *self.hinges]]
        is_past = piece[..., None] >= np.append(0, self.hinges)
        arms = (x[..., None] - pivots[:, None, :]) * is_past
        zero = arms[..., :1] * 0
        return join([zero + 1, arms], axis=2), join([zero, is_past + zero], axis=2)

    def at(self, restraints: list[Restraint], deflection: Array, slope: Array) -> Array:
        """Pick what each restraint holds, from values at the nodes (second axis)."""
        nodes = [restraint.node for restraint in restraints]
        of_slope = np.array([restraint.of_slope for restraint in restraints], bool)
        of_slope = of_slope.reshape(-1, *[1] * (deflection.ndim - 2))
        return np.where(of_slope, slope[:, nodes], deflection[:, nodes])

    @lazy
    def nodal_shapes(self) -> tuple[Array, Array]:
        return self.rigid_shapes(np.arange(self.pieces.count + 1)[None], self.pieces.x)

    @lazy
    def matrix(self) -> Array:
        """How far each rigid shape (column) moves each primary restraint (row)."""
        return self.at(self.primary, *self.nodal_shapes)

    def rigid_motion(self, shortfall: Array) -> Array:
        """The amount of each rigid shape that moves the primary restraints by `shortfall`."""
        return solve_dense(self.matrix, shortfall[..., None])[..., 0]

    def nodal_motion(self, amounts: Array) -> tuple[Array, Array]:
        """The deflection and the slope that leave each node, in these amounts of rigid motion."""
        deflections, slopes = self.nodal_shapes
        return superposed(deflections, amounts), superposed(slopes, amounts)

    def stiffness(self, restraint: Restraint) -> Array:
        name = "k_rot" if restraint.of_slope else "k"
        return self.pieces.member.batch.number(f"supports.{restraint.support}.{name}")

    def settlement(self, restraint: Restraint) -> Array:
        value = self.pieces.member.batch.number(f"supports.{restraint.support}.settlement")
        return value * 0 if restraint.of_slope else value


def _in_order_of_preference(pieces: Pieces) -> list[Restraint]:
    """Fixed supports first and springs last; among equals, those furthest apart come first."""
    supports = pieces.member.study.supports
    nodes = pieces.node_of[SUPPORTS].tolist()
    classes: list[list[Restraint]] = [[] for _ in range(5)]
    for row in sorted(range(len(nodes)), key=nodes.__getitem__):
        support = supports[row]
        node = nodes[row]
        if support.holds_deflection:
            classes[0 if support.holds_slope else 1].append(Restraint(node, False, row))
        if support.holds_slope:
            classes[0 if support.holds_deflection else 2].append(Restraint(node, True, row))
        if support.k is not None:
            classes[3].append(Restraint(node, False, row, is_spring=True))
        if support.k_rot is not None:
            classes[4].append(Restraint(node, True, row, is_spring=True))
    fixed, *others = classes
    return fixed + [each for group in others for each in group[:1] + group[:0:-1]]
