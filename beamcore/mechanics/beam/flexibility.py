"""Integrals of 1/EI, 1/κGA and the free curvature along a beam's pieces."""

import numpy as np

from beamcore.mechanics.member.heat import free_curvature
from beamcore.mechanics.member.pieces import Pieces
from beamcore.numerics.arrays import Array, gather, stack
from beamcore.numerics.quadrature import Rule, boole, graded_gauss


def quadrature_rule(pieces: Pieces, points: int = 12) -> Rule:
    """A rule for ∫ quartic ÷ EI: exact without taper, and graded towards thin ends with it."""
    member = pieces.member
    if not member.is_tapered:
        return boole(member.batch.exact)
    ratios = np.concatenate([each.ravel() for each in member.linear_tapers.values()])
    left, right = (1 + int(np.ceil(np.log2(max(r, 1)))) for r in (ratios.max(), 1 / ratios.min()))
    return graded_gauss(points, left, right)


def flexibilities(
    pieces: Pieces, piece: Array, t: Array, terms: int = 4, points: int = 12
) -> tuple[Array, Array]:
    """∫ sᵏ/EI ds and ∫ (t − s) sᵏ/EI ds from 0 to t, with each term k of M along the last axis."""
    powers = range(terms)
    if not pieces.member.is_tapered:
        term = t / gather(pieces.start_rigidity, piece)
        turn = []
        drop = []
        for k in powers:
            turn.append(term / (k + 1))
            term = term * t
            drop.append(term / ((k + 1) * (k + 2)))
        return stack(turn), stack(drop)
    nodes, weights = quadrature_rule(pieces, points)
    compliance = 1 / pieces.rigidity(piece, t[..., None] * nodes)
    monomials = weights[:, None] * nodes[:, None] ** powers
    scale = t[..., None] ** np.add(powers, 1)
    return scale * (compliance @ monomials), scale * t[..., None] * (
        compliance @ (monomials * (1 - nodes[:, None]))
    )


def free_bend(pieces: Pieces, piece: Array, t: Array) -> tuple[Array, Array]:
    """∫ κ ds and ∫ (t − s) κ ds from 0 to t, where κ is the curvature that heat gives."""
    if not pieces.member.is_tapered:
        turn = free_curvature(pieces, piece, t[..., None])[..., 0] * t
        return turn, turn * t / 2
    nodes, weights = quadrature_rule(pieces)
    curvature = free_curvature(pieces, piece, t[..., None] * nodes)
    return t * (curvature @ weights), t * t * (curvature @ (weights * (1 - nodes)))


def shear_flexibilities(
    pieces: Pieces, piece: Array, t: Array, terms: int = 4, points: int = 12
) -> Array:
    """∫ (sᵏ)′/κGA ds from 0 to t, with each term k of M along the last axis."""
    powers = np.arange(terms)
    nodes, weights = quadrature_rule(pieces, points)
    compliance = 1 / pieces.member.shear_rigidity(*pieces.points(piece, t[..., None] * nodes))
    gradients = weights[:, None] * powers * nodes[:, None] ** np.maximum(powers - 1, 0)
    return np.asarray(t[..., None] ** powers * (compliance @ gradients))
