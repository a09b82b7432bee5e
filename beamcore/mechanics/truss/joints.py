"""The method of joints:

    Σ force × its direction + load = 0          at each joint

The unknown forces are numbered: first the bars', then the reactions.
"""

from collections import deque
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from scipy import special

from beamcore.numerics.arrays import Array
from beamcore.study.truss_batch import TrussBatch

WHOLE_BODY = 3  # equations
_IN_LINE = 1e-6  # rad


class Reaction(NamedTuple):
    joint: int
    axis: str  # "x" or "y" at a pin, and "" at a roller
    direction: Array
    settlement: Array  # in x and y

    @property
    def is_sloping(self) -> bool:
        return not self.axis and bool(self.direction[1] != 1)

    @property
    def movement(self) -> float:
        """The settlement along this reaction."""
        along = float(self.direction @ self.settlement)
        return along if abs(along) > 1e-14 * np.abs(self.settlement).max() else 0.0


class Order(NamedTuple):
    """How a determinate truss is solved by hand."""

    reactions_first: list[int]  # found from the whole truss, if there are just three
    joints: list[tuple[int, list[int]]]  # each with the one or two forces that it gives
    together: list[int]  # forces that no single joint gives


class Joints:
    def __init__(self, truss: TrussBatch) -> None:
        self.truss = truss
        self.bars = len(truss.bar_ids)
        self.reactions: dict[int, Reaction] = {}
        for row, joint in enumerate(truss.supported.tolist()):
            angle = truss.rolling_deg[0, row]
            across = {"": [-special.sindg(angle), special.cosdg(angle)]}
            for axis, way in ({"x": [1, 0], "y": [0, 1]} if truss.is_pin[row] else across).items():
                reaction = Reaction(joint, axis, np.array(way, float), truss.settlement[0, row])
                self.reactions[self.bars + len(self.reactions)] = reaction
        self.count = self.bars + len(self.reactions)

        along = np.column_stack([truss.run[0], truss.rise[0]]) / truss.length[0, :, None]
        along[np.abs(along) < 1e-14] = 0
        # The direction in which each force acts on each of its joints.
        self.pulls: list[dict[int, Array]] = [{} for _ in truss.joint_ids]
        for bar, (start, end) in enumerate(zip(truss.start, truss.end, strict=True)):
            self.pulls[start][bar], self.pulls[end][bar] = along[bar], -along[bar]
        for force, reaction in self.reactions.items():
            self.pulls[reaction.joint][force] = reaction.direction

    def matrix(self) -> Array:
        """A row for each joint's x and y, and a column for each force."""
        matrix = np.zeros((len(self.pulls), 2, self.count))
        for joint, pulls in enumerate(self.pulls):
            for force, way in pulls.items():
                matrix[joint, :, force] = way
        return matrix.reshape(-1, self.count)

    def with_reactions(self, forces: Array, reactions: Array) -> Array:
        """All the forces, from the bars' and the supports' (x, y) reactions."""
        at = dict(zip(self.truss.supported, reactions, strict=True))
        along = [at[each.joint] @ each.direction for each in self.reactions.values()]
        return np.append(forces, along)

    def ends(self, force: int) -> list[int]:
        if force in self.reactions:
            return [self.reactions[force].joint]
        return [int(self.truss.start[force]), int(self.truss.end[force])]

    def order(self, known: Collection[int] = ()) -> Order:
        reactions = [force for force in self.reactions if force not in known]
        first = reactions if len(reactions) == WHOLE_BODY else []
        unknown = set(range(self.count)) - {*known, *first}
        steps, waiting = [], deque(range(len(self.pulls)))
        while waiting:
            joint = waiting.popleft()
            new = [force for force in self.pulls[joint] if force in unknown]
            if len(new) == 1 or (len(new) == 2 and self._are_apart(joint, *new)):
                steps.append((joint, new))
                unknown -= set(new)
                waiting.extend(end for force in new for end in self.ends(force))
        return Order(first, steps, sorted(unknown))

    def _are_apart(self, joint: int, first: int, second: int) -> bool:
        (a, b), (c, d) = self.pulls[joint][first], self.pulls[joint][second]
        return bool(abs(a * d - b * c) > _IN_LINE)
