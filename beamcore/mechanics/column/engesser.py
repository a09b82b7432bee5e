"""Buckling with shear, by Engesser: the shear force is taken across the deflected axis, so that

    P = ∫ (EI θ′² + κGA γ²) dx ÷ ∫ y′² dx

is stationary. A uniform column that bends with wave number k has P = Pₖ ÷ (1 + Pₖ/κGA), where
Pₖ = k² EI. No critical load passes the least κGA, at which that one section shears through.
"""

from functools import partial

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.column.buckling import CRITICAL_LOADS, Buckling, eigenpairs
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.adaptive import Settled, settle
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.screening import screened
from beamcore.mechanics.member.sheared_ritz import ShearedRitz
from beamcore.mechanics.member.whole_pieces import FEW_CASES, whole_degrees
from beamcore.mechanics.outputs import TIMOSHENKO
from beamcore.numerics.arrays import Array, matching_scale, peak
from beamcore.numerics.roots import roots_between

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
        features.AXIAL_LOAD,
    },
)
_ALONG = np.linspace(0, 1, 9)


class Engesser:
    """The first critical load is found alone, since every frame needs it."""

    def __init__(self, buckling: Buckling) -> None:
        self._buckling = buckling
        self._pieces = pieces = buckling.pieces
        points = pieces.points(pieces.every, pieces.lengths[..., None] * _ALONG)
        rigidity = pieces.member.shear_rigidity(*points)
        self._least_rigidity = rigidity.min(axis=(1, 2))
        self.is_exact = buckling.is_exact & (rigidity.max(axis=(1, 2)) == self._least_rigidity)

    @lazy
    def critical_load(self) -> Array:
        if self.is_exact.all():
            return self._closed_form()
        found = self._loads(self._first)[:, 0]
        return np.where(self.is_exact, self._closed_form(), found) if self.is_exact.any() else found

    @property
    def estimated_error(self) -> Array:
        """Of the first critical load."""
        return np.zeros(1) if self.is_exact.all() else np.where(self.is_exact, 0, self._first.error)

    @property
    def drop(self) -> Array:
        """How far it lies below the first reference's, as a fraction of that."""
        return np.asarray(1 - self.critical_load / self._buckling.loads[:, 0])

    @lazy
    def loads(self) -> Array:
        return self._loads(self._several)

    @property
    def error_of_loads(self) -> Array:
        return self._several.error

    def shapes(self) -> tuple[Array, Array]:
        """The first case's, at the reference's positions, and signed as `shapes / peak(shapes)`."""
        x, others = self._buckling.shapes()
        model = self._several.model
        shapes = model.eigenpairs.modes @ model.ritz.field(model.ritz.kinematics.at(x))
        return x, shapes[0] * matching_scale(shapes[0], others / peak(others))

    def _closed_form(self) -> Array:
        member = self._pieces.member
        bending = self._buckling.loads[:, 0]
        if self._buckling.ends == "fixed-pinned":
            # The prop's reaction shears the column too: tan kL = kL ÷ (1 + k² EI/κGA).
            unit = member.root_rigidity / member.span**2
            softness = (unit / self._least_rigidity)[:, None]
            roots = roots_between(
                lambda x: np.sin(x) * (1 + softness * x**2) - x * np.cos(x), np.array([3.0, 4.6])
            )
            bending = unit * roots[:, 0] ** 2
        return np.asarray(bending / (1 + bending / self._least_rigidity))

    def _loads(self, settled: Settled["_Model"]) -> Array:
        return np.asarray(np.minimum(1 / settled.values, self._least_rigidity[:, None]))

    @lazy
    def _first(self) -> Settled["_Model"]:
        return self._settle(1)

    @lazy
    def _several(self) -> Settled["_Model"]:
        return self._settle(CRITICAL_LOADS)

    def _settle(self, count: int) -> Settled["_Model"]:
        pieces, model_of = self._pieces, partial(_Model, count=count)
        if len(pieces.member.batch) > FEW_CASES and (degrees := whole_degrees(pieces, count)):
            return settle(pieces, model_of, degrees[-2])
        return settle(pieces.graded(pieces.shares(count)), model_of)


def screened_drop(pieces: Pieces) -> tuple[Array, Array]:
    """A drop that gives each case its true notice, and the critical loads of those solved."""
    critical_load = np.full(len(pieces.member.batch), np.nan)

    def solve(cases: Array) -> Array:
        some = Engesser(Buckling(pieces.take(cases)))
        critical_load[cases] = some.critical_load
        return some.drop[:, None]

    return screened(pieces, 1, solve, vibrates=False)[:, 0], critical_load


class _Model:
    def __init__(self, ritz: ShearedRitz, count: int) -> None:
        self.ritz = ritz
        self.eigenpairs = eigenpairs(ritz, count)
