"""The wording of every warning. Each sentence is whole, so that it could be translated."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.errors import listed
from beamcore.explore.flags import Flag, Flags
from beamcore.mechanics import notices
from beamcore.mechanics.modes.repeats import groups
from beamcore.mechanics.outputs import METHOD_NAMES
from beamcore.mechanics.solution import Solution
from beamcore.numerics.arrays import Array, of_case
from beamcore.units import System

_MOST_STRETCHES = 6
_Pick = Callable[[Array], Any]  # takes one case's entry from an array


def warnings_of(solution: Solution[Any], system: System) -> list[str]:
    """What a reader of the first case must be told."""
    return [wording(notice, 0, system) for notice in solution.notices() if notice.applies[0]]


def sweep_warning(flags: Flags, flag: Flag, system: System, *, in_full: bool = False) -> str:
    """Which cases a notice applies to, and its wording for one of them."""
    example, total = flag.example, math.prod(flags.shape)
    warning = wording(example.notice, example.case, system)
    case = _cases(flags, example.row, example.row, system)
    if len(flag.rows) == 1:
        return f"One case has a warning. At {case}: {warning}"
    if len(flag.rows) == total:
        return f"All {total:,} cases have a warning. At {case}: {warning}"
    stretches = flags.stretches(flag)
    shown = stretches if in_full else stretches[:_MOST_STRETCHES]
    which = "; ".join(_cases(flags, first, last, system) for first, last in shown)
    count = len(flag.rows)
    if len(shown) < len(stretches):
        return f"{count:,} of {total:,} cases have a warning, such as {which}. At {case}: {warning}"
    return f"{count:,} of {total:,} cases have a warning: {which}. At {case}: {warning}"


def python_warning(sweep_warnings: Iterable[str]) -> str:
    return "\n".join([*sweep_warnings, 'The table\'s attrs["warnings"] lists the rows of each.'])


def _cases(flags: Flags, first: int, last: int, system: System) -> str:
    """Such as 'Span = 6 m and Position = 2 m to 4 m'."""
    parts = []
    ends = zip(flags.inputs, flags.values_at(first), flags.values_at(last), strict=True)
    for each, low, high in ends:
        start, end = (each.measure.dimension.text(value, system, 6) for value in (low, high))
        parts.append(
            f"{each.label} = {start}" if low == high else f"{each.label} = {start} to {end}"
        )
    return listed(parts)


def wording(notice: notices.Notice, case: int, system: System) -> str:
    pick = partial(of_case, case=case)
    text = (
        _of_any_member(notice, pick)
        or _of_a_beam(notice, pick)
        or _of_a_column(notice, pick, system)
        or _of_modes(notice, pick)
        or _of_a_truss(notice, pick)
        or _of_a_sweep(notice)
    )
    if text is None:
        raise TypeError(notice)
    return text


def _of_any_member(notice: notices.Notice, pick: _Pick) -> str | None:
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
    return None


def _of_a_beam(notice: notices.Notice, pick: _Pick) -> str | None:
    match notice:
        case notices.StressUnknown(bends_without_depth=segments):
            first = pick(segments).argmax() + 1
            return (
                f"The largest stress is not given: segment {first} carries moment, and its "
                "section has no depth. Give that section a shape."
            )
        case notices.OutOfEquilibrium(size=misfit):
            return (
                "The reactions and moments are not in equilibrium with the loads: they miss by "
                f"{pick(misfit):.0e} of their size. Do not rely on these results, and please "
                "report this study."
            )
        case notices.MethodsDisagree(size=disagreement):
            return (
                f"The analytic methods differ by {pick(disagreement):.0e}, which is more than "
                "rounding can explain. Do not rely on these results, and please report this study."
            )
        case notices.RoundingCostsDigits(size=disagreement):
            return (
                "Rounding costs digits on this beam: the analytic methods agree only to "
                f"{pick(disagreement):.0e}."
            )
    return None


def _of_a_column(notice: notices.Notice, pick: _Pick, system: System) -> str | None:
    def force(values: Array) -> str:
        return units.FORCE.text(pick(values), system, 5)

    match notice:
        case notices.Buckled():
            return (
                f"The axial load, {force(notice.axial)}, is at or past the critical load, "
                f"{force(notice.critical_load)}. The member has buckled, so no deflection or "
                "moment under it is given."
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
            return f"With {notice.divisions} divisions, {notice.problem}"
    return None


def _of_modes(notice: notices.Notice, pick: _Pick) -> str | None:
    match notice:
        case notices.RigidBodyModes():
            return f"{_rigid_motion(notice)} Only the elastic modes are numbered."
        case notices.MeshEnlarged(asked=asked, used=used):
            return (
                f"The mesh has {pick(used)} elements, not {pick(asked)}: every step, support, "
                "hinge and mass needs a node."
            )
        case notices.TooFewModes(asked=asked, counts=counts):
            few = listed(f"{count} with {METHOD_NAMES[model].lower()}" for model, count in counts)
            return (
                f"This mesh has fewer modes than the {asked} asked for: {few}. Add elements for "
                "the rest."
            )
        case notices.LoadsIgnored():
            return (
                "Loads do not change free vibration, and are ignored. Use point masses for weights."
            )
        case notices.Stocky(size=drop):
            return (
                "The member is too stocky for Euler-Bernoulli theory: shear and rotary inertia, "
                f"which it leaves out, would lower mode 1 by roughly {100 * pick(drop):.0f} %."
            )
        case notices.ShortWaves(first_mode=first_mode, drop=drop):
            mode = pick(first_mode) + 1
            return (
                f"From mode {mode} on, the waves are too short for Euler-Bernoulli theory: shear "
                f"and rotary inertia, which it leaves out, would lower mode {mode} by roughly "
                f"{100 * pick(drop):.0f} %."
            )
        case notices.RepeatedFrequency(method=method, is_repeat=is_repeat):
            return _repeats(method, pick(is_repeat))
    return None


def _repeats(method: str, is_repeat: Array) -> str:
    sentences = []
    for group in groups(is_repeat):
        modes = listed(group + 1)
        sentences.append(
            f"Modes {modes} share one frequency."
            if method == "reference"
            else f"With {METHOD_NAMES[method].lower()}, modes {modes} share one frequency."
        )
    rule = (
        "Any mix of such modes is also a mode, so the first is taken as the mix that shaking the "
        "supports excites: it has their whole effective mass, and the others have none. A mesh "
        "that parts their frequencies also parts that mass, so compare the sums."
    )
    return " ".join([*sentences, rule])


def _rigid_motion(notice: notices.RigidBodyModes) -> str:
    if notice.has_hinges and notice.count == 1:
        return (
            "The member can move as a mechanism without bending, in 1 rigid-body mode of zero "
            "frequency."
        )
    if notice.has_hinges:
        return (
            f"The member can move as a mechanism without bending, in {notice.count} rigid-body "
            "modes of zero frequency."
        )
    if notice.count == 1:
        return (
            "The member can move as a whole without bending, in 1 rigid-body mode of zero "
            "frequency."
        )
    return (
        f"The member can move as a whole without bending, in {notice.count} rigid-body modes of "
        "zero frequency."
    )


def _of_a_truss(notice: notices.Notice, pick: _Pick) -> str | None:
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
    return None


def _of_a_sweep(notice: notices.Notice) -> str | None:
    if isinstance(notice, notices.Unchecked):
        return "The theory's limits could not be checked. Solve such a case alone to see why."
    return None
