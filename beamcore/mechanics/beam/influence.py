"""Influence lines. A unit load at ξ along a piece does to all beyond it what the state

    u(ξ) = T(ξ)⁻¹ (0, 0, 0, −1)

would do from the piece's start, where T is the transfer matrix. The chain gives G, the state at the
start of every piece per unit of u on every piece. At a distance t into a piece the line is then

    T(t) G u(ξ),    plus T(t) u(ξ) where the load is on that piece and left of t

u is cubic in ξ. With taper the pieces are cut finer, and u is a polynomial of higher degree.
"""

import numpy as np

from beamcore.mechanics.beam.sections_along import EFFECTS, carried_to, on_each_piece
from beamcore.mechanics.member.chain import Chain
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.state import SHEAR
from beamcore.numerics import chebyshev
from beamcore.numerics.arrays import Array
from beamcore.numerics.peaks import fitted
from beamcore.numerics.polynomials import evaluate

_CUBIC, _TAPERED = 4, 14  # terms


class Influence:
    """Of one case. A section is a piece and a distance t into it, with no case axis."""

    def __init__(self, pieces: Pieces) -> None:
        pieces = pieces.unloaded()
        is_tapered = pieces.member.is_tapered
        self.pieces = pieces = pieces.graded(np.ones(pieces.count, int)) if is_tapered else pieces
        self.terms = _TAPERED if is_tapered else _CUBIC
        self.nodes, self.lengths, count = pieces.x[0], pieces.lengths[0], pieces.count
        self.tolerance = float(pieces.member.tolerance[0, 0])
        sag = (self.lengths**3 / pieces.start_rigidity[0]).max()
        self.noise = {"shear": 1e-12, "moment": 1e-12 * self.nodes[-1], "deflection": 1e-14 * sag}

        to_load = carried_to(pieces, *on_each_piece(pieces, chebyshev.points(self.terms)))[0]
        u = -np.linalg.inv(to_load)[..., SHEAR].reshape(count, self.terms, 4)
        self._u = fitted(u.swapaxes(1, 2))  # (pieces, 4, terms)

        transfer = carried_to(pieces, pieces.every, pieces.lengths)
        arriving = np.zeros((count + 1, 4, count, 4))
        arriving[np.arange(count) + 1, :, np.arange(count)] = transfer[0]
        chain = Chain(Restraints(pieces), transfer)
        starts = chain.solve(arriving.reshape(1, count + 1, 4, -1), settles=False)
        # G u, with shape (the section's piece, 4, the load's piece, terms).
        self._starts = np.einsum("iajb,jbk->iajk", starts.reshape(count, 4, count, 4), self._u)

    def sections(self, x: Array) -> tuple[Array, Array]:
        piece, t = self.pieces.locate(x[None])
        return piece[0], t[0]

    def lines(self, quantity: str, piece: Array, t: Array) -> Array:
        """Shape (sections, pieces + 2, terms). After the pieces come the part of the section's own
        piece that is left of it, and the ground beyond the beam.
        """
        row = carried_to(self.pieces, piece[None], t[None])[0, :, EFFECTS[quantity]]
        lines = np.zeros((len(piece), self.pieces.count + 2, self.terms))
        lines[:, :-2] = np.einsum("sa,sajk->sjk", row, self._starts[piece])
        own = np.einsum("sa,sak->sk", row, self._u[piece])
        lines[:, -2] = lines[np.arange(len(piece)), piece] + own
        return lines

    def ordinates(self, lines: Array, piece: Array, t: Array, near: Array, x: Array) -> Array:
        """For unit loads at x, (sections, loads, k), each on the part of its line that is `near`.

        So a line can be read on either side of a jump. A load at the section is left of it, as in
        the main results, unless the section ends its piece.
        """
        nodes, tolerance, count = self.nodes, self.tolerance, self.pieces.count
        loaded = np.searchsorted(nodes[1:-1], near + tolerance, side="right")
        reach = nodes[piece] + t + np.where(t < self.lengths[piece], tolerance, -tolerance)
        part = np.where((loaded == piece[:, None]) & (near <= reach[:, None]), count, loaded)
        part[(near < -tolerance) | (near > nodes[-1] + tolerance)] = count + 1
        along = np.clip((x - nodes[loaded, None]) / self.lengths[loaded, None], 0, 1)
        return evaluate(lines[np.arange(len(piece))[:, None], part][:, :, None], 2 * along - 1)

    def curve(self, quantity: str, section: float, points: int) -> tuple[Array, Array]:
        """One line to draw, through both sides of its jumps."""
        piece, t = self.sections(np.array([section]))
        breaks = np.unique([*self.nodes, self.nodes[piece[0]] + t[0]])
        along = np.linspace(0, 1, max(points // len(breaks), 5))
        x = breaks[:-1, None] + np.diff(breaks)[:, None] * along
        lines = self.lines(quantity, piece, t)
        values = self.ordinates(lines, piece, t, x.mean(axis=1)[None], x[None])
        return x.ravel(), np.where(np.abs(values) < self.noise[quantity], 0, values).ravel()
