"""A small grid's difference equations in the textbook's nodal form, (A + s B) y = c + s d."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.linalg import eigvals

from beamcore.column.divisions import Divisions
from beamcore.member.ends import plain_ends
from beamcore.member.restraints import Restraints
from beamcore.numerics.arrays import Array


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

    @property
    def roots(self) -> Array:
        values = eigvals(self.a, -self.b).real
        return np.sort(values[np.abs(values) < 1e12])

    def halved(self) -> Self:
        """Folded about midspan, if the member, its loads and its buckled shape are symmetric."""
        size = len(self.nodes)
        parts = self.a, self.b, self.c, self.d
        if size < 2 or not all(
            np.allclose(part, np.flip(part), 1e-10, 1e-12 * np.abs(part).max()) for part in parts
        ):
            return self
        half = (size + 1) // 2
        fold = np.minimum(np.eye(size) + np.eye(size)[::-1], 1)[:, :half]
        folded = replace(
            self,
            nodes=self.nodes[:half],
            a=self.a[:half] @ fold,
            b=self.b[:half] @ fold,
            c=self.c[:half],
            d=self.d[:half],
            is_halved=True,
        )
        return folded if len(folded.roots) and np.isclose(folded.roots[0], self.roots[0]) else self


def nodal_equations(divisions: Divisions) -> Equations:
    study = divisions.grid.member.study
    is_plain = not any(load.type == "moment" for load in study.loads) and not any(
        each.settlement for each in study.supports
    )
    if is_plain and plain_ends(divisions.grid) == "pinned-pinned":
        return _classic(divisions)
    return _general(divisions)


def _nodal_forces(divisions: Divisions) -> Array:
    """Each division's load, shared between its two nodes by the lever rule."""
    force, moment = (part[0] for part in divisions.loads[:2])
    at_left = -moment / divisions.h[0, 0]
    return np.asarray(np.append(at_left, 0) + np.append(0, force - at_left))


def _classic(divisions: Divisions) -> Equations:
    inner, h = divisions.count - 1, divisions.h[0, 0]
    stencil = np.eye(inner, k=-1) - 2 * np.eye(inner) + np.eye(inner, k=1)
    moments = np.linalg.solve(stencil, -h * _nodal_forces(divisions)[1:-1])
    flexibility = divisions.nodal_flexibility[0, 1:-1]
    softness = flexibility * divisions.grid.member.root_rigidity[0] / h
    return Equations(
        list(range(1, inner + 1)),
        stencil,
        np.diag(softness),
        -moments * flexibility * h,
        np.zeros(inner),
        True,
    )


def _general(divisions: Divisions) -> Equations:
    """Minimise the energy over deflections and slopes, then eliminate the slopes."""
    count, h, restraints = divisions.count, divisions.h[0, 0], Restraints(divisions.grid)
    nodes = count + 1
    size = 2 * nodes + len(restraints.hinges)
    unit = np.eye(size)
    chords = np.diff(unit[:nodes], axis=0) / h
    leaving = unit[nodes : 2 * nodes - 1].copy()
    leaving[restraints.hinges] = unit[2 * nodes :]
    turns = np.concatenate([leaving - chords, chords - unit[nodes + 1 : 2 * nodes]])
    springs = 1 / np.concatenate([part[0] for part in divisions.flexibility])
    kinks = np.concatenate([np.broadcast_to(part[0], count) for part in divisions.loads[2:]])

    stiffness, geometric = turns.T * springs @ turns, h * chords.T @ chords
    loads = turns.T @ (springs * kinks)
    loads[: 2 * nodes] += np.append(_nodal_forces(divisions), divisions.nodal_couples[0, :, 1])
    is_free, imposed = np.ones(size, bool), np.zeros(size)
    for each in restraints.all:
        freedom, settlement = each.node + nodes * each.of_slope, restraints.settlement(each)[0]
        if each.is_spring:
            stiffness[freedom, freedom] += restraints.stiffness(each)[0]
            loads[freedom] += restraints.stiffness(each)[0] * settlement
        else:
            is_free[freedom], imposed[freedom] = False, settlement
    loads -= stiffness @ imposed

    y, slopes = np.flatnonzero(is_free[:nodes]), nodes + np.flatnonzero(is_free[nodes:])
    carry = np.linalg.solve(stiffness[np.ix_(slopes, slopes)], stiffness[np.ix_(slopes, y)]).T
    scale = h**3 / divisions.grid.member.root_rigidity[0]
    a = (stiffness[np.ix_(y, y)] - carry @ stiffness[np.ix_(slopes, y)]) * scale
    a[np.abs(a) < 1e-12 * np.abs(a).max()] = 0
    return Equations(
        y.tolist(),
        a,
        -h * geometric[np.ix_(y, y)],
        (loads[y] - carry @ loads[slopes]) * scale,
        h * (geometric @ imposed)[y],
        False,
    )
