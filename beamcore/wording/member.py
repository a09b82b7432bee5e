"""The sentences that beam, column and modes share."""

from typing import Any

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.mechanics import notices, refusals
from beamcore.mechanics.member.solution import MemberSolution
from beamcore.mechanics.notices import Gap, Notice
from beamcore.mechanics.outputs import TIMOSHENKO
from beamcore.mechanics.refusals import RefusalError
from beamcore.units import System
from beamcore.wording import general
from beamcore.wording.general import Pick


def warning(notice: Notice, pick: Pick) -> str:
    match notice:
        case notices.SegmentLeftOut(row=row):
            return f"Segment {row + 1} is no longer than the rounding of the span, and is left out."
        case notices.LoadWithoutLength(row=row):
            return f"Load {row + 1} starts and ends at one point, so it carries nothing."
        case notices.SteepSlope(size=slope, limit=limit):
            return (
                f"The slope reaches {pick(slope):.2g} rad. Small-deflection theory, which every "
                f"method here assumes, holds to about {limit} rad."
            )
        case notices.ReferenceUnsettled(size=error, target=target):
            return (
                f"The reference did not converge to {target:.0e}: its estimated error is "
                f"{pick(error):.1e}. Errors of that size or less mean nothing here."
            )
        case notices.TimoshenkoUnsettled(size=error, target=target):
            return (
                f"The solution by Timoshenko's theory did not converge to {target:.0e}: its "
                f"estimated error is {pick(error):.1e}."
            )
    return general.warning(notice)


def percent(change: float) -> str:
    """The size of a change from one theory to the other."""
    return f"{units.significant(100 * abs(change), 2 if abs(change) < 1 else 3)} %"


def gap_reason(gap: Gap) -> str:
    match gap:
        case notices.NoArea(segment=segment):
            return (
                f"member.segments.{segment}.section.A: is needed for Timoshenko's theory. Give the "
                "area, or give the section a shape."
            )
    return general.gap_reason(gap)


def problems(solution: MemberSolution[Any]) -> dict[str, str | None]:
    gap = solution.no_area or solution.obstacle(TIMOSHENKO)
    return {f"{TIMOSHENKO}.problem": gap_reason(gap) if gap else None}


def refusal(error: RefusalError, system: System) -> StudyError:
    match error.cause:
        case refusals.MemberMechanism() as mechanism:
            return StudyError(error.field, _mechanism(mechanism, system))
    raise TypeError(error.cause)


def _mechanism(mechanism: refusals.MemberMechanism, system: System) -> str:
    unit = units.LENGTH.unit(system)
    finding = (
        f"the member is a mechanism: the part from {unit.text(mechanism.start)} to "
        f"{unit.text(mechanism.end)} can move without bending."
    )
    if mechanism.has_hinges:
        return f"{finding} Add a support there, or remove a hinge."
    return f"{finding} Add a support there."
