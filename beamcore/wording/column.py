"""The names of a beam-column's outputs, and its sentences."""

from collections.abc import Sequence

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.mechanics import grid_faults, notices, refusals
from beamcore.mechanics.column.solution import ColumnSolution
from beamcore.mechanics.notices import Gap, Notice
from beamcore.mechanics.outputs import Output
from beamcore.mechanics.refusals import RefusalError
from beamcore.numerics.arrays import Array
from beamcore.units import System
from beamcore.wording import general, member
from beamcore.wording.general import Pick

_LABELS = {
    "critical_load": "Critical load",
    "critical_loads.*": "Critical load of {}",
    "max_deflection": "Largest deflection",
    "first_order.max_deflection": "Largest deflection without axial load",
    "max_moment": "Largest moment",
    "first_order.max_moment": "Largest moment without axial load",
    "effective_length_factor": "Effective length factor",
    "critical_load_at_equal_volume": "Critical load at equal volume",
    "amplification": "Amplification of deflection",
    "amplification_estimate": "1/(1 − P/Pcr)",
    "stable": "Stable",
}
_TIMOSHENKO_LABELS = {
    "critical_load": "{method}: critical load",
    "critical_loads.*": "{method}: critical load of {}",
}
_GRID_LABELS = {
    "critical_load": "{grid}: critical load",
    "error.critical_load": "{grid}: error in critical load",
    "ratio.critical_load": "{grid}: critical load ÷ reference",
    "max_deflection": "{grid}: largest deflection",
    "error.max_deflection": "{grid}: error in largest deflection",
    "ratio.max_deflection": "{grid}: largest deflection ÷ reference",
    "first_order.max_deflection": "{grid}: largest deflection without axial load",
    "error.first_order.max_deflection": "{grid}: error in largest deflection without axial load",
    "ratio.first_order.max_deflection": "{grid}: largest deflection without axial load ÷ reference",
    "max_moment": "{grid}: largest moment",
    "error.max_moment": "{grid}: error in largest moment",
    "ratio.max_moment": "{grid}: largest moment ÷ reference",
    "first_order.max_moment": "{grid}: largest moment without axial load",
    "error.first_order.max_moment": "{grid}: error in largest moment without axial load",
    "ratio.first_order.max_moment": "{grid}: largest moment without axial load ÷ reference",
    "stable": "{grid}: stable",
    "critical_loads.*": "{grid}: critical load of {}",
    "deflection.*": "{grid}: deflection at {}",
    "first_order.deflection.*": "{grid}: deflection at {} without axial load",
    "moment.*": "{grid}: moment at {}",
    "first_order.moment.*": "{grid}: moment at {} without axial load",
}


def label(output: Output, places: Sequence[str]) -> str:
    divisions = output.source.divisions
    if divisions is None:
        return general.label_by_method(output, places, _LABELS, _TIMOSHENKO_LABELS)
    grid = "Finest grid" if output.is_alias else f"{divisions} divisions"
    return _GRID_LABELS[output.quantity].format(*places, grid=grid)


def warning(notice: Notice, pick: Pick, system: System) -> str:
    def force(values: Array) -> str:
        return units.FORCE.text(pick(values), system, 5)

    match notice:
        case notices.Buckled():
            return (
                f"The axial load, {force(notice.axial)}, is at or past the critical load, "
                f"{force(notice.critical_load)}. The member has buckled, so no deflection or "
                "moment under it is given."
            )
        case notices.ShearWeakens():
            return (
                "The member is too stocky for Euler-Bernoulli theory: shear, which it leaves out, "
                f"lowers the critical load by {member.percent(pick(notice.size))}, to "
                f"{force(notice.critical_load)}."
            )
        case notices.BuckledByShear():
            return (
                f"With shear the member has buckled: the axial load, {force(notice.axial)}, is at "
                f"or past the critical load by Timoshenko's theory, {force(notice.critical_load)}. "
                "Do not rely on the deflection and moment under it."
            )
        case notices.GridBuckled():
            return (
                f"With {notice.divisions} divisions the grid has buckled: its own critical load "
                f"is {force(notice.own_critical_load)}, and the axial load is "
                f"{force(notice.axial)}. Its deflection is not the member's, and may even point "
                f"against the load. The member itself holds until {force(notice.critical_load)}; "
                "use more divisions."
            )
        case notices.GridUnfit():
            return unfit(notice.divisions, notice.fault)
    return member.warning(notice, pick)


def gap_reason(gap: Gap) -> str:
    match gap:
        case notices.PastCriticalLoad():
            return "axial: at or past the critical load, so the member has buckled."
        case notices.PastGridCriticalLoad(divisions=divisions):
            return f"axial: past buckling for the grid of {divisions} divisions."
        case notices.GridUnfit(divisions=divisions, fault=fault):
            return f"divisions: with {divisions}, {_problem(fault)}"
    return member.gap_reason(gap)


def refusal(error: RefusalError, system: System) -> StudyError:
    match error.cause:
        case refusals.TautString():
            return StudyError(
                error.field,
                "this much tension makes the member a string, past the limit of this study. "
                "Reduce it.",
            )
    return member.refusal(error, system)


def problems(solution: ColumnSolution) -> dict[str, str | None]:
    return {
        f"finite_difference.{count}.problem": _problem(grid.problem) if grid.problem else None
        for count, grid in solution.grids.items()
    } | member.problems(solution)


def unfit(divisions: int, fault: grid_faults.GridFault) -> str:
    return f"With {divisions} divisions, {_problem(fault)}"


def _problem(fault: grid_faults.GridFault) -> str:
    match fault:
        case grid_faults.SupportOffGrid(row=row, fitting_count=count):
            return f"support {row + 1} falls between nodes. {_remedy(count)}"
        case grid_faults.HingeOffGrid(row=row, fitting_count=count):
            return f"hinge {row + 1} falls between nodes. {_remedy(count)}"
        case grid_faults.SharedNode():
            return "two supports or hinges share one node. Move them apart."
        case grid_faults.EveryNodeHeld():
            return "every node is held, so nothing can deflect. Use more divisions."


def _remedy(fitting_count: int | None) -> str:
    if fitting_count:
        return f"Use a multiple of {fitting_count}."
    return "Move it to a simple fraction of the span."
