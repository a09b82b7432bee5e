"""The largest shear, moment, slope, deflection and stress, found from roots.

Each diagram is monotonic between the roots of the one before it, so those roots bracket its own.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.reference import Reference
from beamcore.numerics.arrays import Array, spread
from beamcore.numerics.roots import roots_between, with_ends

Diagram = Callable[[Array, Array], Array]


@dataclass(frozen=True)
class Extreme:
    value: Array  # with its sign
    x: Array

    @classmethod
    def among(cls, values: Array, x: Array) -> Self:
        """Each case's largest. Of peaks equal but for rounding, the leftmost."""
        cases = np.arange(len(values))
        x = spread(x, len(cases)).reshape(len(cases), -1)
        values = values.reshape(len(cases), -1)
        sizes = np.abs(values)
        best = (sizes >= sizes.max(axis=1, keepdims=True) * (1 - 1e-13)).argmax(axis=1)
        return cls(values[cases, best], x[cases, best])

    @property
    def size(self) -> Array:
        return np.asarray(np.abs(self.value))


class Extremes:
    """`*_turns` hold each piece's ends and the turning points between: (cases, pieces, k)."""

    def __init__(self, reference: Reference) -> None:
        self._reference = reference
        self._diagram = reference.diagram
        self._pieces = reference.pieces

    @lazy
    def shear_turns(self) -> Array:
        intensity, gradient = self._pieces.line_loads
        root = -intensity / np.where(gradient == 0, np.inf, gradient)
        return with_ends(np.clip(root, 0, self._pieces.lengths)[..., None], self._pieces.lengths)

    @lazy
    def moment_turns(self) -> Array:
        return self.roots(self._diagram.shear, self.shear_turns)

    @lazy
    def slope_turns(self) -> Array:
        return self.roots(self._diagram.moment, self.moment_turns)

    @lazy
    def deflection_turns(self) -> Array:
        return self.roots(self._reference.slope, self.slope_turns)

    @lazy
    def shear(self) -> Extreme:
        return self._largest(self._diagram.shear, self.shear_turns)

    @lazy
    def moment(self) -> Extreme:
        return self._largest(self._diagram.moment, self.moment_turns)

    @lazy
    def slope(self) -> Extreme:
        return self._largest(self._reference.slope, self.slope_turns)

    @lazy
    def deflection(self) -> Extreme:
        return self._largest(lambda *at: self._reference.bend(*at)[1], self.deflection_turns)

    @lazy
    def stress(self) -> Extreme:
        """Over the segments whose section has a depth. With taper it is not where M peaks."""
        turns = self.moment_turns
        if self._pieces.member.is_tapered:
            lengths = self._pieces.lengths
            near_ends = 0.5 ** np.arange(5, 22)
            fractions = np.unique([*np.linspace(0, 1, 17), *near_ends, *(1 - near_ends)])

            def gradient(piece: Array, t: Array) -> Array:
                length = lengths[:, piece[0]]
                nudge = 1e-5 * np.minimum(t, length - t) + 1e-12 * length
                return self._stress(piece, t + nudge) - self._stress(piece, t - nudge)

            turns = self.roots(gradient, lengths[..., None] * fractions)
        return self._largest(self._stress, turns)

    def _stress(self, piece: Array, t: Array) -> Array:
        member = self._pieces.member
        points = self._pieces.points(piece, t[..., None])
        per_moment = np.nan_to_num(member.depth(*points) / (2 * member.inertia(*points)))
        return np.asarray(self._diagram.moment(piece, t) * per_moment[..., 0])

    def on_pieces(self, diagram: Diagram, t: Array) -> Array:
        values = diagram(np.repeat(self._pieces.every, t.shape[2], axis=1), t.reshape(len(t), -1))
        return values.reshape(len(values), *t.shape[1:])

    def roots(self, diagram: Diagram, brackets: Array) -> Array:
        roots = roots_between(lambda t: self.on_pieces(diagram, t), brackets)
        return with_ends(roots, self._pieces.lengths)

    def _largest(self, diagram: Diagram, turns: Array) -> Extreme:
        return Extreme.among(self.on_pieces(diagram, turns), self._pieces.x[:, :-1, None] + turns)
