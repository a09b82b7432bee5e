"""The reference frequencies: closed forms, or p-refined elements.

Where the modes are sine waves, an axial load P leaves them so, and ω² = ω₀² (1 − P/Pₙ), with Pₙ the
critical load of the same wave.
"""

from collections.abc import Callable

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.ends import plain_ends
from beamcore.mechanics.member.pieces import MASSES, Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.ritz import Ritz, refine
from beamcore.mechanics.member.whole_pieces import FEW_CASES, on_whole_pieces, whole_degrees
from beamcore.mechanics.modes.massless import freedoms_with_mass, has_mass
from beamcore.mechanics.modes.thrust import axial_load, with_layers
from beamcore.mechanics.modes.vibration import Vibration
from beamcore.numerics.arrays import Array, ratio
from beamcore.numerics.roots import roots_between

METHOD = Method(
    "reference",
    handles={
        features.TAPER,
        features.HINGES,
        features.SPRINGS,
        features.POINT_MASSES,
        features.AXIAL_LOAD,
    },
)

# A frequency equation in βL, and c such that its nth elastic root is near (n + c) π.
_Equation = tuple[Callable[[Array], Array], float]
_SINE: _Equation = (np.sin, 0)
_BOTH_ALIKE: _Equation = (lambda x: np.cos(x) - 1 / np.cosh(x), 0.5)
_ONE_PINNED: _Equation = (lambda x: np.sin(x) - np.cos(x) * np.tanh(x), 0.25)
_ONE_GUIDED: _Equation = (lambda x: np.sin(x) + np.cos(x) * np.tanh(x), -0.25)
_EQUATIONS: dict[str, _Equation] = {
    "pinned-pinned": _SINE,
    "guided-guided": _SINE,
    "guided-pinned": (np.cos, -0.5),
    "fixed-free": (lambda x: np.cos(x) + 1 / np.cosh(x), -0.5),
    "fixed-fixed": _BOTH_ALIKE,
    "free-free": _BOTH_ALIKE,
    "fixed-pinned": _ONE_PINNED,
    "free-pinned": _ONE_PINNED,
    "fixed-guided": _ONE_GUIDED,
    "free-guided": _ONE_GUIDED,
}
_SINE_WAVES = ("pinned-pinned", "guided-guided", "guided-pinned")


def frequency_scale(pieces: Pieces) -> Array:
    """√(EI / ρA L⁴) at x = 0, by which ω is made dimensionless. NaN with no mass there."""
    member = pieces.member
    mass = member.mass_per_length(np.zeros((1, 1), int), member.edges[:, :1, None])[:, 0, 0]
    return np.asarray(np.sqrt(ratio(member.root_rigidity, mass)) / member.span**2)


class Reference:
    def __init__(self, pieces: Pieces, count: int) -> None:
        self.pieces = pieces
        self.count = count
        if not has_mass(pieces).any():
            self.count = min(count, freedoms_with_mass(Restraints(pieces), None))
        self._ends = None if len(pieces.node_of[MASSES]) else plain_ends(pieces)
        self.is_exact = pieces.member.is_prismatic & (self._ends is not None)
        if self._ends not in _SINE_WAVES:
            self.is_exact = self.is_exact & (axial_load(pieces) == 0)

    @lazy
    def omega(self) -> Array:
        if not self.is_exact.any():
            return np.sqrt(self._settled[0])
        equation, offset = _EQUATIONS[str(self._ends)]
        roots = roots_between(equation, np.pi * (np.arange(self.count + 1) + offset + 0.5))
        closed = frequency_scale(self.pieces)[:, None] * roots**2
        if (axial := axial_load(self.pieces)).any():
            member = self.pieces.member
            share = (axial * member.span**2 / member.root_rigidity)[:, None] / roots**2
            closed = closed * np.sqrt(1 - share * self.is_exact[:, None])
        return (
            closed
            if self.is_exact.all()
            else np.where(self.is_exact[:, None], closed, np.sqrt(self._settled[0]))
        )

    @property
    def estimated_error(self) -> Array:
        return np.zeros(1) if self.is_exact.all() else np.where(self.is_exact, 0, self._settled[1])

    @lazy
    def vibration(self) -> Vibration:
        return Vibration(self._refined[0], self.count)

    @lazy
    def mesh(self) -> Pieces:
        pieces = self.pieces
        parts = pieces.shares(1 + self.count / 2.5)
        if pieces.member.lacks_mass and (massive := has_mass(pieces)).any():
            # All the waves crowd into the pieces that have mass.
            share = (pieces.lengths[:, massive].sum(axis=1) / pieces.x[:, -1]).min()
            parts = np.where(massive, pieces.shares((2 + self.count / 2) / share), 1)
        return with_layers(pieces.graded(parts))

    @lazy
    def _refined(self) -> tuple[Ritz, Array, Array]:
        return refine(Restraints(self.mesh), self.count, self._eigenvalues)

    @lazy
    def whole_degrees(self) -> range:
        pieces = self.pieces
        if len(pieces.member.batch) <= FEW_CASES or pieces.member.lacks_mass:
            return range(0)
        # Under much tension, a mode's tail holds more energy than the error estimate counts.
        is_taut = with_layers(pieces).count > pieces.count
        return range(0) if is_taut else whole_degrees(pieces, self.count)

    @lazy
    def _settled(self) -> tuple[Array, Array]:
        """ω², and its estimated error."""
        if not self.whole_degrees:
            return self._refined[1:]
        return on_whole_pieces(
            self.pieces,
            self.whole_degrees,
            lambda ritz: Vibration(ritz, self.count).eigenpairs,
            lambda some: Reference(some, self.count)._refined[1:],
        )

    def _eigenvalues(self, ritz: Ritz) -> Array:
        return Vibration(ritz, self.count).omega ** 2
