"""A vehicle crossing a beam. With its first axle at p, the effect at a section is

    Σ axle load × influence line at (p ∓ offset)

That is one polynomial in p until an axle passes a node or the section, so its extremes lie at those
positions or at turning points between them. No position is scanned.
"""

from typing import NamedTuple

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.influence import Influence
from beamcore.mechanics.beam.sections_along import highest_along, on_each_piece
from beamcore.numerics import chebyshev
from beamcore.numerics.arrays import Array
from beamcore.numerics.peaks import turning_points
from beamcore.study.vehicle import HEADINGS

_SIGNS = np.array(list(HEADINGS.values()))
_MOST_AT_ONCE = 2e6  # ordinates


class Worst(NamedTuple):
    value: float  # with its sign
    x: float
    position: float  # of the vehicle
    sign: float  # of its heading


class Crossing:
    """Of one case."""

    def __init__(self, influence: Influence, offsets: Array, loads: Array) -> None:
        self.influence, self._loads = influence, loads
        self._behind = _SIGNS[:, None] * offsets  # (headings, axles)
        self._noise = {name: loads.sum() * noise for name, noise in influence.noise.items()}

    def bounds(self, quantity: str, piece: Array, t: Array) -> tuple[Array, Array]:
        """The most and the least at each section. Both start from 0, with the vehicle away."""
        each = len(self.influence.nodes) * self._behind.size * len(self._loads)
        size = max(int(_MOST_AT_ONCE / (each * self.influence.terms)), 1)
        most, least = np.zeros((2, len(t)))
        for start in range(0, len(t), size):
            some = slice(start, start + size)
            _, values = self._candidates(quantity, piece[some], t[some])
            most[some], least[some] = values.max(axis=(1, 2)), values.min(axis=(1, 2))
        noise = self._noise[quantity]
        return np.where(most > noise, most, 0), np.where(least < -noise, least, 0)

    def diagram(
        self, quantity: str, piece: Array, t: Array, position: float, sign: int
    ) -> tuple[Array, Array]:
        """With the vehicle standing still: at these sections, and at both sides of each axle."""
        influence, axles = self.influence, position - sign * self._behind[0]
        beside = (axles[:, None] + [-3 * influence.tolerance, 0]).ravel()
        more = influence.sections(beside[(beside > 0) & (beside < influence.nodes[-1])])
        piece, t = np.append(piece, more[0]), np.append(t, more[1])
        order = np.lexsort((t, piece))
        piece, t, x = piece[order], t[order], np.tile(axles, (len(t), 1))
        lines = influence.lines(quantity, piece, t)
        values = influence.ordinates(lines, piece, t, x, x[..., None])[..., 0] @ self._loads
        is_real = np.abs(values) > self._noise[quantity]
        return influence.nodes[piece] + t, np.where(is_real, values, 0)

    def _candidates(self, quantity: str, piece: Array, t: Array) -> tuple[Array, Array]:
        """Positions of the vehicle, and the effects there: (sections, headings, k)."""
        influence, count = self.influence, len(t)
        breaks = np.column_stack([np.tile(influence.nodes, (count, 1)), influence.nodes[piece] + t])
        start, width = self._stretches(breaks)
        # Each axle's place: (sections, headings, stretches, axles), then the points of a stretch.
        first = start[..., None] - self._behind[:, None]
        near = first + width[..., None] / 2
        x = first[..., None] + width[..., None, None] * chebyshev.points(influence.terms)
        lines = influence.lines(quantity, piece, t)
        ordinates = influence.ordinates(
            lines, piece, t, near.reshape(count, -1), x.reshape(count, -1, influence.terms)
        )
        along, values = turning_points(self._loads @ ordinates.reshape(x.shape))
        positions = start[..., None] + width[..., None] * along
        return positions.reshape(count, 2, -1), values.reshape(count, 2, -1)

    def _stretches(self, breaks: Array) -> tuple[Array, Array]:
        """The starts and widths of the vehicle's moves between one axle's break and the next."""
        ends = (breaks[:, None, :, None] + self._behind[:, None]).reshape(len(breaks), 2, -1)
        ends.sort(axis=2)
        return ends[..., :-1], np.diff(ends, axis=2)

    @lazy
    def worst(self) -> dict[str, Worst]:
        """Shear peaks at a node, and moment there or under an axle."""
        pieces = self.influence.pieces
        piece, t = (each[0] for each in on_each_piece(pieces, np.array([0.0, 1.0])))
        moments = [self._worst_among("moment", piece, t), *self._under_axles()]
        size = max(abs(each.value) for each in moments)
        return {
            "moment": next(each for each in moments if abs(each.value) >= size * (1 - 1e-12)),
            "shear": self._worst_among("shear", piece, t),
        }

    @lazy
    def worst_deflection(self) -> Worst:
        def size(piece: Array, t: Array) -> Array:
            most, least = self.bounds("deflection", piece[0], t[0])
            return np.asarray(np.maximum(most, -least)[None])

        x = highest_along(self.influence.pieces, size).x
        return self._worst_among("deflection", *self.influence.sections(x))

    def worst_of(self, quantity: str) -> Worst:
        return self.worst_deflection if quantity == "deflection" else self.worst[quantity]

    def _worst_among(self, quantity: str, piece: Array, t: Array) -> Worst:
        at = _first_largest(np.abs(self.bounds(quantity, piece, t)).max(axis=0))
        positions, values = (each[0] for each in self._candidates(quantity, piece[[at]], t[[at]]))
        best = np.unravel_index(_first_largest(values), values.shape)
        x = self.influence.nodes[piece[at]] + t[at]
        return Worst(values[best], x, positions[best], _SIGNS[best[0]])

    def _under_axles(self) -> list[Worst]:
        """The section moves with an axle, which raises the polynomials' degree by one."""
        influence, found = self.influence, []
        nodes, points = influence.nodes, chebyshev.points(influence.terms + 1)
        starts, widths = (each[0] for each in self._stretches(nodes[None]))
        for sign, behind, start, width in zip(_SIGNS, self._behind, starts, widths, strict=True):
            for own in behind:
                middle = start + width / 2 - own
                is_on = (middle >= 0) & (middle <= nodes[-1])
                positions = start[is_on, None] + width[is_on, None] * points
                piece = np.searchsorted(nodes[1:-1], middle[is_on]).repeat(len(points))
                t = positions.ravel() - own - nodes[piece]
                near = (middle[is_on, None] + own - behind).repeat(len(points), axis=0)
                x = positions.reshape(-1, 1) - behind
                # The section that tells left from right is the one in the middle of the move.
                midway = middle[is_on].repeat(len(points)) - nodes[piece]
                lines = influence.lines("moment", piece, t)
                moments = influence.ordinates(lines, piece, midway, near, x[..., None])[..., 0]
                along, values = turning_points((moments @ self._loads).reshape(positions.shape))
                best = np.unravel_index(_first_largest(values), values.shape)
                position = start[is_on][best[0]] + width[is_on][best[0]] * along[best]
                found.append(Worst(values[best], position - own, position, sign))
        return found


def _first_largest(values: Array) -> int:
    sizes = np.abs(values).ravel()
    return int((sizes >= sizes.max() * (1 - 1e-14)).argmax())
