"""Working: the reactions and M(x)."""

from collections.abc import Iterator
from typing import Any

from beamcore.mechanics.beam.solution import DIMENSIONS
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraint
from beamcore.views import typeset
from beamcore.views.beam.working.notation import Notation
from beamcore.views.blocks import Block, Math, Prose
from beamcore.views.typeset import both_ways, combination, in_rows, number


def equilibrium(notation: Notation) -> Iterator[Block]:
    beam, units = notation.beam, notation.units
    restraints = sorted(beam.restraints.all, key=lambda each: (each.node, each.of_slope))
    force, turning = _resultant(beam.pieces)
    yield Prose(
        f"Forces are in {units.force.label} and lengths in {units.length.label}. "
        "Reactions R act upward, support couples M clockwise, and loads downward."
    )
    upward = combination((1, _symbol(each)) for each in restraints if not each.of_slope)
    yield Math(rf"\sum F = 0:\quad {upward} = {number(units.of(force, 1, 0))}")
    arms = combination(
        (-1 if each.of_slope else notation.x(each.node), _symbol(each)) for each in restraints
    )
    yield Math(rf"\sum M_{{x=0}} = 0:\quad {arms} = {number(units.of(turning, 1, 1))}")
    if len(beam.restraints.hinges):
        yield Prose("A hinge carries no moment:")
        yield from in_rows(f"M({number(notation.x(node))}) = 0" for node in beam.restraints.hinges)
    if redundant := beam.restraints.redundant:
        yield Prose(
            f"The beam is indeterminate to degree {len(redundant)}, "
            "so the reactions must also bend it to fit these supports:"
        )
        yield from in_rows(map(notation.condition, redundant))
    yield Prose("Solving:")
    yield from in_rows(_reaction(notation, each) for each in restraints)


def bending_moment(notation: Notation) -> Iterator[Block]:
    yield Prose(
        "Cut the beam at x and take moments of everything to the left. Sagging is positive."
    )
    for piece, coefficients in enumerate(notation.beam.reference.diagram.coefficients[0]):
        yield Math(
            f"{notation.extent(piece)} M = {combination(notation.terms(piece, coefficients, 1))}"
        )


def _resultant(pieces: Pieces) -> tuple[Any, Any]:
    """The loads' downward force, and their clockwise moment about x = 0."""
    h, x, (forces, couples) = pieces.lengths[0], pieces.x[0], pieces.point_loads[0].T
    intensity, gradient = (part[0] for part in pieces.line_loads)
    spread = (intensity + gradient * h / 2) * h
    about_starts = (intensity / 2 + gradient * h / 3) * h * h
    turning = (spread * x[:-1] + about_starts).sum() + (forces * x + couples).sum()
    return spread.sum() + forces.sum(), turning


def _symbol(restraint: Restraint) -> str:
    return f"{'M' if restraint.of_slope else 'R'}_{{{(restraint.support or 0) + 1}}}"


def _reaction(notation: Notation, restraint: Restraint) -> str:
    index = int(restraint.of_slope)
    quantity = ("shear", "moment")[index]
    value = notation.cleaned(
        notation.beam.reference.diagram.reactions[0, restraint.support, index], quantity
    )
    unit = typeset.unit(DIMENSIONS[quantity].unit(notation.system))
    return f"{_symbol(restraint)} = {both_ways(notation.units.of(value, 1, index))}{unit}"
