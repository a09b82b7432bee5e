"""A member cut at every breakpoint into pieces on which everything is smooth."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Self

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.numerics.arrays import Array, copied, equal_rows, gather, join, stack
from beamcore.study.member_batch import MemberBatch

EDGES = "edges"
SUPPORTS = "supports.*.x"
HINGES = "hinges.*"
MASSES = "masses.*.x"
LOAD_STARTS = "loads.*.x"
LOAD_ENDS = "loads.*.x_end"
_POINT_ACTIONS = ("point", "moment")  # the types of load that give a force, and a couple


@dataclass(frozen=True)
class Pieces:
    member: MemberBatch
    x: Array  # the nodes, (cases, count + 1)
    node_of: dict[str, Array]  # where each placed thing stands; the same in every case

    @property
    def count(self) -> int:
        return int(self.x.shape[1]) - 1

    @lazy
    def every(self) -> Array:
        """All pieces, as points: (1, count)."""
        return np.arange(self.count)[None]

    @lazy
    def lengths(self) -> Array:
        return np.asarray(self.x[:, 1:] - self.x[:, :-1])

    @lazy
    def segment(self) -> Array:
        return np.asarray(np.searchsorted(self.node_of[EDGES], self.every[0], side="right") - 1)

    def position(self, piece: Array, t: Array) -> Array:
        return np.asarray(gather(self.x, piece) + t)

    def locate(self, x: Array) -> tuple[Array, Array]:
        """The piece just right of each x (just left at the far end), and the distance into it."""
        reach = x.astype(float) + self.member.tolerance
        inner = self.x[:, 1:-1].astype(float)
        if len(inner) == 1 and inner.shape[1] > 4:
            piece = np.searchsorted(inner[0], reach, side="right")
        else:
            piece = sum((reach >= node[:, None] for node in inner.T), np.zeros(reach.shape, int))
        piece = piece[:1] if (piece == piece[0]).all() else piece
        t = x - gather(self.x, piece)
        length = gather(self.lengths, piece)
        t = np.where(length - t <= self.member.tolerance, length, t)
        return piece, np.where(t <= self.member.tolerance, t * 0, t)

    def rigidity(self, piece: Array, t: Array) -> Array:
        """EI at distances t, shape (cases, points, k), into the given pieces."""
        return self.member.rigidity(*self.points(piece, t))

    def points(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """The same points as the member names them: (segment, x)."""
        return self.segment[piece], gather(self.x, piece)[..., None] + t

    @lazy
    def start_rigidity(self) -> Array:
        return self.member.rigidity(self.segment[None], self.x[:, :-1, None])[..., 0]

    @lazy
    def point_loads(self) -> Array:
        """The force and the couple at each node, (cases, count + 1, 2)."""
        values = self.member.batch.column("loads", "value")
        totals = np.tile(self.x[:1, :, None] * 0, (len(values), 1, 2))
        for row, load in enumerate(self.member.study.loads):
            if load.type in _POINT_ACTIONS:
                node = self.node_of[LOAD_STARTS][row]
                totals[:, node, _POINT_ACTIONS.index(load.type)] += values[:, row]
        return totals

    @lazy
    def line_loads(self) -> tuple[Array, ...]:
        """The load per length on each piece, in powers of the distance t into it: q₀ + q₁ t.

        Where the member's weight is quadratic in t, there is a third term.
        """
        spread = self._distributed_loads()
        if not self.member.study.load_rows("self_weight"):
            return spread
        return tuple(np.add(a, b) for a, b in zip_longest(spread, self.own_weight, fillvalue=0))

    @lazy
    def own_weight(self) -> tuple[Array, ...]:
        """Its part in `line_loads`. Sizes vary linearly, so an area is at most quadratic."""
        h = self.lengths
        weights = self.member.weight_per_length(*self.points(self.every, stack([h * 0, h / 2, h])))
        start, middle, end = np.moveaxis(weights, 2, 0)
        if not self.member.is_tapered:
            return start, start * 0
        bow = 2 * (start - 2 * middle + end)
        bow = bow * (np.abs(bow) > 4e-15 * np.abs(weights).max(axis=2))  # or it is only rounding
        rise = end - start - bow
        return (start, rise / h, bow / h**2) if bow.any() else (start, rise / h)

    @lazy
    def warming(self) -> Array:
        """The temperature difference on each piece."""
        values = self.member.batch.column("loads", "value")
        total = copied(self.lengths * 0, len(values))
        for row in self.member.study.load_rows("temperature"):
            a, b = sorted(self.node_of[key][row] for key in (LOAD_STARTS, LOAD_ENDS))
            total[:, a:b] += values[:, [row]]
        return total

    def _distributed_loads(self) -> tuple[Array, Array]:
        batch = self.member.batch
        loads = self.member.study.loads
        first = batch.column("loads", "value")
        last = batch.column("loads", "value_end", [getattr(load, "value_end", 0) for load in loads])
        start = copied(self.lengths * 0, max(len(first), len(last)))
        gradient = start * 0
        nodes = zip(self.node_of[LOAD_STARTS], self.node_of[LOAD_ENDS], strict=True)
        for row, (a, b) in enumerate(nodes):
            if a != b and loads[row].type == "distributed":
                covered = slice(min(a, b), max(a, b))
                rate = ((last[:, row] - first[:, row]) / (self.x[:, b] - self.x[:, a]))[:, None]
                start[:, covered] += first[:, [row]] + rate * (self.x[:, covered] - self.x[:, [a]])
                gradient[:, covered] += rate
        return start, gradient

    def take(self, chosen: Array | None) -> Self:
        """Some of the cases; None stands for all."""
        if chosen is None:
            return self
        x = self.x if len(self.x) == 1 else self.x[chosen]
        return replace(self, member=MemberBatch(self.member.batch.take(chosen)), x=x)

    def unloaded(self) -> Self:
        """Without the nodes that only loads need."""
        node_of = {
            key: nodes for key, nodes in self.node_of.items() if key not in (LOAD_STARTS, LOAD_ENDS)
        }
        kept = np.unique(np.concatenate(list(node_of.values())))
        renumbered = {key: np.searchsorted(kept, nodes) for key, nodes in node_of.items()}
        return replace(self, x=self.x[:, kept], node_of=renumbered)

    def split(self, starts: Sequence[Array]) -> Self:
        """Cut each piece finer. `starts[piece]` rises from 0, as fractions of that piece."""
        counts = [len(fractions) for fractions in starts]
        parent = np.repeat(self.every[0], counts)
        x = self.x[:, parent] + self.lengths[:, parent] * np.concatenate(starts)
        first = np.cumsum([0, *counts])
        node_of = {key: first[nodes] for key, nodes in self.node_of.items()}
        return replace(self, x=join([x, self.x[:, -1:]]), node_of=node_of)

    def evenly(self, parts: Array) -> Self:
        return self.split([np.arange(count) / count for count in parts])

    def shares(self, total: float) -> Array:
        """Parts for each piece, so that none is longer than the span ÷ `total`."""
        share = (self.lengths / self.x[:, -1:]).max(axis=0)
        return np.asarray(np.maximum(np.ceil(share * total - 1e-9), 1).astype(int))

    def graded(self, parts: Array) -> Self:
        """Cut each piece into `parts`, then halve wherever a section size more than doubles."""
        pieces = self.evenly(parts)
        while (steep := pieces.size_change().max(axis=0) > 2).any():
            pieces = pieces.split([np.array([0, 0.5][: 1 + halve]) for halve in steep])
        return pieces

    def size_change(self) -> Array:
        """The most that a section size grows from one end to the other: (cases, pieces)."""
        member = self.member
        change = np.ones((1, self.count))
        offset = stack([self.x[:, :-1], self.x[:, 1:]]) - member.edges[:, self.segment, None]
        along = np.clip(offset / member.lengths[:, self.segment, None], 0, 1)
        for ratios in member.linear_tapers.values():
            # A tip that vanishes outright leaves the solution smooth, but its waves grow short.
            end = np.where(ratios == 0, 1 / 256, ratios)[:, self.segment, None]
            size = (1 - along) + end * along
            change = np.maximum(change, size.max(axis=2) / size.min(axis=2))
        return change

    def exactly(self, member: MemberBatch) -> Self:
        """The same cut of the same member, with the member's numbers in fractions."""
        nodes = np.concatenate(list(self.node_of.values()))
        return replace(self, member=member, x=_positions(member)[:, _first_at_each(nodes)])


def cut(member: MemberBatch) -> Iterator[Pieces]:
    """One `Pieces` for each order in which the breakpoints occur among the cases."""
    if not len(member.batch):
        return
    positions = _positions(member)
    ranks = _ranks(positions[:1], member.tolerance[:1])
    # Most sweeps keep the first case's order, and checking that is cheaper than sorting each.
    nodes = positions[:, _first_at_each(ranks[0])]
    is_together = np.abs(positions - nodes[:, ranks[0]]) <= member.tolerance / 2
    if not (is_together.all() and (nodes[:, 1:] - nodes[:, :-1] > 2 * member.tolerance).all()):
        ranks = _ranks(positions, member.tolerance)
    sizes = np.cumsum([member.edges.shape[1], *(x.shape[1] for x in member.placed.values())])
    for nodes, chosen in equal_rows(ranks):
        node_of = dict(zip([EDGES, *member.placed], np.split(nodes, sizes[:-1]), strict=True))
        yield Pieces(member, positions[:, _first_at_each(nodes)], node_of).take(chosen)


def _ranks(positions: Array, tolerance: Array) -> Array:
    """The node of each position. Those that differ only by rounding share one."""
    order = np.argsort(positions, axis=1, kind="stable")
    gaps = np.diff(np.take_along_axis(positions, order, axis=1), axis=1)
    ranks = np.zeros(positions.shape, int)
    np.put_along_axis(ranks, order[:, 1:], np.cumsum(gaps > tolerance, axis=1), axis=1)
    return ranks


def _positions(member: MemberBatch) -> Array:
    return join([member.edges, *member.placed.values()])


def _first_at_each(nodes: Array) -> Array:
    return np.unique(nodes, return_index=True)[1]
