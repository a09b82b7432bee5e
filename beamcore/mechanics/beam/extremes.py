"""The largest shear, moment, slope, deflection and stress, found from roots.

Each diagram is monotonic between the roots of the one before it, so those roots bracket its own.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.reference import Reference
from beamcore.numerics.arrays import Array, gather, join, spread, stack
from beamcore.numerics.polynomials import evaluate
from beamcore.numerics.roots import roots_between, with_ends

Diagram = Callable[[Array, Array], Array]
_NEAR_ENDS = 0.5 ** np.arange(5, 22)
# Brackets, as fractions of a tapered piece, for what no other diagram's roots bracket.
_FINE = np.unique([*np.linspace(0, 1, 17), *_NEAR_ENDS, *(1 - _NEAR_ENDS)])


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
        load = self._pieces.line_loads
        if len(load) == 2:
            return self._root_of_line(*load)
        terms = stack(load)
        brackets = self._root_of_line(load[1], 2 * load[2])
        return self.roots(lambda piece, t: evaluate(gather(terms, piece), t), brackets)

    def _root_of_line(self, start: Array, gradient: Array) -> Array:
        root = -start / np.where(gradient == 0, np.inf, gradient)
        return with_ends(np.clip(root, 0, self._pieces.lengths)[..., None], self._pieces.lengths)

    @lazy
    def moment_turns(self) -> Array:
        return self.roots(self._diagram.shear, self.shear_turns)

    @lazy
    def moment_roots(self) -> Array:
        return self.roots(self._diagram.moment, self.moment_turns)

    @lazy
    def slope_turns(self) -> Array:
        """With heat, the curvature no longer vanishes where the moment does."""
        member = self._pieces.member
        if not member.is_heated:
            return self.moment_roots
        brackets = self.moment_turns
        if member.is_tapered:
            brackets = np.sort(join([brackets, self._pieces.lengths[..., None] * _FINE], axis=2))
        return self.roots(
            lambda piece, t: self._diagram.curvature(piece, t[..., None])[..., 0], brackets
        )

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

            def gradient(piece: Array, t: Array) -> Array:
                length = lengths[:, piece[0]]
                nudge = 1e-5 * np.minimum(t, length - t) + 1e-12 * length
                return self._stress(piece, t + nudge) - self._stress(piece, t - nudge)

            turns = self.roots(gradient, lengths[..., None] * _FINE)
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
