"""Rules that tie a member's fields together, applied to all cases at once."""

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.numerics.arrays import Array, of_case, stack
from beamcore.study import limits
from beamcore.study.member import MemberFields
from beamcore.study.member_batch import MemberBatch


def check_member(member: MemberBatch, may_end_in_point: Array) -> None:
    """Refuse the cases that break a rule of every kind of member."""
    _check_positions(member)
    _check_supports(member)
    _check_hinges(member)
    with np.errstate(all="ignore"):
        _check_sections(member, may_end_in_point)
    if member.is_tapered:
        refuse(
            member,
            np.cumsum(halvings(member), axis=1) > limits.TAPER_HALVINGS,
            "member.segments.*.taper",
            "so many steep tapers are past the limit. Use fewer, or ratios nearer to 1.",
        )


def check_mass(study: MemberFields, purpose: str) -> None:
    for row, segment in enumerate(study.member.segments):
        if segment.density is None and study.member.density is None:
            raise StudyError("member.density", f"is needed for {purpose}, such as 7850 kg/m³.")
        if not segment.section.has_area:
            raise StudyError(
                f"member.segments.{row}.section.A", f"is needed for {purpose}. Give the area."
            )


def check_heat(member: MemberBatch) -> None:
    """Only the segments that a temperature difference reaches need a depth."""
    rows = member.study.load_rows("temperature")
    if not rows:
        return
    if member.study.member.alpha is None:
        raise StudyError(
            "member.alpha", "is needed for a temperature difference, such as 12e-6 /K for steel."
        )
    ends = stack([member.placed[f"loads.*.{name}"][:, rows] for name in ("x", "x_end")])
    start = np.maximum(ends.min(axis=2)[:, None], member.edges[:, :-1, None])
    end = np.minimum(ends.max(axis=2)[:, None], member.edges[:, 1:, None])
    refuse(
        member,
        ((end - start).max(axis=2) > member.tolerance) & ~np.array(member.has_depth),
        "member.segments.*.section.depth",
        "is needed for a temperature difference. Give the depth, or give the section a shape.",
    )


def refuse(member: MemberBatch, faulty: Array, pattern: str, problem: str) -> None:
    """`faulty` has shape (cases, rows); its row takes the place of the pattern's star."""
    member.batch.refuse(faulty, lambda _, row: StudyError(pattern.replace("*", str(row)), problem))


def _check_positions(member: MemberBatch) -> None:
    unit = units.LENGTH.unit(member.study.units)
    for pattern, x in member.positions.items():

        def off_member(case: int, row: int, pattern: str = pattern, x: Array = x) -> StudyError:
            return StudyError(
                pattern.replace("*", str(row)),
                f"{unit.text(of_case(x, case)[row], 12)} is off the member. "
                f"Place it between 0 and {unit.text(of_case(member.span, case), 12)}.",
            )

        outside = (x < -member.tolerance) | (x > member.span[:, None] + member.tolerance)
        member.batch.refuse(outside, off_member)


def coincide(member: MemberBatch, first: Array, second: Array) -> Array:
    """Shape (cases, first, second)."""
    return np.asarray(
        np.abs(first[:, :, None] - second[:, None, :]) <= member.tolerance[:, :, None]
    )


def _repeats(member: MemberBatch, x: Array) -> Array:
    return np.asarray(np.tril(coincide(member, x, x), -1).any(axis=2))


def _check_supports(member: MemberBatch) -> None:
    refuse(
        member,
        _repeats(member, member.placed["supports.*.x"]),
        "supports.*.x",
        "two supports stand at one point. Move one, or give one support both restraints.",
    )
    batch = member.batch
    floats = np.array([not support.holds_deflection for support in member.study.supports], bool)
    if floats.any():
        unheld = floats & np.isnan(batch.column("supports", "k"))
        refuse(
            member,
            unheld & (batch.column("supports", "settlement") != 0),
            "supports.*.settlement",
            "this support does not resist deflection, so it cannot settle. Clear it, or give k.",
        )


def _check_hinges(member: MemberBatch) -> None:
    study, hinges = member.study, member.placed["hinges.*"]
    if not study.hinges:
        return

    def on_hinge(pattern: str) -> Array:
        return np.asarray(coincide(member, member.placed[pattern], hinges).any(axis=2))

    at_end = coincide(member, hinges, member.edges[:, [0, -1]]).any(axis=2)
    refuse(
        member,
        np.asarray(at_end),
        "hinges.*",
        "a hinge at an end joins nothing. Use a pin support.",
    )
    refuse(member, _repeats(member, hinges), "hinges.*", "two hinges at one point. Remove one.")
    refuse(
        member,
        on_hinge("loads.*.x") & np.array([load.type == "moment" for load in study.loads], bool),
        "loads.*.x",
        "a couple exactly on a hinge could act on either side. Move it to the side it turns.",
    )
    resists_turning = [support.holds_slope or bool(support.k_rot) for support in study.supports]
    refuse(
        member,
        on_hinge("supports.*.x") & np.array(resists_turning, bool),
        "supports.*.x",
        "a support that resists rotation cannot stand on a hinge. Move one of them.",
    )


def _check_sections(member: MemberBatch, may_end_in_point: Array) -> None:
    sizes, tapers = member.sizes, member.tapers
    has_outline = np.array([shape.has_outline for shape in member.shapes])
    refuse(
        member,
        has_outline & (member.batch.column("member.segments", "power") != 1),
        "member.segments.*.power",
        "applies only to a general section. Leave it out.",
    )
    for shape in dict.fromkeys(member.shapes):
        has_shape = np.array([used is shape for used in member.shapes])
        for inner, copies, outer in shape.fits:
            rule = f"{'twice ' * (copies - 1)}{inner} must not exceed {outer}"
            walls, room = copies * sizes[inner], sizes[outer] * (1 + 1e-12)
            refuse(
                member,
                has_shape & (walls > room),
                f"member.segments.*.section.{inner}",
                f"{rule}. Make it thinner.",
            )
            refuse(
                member,
                has_shape & (walls * tapers.get(inner, 1) > room * tapers.get(outer, 1)),
                f"member.segments.*.taper.{outer}",
                f"{rule} at the segment's far end. Taper {outer} less, or taper {inner} too.",
            )
    for name, ratios in member.linear_tapers.items():
        is_last = np.arange(ratios.shape[1]) == ratios.shape[1] - 1
        refuse(
            member,
            (ratios == 0) & ~(is_last & may_end_in_point),
            f"member.segments.*.taper.{name}",
            "tapers to zero stiffness, which only a bare free tip in a modes study may do, with "
            "no axial load. Give a ratio greater than zero.",
        )
        steepest = limits.STEEPEST_TAPER
        refuse(
            member,
            (ratios > steepest) | ((ratios > 0) & (ratios < 1 / steepest)),
            f"member.segments.*.taper.{name}",
            f"is past the limit of {steepest:,.0f} to 1. Give a ratio nearer to 1.",
        )


def halvings(member: MemberBatch) -> Array:
    """For each segment, how many times a size doubles plus how many times one halves."""
    powers = [np.log2(np.where(ratios > 0, ratios, 1)) for ratios in member.linear_tapers.values()]
    return np.asarray(np.ptp(stack([member.lengths[:1] * 0, *powers]), axis=2))
