"""The points at which a beam's curves are drawn. Arrays have one row for each case, or for all."""

from dataclasses import dataclass

import numpy as np

from beamcore.mechanics.beam.solution import BENDS, BeamSolution
from beamcore.numerics.arrays import Array, of_case
from beamcore.numerics.runge_kutta import TABLEAUX

_MOST_DRAWN_STEPS = 60


@dataclass(frozen=True)
class Curves:
    x: Array
    is_drawn: Array  # a case with fewer points than another is padded
    values: dict[tuple[str, str], Array]  # by method and quantity

    def of(self, case: int, method: str, quantity: str) -> tuple[Array, Array]:
        drawn = of_case(self.is_drawn, case)
        return of_case(self.x, case)[drawn], of_case(self.values[method, quantity], case)[drawn]


def exact_curves(solution: BeamSolution) -> Curves:
    piece, fractions, is_drawn = _parts(solution.pieces.shares(48)[None])
    points = piece, solution.pieces.lengths[:, piece[0]] * fractions
    bends = zip(BENDS, solution.analytic.reference.bend(*points), strict=True)
    values = {("reference", quantity): solution.clean(quantity, bend) for quantity, bend in bends}
    return Curves(solution.pieces.position(*points), is_drawn, values)


def at_grid_points(solution: BeamSolution) -> Curves:
    """Each march and the reference. On a fine grid, at only as many points as can be seen."""
    grid, pieces = solution.grid, solution.pieces
    is_crowded = grid.counts.sum(axis=1, keepdims=True) > _MOST_DRAWN_STEPS
    parts = np.where(is_crowded, np.minimum(grid.counts, pieces.shares(40)), grid.counts)
    piece, fractions, is_drawn = _parts(parts)
    points = piece, np.rint(fractions * grid.counts[:, piece[0]]) * grid.sizes[:, piece[0]]
    bends = {method: solution.march(method).bend(*points) for method in TABLEAUX}
    bends["reference"] = solution.analytic.reference.bend(*points)
    values = {
        (method, quantity): bend
        for method, both in bends.items()
        for quantity, bend in zip(BENDS, both, strict=True)
    }
    return Curves(pieces.position(*points), is_drawn, values)


def _parts(counts: Array) -> tuple[Array, Array, Array]:
    """Each piece in so many equal parts, with both of its ends."""
    slots = counts.max(axis=0) + 1
    piece = np.repeat(np.arange(len(slots)), slots)
    within, own = np.concatenate([np.arange(count) for count in slots]), counts[:, piece]
    return piece[None], np.minimum(within, own) / own, within <= own
