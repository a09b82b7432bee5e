"""What a reader of a result must be told, as numbers. `wording` has the sentences.

Every array has one entry per case, or one for all. The other fields say what is meant.
"""

from dataclasses import dataclass

import numpy as np

from beamcore.mechanics.features import Feature
from beamcore.mechanics.grid_faults import GridFault
from beamcore.numerics.arrays import Array


@dataclass(frozen=True)
class Notice:
    applies: Array

    @property
    def identity(self) -> tuple[object, ...]:
        """The same for notices that say one thing of different cases."""
        fields = vars(self).values()
        return type(self), *(each for each in fields if not isinstance(each, np.ndarray))


@dataclass(frozen=True)
class Excess(Notice):
    """Something has passed a limit. Its size holds only where the notice applies."""

    size: Array


@dataclass(frozen=True)
class Unchecked(Notice):
    """A sweep could not look for notices: the arithmetic broke down, or a method was lacking."""


@dataclass(frozen=True)
class Gap(Notice):
    """Why an output has no value to rely on. It says the same of every case that it applies to."""


@dataclass(frozen=True)
class Unsupported(Gap):
    method: str
    feature: Feature


# Any member


@dataclass(frozen=True)
class SegmentLeftOut(Notice):
    row: int


@dataclass(frozen=True)
class LoadWithoutLength(Notice):
    row: int


@dataclass(frozen=True)
class SteepSlope(Excess):
    limit: float


@dataclass(frozen=True)
class ReferenceUnsettled(Excess):
    target: float


@dataclass(frozen=True)
class TimoshenkoUnsettled(Excess):
    target: float


@dataclass(frozen=True)
class NoArea(Gap):
    segment: int  # the first that has none


# Beam


@dataclass(frozen=True)
class StressUnknown(Notice):
    bends_without_depth: Array  # (cases, segments)


@dataclass(frozen=True)
class NoDepth(Gap):
    segment: int  # the first that carries moment and has none


@dataclass(frozen=True)
class RoundingCostsDigits(Excess):
    """The analytic methods disagree, by no more than rounding can explain."""


@dataclass(frozen=True)
class MethodsDisagree(Excess):
    """By more than rounding can explain."""


@dataclass(frozen=True)
class OutOfEquilibrium(Excess):
    pass


@dataclass(frozen=True)
class ShearDeflects(Excess):
    """Shear changes the largest deflection by much."""

    change: Array  # as a fraction, with its sign


@dataclass(frozen=True)
class ShearMovesMoments(Excess):
    """Shear changes the largest moment by much."""

    change: Array


# Column


@dataclass(frozen=True)
class Buckled(Notice):
    axial: Array
    critical_load: Array


@dataclass(frozen=True)
class ShearWeakens(Excess):
    """Shear lowers the critical load by this fraction."""

    critical_load: Array  # with shear


@dataclass(frozen=True)
class BuckledByShear(Notice):
    """The axial load lies between the two theories' critical loads."""

    axial: Array
    critical_load: Array  # with shear


@dataclass(frozen=True)
class GridBuckled(Notice):
    divisions: int
    axial: Array
    own_critical_load: Array
    critical_load: Array


@dataclass(frozen=True)
class GridUnfit(Gap):
    divisions: int
    fault: GridFault


@dataclass(frozen=True)
class PastCriticalLoad(Gap):
    pass


@dataclass(frozen=True)
class PastGridCriticalLoad(Gap):
    divisions: int


# Modes


@dataclass(frozen=True)
class RigidBodyModes(Notice):
    count: int
    has_hinges: bool


@dataclass(frozen=True)
class MeshEnlarged(Notice):
    asked: Array
    used: Array


@dataclass(frozen=True)
class TooFewModes(Notice):
    asked: int
    counts: tuple[tuple[str, int], ...]  # for each model that has fewer


@dataclass(frozen=True)
class FewMasses(Notice):
    """A massless member has fewer modes than were asked for."""

    asked: int
    count: int


@dataclass(frozen=True)
class NoMassAtStart(Gap):
    """So no frequency can be made dimensionless."""


@dataclass(frozen=True)
class ModelBuckled(Gap):
    """The axial load is past this method's own critical load, though not the member's."""

    method: str


@dataclass(frozen=True)
class LoadsIgnored(Notice):
    pass


@dataclass(frozen=True)
class Stocky(Excess):
    """Shear and rotary inertia lower the first frequency by this fraction."""


@dataclass(frozen=True)
class ShortWaves(Excess):
    """They lower only higher frequencies by much, and the first of those by this fraction."""

    first_mode: Array  # from 0


@dataclass(frozen=True)
class RepeatedFrequency(Notice):
    method: str
    is_repeat: Array  # (cases, modes): whether each has the frequency of the one before


# Truss


@dataclass(frozen=True)
class IllConditioned(Notice):
    pass


@dataclass(frozen=True)
class RoutesDisagree(Excess):
    pass


@dataclass(frozen=True)
class HeatWithoutExpansion(Notice):
    bar_ids: tuple[str, ...]
    is_inert: Array  # (cases, bars)


@dataclass(frozen=True)
class LargeRotation(Excess):
    pass


@dataclass(frozen=True)
class LargeStrain(Excess):
    pass
