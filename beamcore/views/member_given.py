"""A member's given data in words, which every working of it starts from."""

from collections.abc import Iterator, Sequence

import numpy as np

from beamcore import units
from beamcore.common.errors import listed
from beamcore.study.document import Study
from beamcore.study.member import Load
from beamcore.study.member_batch import MemberBatch
from beamcore.units import Dimension, System, Unit
from beamcore.views import typeset
from beamcore.views.blocks import Block, Math, Prose
from beamcore.views.load_labels import shown_loads
from beamcore.views.typeset import amount

_SIZES = {"I": units.INERTIA, "A": units.AREA}  # any other size is a length
# In words, since a working has other uses for b and h.
_NAMES = {"b": "width", "h": "depth", "d": "diameter", "t": "wall", "tw": "web", "tf": "flange"}


def words(dimension: Dimension, value: float, system: System) -> str:
    return dimension.text(value, system, typeset.DIGITS).replace("-", "−")


def inertial_unit(system: System, length_power: int) -> Unit:
    """Force × s² over a power of length: the unit of mass that suits the unit of force."""
    force, length = units.FORCE.unit(system), units.LENGTH.unit(system)
    label = f"{force.label}·s²/{length.label}{'²' * (length_power - 1)}"
    return Unit(label, force.size / length.size**length_power)


def layout(member: MemberBatch, system: System) -> Prose:
    study, supports = member.study, []
    for number, each in enumerate(study.supports, 1):
        more = [
            f"{name} {words(dimension, value, system)}"
            for name, dimension, value in (
                ("stiffness", units.LINE_FORCE, each.k),
                ("rotational stiffness", units.ROTARY_STIFFNESS, each.k_rot),
                ("settlement", units.SMALL_LENGTH, not study.uses_mass and each.settlement),
            )
            if value
        ]
        place = f"({number}) {each.type} at {words(units.LENGTH, each.x, system)}"
        supports.append(f"{place}, with {listed(more)}" if more else place)
    hinges = listed([words(units.LENGTH, x, system) for x in sorted(study.hinges)], 200)
    return Prose(
        f"The member is {words(units.LENGTH, study.span, system)} long, and x runs from its left "
        f"end. Supports: {'; '.join(supports) or 'none'}." + f" Hinges: {hinges}." * bool(hinges)
    )


def combination_note(study: Study) -> Iterator[Prose]:
    if shown := shown_loads(study):
        yield Prose(f"{shown}. The loads here have their factors in them.")


def loads_in_words(loads: Sequence[Load], system: System) -> str:
    return "; ".join(_load(load, system) for load in loads) or "none"


def _load(load: Load, system: System) -> str:
    if load.type == "self_weight":
        return "its own weight ρgA" + f", times {load.value:g}" * (load.value != 1)
    start = words(units.LENGTH, load.x, system)
    if load.type == "point":
        return f"{words(units.FORCE, load.value, system)} at {start}"
    if load.type == "moment":
        return f"a clockwise couple of {words(units.MOMENT, load.value, system)} at {start}"
    order = 1 if load.x <= load.x_end else -1
    stretch = "from {} to {}".format(*(start, words(units.LENGTH, load.x_end, system))[::order])
    if load.type == "temperature":
        warming = words(units.TEMPERATURE, load.value, system)
        return f"an underside ΔT = {warming} warmer than the top {stretch}"
    ends = [words(units.LINE_FORCE, each, system) for each in (load.value, load.value_end)][::order]
    return f"{' to '.join(dict.fromkeys(ends))} {stretch}"


def sections(member: MemberBatch, system: System) -> Iterator[Block]:
    """EI at the start of each segment, and its mass or weight where that matters."""
    study = member.study
    for row in range(len(study.member.segments)):
        yield section_in_words(member, row, system)
        at = np.array([[row]]), member.edges[:, [row], None]
        inertia, rigidity = member.inertia(*at).item(), member.rigidity(*at).item()
        mark = "" if member.is_prismatic[0] else f"_{{{row}}}" if row else "_0"
        yield Math(
            rf"EI{mark} = {amount(rigidity / inertia, units.MODULUS.unit(system))} \times "
            f"{amount(inertia, units.INERTIA.unit(system))} = "
            + amount(rigidity, units.RIGIDITY.unit(system))
        )
        if study.uses_mass or study.load_rows("self_weight"):
            mass = member.mass_per_length(*at).item()
            yield _heaviness(mass, member.area(*at).item(), mark, system, study.uses_mass)


def section_in_words(member: MemberBatch, row: int, system: System) -> Prose:
    segment = member.study.member.segments[row]
    start, end = (words(units.LENGTH, x, system) for x in member.edges[0, row : row + 2])
    section, sizes, tapers = segment.section, [], False
    for name in section.size_names():
        if size := getattr(section, name):
            ends = dict.fromkeys([size, size * segment.taper.get(name, 1)])
            dimension = _SIZES.get(name, units.SMALL_LENGTH)
            amounts = " to ".join(words(dimension, each, system) for each in ends)
            sizes.append(f"{_NAMES.get(name, name)} {amounts}")
            tapers |= len(ends) > 1
    is_curved = segment.taper.get("I", 1) != 1 and segment.power != 1
    law = f", and I as a straight line to the power {segment.power:g}" * is_curved
    shape = section.shape.replace("i_", "I-").replace("general", "general section")
    return Prose(
        f"From {start} to {end}: {shape}, {listed(sizes)}."
        + f" Sizes vary linearly{law}. At its start:" * tapers
    )


def _heaviness(mass: float, area: float, mark: str, system: System, as_mass: bool) -> Math:
    if not mass:
        return Math(rf"\rho\,A{mark} = 0")
    density = amount(mass / area, units.DENSITY.unit(system))
    section = amount(area, units.AREA.unit(system))
    if as_mass:
        result = amount(mass, inertial_unit(system, 2))
        return Math(rf"\rho\,A{mark} = {density} \times {section} = {result}")
    weight = amount(mass * units.GRAVITY, units.LINE_FORCE.unit(system))
    return Math(
        rf"\rho\,g\,A{mark} = {density} \times {typeset.GRAVITY} \times {section} = {weight}"
    )
