"""What equilibrium in the moved shape has to tell. `wording` has the sentences."""

from dataclasses import dataclass

from beamcore.mechanics.notices import Excess, Gap, Notice
from beamcore.numerics.arrays import Array


@dataclass(frozen=True)
class MovedShapeDiffers(Excess):
    """From linear theory, by these fractions of the largest displacement and the largest force."""

    in_displacement: Array
    in_force: Array
    probed: Array  # in the moved shape


@dataclass(frozen=True)
class LosesStability(Notice):
    factor: Array  # of the study's actions
    load: Array  # the largest at any joint, by then
    snaps: Array  # at a limit point; otherwise it buckles at a bifurcation


@dataclass(frozen=True)
class PathUnfinished(Notice):
    """The steps ran out, or rounding stopped them, before the full load."""

    factor: Array


@dataclass(frozen=True)
class PastStability(Gap):
    pass


@dataclass(frozen=True)
class PastThePath(Gap):
    """It could not be followed so far."""
