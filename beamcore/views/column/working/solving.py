"""Working: the critical load by Newton's method, and deflections by Gauss elimination."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.mechanics.column import by_hand
from beamcore.numerics.arrays import Array
from beamcore.views import typeset
from beamcore.views.blocks import PLAIN, Block, Math, Prose, Table, TableColumn
from beamcore.views.column.working.notation import Notation, agrees
from beamcore.views.solved import off_by
from beamcore.views.typeset import amount, combination, factor, number, simple

_MOST_BY_HAND = 10  # digits
_FEW_DIGITS = Prose(
    "The stiffnesses lie so far apart that a calculator's digits are too few to repeat this step "
    "by hand. It was worked in exact fractions."
)
LOST_DIGITS = Prose(
    "The stiffnesses lie too far apart for this step to keep its digits, so it gives no answer.",
    is_warning=True,
)


def determinant(notation: Notation) -> Iterator[Block]:
    equations = notation.equations
    if equations.is_halved:
        yield Prose(
            "The member, its loads and its buckled shape are symmetric, so each node past "
            "midspan repeats one before it. That halves the matrix."
        )
    entries = [
        [notation.entry(a, b) for a, b in zip(*rows, strict=True)]
        for rows in zip(equations.a, equations.b, strict=True)
    ]
    yield Prose(
        "At the critical load the member can stay bent with no lateral load, so the determinant "
        "vanishes. Expanded, and divided by its leading coefficient, it is p(s)."
    )
    yield Math(rf"\det {typeset.matrix(entries)} = 0")
    coefficients = [float(value) for value in notation.polynomial]
    sizes = np.array(coefficients) * notation.root ** np.arange(len(coefficients))
    slope = abs(sizes @ np.arange(len(sizes)))
    digits = typeset.digits_for(np.abs(sizes).sum() / slope / 2 if slope else np.inf)
    terms = typeset.powers([simple(value) for value in coefficients], "s")
    yield Math(f"p(s) = {combination(reversed(terms), digits=digits)} = 0")
    if notation.digits(0) > _MOST_BY_HAND:
        yield _FEW_DIGITS


def newton(notation: Notation) -> Iterator[Block]:
    iterations = by_hand.newton(notation.polynomial, notation.root)
    if not notation.finds_root(iterations):
        yield LOST_DIGITS
        return
    yield Prose("The smallest root is wanted, so start from a round number below it.")
    yield Math(r"s_{k+1} = s_k - p(s_k)\,/\,p'(s_k)")
    names = ("s", "p(s)", "p′(s)", "Next s")
    yield Table(
        "newton-iterations",
        "Newton's iterations",
        [
            TableColumn(name, values, PLAIN, 7)
            for name, values in zip(names, np.array(iterations).T, strict=True)
        ],
    )
    root = number(notation.root)
    yield Math(
        rf"P_{{cr}} = {root}\,\frac{{{notation.ei}}}{{h^2}} = "
        rf"{root} \times \frac{{{notation.ei_in_numbers}}}{{{notation.h_to_the(2)}}} = "
        + amount(notation.grid.critical_loads[0, 0], notation.force)
    )


def gauss(notation: Notation, axial: float) -> Iterator[Block]:
    nodes, s, short = notation.equations.nodes, axial / notation.per_s, notation.short
    own = notation.deflections(axial)
    if axial and not np.isfinite(own).all():
        yield Prose(
            "The axial load is at or past the critical load, so there is no deflection to find."
        )
        return
    rows = notation.equations.augmented(s)
    triangle = by_hand.eliminated(rows)
    found = by_hand.substituted(triangle)
    if not agrees(found, own, nodes):
        yield LOST_DIGITS
        return
    digits = notation.digits(axial)
    unknowns = typeset.matrix([f"y_{{{node}}}"] for node in nodes)

    def system(augmented: Array) -> Math:
        values = augmented.astype(float)
        left = typeset.matrix(([*map(simple, row)] for row in values[:, :-1]), digits)
        return Math(f"{left} {unknowns} = {typeset.matrix(short.show(values[:, -1:]), digits)}")

    top = rf"{factor(notation.force.show(axial))} \times {notation.h_to_the(2)}"
    ratio = rf"\frac{{{top}}}{{{notation.ei_in_numbers}}} = "
    yield Math(f"s = {ratio * bool(axial)}{number(s, digits)}")
    yield system(rows)
    if nodes[1:]:
        yield Prose("Clear each column below its diagonal:")
        yield system(triangle)
    yield Prose("Substitute back, from the last row up:" if nodes[1:] else "So:")
    # A stiff spring's stretch is rounded off in the results, but its force is in the equations.
    is_felt = np.abs(rows.diagonal() * found) * 10**9 > np.abs(rows[:, -1]).max()
    y = short.show(np.where(is_felt & (own[nodes] == 0), found, own[nodes]).astype(float))
    yield Math(f"{unknowns} = {typeset.matrix(y[:, None])}{typeset.unit(short)}")
    yield from _as_multiple(notation, unknowns, y)
    if digits > _MOST_BY_HAND:
        yield _FEW_DIGITS
    if axial and not notation.grid.is_stable[0]:
        yield Prose(
            "s is past this grid's smallest root, so the grid has buckled, and these are not "
            "the member's deflections."
        )


def _as_multiple(notation: Notation, unknowns: str, y: Array) -> Iterator[Math]:
    """As books give it, for one distributed load."""
    study, line = notation.solution.study, units.LINE_FORCE.unit(notation.system)
    if len(study.loads) == 1 and study.loads[0].type == "distributed" and study.loads[0].value:
        q = study.loads[0].value
        multiples = y[:, None] / notation.short.show(q * study.span**2 / notation.per_s)
        yield Math(
            rf"{unknowns} = {typeset.matrix(multiples)} \frac{{q\,L^2\,h^2}}{{{notation.ei}}}, "
            rf"\qquad q = {amount(q, line)}, \qquad L = {amount(study.span, notation.length)}"
        )


def answer(notation: Notation) -> Iterator[Block]:
    grid, solution, short = notation.grid, notation.solution, notation.short
    load, exact = grid.critical_loads[0, 0], solution.critical_load[0]
    statements = [f"P_{{cr}} = {amount(load, notation.force)}"]
    sentence = (
        f"The reference's critical load is {notation.force.text(exact, 5)}, so with {grid.count} "
        f"divisions it is {off_by(1 - load / exact)}."
    )
    if notation.deflections(0).any() and grid.is_stable[0]:
        y = notation.deflections(notation.axial)
        node = int(np.round(np.abs(y) / np.abs(y).max(), 9).argmax())
        statements.append(f"y_{{{node}}} = {amount(y[node], short)}")
        sentence += (
            f" {'With the axial load, the' if notation.axial else 'The'} node that moves most is "
            f"{node}, at x = {notation.length.text(node * notation.h, 5)}."
        )
        if np.isfinite(largest := solution.reference("max_deflection")[0]):
            sentence += f" The reference's largest deflection is {short.text(largest, 5)}."
    yield Prose(sentence)
    yield typeset.answer(*statements)
