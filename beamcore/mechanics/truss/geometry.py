"""How joint movements stretch the bars, and how bar forces pull on the joints.

Each joint has two freedoms. At a roller they lie along and across the rolling direction, so every
support simply holds some freedoms. Fields have shape (cases, freedoms or bars, k).
"""

import numpy as np
from scipy import special

from beamcore.common.lazy import lazy
from beamcore.mechanics.refusals import RefusalError, TangledTruss
from beamcore.mechanics.truss.assembly import Assembly
from beamcore.numerics.arrays import Array, join, stack
from beamcore.numerics.sparse import narrow_order
from beamcore.numerics.sparsity import Sparsity, flattened
from beamcore.study import limits
from beamcore.study.truss_batch import TrussBatch


class Geometry:
    def __init__(self, truss: TrussBatch) -> None:
        self.truss = truss
        self.joints = len(truss.joint_ids)
        self.bars = len(truss.bar_ids)
        self.freedoms = stack(
            [2 * truss.start, 2 * truss.start + 1, 2 * truss.end, 2 * truss.end + 1]
        )
        self.is_held = np.zeros(2 * self.joints, bool)
        self.is_held[2 * truss.supported + 1] = True
        self.is_held[2 * truss.supported] = truss.is_pin

        place = narrow_order(truss.start, truss.end, self.joints)
        self.factoring_work = _factoring_work(place, truss.start, truss.end)
        if self.factoring_work > limits.TRUSS_WORK:
            raise RefusalError("bars", TangledTruss())
        ordered: Array = (2 * np.argsort(place)[:, None] + [0, 1]).ravel()
        self.free = ordered[~self.is_held[ordered]]
        equation = np.full(2 * self.joints, -1)
        equation[self.free] = np.arange(len(self.free))
        self.equations = equation[self.freedoms]  # of each bar's four freedoms; −1 where held

        # B takes movements to stretches. It has an entry for each bar's four freedoms.
        bar, freedom = np.tile(np.arange(self.bars), 4), self.freedoms.T.ravel()
        self._to_bars = Sparsity(bar, freedom, self.bars)
        self._to_freedoms = Sparsity(freedom, bar, 2 * self.joints)

    @property
    def indeterminacy(self) -> int:
        return self.bars - len(self.free)

    @lazy
    def _rolling_deg(self) -> Array:
        angles = np.zeros((len(self.truss.rolling_deg), self.joints))
        angles[:, self.truss.supported] = self.truss.rolling_deg * ~self.truss.is_pin
        return angles

    @lazy
    def cosines(self) -> Array:
        """A bar's stretch per unit of each of its four freedoms: (cases, bars, 4)."""
        truss = self.truss
        along = stack([truss.run / truss.length, truss.rise / truss.length])
        start, end = (
            _turned(along, -self._rolling_deg[:, joint]) for joint in (truss.start, truss.end)
        )
        return join([-start, end], axis=2)

    @lazy
    def sines(self) -> Array:
        """Likewise its sway: how far its end moves across it, anticlockwise about its start."""
        return np.asarray(self.cosines[..., [1, 0, 3, 2]] * [-1, 1, -1, 1])

    def to_freedoms(self, joints: Array, vectors: Array) -> Array:
        """Sum (x, y) vectors at the given joints into a field."""
        total = np.zeros((len(vectors), self.joints, 2))
        np.add.at(total.swapaxes(0, 1), joints, vectors.swapaxes(0, 1))
        turned = _turned(total, -self._rolling_deg)
        return turned.reshape(len(turned), -1, 1)

    def to_joints(self, field: Array) -> Array:
        """(x, y) vectors at every joint, from one column of a field."""
        return _turned(field.reshape(len(field), -1, 2), self._rolling_deg)

    def whole(self, on_free: Array) -> Array:
        field = np.zeros((len(on_free), 2 * self.joints, on_free.shape[2]), order="F")
        field[:, self.free] = on_free
        return field

    def stretch(self, movement: Array) -> Array:
        return self._to_bars.product(flattened(self.cosines), movement)

    def sway(self, movement: Array) -> Array:
        return self._to_bars.product(flattened(self.sines), movement)

    def pull(self, forces: Array) -> Array:
        """The loads that bar forces balance."""
        return self._to_freedoms.product(flattened(self.cosines), forces)

    def pull_across(self, forces: Array) -> Array:
        """Likewise for forces at right angles to the bars."""
        return self._to_freedoms.product(flattened(self.sines), forces)

    def at_joints(self, on_ends: Array) -> Array:
        """Sum what acts on each bar's four freedoms, (cases, bars, 4), into (cases, freedoms)."""
        return self._to_freedoms.row_sums(flattened(on_ends))

    @lazy
    def loads(self) -> Array:
        applied = self.to_freedoms(self.truss.loaded, self.truss.forces)
        if not self.truss.study.self_weight:
            return applied
        weights = self.to_freedoms(np.arange(self.joints), stack([0, -self.joint_weights]))
        return np.asarray(applied + weights)

    @lazy
    def joint_weights(self) -> Array:
        """Half the weight of each bar that meets a joint: (cases, joints)."""
        half = self.truss.bar_weights / 2
        return self.at_joints(stack([half, 0, half, 0]))[:, ::2]

    @lazy
    def settlement(self) -> Array:
        return np.asarray(
            self.to_freedoms(self.truss.supported, self.truss.settlement) * self.is_held[:, None]
        )

    @lazy
    def unit_load(self) -> Array:
        truss = self.truss
        angle = truss.batch.number("probe.angle_deg")
        direction = stack([special.cosdg(angle), special.sindg(angle)])[:, None]
        every = np.arange(self.joints)
        return self.to_freedoms(every, (truss.probed[:, None] == every)[..., None] * direction)

    @lazy
    def flexibility(self) -> Array:
        """L / AE"""
        return np.asarray(self.truss.length / (self.truss.area * self.truss.modulus))

    @lazy
    def expansion(self) -> Array:
        """α ΔT L"""
        return np.asarray(self.truss.alpha * self.truss.warming * self.truss.length)

    @lazy
    def slack(self) -> Array:
        """How much too long each bar is, with the supports settled and the other joints unmoved."""
        unstressed = (self.expansion + self.truss.misfit)[..., None]
        return unstressed - self.stretch(self.settlement) if self.settlement.any() else unstressed

    @lazy
    def equilibrium_entries(self) -> tuple[Array, Array, Array]:
        """The equation, the bar and the coefficient of each term in the joints' equilibrium."""
        bars, sides = np.nonzero(self.equations >= 0)
        return self.equations[bars, sides], bars, self.cosines[:, bars, sides]

    @lazy
    def assembly(self) -> Assembly:
        return Assembly(self.equations)


def _turned(vectors: Array, degrees: Array) -> Array:
    if not degrees.any():
        return vectors
    cos = special.cosdg(degrees)
    sin = special.sindg(degrees)
    x = vectors[..., 0]
    y = vectors[..., 1]
    return stack([cos * x - sin * y, sin * x + cos * y])


def _factoring_work(place: Array, start: Array, end: Array) -> float:
    """Bars that join far-flung joints at random fill the factors in, and would take minutes."""
    reach = np.zeros_like(place)
    np.maximum.at(reach, np.maximum(place[start], place[end]), np.abs(place[start] - place[end]))
    return float(8 * (reach**2).sum())
