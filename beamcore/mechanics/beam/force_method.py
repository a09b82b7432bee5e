"""The force method. Releasing the redundants X leaves a determinate beam, and then

    M = M₀ + Σ mⱼ Xⱼ        R = R₀ + Σ rⱼ Xⱼ

where M₀ and R₀ come from the loads, and mⱼ and rⱼ from Xⱼ = 1. The beam must fit its supports:

    δᵢ₀ + Σ fᵢⱼ Xⱼ = −Σ rᵢ Δ
    δᵢ₀ = ∫ mᵢ M₀/EI dx + ∫ mᵢ κ dx + Σ rᵢ R₀/k
    fᵢⱼ = ∫ mᵢ mⱼ/EI dx + Σ rᵢ rⱼ/k

Δ is a settlement, k a spring's stiffness and κ the curvature from heat. The sums take in the
released supports too.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from beamcore.mechanics.beam.by_hand import LoadsAlone, Products, added, reaction_moments
from beamcore.mechanics.beam.releases import Release
from beamcore.mechanics.member.restraints import Restraint, Restraints
from beamcore.numerics.arrays import Array, largest, without_noise
from beamcore.numerics.exact import solve_dense


def along_the_beam(restraints: Restraints) -> list[Restraint]:
    return sorted(restraints.all, key=lambda each: (each.node, each.of_slope))


class ForceMethod:
    """Reactions are in the order of `unknowns`. With no releases, this is statics alone."""

    def __init__(self, restraints: Restraints, releases: Sequence[Release]) -> None:
        self.releases, self.unknowns = releases, along_the_beam(restraints)
        pieces = restraints.pieces
        loads = LoadsAlone(pieces)
        reactions = self._released_reactions(restraints, loads)
        span = pieces.x[0, -1]
        arms = np.array([1 if each.of_slope else span for each in self.unknowns])
        self.R0, self.r = reactions[0], _sparse(reactions[1:], arms)
        moments = np.tensordot(reactions, reaction_moments(pieces, self.unknowns), 1)
        self.M0, self.m = added(loads.moment, moments[0]), _sparse(moments[1:], np.array([1, span]))

        self.products = Products(pieces, self.M0.shape[1])
        self.settlements = np.array([restraints.settlement(each)[0] for each in self.unknowns])
        compliances = [
            1 / restraints.stiffness(each)[0] if each.is_spring else 0 for each in self.unknowns
        ]
        stretches = self.r * np.array(compliances, reactions.dtype)
        bending = np.tensordot(self.m, self.products.areas(self.m), ((1, 2), (1, 2)))
        self.f = bending + stretches @ self.r.T
        work = self.products.bending(self.m, self.M0) + self.products.heating(self.m)
        self.delta = work.sum(axis=1) + stretches @ self.R0
        self.imposed = -(self.r @ self.settlements)

        gaps = self.imposed - self.delta
        self.X = _solved(self.f, gaps[:, None])[:, 0] if releases else gaps
        self.reactions = self.R0 + self.X @ self.r

    def _released_reactions(self, restraints: Restraints, loads: LoadsAlone) -> Array:
        """Under the loads, and then under one unit of each redundant."""
        x, unknowns = restraints.pieces.x[0], self.unknowns

        def moment_at(node: int) -> list[Any]:
            arms = (1 if each.of_slope else x[node] - x[each.node] for each in unknowns)
            return [arm * (each.node <= node) for arm, each in zip(arms, unknowns, strict=True)]

        # Each is a row of coefficients, and what the loads add to it.
        equations = [
            ([int(not each.of_slope) for each in unknowns], -loads.total),
            (moment_at(len(x) - 1), loads.after[-1]),
            *((moment_at(node), loads.before[node]) for node in restraints.hinges),
        ]
        for release in self.releases:
            if release.kind == "hinge":
                equations.append((moment_at(release.node), loads.before[release.node]))
            else:
                equations.append(([int(each == release.restraint) for each in unknowns], 0))
        rows, from_loads = (np.array(part, x.dtype) for part in zip(*equations, strict=True))
        units = np.eye(len(rows), dtype=int)[:, len(rows) - len(self.releases) :]
        return _solved(rows, np.column_stack([-from_loads, units.astype(x.dtype)])).T


def _sparse(unit_cases: Array, arms: Array) -> Array:
    """Most redundants reach only a few spans. Beyond those, what is left is rounding."""
    if unit_cases.dtype == object or not len(unit_cases):
        return unit_cases
    sizes = unit_cases * arms
    return np.where(without_noise(sizes, largest(sizes), 1e-11) == 0, 0.0, unit_cases)


def _solved(matrix: Array, right: Array) -> Array:
    return np.asarray(solve_dense(matrix[None], right[None])[0])
