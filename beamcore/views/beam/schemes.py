"""How each marching scheme works, in words."""

SCHEMES = {
    "shooting": (
        "Shooting marches slope and deflection together from x = 0. The start values are unknown, "
        "so they are chosen to land the beam on its supports. Nothing exact is used but M(x)."
    ),
    "quadrature": (
        "Quadrature starts from the exact values at both ends and marches to the meeting point. "
        "Slope comes from the curvature and deflection from the exact slope: each is a plain sum."
    ),
}
