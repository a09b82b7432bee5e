"""Working: one element's matrices, in symbols."""

from collections.abc import Iterator

import sympy

from beamcore.views import typeset
from beamcore.views.blocks import Block, Math, Prose
from beamcore.views.modes.derivation import L, derivation, mass_parts, taper_cases, xi


def shape_functions() -> Iterator[Block]:
    yield Prose(
        "On an element of length L, with ξ = x/L, the deflection is the cubic that matches the "
        "deflection and slope at both ends."
    )
    yield Math(r"y = N_1 y_1 + N_2 \theta_1 + N_3 y_2 + N_4 \theta_2")
    lines = r" \\ ".join(
        f"N_{index} &= {sympy.latex(sympy.factor_terms(shape))}"
        for index, shape in enumerate(derivation().shapes, 1)
    )
    yield Math(rf"\begin{{aligned}} {lines} \end{{aligned}}")


def stiffness(is_loaded: bool) -> Iterator[Block]:
    yield Math(r"k = \int_0^L EI(x)\,{N''}^{\mathsf T} N''\,dx")
    yield Prose(
        "Tapered elements integrate the true EI(x). Stepped elements take its value at the "
        "midpoint, which leaves the uniform matrix:"
    )
    yield Math(
        rf"k = \frac{{EI}}{{L^3}} {typeset.matrix((derivation().stiffness(1) * L**3).tolist())}"
    )
    if is_loaded:
        yield Prose("An axial compression P takes P g away from the stiffness, where:")
        entries = typeset.matrix((derivation().geometric() * 30 * L).tolist())
        yield Math(rf"g = \int_0^L {{N'}}^{{\mathsf T}} N'\,dx = \frac{{1}}{{30 L}} {entries}")


def mass() -> Iterator[Block]:
    yield Prose(
        "When width and depth vary linearly the area is quadratic in ξ, so the consistent mass "
        "matrix has three parts."
    )
    yield Math(
        r"m = \int_0^L \rho\,b(x)\,h(x)\,N^{\mathsf T} N\,dx = \frac{\rho L}{420}\left(c_1 m_1 + "
        r"c_2 m_2 + c_3 m_3\right)"
    )
    yield Math(r"b\,h = c_1 + c_2\,\xi + c_3\,\xi^2")
    for index, (part, divisor) in enumerate(zip(mass_parts(), (1, 2, 6), strict=True), 1):
        scale = "" if divisor == 1 else rf"\frac{{1}}{{{divisor}}}"
        weight = sympy.latex(xi ** (index - 1)) if index > 1 else ""
        yield Math(
            rf"m_{index} = 420 \int_0^1 {weight} N^{{\mathsf T}} N\,d\xi = {scale} "
            rf"{typeset.matrix((part * divisor).tolist())}"
        )
    yield Prose(
        "The lumped model instead puts half of each element's mass on each of its nodes, with no "
        "rotary mass."
    )


def cases() -> Iterator[Block]:
    for name, (weights, matrix) in taper_cases().items():
        has_end_areas = matrix.has(sympy.Symbol("A_1"))
        meaning = ", with A₁ = b₁h₁, A₂ = b₂h₂ and S = b₁h₂ + b₂h₁" if has_end_areas else ""
        yield Prose(f"{name}{meaning}:")
        yield Math(
            r",\qquad ".join(
                f"c_{index} = {sympy.latex(weight)}" for index, weight in enumerate(weights, 1)
            )
        )
        common = sympy.gcd_list(list(matrix))
        entries = [
            [sympy.latex(sympy.factor(entry / common)) for entry in row] for row in matrix.tolist()
        ]
        yield Math(
            rf"m = {sympy.latex(common * sympy.Symbol('rho') * L / 420)} {typeset.matrix(entries)}"
        )
