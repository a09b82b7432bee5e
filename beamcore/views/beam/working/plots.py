"""A working's diagrams, drawn on the beam that carries them."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar

from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraint
from beamcore.numerics.arrays import Array

Curve = Callable[[Array, Array], Array]  # of pieces (1, n) and distances into them (1, n, k)


def traced(pieces: Pieces, curve: Curve) -> tuple[Array, Array]:
    """Positions and values. They include the highest point and the lowest, which are labelled."""
    t = pieces.lengths[..., None] * np.linspace(0, 1, max(5, 90 // pieces.count))
    values = curve(pieces.every, t)[0]
    piece = np.broadcast_to(pieces.every.T, values.shape)
    points: list[tuple[Any, ...]] = list(zip(piece.ravel(), t.ravel(), values.ravel(), strict=True))
    for sign in (1, -1):
        heights = sign * values
        # Between its samples, a piece that comes near the peak may pass it.
        near = heights.max(axis=1) >= heights.max() - 0.1 * np.ptp(heights)
        for row in np.flatnonzero(near & (np.ptp(heights, axis=1) > 0)):
            best = heights[row].argmax()
            around = t[0, row, max(best - 1, 0) : best + 2]
            points.append(_peak(curve, int(row), around[0], around[-1], sign))
    rows, distances, found = np.array(sorted(points)).T
    found[np.abs(found) <= 1e-12 * np.abs(found).max()] = 0
    return pieces.x[0, rows.astype(int)] + distances, found


def _peak(
    curve: Curve, piece: int, start: float, end: float, sign: int
) -> tuple[int, float, float]:
    def depth(t: float) -> float:
        return float(-sign * curve(np.array([[piece]]), np.array([[[t]]])).item())

    options = {"xatol": 1e-6 * (end - start)}
    found = minimize_scalar(depth, bounds=(start, end), method="bounded", options=options)
    return piece, found.x, -sign * found.fun


def support_symbols(
    pieces: Pieces, restraints: list[Restraint], hinges: Array
) -> Iterator[tuple[float, str]]:
    rigid: dict[int, str] = {}
    for each in restraints:
        if each.is_spring:
            yield float(pieces.x[0, each.node]), "coil" if each.of_slope else "spring"
        else:
            alone = "guided" if each.of_slope else "pin"
            rigid[each.node] = "fixed" if each.node in rigid else alone
    for node, symbol in (*rigid.items(), *((node, "hinge") for node in hinges)):
        yield float(pieces.x[0, node]), symbol
