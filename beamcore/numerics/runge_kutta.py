"""Explicit Runge-Kutta methods: each is a Butcher tableau, and one stepper runs them all."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from beamcore.numerics.arrays import Array

Rate = Callable[[Array, Array], Array]


@dataclass(frozen=True)
class Tableau:
    order: int
    a: tuple[tuple[float, ...], ...]
    b: tuple[float, ...]

    @property
    def c(self) -> tuple[float, ...]:
        return tuple(sum(row) for row in self.a)


TABLEAUX = {
    "euler": Tableau(order=1, a=((),), b=(1,)),
    "heun": Tableau(order=2, a=((), (1,)), b=(1 / 2, 1 / 2)),
    "rk4": Tableau(
        order=4, a=((), (1 / 2,), (0, 1 / 2), (0, 0, 1)), b=(1 / 6, 1 / 3, 1 / 3, 1 / 6)
    ),
}


def stages(tableau: Tableau, rate: Rate, t: Array, state: Array, h: Array) -> list[Array]:
    """k1, k2, … of the steps of length h that start at (t, state)."""
    found: list[Array] = []
    for row, offset in zip(tableau.a, tableau.c, strict=True):
        found.append(rate(t + offset * h, _advanced(state, h, row, found)))
    return found


def step(tableau: Tableau, rate: Rate, t: Array, state: Array, h: Array) -> Array:
    return _advanced(state, h, tableau.b, stages(tableau, rate, t, state, h))


def _advanced(state: Array, h: Array, weights: Sequence[float], rates: list[Array]) -> Array:
    return state + h * sum(weight * k for weight, k in zip(weights, rates, strict=True) if weight)
