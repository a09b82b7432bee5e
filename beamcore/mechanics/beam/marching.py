"""Euler, Heun and RK4 along a beam, by the shooting or the quadrature scheme:

    u = (θ, y),   u′ = (−M/EI, θ),   u(x + h) = u(x) + h Σ bᵢ kᵢ

Heat adds its free curvature to M/EI.

The stages kᵢ and their weights bᵢ come from each method's tableau. The state u is on the first
axis. Its rate never depends on y, and on θ only linearly, so all steps are taken at once from a
zero state and then summed. That is the same arithmetic as taking them in turn.
"""

from abc import ABC, abstractmethod

import numpy as np

from beamcore.mechanics import features
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.state import DEFLECTION, SLOPE
from beamcore.numerics import runge_kutta
from beamcore.numerics.arrays import Array, gather, running_total
from beamcore.numerics.runge_kutta import Rate, Tableau

METHODS = tuple(
    Method(
        name,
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
    for name in runge_kutta.TABLEAUX
)


class Steps:
    """Equal steps on each piece. A case with fewer steps than another is padded with empty ones."""

    def __init__(self, pieces: Pieces, step: Array) -> None:
        self.counts = np.maximum(np.ceil(pieces.lengths / step[:, None] - 1e-9), 1).astype(int)
        self.sizes = pieces.lengths / self.counts
        slots = self.counts.max(axis=0)
        self.first = np.cumsum([0, *slots])  # the first step of each piece
        owner = np.repeat(pieces.every[0], slots)
        within = np.arange(len(owner)) - self.first[owner]
        self.piece = owner[None]
        # Where the exact values at the steps' ends and starts are kept, for all methods' errors.
        self.exact: tuple[tuple[Array, Array], tuple[Array, Array]] | None = None
        self.t = np.minimum(within, self.counts[:, owner]) * self.sizes[:, owner]
        self.h = (within < self.counts[:, owner]) * self.sizes[:, owner]

    def step_holding(self, piece: Array, t: Array) -> Array:
        within = np.floor(t / gather(self.sizes, piece) + 1e-9).astype(int)
        return np.asarray(self.first[piece] + np.minimum(within, gather(self.counts, piece) - 1))


class March(ABC):
    """Each step has an `origin`, a signed length `h`, and states that it `starts` and `ends` in."""

    origin: Array
    h: Array
    starts: Array
    ends: Array

    def __init__(self, diagram: MomentDiagram, grid: Steps, tableau: Tableau) -> None:
        self.diagram = diagram
        self.grid = grid
        self.tableau = tableau

    @abstractmethod
    def _rate_of_deflection(self, piece: Array, t: Array, state: Array) -> Array: ...

    def rate(self, piece: Array) -> Rate:
        def of_state(t: Array, state: Array) -> Array:
            curvature = -self.diagram.curvature(piece, t[..., None])[..., 0]
            return np.array(
                np.broadcast_arrays(curvature, self._rate_of_deflection(piece, t, state))
            )

        return of_state

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """Slope and deflection, by a partial step from the grid point before."""
        step = self.grid.step_holding(piece, t)
        origin = gather(self.origin, step)
        start = np.array([gather(part, step) for part in self.starts])
        slope, deflection = runge_kutta.step(
            self.tableau, self.rate(piece), origin, start, t - origin
        )
        return slope, deflection

    def _gains(self) -> Array:
        """What each step adds to a state of zero."""
        rate = self.rate(self.grid.piece)
        return runge_kutta.step(self.tableau, rate, self.origin, np.zeros((2, 1, 1)), self.h)


class Shooting(March):
    """March both from zero, then add the rigid motion that brings the beam onto its supports."""

    def __init__(self, diagram: MomentDiagram, grid: Steps, tableau: Tableau) -> None:
        super().__init__(diagram, grid, tableau)
        self.origin = grid.t
        self.h = grid.h
        turn, drop = self._gains()
        slope = running_total(turn)
        deflection = running_total(slope[:, :-1] * grid.h + drop)
        shift, tilt = self._onto_supports(deflection, slope)
        start_slope = slope[:, :-1] + tilt
        start_deflection = deflection[:, :-1] + shift + tilt * grid.t
        self.starts = np.array([start_slope, start_deflection])
        self.ends = self.starts + np.array([turn, drop + start_slope * grid.h])

    def _onto_supports(self, deflection: Array, slope: Array) -> tuple[Array, Array]:
        """For each step, the rigid motion of the start of its piece."""
        nodes = self.grid.first
        motion = self.diagram.onto_supports(deflection[:, nodes], slope[:, nodes])
        shift, tilt = self.diagram.restraints.nodal_motion(motion)
        return gather(shift, self.grid.piece), gather(tilt, self.grid.piece)

    def _rate_of_deflection(self, piece: Array, t: Array, state: Array) -> Array:
        return np.asarray(state[0])


class Quadrature(March):
    """March from the exact values at each end to the meeting point.

    Slope comes from the curvature and deflection from the exact slope, so each is a plain sum.
    """

    def __init__(self, reference: Reference, grid: Steps, tableau: Tableau) -> None:
        super().__init__(reference.diagram, grid, tableau)
        self._reference = reference
        pieces = reference.pieces
        self._meet = int(pieces.node_of["meet"][0])
        self.turning_step = int(grid.first[self._meet])
        is_backward = grid.piece >= self._meet
        self.origin = grid.t + grid.h * is_backward
        self.h = np.where(is_backward, -grid.h, grid.h)

        left_end = reference.starts[:, 0, [SLOPE, DEFLECTION]].T[..., None]
        piece_ends = np.array(reference.bend(pieces.every, pieces.lengths))
        right_end = piece_ends[..., -1:]
        gains = self._gains()
        kinks = self._kinks(end_slopes=piece_ends[0])
        from_left = left_end + _summed_onward(gains + kinks[..., 1:])
        from_right = right_end + _summed_backward(gains - kinks[..., :-1])
        self._at_meet = from_left[..., self.turning_step]
        self.starts = np.where(is_backward, from_right, from_left[..., :-1])
        self.ends = self.starts + gains

    def _kinks(self, end_slopes: Array) -> Array:
        """The jump at each grid point. No rate carries a hinge's, so the exact one is taken."""
        first = self.grid.first
        hinges = self.diagram.restraints.hinges
        jumps = np.zeros((2, len(end_slopes), first[-1] + 1))
        leaving = self._reference.starts[:, hinges, SLOPE]
        jumps[0][:, first[hinges]] = leaving - end_slopes[:, hinges - 1]
        return jumps

    def _rate_of_deflection(self, piece: Array, t: Array, state: Array) -> Array:
        return self._reference.slope(piece, t)

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        is_meet = (piece == self._meet) & (t == 0)
        slope, deflection = np.where(
            is_meet, self._at_meet[..., None], np.array(super().bend(piece, t))
        )
        return slope, deflection


def _summed_onward(gains: Array) -> Array:
    """At each grid point, the gains of the steps to its left."""
    return np.array([running_total(part) for part in gains])


def _summed_backward(gains: Array) -> Array:
    """For each step, the gains of the steps to its right."""
    return np.array([running_total(part[:, ::-1])[:, -2::-1] for part in gains])
