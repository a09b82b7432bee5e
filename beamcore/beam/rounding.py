"""How far rounding alone could move the analytic methods' slopes and deflections."""

import numpy as np

from beamcore.beam.flexibility import flexibilities
from beamcore.beam.reference import Reference
from beamcore.member.chain import DEFLECTION, SLOPE
from beamcore.numerics.arrays import Array, largest, stack
from beamcore.numerics.polynomials import evaluate

_ROUNDING = 1e-13  # some hundreds of last digits, which a long sum can gather


def rounding_reach(reference: Reference) -> dict[str, Array]:
    """Each method sums M/EI along the beam, then moves it rigidly onto the primary supports.

    So an error in M grows with the beam's flexibility, and then with the supports' leverage.
    """
    pieces, diagram = reference.pieces, reference.diagram
    restraints, span = diagram.restraints, pieces.member.span
    force = largest(diagram.reactions[..., 0])
    moment = largest(evaluate(np.abs(reference.coefficients), pieces.lengths)) + force * span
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
