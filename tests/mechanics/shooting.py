"""Timoshenko's equations by shooting with SciPy, from a study's plain numbers.

    y′ = θ + Q/κGA      θ′ = −M/EI − αΔT/d      M′ = Q + ρI ω² θ
    V′ = −q − ρA ω² y      Q = V + P y′

Without shear, κGA is infinite and ρI is zero. Of the product's code it uses only the
sections' properties.
"""

from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from beamcore.study.batch import Batch
from beamcore.study.member_batch import MemberBatch

Y, THETA, M, V = range(4)


class Shot:
    """The state is linear in the unknowns: its first column is known, and the rest are theirs."""

    def __init__(self, study, *, axial=0, omega=0, loaded=False, stations=(), sheared=True):
        self.study, self.member = study, MemberBatch(Batch(study))
        self.axial, self.omega = axial, omega
        self.sheared = sheared
        self.loads = study.loads if loaded else ()
        self.masses = getattr(study, "masses", ())
        size = 3 + 2 * len(study.supports) + len(study.hinges)
        self.unit, self.unknowns = np.eye(size), 3
        self.conditions, self.states, self.reactions = [], {}, {}
        placed = [each.x for each in (*study.supports, *self.loads, *self.masses)]
        placed += [each.x_end for each in self.loads if hasattr(each, "x_end")]
        nodes = np.unique(np.round([*self.member.edges[0], *placed, *study.hinges, *stations], 9))
        state = np.array([self.unit[1], self.unit[2], 0 * self.unit[0], 0 * self.unit[0]])
        for start, end in pairwise(nodes):
            self.states[start] = state = self.across_node(start, state.copy())
            state = self.along(start, end) @ np.vstack([state, self.unit[0]])
        self.states[nodes[-1]] = state
        self.conditions += list(self.across_node(nodes[-1], state.copy())[[M, V]])
        self.matrix = np.array(self.conditions)[:, : self.unknowns]

    def unknown(self, condition):
        self.conditions.append(condition.copy())
        self.unknowns += 1
        return self.unit[self.unknowns - 1]

    def across_node(self, x, state):
        def here(things):
            return [each for each in things if abs(each.x - x) < 1e-9]

        for load in here(self.loads):
            state[V, 0] -= load.value * (load.type == "point")
            state[M, 0] += load.value * (load.type == "moment")
        for each in here(self.masses):
            state[V] -= each.mass * self.omega**2 * state[Y]
        for each in here(self.study.supports):
            force = couple = 0 * self.unit[0]
            stretch = state[Y] - each.settlement * self.unit[0]
            reaction = self.unit[self.unknowns]
            if each.holds_deflection or each.k:
                force = self.unknown(stretch - reaction / (each.k or np.inf))
            if each.holds_slope or each.k_rot:
                reaction = self.unit[self.unknowns]
                couple = self.unknown(state[THETA] + reaction / (each.k_rot or np.inf))
            state[V] += force
            state[M] += couple
            self.reactions[each] = force, couple
        if any(abs(hinge - x) < 1e-9 for hinge in self.study.hinges):
            state[THETA] += self.unknown(state[M])
        return state

    def along(self, start, end):
        """The state at the end, from that at the start and a fifth entry of 1."""
        member, middle = self.member, (start + end) / 2
        segment = np.searchsorted(member.edges[0, 1:-1], [[middle]])
        # Series of the properties are far quicker to evaluate than the properties.
        x = middle + (end - start) / 2 * np.cos(np.linspace(0, np.pi, 31))
        names = ["rigidity", "shear_rigidity", "mass_per_length", "rotary_inertia", "depth"]
        values = [
            np.nan_to_num(getattr(member, name)(segment, x[None, None])[0, 0]) for name in names
        ]
        series = np.polynomial.chebyshev.chebfit(
            2 * (x - middle) / (end - start), np.transpose(values), 30
        )
        covering = [
            each
            for each in self.loads
            if hasattr(each, "x_end") and (middle - each.x) * (middle - each.x_end) < 0
        ]
        strain = sum(
            self.study.member.alpha * each.value for each in covering if each.type == "temperature"
        )
        gravity = sum(9.80665 * each.value for each in self.loads if each.type == "self_weight")
        scale = np.array([1, 1, values[0][0], values[0][0], 1])

        def rates(x, flat):
            angle = np.arccos(np.clip(2 * (x - middle) / (end - start), -1, 1))
            bending, shear, mass, rotary, depth = np.cos(angle * np.arange(31)) @ series
            if not self.sheared:
                shear, rotary = np.inf, 0
            q = gravity * mass + sum(
                each.value + (each.value_end - each.value) * (x - each.x) / (each.x_end - each.x)
                for each in covering
                if each.type == "distributed"
            )
            y, theta, moment, force, one = flat.reshape(5, 5) * scale[:, None]
            slope = (theta + force / shear) / (1 - self.axial / shear)
            turning = force + self.axial * slope + rotary * self.omega**2 * theta
            pushing = -q * one - mass * self.omega**2 * y
            curving = -moment / bending - (strain and strain / depth) * one
            return (np.array([slope, curving, turning, pushing, 0 * one]) / scale[:, None]).ravel()

        flat = solve_ivp(rates, (start, end), np.eye(5).ravel(), "DOP853", rtol=1e-12, atol=1e-19).y
        return (flat[:, -1].reshape(5, 5) * scale[:, None] / scale)[:4]

    def solved(self, rows):
        amounts = np.append(1, np.linalg.solve(self.matrix[:, 1:], -self.matrix[:, 0]))
        return np.array(rows)[..., : self.unknowns] @ amounts


def root_near(study, name, guess, **fixed):
    """The `axial` or `omega` within a millionth of the guess at which the member moves freely."""

    def determinant(factor):
        return np.linalg.det(Shot(study, **{name: guess * factor}, **fixed).matrix[:, 1:])

    return guess * brentq(determinant, 1 - 1e-6, 1 + 1e-6, xtol=1e-11)
