"""The tapered element's matrices, derived by SymPy from the Hermite conditions."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import sympy

xi, L = sympy.symbols("xi L", positive=True)


@dataclass(frozen=True)
class Derivation:
    shapes: Any  # N₁ … N₄, in ξ = x/L

    def mass(self, area: Any) -> Any:
        """420 ∫ A(ξ) NᵀN dξ: the mass matrix over ρL/420."""
        return _integrated(420 * area * self.shapes.T * self.shapes)

    def stiffness(self, rigidity: Any) -> Any:
        """∫ EI(ξ) N″ᵀN″ dx"""
        curvatures = self.shapes.diff(xi, 2) / L**2
        return _integrated(rigidity * curvatures.T * curvatures * L)

    def geometric(self) -> Any:
        """∫ N′ᵀN′ dx"""
        slopes = self.shapes.diff(xi) / L
        return _integrated(slopes.T * slopes * L)


@cache
def derivation() -> Derivation:
    """Each shape function is the cubic that gives one end freedom the value 1 and the others 0."""
    cubic = sympy.Matrix([[xi**power for power in range(4)]])
    conditions = [row.subs(xi, end) for end in (0, 1) for row in (cubic, cubic.diff(xi) / L)]
    return Derivation((cubic * sympy.Matrix.vstack(*conditions).inv()).applyfunc(sympy.expand))


@cache
def mass_parts() -> list[Any]:
    """m₁, m₂ and m₃, for an area of 1, ξ and ξ²."""
    return [derivation().mass(xi**power) for power in range(3)]


@cache
def taper_cases() -> dict[str, tuple[list[Any], Any]]:
    """For each case the coefficients c₁, c₂, c₃, and the matrix Σ cᵢ mᵢ."""
    b, h, b1, b2, h1, h2, a1, a2, cross = sympy.symbols("b h b_1 b_2 h_1 h_2 A_1 A_2 S")
    width, depth = b1 + (b2 - b1) * xi, h1 + (h2 - h1) * xi
    areas = {
        "Uniform": b * h,
        "Depth tapered": b * depth,
        "Width tapered": width * h,
        "Both tapered": width * depth,
    }
    renaming = [(b1 * h1, a1), (b2 * h2, a2), (b1 * h2, cross - b2 * h1)]
    cases = {}
    for name, area in areas.items():
        weights = [
            sympy.expand(sympy.expand(area).coeff(xi, power).subs(renaming)) for power in range(3)
        ]
        total = sum((c * m for c, m in zip(weights, mass_parts(), strict=True)), sympy.zeros(4))
        cases[name] = [sympy.factor(weight) for weight in weights], total.applyfunc(sympy.factor)
    return cases


def _integrated(matrix: Any) -> Any:
    return matrix.applyfunc(
        lambda entry: sympy.expand(sympy.Poly(entry, xi).integrate().as_expr().subs(xi, 1))
    )
