"""Why a study has no answer at all, as numbers. `wording` has the sentences."""

from dataclasses import dataclass

from beamcore.common.errors import StudyError
from beamcore.numerics.arrays import Array


@dataclass(frozen=True)
class Cause:
    pass


class RefusalError(StudyError):
    """Not yet fit to show: `wording.refusals.worded` makes it so."""

    def __init__(self, field: str, cause: Cause) -> None:
        super().__init__(field, type(cause).__name__)
        self.cause = cause


@dataclass(frozen=True)
class MemberMechanism(Cause):
    """The part from `start` to `end` can move without bending."""

    start: float
    end: float
    has_hinges: bool


@dataclass(frozen=True)
class TautString(Cause):
    """Under enough tension, bending lives in layers too thin to resolve."""


@dataclass(frozen=True)
class HasBuckled(Cause):
    axial: float
    critical_load: float


@dataclass(frozen=True)
class AxialLoadOnMechanism(Cause):
    """A part of a vibrating member can turn without bending."""


@dataclass(frozen=True)
class MovesWithoutMass(Cause):
    """A part can move against neither stiffness nor inertia."""


@dataclass(frozen=True)
class NothingVibrates(Cause):
    """No mass can move so as to bend the member."""


@dataclass(frozen=True)
class TrussMechanism(Cause):
    motion: Array  # (joints, 2)
    moving: tuple[str, ...]  # the ids of the joints that take part
    shortage: int  # of bars and reactions; 0 if there are enough


@dataclass(frozen=True)
class TangledTruss(Cause):
    """So many long bars cross it that solving would take minutes."""
