"""The exact solution, by transfer matrices. At a distance t into a piece with load q + q′ t,

    M = M₀ + V₀ t − q t²/2 − q′ t³/6
    θ = θ₀ − ∫ (M/EI + κ) ds
    y = y₀ + θ₀ t − ∫ (t − s) (M/EI + κ) ds

κ is the curvature that heat gives. The weight of a tapered member may add a term in t⁴ to M.
`Chain` finds each piece's start values. They supply the reactions of indeterminate beams.
"""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.beam.flexibility import flexibilities, free_bend
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.chain import Chain
from beamcore.mechanics.member.heat import free_slope
from beamcore.mechanics.member.pieces import SUPPORTS
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.state import DEFLECTION, MOMENT, SHEAR, SLOPE, with_point_loads
from beamcore.numerics.arrays import Array, gather, join, largest, ratio, stack
from beamcore.numerics.polynomials import magnitude_bound

METHOD = Method(
    "reference",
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


class Reference:
    def __init__(self, restraints: Restraints) -> None:
        self.pieces = pieces = restraints.pieces
        self._restraints = restraints
        h = pieces.lengths
        # The load's own terms in M(t), from t² up.
        loaded = [q / -((k + 1) * (k + 2)) for k, q in enumerate(pieces.line_loads)]
        self._terms = 2 + len(loaded)
        self._turn, drop = self._flexibilities(pieces.every, h)
        self._transfer = transfer_matrices(h, self._turn, drop)
        self._carried = _carried(h, self._turn, drop, loaded)
        if pieces.member.is_heated:
            free_turn, free_drop = free_bend(pieces, pieces.every, h)
            self._carried = self._carried - stack([free_drop, free_turn, 0, 0])
        self._arriving = with_point_loads(self._carried, pieces.point_loads)
        self.starts = Chain(restraints, self._transfer).solve(self._arriving)[..., 0]
        self.coefficients = stack([self.starts[..., MOMENT], self.starts[..., SHEAR], *loaded])

    def _flexibilities(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """What each power of t in M takes from the slope, and from the deflection."""
        return flexibilities(self.pieces, piece, t, self._terms)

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
        slope = start[..., SLOPE] - (moment * turn).sum(axis=2)
        deflection = start[..., DEFLECTION] + start[..., SLOPE] * t - (moment * drop).sum(axis=2)
        if not self.pieces.member.is_heated:
            return slope, deflection
        free_turn, free_drop = free_bend(self.pieces, piece, t)
        return slope - free_turn, deflection - free_drop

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
        bound = (np.abs(start) + np.abs(end) + self.moment_bounds * self.piece_flexibility) / 2
        if self.pieces.member.is_heated:
            bound = bound + np.abs(
                free_bend(self.pieces, self.pieces.every, self.pieces.lengths)[0]
            )
        return largest(bound)

    @lazy
    def estimated_error(self) -> Array:
        """Relative: what a lower-order rule would change, plus rounding in the sums."""
        pieces = self.pieces
        terms = np.abs(self.coefficients)
        rough, _ = flexibilities(pieces, pieces.every, pieces.lengths, self._terms, points=9)
        change = (terms * (np.abs(rough - self._turn) + 2e-16 * self._turn)).sum(axis=(1, 2))
        slopes = [self.slope(pieces.every, pieces.lengths * part) for part in (0, 0.3, 0.7, 1)]
        return np.nan_to_num(ratio(change, largest(stack(slopes)) + free_slope(pieces)))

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


def _carried(h: Array, turn: Array, drop: Array, loaded: list[Array]) -> Array:
    """The state at each piece's end, from its own load alone."""
    deflection = slope = moment = shear = h[:1, :1] * 0
    for k, term in reversed(list(enumerate(loaded, 2))):
        deflection = deflection - term * drop[..., k]
        slope = slope - term * turn[..., k]
        moment = (moment + term) * h
        shear = (shear + k * term) * h
    return stack([deflection, slope, moment * h, shear])
