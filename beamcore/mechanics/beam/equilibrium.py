"""Check the reactions and M(x) by statics, from the study's own loads.

Every method takes M(x) from the reference, so a wrong load term there would move them all
together. Nothing here uses those terms. At any cut,

    M = Σ upward force × arm + Σ clockwise couple, over all that acts to its left

and beyond the right-hand end both that moment and the sum of the forces are zero.
"""

import numpy as np

from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.member.heat import locked_moment
from beamcore.mechanics.notices import OutOfEquilibrium
from beamcore.numerics.arrays import Array, join, largest, ratio, stack
from beamcore.numerics.quadrature import gauss
from beamcore.study.member_batch import MemberBatch

_BALANCED = 1e-9


def out_of_equilibrium(diagram: MomentDiagram) -> OutOfEquilibrium:
    misfit = imbalance(diagram)
    return OutOfEquilibrium(~(misfit < _BALANCED), misfit)


def imbalance(diagram: MomentDiagram) -> Array:
    """The worst misfit in moment, as a fraction of the moments that the forces could make."""
    pieces = diagram.pieces
    member = diagram.pieces.member
    statics = _Statics(member, diagram.reactions)
    span = member.span[:, None]
    force, moment = statics.left_of(span, side=2 * span)
    misfits = [largest(force * span), largest(moment)]
    middles = pieces.x[:, :-1] + pieces.lengths / 2
    for t in (pieces.lengths * 0, pieces.lengths):
        _, moment = statics.left_of(pieces.position(pieces.every, t), side=middles)
        misfits.append(largest(moment - diagram.moment(pieces.every, t)))
    # Settlement or heat alone may leave forces that are all rounding, so each counts as an action.
    settlement = largest(member.batch.column("supports", "settlement"))
    from_settlement = largest(pieces.start_rigidity) * settlement / pieces.lengths.mean(axis=1) ** 2
    worst = largest(stack(misfits))
    return np.where(
        worst == 0, 0, ratio(worst, statics.size + from_settlement + locked_moment(pieces))
    )


class _Statics:
    """The loads and reactions. Forces are upward here."""

    def __init__(self, member: MemberBatch, reactions: Array) -> None:
        self._member = member
        batch = member.batch
        loads = member.study.loads
        kinds = np.array([load.type for load in loads], str)
        x = batch.column("loads", "x")
        value = batch.column("loads", "value")
        self._x = join([x, batch.column("supports", "x")])
        self._forces = join([-value * (kinds == "point"), reactions[..., 0]])
        self._couples = join([value * (kinds == "moment"), reactions[..., 1]])

        x_end = batch.column("loads", "x_end", [getattr(load, "x_end", load.x) for load in loads])
        ends = [getattr(load, "value_end", 0) for load in loads]
        value_end = batch.column("loads", "value_end", ends)
        is_spread = (kinds == "distributed") & (np.abs(x_end - x) > member.tolerance)
        self._start = np.minimum(x, x_end)
        self._length = np.abs(x_end - x) * is_spread
        self._first = -np.where(x < x_end, value, value_end)
        self._last = -np.where(x < x_end, value_end, value)

        spread = (np.abs(self._first) + np.abs(self._last)) * self._length / 2
        forces = np.abs(self._forces).sum(axis=1) + spread.sum(axis=1)
        forces = forces + np.abs(self._weight_left_of(member.span[:, None])[0][:, 0])
        self.size = forces * member.span + np.abs(self._couples).sum(axis=1)

    def left_of(self, cuts: Array, side: Array) -> tuple[Array, Array]:
        """Shear and moment at cuts. What acts at a point counts if it is left of `side`."""
        cut = cuts[..., None]
        is_left = self._x[:, None] < side[..., None]
        forces = self._forces[:, None] * is_left
        moments = forces * (cut - self._x[:, None]) + self._couples[:, None] * is_left

        # The part of a trapezoid left of the cut is two triangles.
        start = self._start[:, None]
        length = self._length[:, None]
        first = self._first[:, None]
        last = self._last[:, None]
        covered = np.clip(cut - start, 0, length)
        at_cut = first + (last - first) * covered / np.where(length > 0, length, 1)
        near = first * covered / 2
        far = at_cut * covered / 2
        turning = near * (cut - start - covered / 3) + far * (cut - start - 2 * covered / 3)
        weight, weight_moment = self._weight_left_of(cuts)
        return (
            forces.sum(axis=2) + (near + far).sum(axis=2) - weight,
            moments.sum(axis=2) + turning.sum(axis=2) - weight_moment,
        )

    def _weight_left_of(self, cuts: Array) -> tuple[Array, Array]:
        """The member's own, and its moment about each cut, by Gauss's rule on each segment."""
        member, (nodes, weights) = self._member, gauss(2)
        force = moment = np.zeros((1, 1))
        for segment in range(member.lengths.shape[1] if member.study.uses_mass else 0):
            start = member.edges[:, [segment]]
            covered = np.clip(cuts - start, 0, member.lengths[:, [segment]])[..., None]
            x = start[..., None] + covered * nodes
            parts = member.weight_per_length(np.array([[segment]]), x) * covered * weights
            force = force + parts.sum(axis=2)
            moment = moment + (parts * (cuts[..., None] - x)).sum(axis=2)
        return force, moment
