"""A member laid on equal divisions: where its supports fall, its flexibility and its loads."""

from collections.abc import Callable, Sequence

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import grid_faults
from beamcore.mechanics.member.pieces import EDGES, HINGES, LOAD_ENDS, LOAD_STARTS, SUPPORTS, Pieces
from beamcore.numerics.arrays import Array, join, stack
from beamcore.numerics.quadrature import gauss
from beamcore.study import limits

_ON_NODE = 1e-9  # of the span


def grid_nodes(pieces: Pieces, counts: Sequence[int] | Array) -> Array:
    """The node of each support and hinge on each grid, or −1: (cases, grids, things)."""
    things = np.append(pieces.node_of[SUPPORTS], pieces.node_of[HINGES])
    counts = np.array(counts)[:, None]
    place = (pieces.x[:, things] / pieces.x[:, -1:])[:, None] * counts
    nearest = np.rint(place)
    return np.where(np.abs(place - nearest) <= _ON_NODE * counts, nearest, -1).astype(int)


def fitting_count(pieces: Pieces) -> int | None:
    """The fewest divisions that put a node at every support and hinge; its multiples do too."""
    for counts in np.split(np.arange(1, limits.DIVISIONS + 1), [100]):
        fits = (grid_nodes(pieces, counts)[0] >= 0).all(axis=1)
        if fits.any():
            return int(counts[fits.argmax()])
    return None


class Divisions:
    def __init__(self, pieces: Pieces, count: int) -> None:
        self._pieces = pieces
        self._member = pieces.member
        self.count = count
        self.h = self._member.span[:, None] / count
        self.x = self.h * np.arange(count + 1)
        self._nodes = grid_nodes(pieces, [count])[0, 0]
        held = sum(support.holds_deflection for support in self._member.study.supports)
        self.freedoms = min(count, count + 1 - held)

    @lazy
    def problem(self) -> grid_faults.GridFault | None:
        """Why this grid cannot represent the member, if it cannot."""
        pieces = self._pieces
        supports = len(self._member.study.supports)
        if (self._nodes < 0).any():
            row = int((self._nodes < 0).argmax())
            if row < supports:
                return grid_faults.SupportOffGrid(row, fitting_count(pieces))
            return grid_faults.HingeOffGrid(row - supports, fitting_count(pieces))
        places = {0, pieces.count, *pieces.node_of[SUPPORTS], *pieces.node_of[HINGES]}
        if len({0, self.count, *self._nodes}) < len(places):
            return grid_faults.SharedNode()
        if self.freedoms < 1:
            return grid_faults.EveryNodeHeld()
        return None

    @property
    def grid(self) -> Pieces:
        supports, hinges = np.split(self._nodes, [len(self._member.study.supports)])
        edges = np.rint(self._member.edges[0] / self.h[0]).astype(int)
        return Pieces(self._member, self.x, {EDGES: edges, SUPPORTS: supports, HINGES: hinges})

    @lazy
    def flexibility(self) -> tuple[Array, Array]:
        """What each division adds to the flexibility of its left node and of its right node."""
        return self._flexibility(self.x[:, :-1], 0, 1)

    @lazy
    def nodal_flexibility(self) -> Array:
        """h/EI at each node, and half that at the ends."""
        left, right = self.flexibility
        return join([left[:, :1], left[:, 1:] + right[:, :-1], right[:, -1:]])

    def _flexibility(
        self, start: Array, low: Array | int, high: Array | int
    ) -> tuple[Array, Array]:
        """The same for a part of the divisions that begin at `start`."""
        return self._shared(lambda *at: 1 / self._member.rigidity(*at), start, low, high)

    def _shared(
        self,
        per_length: Callable[[Array, Array], Array],
        start: Array,
        low: Array | int,
        high: Array | int,
    ) -> tuple[Array, Array]:
        """A property of the section, over a part of some divisions, shared among their nodes.

        A node takes the value at its own position. Near a step it takes the two sides' values,
        weighted by its hat function, which keeps the scheme second order.
        """
        member = self._member
        left = right = np.zeros((1, 1))
        for segment in range(member.lengths.shape[1]):
            a, b = (
                np.clip((member.edges[:, [segment + side]] - start) / self.h, low, high)
                for side in (0, 1)
            )
            toward_right = (b * b - a * a) / 2
            which = np.array([[segment]])
            left = left + (b - a - toward_right) * per_length(which, start[:, None])[:, 0]
            right = right + toward_right * per_length(which, (start + self.h)[:, None])[:, 0]
        return left * self.h, right * self.h

    @lazy
    def _load_places(self) -> tuple[Array, Array]:
        """Where each load starts and ends, counted in divisions."""
        pieces = self._pieces
        start, end = (pieces.x[:, pieces.node_of[key]] / self.h for key in (LOAD_STARTS, LOAD_ENDS))
        nearest = np.rint(start)
        return np.where(np.abs(start - nearest) < 1e-11 * self.count, nearest, start), end

    def _rows(self, kind: str) -> list[int]:
        return self._member.study.load_rows(kind)

    @lazy
    def nodal_couples(self) -> Array:
        """No force, and the couples that stand exactly on nodes: (cases, nodes, 2)."""
        rows = self._rows("moment")
        on_node = self._load_places[0][:, rows, None] == np.arange(self.count + 1)
        couples = self._member.batch.column("loads", "value")[:, None, rows] @ on_node
        return stack([0, couples[:, 0]])

    @lazy
    def loads(self) -> tuple[Array, Array, Array, Array]:
        """For each division: the force on it, that load's moment at its right end, and the
        turns that its loads give its left and right nodes."""
        force, moment, left, right = self._applied_loads()
        if self._rows("self_weight"):
            weight, turning = self._own_weight()
            force, moment = force + weight, moment - turning
        for row in self._rows("temperature"):
            at_left, at_right = self._heat(row)
            left, right = left + at_left, right + at_right
        return force, moment, left, right

    def _own_weight(self) -> tuple[Array, Array]:
        """Exactly, by Gauss's rule on each segment's part of each division."""
        member, (nodes, weights) = self._member, gauss(2)
        force = moment = np.zeros((1, 1))
        for segment in range(member.lengths.shape[1]):
            a, b = (
                np.clip(member.edges[:, [segment + side]], self.x[:, :-1], self.x[:, 1:])[..., None]
                for side in (0, 1)
            )
            x = a + (b - a) * nodes
            parts = member.weight_per_length(np.array([[segment]]), x) * (b - a) * weights
            force = force + parts.sum(axis=2)
            moment = moment + (parts * (self.x[:, 1:, None] - x)).sum(axis=2)
        return force, moment

    def _heat(self, row: int) -> tuple[Array, Array]:
        """The turns of the nodes by one temperature difference."""
        ends = [places[:, [row]] - np.arange(self.count) for places in self._load_places]
        low, high = np.clip(np.minimum(*ends), 0, 1), np.clip(np.maximum(*ends), 0, 1)
        left, right = self._shared(self._member.curvature_per_degree, self.x[:, :-1], low, high)
        warming = self._member.batch.number(f"loads.{row}.value")[:, None]
        return warming * left, warming * right

    def _applied_loads(self) -> tuple[Array, Array, Array, Array]:
        """Of forces and couples. The turns correct for a couple's jump inside a division."""
        batch = self._member.batch
        cells = np.arange(self.count)
        values = batch.column("loads", "value")
        starts, ends = self._load_places
        force = moment = np.zeros((1, self.count))
        for row in self._rows("distributed"):
            if self._pieces.node_of[LOAD_STARTS][row] == self._pieces.node_of[LOAD_ENDS][row]:
                continue
            a = starts[:, [row]]
            b = ends[:, [row]]
            rate = (batch.number(f"loads.{row}.value_end") - values[:, row])[:, None] / (b - a)
            low, high = (
                np.clip(edge, cells, cells + 1) for edge in (np.minimum(a, b), np.maximum(a, b))
            )
            middle = (low + high) / 2
            width = high - low
            resultant = (values[:, [row]] + rate * (middle - a)) * width * self.h
            force = force + resultant
            moment = (
                moment - (resultant * (cells + 1 - middle) - rate * width**3 * self.h / 12) * self.h
            )

        cell = np.minimum(np.floor(starts), self.count - 1)
        along = starts - cell

        def per_division(rows: list[int], amounts: Array) -> Array:
            return np.asarray((amounts[:, None, rows] @ (cell[:, rows, None] == cells))[:, 0])

        points = self._rows("point")
        couples = self._rows("moment")
        inside = values * (starts != np.rint(starts))
        force = force + per_division(points, values)
        moment = (
            moment
            - per_division(points, values * (1 - along)) * self.h
            + per_division(couples, inside)
        )
        if not couples:
            return force, moment, np.zeros((1, 1)), np.zeros((1, 1))
        after = self._flexibility(cell * self.h, along, 1)[0]
        before = self._flexibility(cell * self.h, 0, along)[1]
        return (
            force,
            moment,
            per_division(couples, inside * after),
            per_division(couples, -inside * before),
        )
