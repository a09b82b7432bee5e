"""A small grid's difference equations in the textbook's nodal form, (A + s B) y = c + s d.

They are held in fractions. This form adds stiffnesses together, and in floats a stiff spring or
segment would swallow the digits of its neighbours.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

import numpy as np

from beamcore.mechanics.column.divisions import Divisions
from beamcore.mechanics.member.ends import plain_ends
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import Array
from beamcore.numerics.exact import solve_dense


@dataclass(frozen=True)
class Equations:
    """s = P h² / EI₀, with EI₀ the value at x = 0."""

    nodes: list[int]  # whose deflections are unknown
    a: Array
    b: Array
    c: Array
    d: Array
    is_classic: bool
    is_halved: bool = False

    def augmented(self, s: float) -> Array:
        """The matrix at this s, with the right-hand side as its last column."""
        return np.column_stack([self.a + Fraction(s) * self.b, self.c + Fraction(s) * self.d])

    @property
    def is_symmetric(self) -> bool:
        """Whether the member and its loads mirror about midspan."""
        matrices = (part.astype(float) for part in (self.a, self.b))
        sides = (part.astype(float) for part in (self.c, self.d))
        return (
            len(self.nodes) > 1
            and all(np.allclose(part, np.flip(part), 1e-10, 0) for part in matrices)
            and all(np.allclose(part, part[::-1], 0, 1e-10 * np.abs(part).max()) for part in sides)
        )

    def halved(self) -> Self:
        """Folded about midspan, which keeps only the symmetric shapes."""
        size = len(self.nodes)
        half = (size + 1) // 2
        unit = np.eye(size, dtype=int)
        fold = np.minimum(unit + unit[::-1], 1)[:, :half]
        return replace(
            self,
            nodes=self.nodes[:half],
            a=self.a[:half] @ fold,
            b=self.b[:half] @ fold,
            c=self.c[:half],
            d=self.d[:half],
            is_halved=True,
        )


def nodal_equations(divisions: Divisions) -> Equations:
    study = divisions.grid.member.study
    has_kinks = any(load.type in ("moment", "temperature") for load in study.loads)
    is_plain = not (has_kinks or any(each.settlement for each in study.supports))
    if is_plain and plain_ends(divisions.grid) == "pinned-pinned":
        return _classic(divisions)
    return _general(divisions)


def _exact(values: Any) -> Array:
    return np.asarray(np.frompyfunc(Fraction, 1, 1)(np.asarray(values, float)))


def nodal_forces(divisions: Divisions) -> Array:
    """Each division's load, shared between its two nodes by the lever rule."""
    force, moment = (part[0] for part in divisions.loads[:2])
    at_left = -moment / divisions.h[0, 0]
    return _exact(np.append(at_left, 0) + np.append(0, force - at_left))


def _classic(divisions: Divisions) -> Equations:
    inner = divisions.count - 1
    h = Fraction(divisions.h[0, 0])
    stencil = _exact(np.eye(inner, k=-1) - 2 * np.eye(inner) + np.eye(inner, k=1))
    moments = solve_dense(stencil[None], -h * nodal_forces(divisions)[None, 1:-1])[0]
    flexibility = _exact(divisions.nodal_flexibility[0, 1:-1])
    softness = flexibility * Fraction(divisions.grid.member.root_rigidity[0]) / h
    return Equations(
        list(range(1, inner + 1)),
        stencil,
        np.diag(softness),
        -moments * flexibility * h,
        _exact(np.zeros(inner)),
        is_classic=True,
    )


def _general(divisions: Divisions) -> Equations:
    """Minimise the energy over deflections and slopes, then eliminate the slopes."""
    nodes = divisions.count + 1
    h = Fraction(divisions.h[0, 0])
    restraints = Restraints(divisions.grid)
    stiffness, geometric, loads = _unsupported(divisions, restraints.hinges)

    is_free = np.ones(len(loads), bool)
    imposed = _exact(np.zeros(len(loads)))
    for each in restraints.all:
        freedom = each.node + nodes * each.of_slope
        settlement = Fraction(restraints.settlement(each)[0])
        if each.is_spring:
            spring = Fraction(restraints.stiffness(each)[0])
            stiffness[freedom, freedom] += spring
            loads[freedom] += spring * settlement
        else:
            is_free[freedom] = False
            imposed[freedom] = settlement
    loads -= stiffness @ imposed

    for slope in nodes + np.flatnonzero(is_free[nodes:]):
        tied = np.flatnonzero(stiffness[slope])
        shares = stiffness[tied, slope] / stiffness[slope, slope]
        loads[tied] -= shares * loads[slope]
        stiffness[np.ix_(tied, tied)] -= np.outer(shares, stiffness[slope, tied])

    y = np.flatnonzero(is_free[:nodes])
    scale = h**3 / Fraction(divisions.grid.member.root_rigidity[0])
    return Equations(
        y.tolist(),
        stiffness[np.ix_(y, y)] * scale,
        -geometric[np.ix_(y, y)] * h,
        loads[y] * scale,
        (geometric @ imposed)[y] * h,
        is_classic=False,
    )


def _unsupported(divisions: Divisions, hinges: Array) -> tuple[Array, Array, Array]:
    """Stiffness, geometric stiffness and loads of straight links joined by rotational springs.

    The freedoms are the nodes' deflections, their slopes, and the slope that leaves each hinge.
    """
    count = divisions.count
    h = Fraction(divisions.h[0, 0])
    nodes = count + 1
    unit = _exact(np.eye(2 * nodes + len(hinges)))
    chords = np.diff(unit[:nodes], axis=0) / h
    leaving = unit[nodes : 2 * nodes - 1].copy()
    leaving[hinges] = unit[2 * nodes :]
    turns = np.concatenate([leaving - chords, chords - unit[nodes + 1 : 2 * nodes]])
    springs = 1 / _exact(np.concatenate([part[0] for part in divisions.flexibility]))
    kinks = np.concatenate([np.broadcast_to(part[0], count) for part in divisions.loads[2:]])

    loads = turns.T @ (springs * _exact(kinks))
    loads[:nodes] += nodal_forces(divisions)
    loads[nodes : 2 * nodes] += _exact(divisions.nodal_couples[0, :, 1])
    return _assembled(turns, springs), _assembled(chords, np.full(count, h)), loads


def _assembled(strains: Array, stiffnesses: Array) -> Array:
    """Σ k bᵀb over the rows b, skipping their zeros because fractions are slow."""
    matrix = _exact(np.zeros((strains.shape[1], strains.shape[1])))
    for strain, stiffness in zip(strains, stiffnesses, strict=True):
        used = np.flatnonzero(strain)
        matrix[np.ix_(used, used)] += stiffness * np.outer(strain[used], strain[used])
    return matrix
