"""The critical load with all sections scaled to use the untapered member's material.

Scaling multiplies every EI by one factor f and leaves the springs k as they are, so that

    Pcr(f EI, k) = f Pcr(EI, k / f)
"""

from dataclasses import replace

import numpy as np

from beamcore.mechanics.column.buckling import Buckling
from beamcore.mechanics.member.pieces import Pieces
from beamcore.numerics.arrays import Array, spread
from beamcore.numerics.quadrature import gauss
from beamcore.study.member_batch import MemberBatch


def critical_load_at_equal_volume(pieces: Pieces, critical_load: Array) -> Array:
    member = pieces.member
    batch = pieces.member.batch
    if not member.is_tapered:
        return critical_load
    factor = _rigidity_factor(member)
    springs = [
        f"supports.{row}.{name}"
        for row, support in enumerate(member.study.supports)
        for name in ("k", "k_rot")
        if getattr(support, name) is not None
    ]
    if springs:
        softened = {path: spread(batch.number(path) / factor, len(batch)) for path in springs}
        member = MemberBatch(replace(batch, changes={**batch.changes, **softened}))
        critical_load = Buckling(replace(pieces, member=member)).loads[:, 0]
    return np.asarray(factor * critical_load)


def _rigidity_factor(member: MemberBatch) -> Array:
    """A section that keeps its shape has I in proportion to its area squared."""
    points, weights = gauss(12)
    every = np.arange(member.lengths.shape[1])[None]
    x = member.edges[:, :-1, None] + member.lengths[..., None] * np.append(0, points)
    has_outline = all(shape.has_outline for shape in member.shapes)
    area = member.area(every, x) if has_outline else np.sqrt(member.inertia(every, x))
    untapered = (area[..., 0] * member.lengths).sum(axis=1)
    tapered = (area[..., 1:] @ weights * member.lengths).sum(axis=1)
    return np.asarray((untapered / tapered) ** 2)
