"""Integrals of 1/EI and 1/κGA along a beam's pieces."""

import numpy as np

from beamcore.mechanics.member.pieces import Pieces
from beamcore.numerics.arrays import Array, gather, stack
from beamcore.numerics.quadrature import Rule, boole, graded_gauss

_POWERS = range(4)  # the bending moment is at most cubic on a piece


def quadrature_rule(pieces: Pieces, points: int = 12) -> Rule:
    """A rule for ∫ quartic ÷ EI: exact without taper, and graded towards thin ends with it."""
    member = pieces.member
    if not member.is_tapered:
        return boole(member.batch.exact)
    ratios = np.concatenate([each.ravel() for each in member.linear_tapers.values()])
    left, right = (1 + int(np.ceil(np.log2(max(r, 1)))) for r in (ratios.max(), 1 / ratios.min()))
    return graded_gauss(points, left, right)


def flexibilities(pieces: Pieces, piece: Array, t: Array, points: int = 12) -> tuple[Array, Array]:
    """∫ sᵏ/EI ds and ∫ (t − s) sᵏ/EI ds from 0 to t, with k = 0 … 3 along the last axis."""
    if not pieces.member.is_tapered:
        term = t / gather(pieces.start_rigidity, piece)
        turn = []
        drop = []
        for k in _POWERS:
            turn.append(term / (k + 1))
            term = term * t
            drop.append(term / ((k + 1) * (k + 2)))
        return stack(turn), stack(drop)
    nodes, weights = quadrature_rule(pieces, points)
    compliance = 1 / pieces.rigidity(piece, t[..., None] * nodes)
    monomials = weights[:, None] * nodes[:, None] ** _POWERS
    scale = t[..., None] ** np.add(_POWERS, 1)
    return scale * (compliance @ monomials), scale * t[..., None] * (
        compliance @ (monomials * (1 - nodes[:, None]))
    )


def shear_flexibilities(pieces: Pieces, piece: Array, t: Array, points: int = 12) -> Array:
    """∫ (sᵏ)′/κGA ds from 0 to t, with k = 0 … 3 along the last axis."""
    nodes, weights = quadrature_rule(pieces, points)
    compliance = 1 / pieces.member.shear_rigidity(*pieces.points(piece, t[..., None] * nodes))
    gradients = weights[:, None] * _POWERS * nodes[:, None] ** np.array([0, 0, 1, 2])
    return np.asarray(t[..., None] ** _POWERS * (compliance @ gradients))
