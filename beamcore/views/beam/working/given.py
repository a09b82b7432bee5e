"""Working: the given data, in one force unit and one length unit."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.mechanics.beam.force_method import along_the_beam
from beamcore.mechanics.member.notices import has_true_scale
from beamcore.mechanics.member.pieces import EDGES
from beamcore.study.member import Segment
from beamcore.views import typeset
from beamcore.views.beam.working.notation import Notation, stiffness_symbol, support_number
from beamcore.views.beam.working.sums import packed
from beamcore.views.beam.working.weight_and_heat import heat, own_weight
from beamcore.views.blocks import Block, Math, Prose
from beamcore.views.member_given import combination_note, layout, loads_in_words, section_in_words
from beamcore.views.typeset import amount, in_rows, number

_SIGNS = (
    "L is the whole length. Loads, settlement Δ and deflection y are positive down, couples and "
    "the slope θ clockwise, and the bending moment M sagging."
)
_INERTIA = {
    "rectangle": r"\frac{<b> \times <h>^3}{12}",
    "circle": r"\frac{\pi \times <d>^4}{64}",
    "tube": r"\frac{\pi \left(<d>^4 - \left(<d> - 2 \times <t>\right)^4\right)}{64}",
    "box": r"\frac{<b> \times <h>^3 - \left(<b> - 2 \times <t>\right)"
    r" \left(<h> - 2 \times <t>\right)^3}{12}",
    "i_section": r"\frac{<b> \times <h>^3 - \left(<b> - <tw>\right)"
    r" \left(<h> - 2 \times <tf>\right)^3}{12}",
}


def given_data(notation: Notation) -> Iterator[Block]:
    study, shown = notation.solution.study, notation.units
    yield Prose(f"The units are {shown.force.label} and {shown.length.label}. {_SIGNS}")
    yield layout(notation.solution.member, notation.system)
    yield Prose(f"Loads: {loads_in_words(study.loads, notation.system)}.")
    yield from combination_note(notation.studied.given.study)
    yield from _supports(notation)
    if not has_true_scale(notation.solution.member)[0]:
        yield Prose("E = 1 marks a problem set in multiples of EI, so the answers are times EI.")
    for row, segment in enumerate(study.member.segments):
        yield from _segment(notation, row, segment)
    if not notation.is_prismatic:
        yield Prose("EI varies. Slopes and deflections are worked times EI₀, its value at x = 0.")
    if study.member.segments[1:]:
        yield Math(f"{notation.ei} = {amount(notation.rigidity, notation.unit('slope'))}")
    if study.load_rows("self_weight"):
        yield from own_weight(notation)
    if notation.is_heated:
        yield from heat(notation)


def _supports(notation: Notation) -> Iterator[Block]:
    statements, restraints = [], along_the_beam(notation.beam.restraints)
    for each in restraints:
        if settlement := notation.settlement(each):
            size = number(float(settlement)) + typeset.unit(notation.units.length)
            statements.append(rf"\Delta_{{{support_number(each)}}} = {size}")
        if each.is_spring:
            dimension = units.ROTARY_STIFFNESS if each.of_slope else units.LINE_FORCE
            unit = typeset.unit(dimension.unit(notation.system))
            statements.append(
                f"{stiffness_symbol(each)} = {number(float(notation.stiffness(each)))}{unit}"
            )
    if any(each.is_spring for each in restraints):
        yield Prose("A spring's stiffness is k against deflection, and c against turning.")
    yield from in_rows(statements)


def _segment(notation: Notation, row: int, segment: Segment) -> Iterator[Block]:
    member, system = notation.solution.member, notation.system
    is_alone = len(notation.solution.study.member.segments) == 1
    index = "" if is_alone else f"_{{{row + 1}}}"
    first, last = notation.solution.pieces.node_of[EDGES][row : row + 2]
    at = np.array([[row]]), member.edges[:, [row], None]
    inertia, rigidity = member.inertia(*at).item(), member.rigidity(*at).item()
    modulus, own_modulus = rigidity / inertia, notation.derived_unit(True, 2)
    own_inertia = notation.derived_unit(False, 4)

    if any(ratio != 1 for ratio in segment.taper.values()):
        yield section_in_words(member, row, system)
    if segment.section.shape in _INERTIA:
        formula = _filled(_INERTIA[segment.section.shape], segment, notation)
    else:
        formula = amount(inertia, units.INERTIA.unit(system))
    moduli = [amount(modulus, each) for each in (units.MODULUS.unit(system), own_modulus)]
    product = rf"{number(own_modulus.show(modulus))} \times {number(own_inertia.show(inertia))}"
    name = notation.ei if is_alone else f"EI{index}"
    statements = [
        ["" if is_alone else notation.extent(first, last), f"E{index}", *moduli],
        ["", f"I{index}", formula, amount(inertia, own_inertia)],
        ["", name, product, amount(rigidity, units.RIGIDITY.unit(system))],
    ]
    yield from packed(extent + " = ".join(dict.fromkeys(sides)) for extent, *sides in statements)


def _filled(formula: str, segment: Segment, notation: Notation) -> str:
    for name in segment.section.size_names():
        size = number(notation.units.length.show(getattr(segment.section, name)))
        formula = formula.replace(f"<{name}>", rf"\left({size}\right)" if "\\" in size else size)
    return formula
