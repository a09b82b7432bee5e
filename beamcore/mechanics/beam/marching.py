"""Euler, Heun and RK4 along a beam, by the shooting or the quadrature scheme.

The state is (slope, deflection), on the first axis. Its rate never depends on the deflection,
and on the slope only linearly, so all steps are taken at once from a zero state and then summed.
That is the same arithmetic as taking them in turn.
"""

from abc import ABC, abstractmethod

import numpy as np

from beamcore.mechanics import features
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.chain import DEFLECTION, SLOPE
from beamcore.mechanics.member.pieces import Pieces
from beamcore.numerics import runge_kutta
from beamcore.numerics.arrays import Array, gather, running_total
from beamcore.numerics.runge_kutta import Rate, Tableau

METHODS = tuple(
    Method(
        name,
        handles={
            *features.PLAIN_LOADS,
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
        self.diagram, self.grid, self.tableau = diagram, grid, tableau

    @abstractmethod
    def _rate_of_deflection(self, piece: Array, t: Array, state: Array) -> Array: ...

    def rate(self, piece: Array) -> Rate:
        def of_state(t: Array, state: Array) -> Array:
            curvature = -self.diagram.over_rigidity(piece, t[..., None])[..., 0]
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
        rate = self.rate(self.grid.piece)
        return runge_kutta.step(self.tableau, rate, self.origin, np.zeros((2, 1, 1)), self.h)


class Shooting(March):
    """March both from zero, then add the rigid motion that brings the beam onto its supports."""

    def __init__(self, diagram: MomentDiagram, grid: Steps, tableau: Tableau) -> None:
        super().__init__(diagram, grid, tableau)
        restraints = diagram.restraints
        self.origin, self.h = grid.t, grid.h
        turn, drop = self._gains()
        slope = running_total(turn)
        deflection = running_total(slope[:, :-1] * grid.h + drop)
        reached = restraints.at(restraints.primary, deflection[:, grid.first], slope[:, grid.first])
        self.unknowns = restraints.rigid_motion(diagram.support_movements - reached)
        shift, tilt = (
            (shape * self.unknowns[:, None]).sum(axis=2)[:, grid.piece[0]]
            for shape in restraints.nodal_shapes
        )
        self.starts = np.array([slope[:, :-1] + tilt, deflection[:, :-1] + shift + tilt * grid.t])
        self.ends = self.starts + np.array([turn, drop + self.starts[0] * grid.h])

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

        left_end = reference.starts[:, 0, [SLOPE, DEFLECTION]].T
        piece_ends = np.array(reference.bend(pieces.every, pieces.lengths))
        # No rate carries the kink at a hinge, so it too is taken from the exact solution.
        kinks = np.zeros((2, piece_ends.shape[1], grid.first[-1] + 1))
        hinges = reference.diagram.restraints.hinges
        kinks[0][:, grid.first[hinges]] = (
            reference.starts[:, hinges, SLOPE] - piece_ends[0][:, hinges - 1]
        )
        gains = self._gains()
        onward = [running_total(part) for part in gains + kinks[..., 1:]]
        backward = [running_total(part[:, ::-1])[:, -2::-1] for part in gains - kinks[..., :-1]]
        from_left = left_end[..., None] + np.array(onward)
        self._at_meet = from_left[..., self.turning_step]
        self.starts = np.where(
            is_backward, piece_ends[..., -1:] + np.array(backward), from_left[..., :-1]
        )
        self.ends = self.starts + gains

    def _rate_of_deflection(self, piece: Array, t: Array, state: Array) -> Array:
        return self._reference.slope(piece, t)

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        is_meet = (piece == self._meet) & (t == 0)
        slope, deflection = np.where(
            is_meet, self._at_meet[..., None], np.array(super().bend(piece, t))
        )
        return slope, deflection
