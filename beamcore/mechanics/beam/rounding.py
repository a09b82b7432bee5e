"""Whether rounding can explain a disagreement between the analytic methods."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.beam.flexibility import flexibilities
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.member.heat import locked_moment
from beamcore.mechanics.member.state import DEFLECTION, SLOPE
from beamcore.mechanics.notices import MethodsDisagree, Notice, RoundingCostsDigits
from beamcore.numerics.arrays import Array, largest, stack
from beamcore.numerics.polynomials import evaluate

_AGREED = 1e-8
_ROUNDING = 1e-13  # some hundreds of last digits, which a long sum can gather


def disagreement(
    reference: Reference, size: Array, gaps: list[tuple[str, Array]]
) -> Iterator[Notice]:
    """`size` is the worst relative gap, and `gaps` are each method's in slope and deflection."""
    disagree = ~(size < _AGREED)
    if not disagree.any():
        return
    reach = _rounding_reach(reference)
    is_rounding = stack([gap <= reach[bend] for bend, gap in gaps]).all(axis=1)
    yield RoundingCostsDigits(disagree & is_rounding, size)
    yield MethodsDisagree(disagree & ~is_rounding, size)


def _rounding_reach(reference: Reference) -> dict[str, Array]:
    """Each method sums M/EI along the beam, then moves it rigidly onto the primary supports.

    So an error in M grows with the beam's flexibility, and then with the supports' leverage.
    """
    pieces = reference.pieces
    diagram = reference.diagram
    restraints = diagram.restraints
    span = pieces.member.span
    force = largest(diagram.reactions[..., 0])
    moment = largest(evaluate(np.abs(reference.coefficients), pieces.lengths)) + force * span
    moment = moment + locked_moment(pieces)
    compliance = flexibilities(pieces, pieces.every, pieces.lengths)[0][..., 0].sum(axis=1)
    slope = moment * compliance + largest(reference.starts[..., SLOPE])
    deflection = slope * span + largest(reference.starts[..., DEFLECTION])

    misplaced = []
    for each in restraints.primary:
        movement, action = (slope, moment) if each.of_slope else (deflection, moment / span)
        misplaced.append(
            movement + action / restraints.stiffness(each) if each.is_spring else movement
        )
    motions = np.linalg.inv(restraints.matrix) * stack(misplaced)[:, None]
    shift, tilt = (largest(np.abs(shape) @ np.abs(motions)) for shape in restraints.nodal_shapes)
    return {"slope": _ROUNDING * (slope + tilt), "deflection": _ROUNDING * (deflection + shift)}
