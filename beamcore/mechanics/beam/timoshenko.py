"""The exact solution with shear. The section turns as before, but the axis slopes by more:

    θ = θ₀ − ∫ M/EI ds
    y = y₀ + θ₀ t − ∫ (t − s) M/EI ds + ∫ V/κGA ds

That one term in the transfer matrices is the whole difference. Wherever the first reference says
slope it is θ here, which is what a fixed support holds.
"""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.beam.extremes import Extremes
from beamcore.mechanics.beam.flexibility import flexibilities, free_bend, shear_flexibilities
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.heat import free_slope
from beamcore.mechanics.member.state import DEFLECTION, SLOPE
from beamcore.mechanics.outputs import TIMOSHENKO
from beamcore.numerics.arrays import Array, gather, largest, ratio, stack
from beamcore.numerics.roots import roots_between, with_ends

METHOD = Method(
    TIMOSHENKO,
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
_NEAR_ENDS = 0.25 ** np.arange(3, 11)
_BRACKETS = np.unique([*np.linspace(0, 1, 25), *_NEAR_ENDS, *(1 - _NEAR_ENDS)])


class Timoshenko(Reference):
    def _flexibilities(self, piece: Array, t: Array) -> tuple[Array, Array]:
        turn, drop = flexibilities(self.pieces, piece, t, self._terms)
        return turn, drop - self.slips(piece, t)

    def slips(self, piece: Array, t: Array) -> Array:
        """What each power of t in M adds to the deflection by shear."""
        if self.pieces.member.is_tapered:
            return shear_flexibilities(self.pieces, piece, t, self._terms)
        first = t / gather(self._start_rigidity, piece)
        return stack([0, first, first * t, first * t * t])

    def sheared(self, piece: Array, t: Array) -> Array:
        """∫ V/κGA ds, from the start of the piece."""
        return np.asarray((gather(self.coefficients, piece) * self.slips(piece, t)).sum(axis=2))

    def slope(self, piece: Array, t: Array) -> Array:
        turn, _ = flexibilities(self.pieces, piece, t, self._terms)
        bent = (gather(self.coefficients, piece) * turn).sum(axis=2)
        if self.pieces.member.is_heated:
            bent = bent + free_bend(self.pieces, piece, t)[0]
        return np.asarray(gather(self.starts[..., SLOPE], piece) - bent)

    def axis_slope(self, piece: Array, t: Array) -> Array:
        """y′ = θ + V/κGA"""
        pieces = self.pieces
        if pieces.member.is_tapered:
            rigidity = pieces.member.shear_rigidity(*pieces.points(piece, t[..., None]))[..., 0]
        else:
            rigidity = gather(self._start_rigidity, piece)
        return np.asarray(self.slope(piece, t) + self.diagram.shear(piece, t) / rigidity)

    @lazy
    def extremes(self) -> Extremes:
        return _ShearedExtremes(self)

    @lazy
    def estimated_error(self) -> Array:
        """Relative to the deflection: what lower-order rules would change, plus rounding."""
        pieces = self.pieces
        if not pieces.member.is_tapered:
            return np.zeros(1)
        whole = pieces.every, pieces.lengths
        coarse = pieces, *whole, self._terms, 9
        parts = (
            (flexibilities(*coarse)[0], self._turn, pieces.lengths[..., None]),
            (shear_flexibilities(*coarse), self.slips(*whole), 1),
        )
        misses = sum((np.abs(rough - fine) + 2e-16 * fine) * arm for rough, fine, arm in parts)
        change = (np.abs(self.coefficients) * misses).sum(axis=(1, 2))
        inside = [self.bend(pieces.every, pieces.lengths * part)[1] for part in (0.3, 1)]
        size = largest(stack([self.starts[..., DEFLECTION], *inside]))
        return np.nan_to_num(ratio(change, size + free_slope(pieces) * pieces.lengths.min(axis=1)))

    @lazy
    def _start_rigidity(self) -> Array:
        """κGA at the start of each piece."""
        pieces = self.pieces
        return pieces.member.shear_rigidity(pieces.segment[None], pieces.x[:, :-1, None])[..., 0]


class _ShearedExtremes(Extremes):
    def __init__(self, beam: Timoshenko) -> None:
        super().__init__(beam)
        self._axis_slope = beam.axis_slope

    @lazy
    def deflection_turns(self) -> Array:
        """The roots of M no longer bracket those of y′, so a fine grid does."""
        brackets = self._pieces.lengths[..., None] * _BRACKETS
        slopes = np.sign(self.on_pieces(self._axis_slope, brackets))
        # Only the gaps in which y′ changes its sign are kept, and at least one for each piece.
        crosses = slopes[..., 1:] != slopes[..., :-1]
        most = max(crosses.sum(axis=2).max(), 1)
        gaps = np.sort(np.argsort(~crosses, axis=2, kind="stable")[..., :most], axis=2)
        ends = self._pieces.lengths[..., None, None] * _BRACKETS[stack([gaps, gaps + 1])]
        roots = roots_between(
            lambda t: self.on_pieces(self._axis_slope, t.reshape(*t.shape[:2], -1)).reshape(
                t.shape
            ),
            ends,
            tolerance=1e-9,
        )
        # A root that lies on a gap's far end is not found inside it.
        on_end = np.take_along_axis(slopes, gaps + 1, axis=2) == 0
        return with_ends(np.where(on_end, ends[..., 1], roots[..., 0]), self._pieces.lengths)
