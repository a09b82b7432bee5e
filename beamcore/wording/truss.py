"""The names of a truss's outputs, and its sentences."""

import math
from collections.abc import Sequence

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError, listed
from beamcore.mechanics import notices, refusals
from beamcore.mechanics.notices import Gap, Notice
from beamcore.mechanics.outputs import Output
from beamcore.mechanics.refusals import RefusalError
from beamcore.mechanics.truss.mechanism import MechanismError
from beamcore.mechanics.truss.notices import (
    LosesStability,
    MovedShapeDiffers,
    PastStability,
    PastThePath,
    PathUnfinished,
)
from beamcore.mechanics.truss.solution import TrussSolution
from beamcore.units import System, significant
from beamcore.wording import general
from beamcore.wording.general import Pick

_LABELS = {
    "virtual_work.total": "Probed displacement",
    "virtual_work.load": "Probed displacement from load",
    "virtual_work.temperature": "Probed displacement from temperature",
    "virtual_work.misfit": "Probed displacement from misfit",
    "virtual_work.settlement": "Probed displacement from settlement",
    "stiffness.total": "Probed displacement by stiffness",
    "stiffness.disagreement": "Disagreement of the two routes",
    "max_displacement": "Largest displacement",
    "max_stress": "Largest stress",
    "reactions.*.x": "Reaction in x at {}",
    "reactions.*.y": "Reaction in y at {}",
    "displacements.*.x": "Displacement in x of {}",
    "displacements.*.y": "Displacement in y of {}",
    "forces.*": "Force in {}",
    "stresses.*": "Stress in {}",
    "virtual_work.n.*": "Unit-load force n in {}",
    "virtual_work.bars.*": "Displacement due to {}",
    "virtual_work.shares.*": "Share of {}",
    "virtual_work.per_volume.*": "Change per volume added to {}",
    "large_displacement.total": "Probed displacement in the moved shape",
    "large_displacement.forces.*": "Force in {} in the moved shape",
    "large_displacement.limit_factor": "Load factor at which it snaps or buckles",
}


def label(output: Output, places: Sequence[str]) -> str:
    return _LABELS[output.quantity].format(*places)


def warning(notice: Notice, pick: Pick, system: System) -> str:
    match notice:
        case notices.IllConditioned():
            return (
                "The stiffness matrix is too ill-conditioned to give its digits, so displacements "
                "and forces come from the force method alone, with no second route to check them."
            )
        case notices.RoutesDisagree(size=gap):
            return f"Conditioning costs digits: the two routes agree only to {pick(gap):.0e}."
        case notices.HeatWithoutExpansion(bar_ids=ids, is_inert=is_inert):
            bars = listed(ids[row] for row in np.flatnonzero(pick(is_inert)))
            return f"The temperature change does nothing to bar {bars}, where α is zero."
        case MovedShapeDiffers():
            return (
                "The displacements are too large for linear theory: the moved shape changes them "
                f"by up to {_percent(pick(notice.in_displacement))} of the largest, and forces by "
                f"{_percent(pick(notice.in_force))}. The probed one becomes "
                f"{units.SMALL_LENGTH.text(pick(notice.probed), system)}."
            )
        case LosesStability():
            where = instability(pick(notice.snaps), pick(notice.factor), pick(notice.load), system)
            return (
                f"The load is too large for linear theory: {where}, and never reaches this shape."
            )
        case PathUnfinished(factor=factor):
            return (
                "The displacements may be too large for linear theory: equilibrium in the moved "
                f"shape was followed only to {_percent(pick(factor), 4)} of the load."
            )
        case notices.LargeRotation(size=rotation):
            return (
                "The displacements are too large for linear theory: bars turn by up to "
                f"{math.degrees(pick(rotation)):.2g}°, which changes the geometry."
            )
        case notices.LargeStrain(size=strain):
            return (
                "The displacements are too large for linear theory: a bar is strained by "
                f"{100 * pick(strain):.2g} %."
            )
    return general.warning(notice)


def gap_reason(gap: Gap) -> str:
    match gap:
        case PastStability():
            return (
                "loads: the truss snaps through or buckles before their full value; "
                "large_displacement.limit_factor says where."
            )
        case PastThePath():
            return (
                "loads: equilibrium in the moved shape could not be followed to their full value."
            )
    return general.gap_reason(gap)


def problems(solution: TrussSolution) -> dict[str, str | None]:
    gap = solution.entry("large_displacement.total").output.first_gap()
    return {"large_displacement.problem": gap_reason(gap) if gap else None}


def instability(snaps: bool, factor: float, load: float, system: System) -> str:
    """`load` is the largest at any joint by then."""
    event = f"the truss {'snaps through' if snaps else 'buckles'} at {_percent(factor, 4)} of"
    if load:
        return f"{event} its load, with {units.FORCE.text(load, system)} on the most loaded joint"
    return f"{event} its heat, misfit and settlement"


def _percent(fraction: float, digits: int = 2) -> str:
    return f"{significant(round(100 * fraction, 12), digits)} %"


def refusal(error: RefusalError, system: System) -> StudyError:
    match error.cause:
        case refusals.TrussMechanism(motion=motion, moving=moving, shortage=shortage):
            mechanism = MechanismError(error.field, f"{_what_moves(moving)} {_why(shortage)}")
            mechanism.motion = motion
            return mechanism
        case refusals.TangledTruss():
            return StudyError(
                error.field,
                "so many long bars cross the truss that it is past the limit of what can be "
                "solved quickly. Use fewer.",
            )
    raise TypeError(error.cause)


def _what_moves(joints: Sequence[str]) -> str:
    ids = listed(joints)
    if len(joints) > 1:
        return f"the truss is a mechanism: joints {ids} can move without stretching a bar."
    return f"the truss is a mechanism: joint {ids} can move without stretching a bar."


def _why(shortage: int) -> str:
    if shortage:
        return f"It is {shortage} short of the bars and reactions it needs. Add a bar or a support."
    return (
        "It has enough bars, but badly placed: look for an unbraced panel, bars in one line, or "
        "reactions that are parallel or meet at a point."
    )
