"""The exact solution, by transfer matrices. At a distance t into a piece with load q + q′ t,

    M = M₀ + V₀ t − q t²/2 − q′ t³/6
    θ = θ₀ − ∫ M/EI ds
    y = y₀ + θ₀ t − ∫ (t − s) M/EI ds

`Chain` finds each piece's start values. They supply the reactions of indeterminate beams.
"""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.beam.flexibility import flexibilities
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.chain import Chain
from beamcore.mechanics.member.pieces import SUPPORTS
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.state import DEFLECTION, MOMENT, SHEAR, SLOPE, with_point_loads
from beamcore.numerics.arrays import Array, gather, join, largest, ratio, stack
from beamcore.numerics.polynomials import magnitude_bound

METHOD = Method(
    "reference",
    handles={
        *features.PLAIN_LOADS,
        features.TAPER,
        features.HINGES,
        features.SPRINGS,
        features.SETTLEMENT,
    },
)


class Reference:
    def __init__(self, restraints: Restraints) -> None:
        self.pieces = pieces = restraints.pieces
        self._restraints = restraints
        h = pieces.lengths
        self._turn, drop = self._flexibilities(pieces.every, h)
        intensity, gradient = pieces.line_loads
        # The load's own terms in M(t).
        square = intensity / -2
        cube = gradient / -6
        self._transfer = transfer_matrices(h, self._turn, drop)
        self._carried = _carried(h, self._turn, drop, square, cube)
        self._arriving = with_point_loads(self._carried, pieces.point_loads)
        self.starts = Chain(restraints, self._transfer).solve(self._arriving)[..., 0]
        self.coefficients = stack([self.starts[..., MOMENT], self.starts[..., SHEAR], square, cube])

    def _flexibilities(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """What each power of t in M takes from the slope, and from the deflection."""
        return flexibilities(self.pieces, piece, t)

    @lazy
    def diagram(self) -> MomentDiagram:
        return MomentDiagram(self._restraints, self.coefficients, self._reactions())

    def slope(self, piece: Array, t: Array) -> Array:
        return self.bend(piece, t)[0]

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """Slope and deflection."""
        turn, drop = self._flexibilities(piece, t)
        start = gather(self.starts, piece)
        moment = gather(self.coefficients, piece)
        return (
            start[..., SLOPE] - (moment * turn).sum(axis=2),
            start[..., DEFLECTION] + start[..., SLOPE] * t - (moment * drop).sum(axis=2),
        )

    @lazy
    def ends_of_pieces(self) -> Array:
        """The state just inside each end of each piece, (cases, pieces, 2, 4)."""
        ends = (self._transfer * self.starts[:, :, None]).sum(axis=3) + self._carried
        return join([self.starts[:, :, None], ends[:, :, None]], axis=2)

    @property
    def piece_flexibility(self) -> Array:
        """∫ dx/EI over each piece."""
        return self._turn[..., 0]

    @lazy
    def moment_bounds(self) -> Array:
        """No less than |M| on each piece, and zero only where M is."""
        return magnitude_bound(self.coefficients, self.pieces.lengths)

    @property
    def slope_bound(self) -> Array:
        """No less than the largest slope, and far cheaper to find."""
        start = self.starts[..., SLOPE]
        end = start - (self.coefficients * self._turn).sum(axis=2)
        # Between its ends a piece turns by ∫ |M|/EI at most, there and back.
        return (
            largest(np.abs(start) + np.abs(end) + self.moment_bounds * self.piece_flexibility) / 2
        )

    @lazy
    def estimated_error(self) -> Array:
        """Relative: what a lower-order rule would change, plus rounding in the sums."""
        pieces = self.pieces
        terms = np.abs(self.coefficients)
        rough, _ = flexibilities(pieces, pieces.every, pieces.lengths, points=9)
        change = (terms * (np.abs(rough - self._turn) + 2e-16 * self._turn)).sum(axis=(1, 2))
        slopes = [self.slope(pieces.every, pieces.lengths * part) for part in (0, 0.3, 0.7, 1)]
        return np.nan_to_num(ratio(change, largest(stack(slopes))))

    def _reactions(self) -> Array:
        """Each is the jump that it makes in shear or moment."""
        nodes = self.pieces.node_of[SUPPORTS]
        starts = self.starts
        nothing = starts[:, :1] * 0
        ends = (self._transfer * starts[:, :, None]).sum(axis=3)
        before = join([nothing, ends]) + self._arriving[..., 0]
        jumps = (join([starts, nothing]) - before)[:, nodes][..., [SHEAR, MOMENT]]
        movement = join([starts, before[:, -1:]])
        reactions = jumps * 0
        for each in self._restraints.all:
            jump = jumps[:, each.support, int(each.of_slope)]
            if each.is_spring and starts.dtype != object:
                # A soft spring's force is lost in the rounding of the jump, but not in its stretch.
                held, force = (SLOPE, MOMENT) if each.of_slope else (DEFLECTION, SHEAR)
                k = self._restraints.stiffness(each) * (-1 if each.of_slope else 1)
                stretch = movement[:, each.node, held] - self._restraints.settlement(each)
                is_soft = np.abs(k) * largest(movement[..., held]) < largest(before[..., force])
                jump = np.where(is_soft, k * stretch, jump)
            reactions[:, each.support, int(each.of_slope)] = jump
        return np.asarray(reactions)


def transfer_matrices(h: Array, turn: Array, drop: Array) -> Array:
    """The state at each piece's end, for a unit of each part of the state at its start."""
    transfer = np.zeros((*drop.shape[:2], 4, 4), h.dtype, order="F")
    transfer[..., range(4), range(4)] = 1
    transfer[..., DEFLECTION, SLOPE] = transfer[..., MOMENT, SHEAR] = h
    transfer[..., DEFLECTION, MOMENT:] = -drop[..., :2]
    transfer[..., SLOPE, MOMENT:] = -turn[..., :2]
    return transfer


def _carried(h: Array, turn: Array, drop: Array, square: Array, cube: Array) -> Array:
    """The state at each piece's end, from its own load alone."""
    deflection = -square * drop[..., 2] - cube * drop[..., 3]
    slope = -square * turn[..., 2] - cube * turn[..., 3]
    moment = (square + cube * h) * h * h
    shear = (2 * square + 3 * cube * h) * h
    return stack([deflection, slope, moment, shear])
