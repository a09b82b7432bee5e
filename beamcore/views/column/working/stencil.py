"""Working: from the given data to the difference equation at each node."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.mechanics.column.equations import nodal_forces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Block, Math, Prose, Table, TableColumn
from beamcore.views.column.working.notation import Notation
from beamcore.views.member_given import layout, loads_in_words, sections, words
from beamcore.views.typeset import amount, combination, factor, number, simple


def given(notation: Notation) -> Iterator[Block]:
    member, system, count = notation.solution.member, notation.system, notation.grid.count
    loads = loads_in_words(member.study.loads, system)
    heat = ""
    if member.is_heated and (alpha := member.study.member.alpha):
        heat = f" It expands by α = {words(units.EXPANSION, alpha, system)}."
    yield layout(member, system)
    yield Prose(f"Lateral loads, which like the deflection y are positive down: {loads}.{heat}")
    yield from sections(member, system)
    whose = (
        f"This is the study's grid of {count} divisions"
        if count in notation.solution.grids
        else f"This grid of {count} divisions is for the working alone, and is not in the results"
    )
    yield Prose(
        f"{whose}. Its nodes 0 to {count} are h apart. The axial load P is positive in "
        "compression, and enters as the ratio s."
    )
    span = number(notation.length.show(member.study.span))
    yield Math(
        rf"h = \frac{{{span}}}{{{count}}} = {amount(notation.h, notation.length)}, \qquad "
        rf"P = {amount(notation.axial, notation.force)}, \qquad "
        rf"s = \frac{{P\,h^2}}{{{notation.ei}}}"
    )


def stencil(notation: Notation) -> Iterator[Block]:
    yield Math(r"EI\,y'' + P\,y = -M, \qquad y''_i \approx \frac{y_{i-1} - 2y_i + y_{i+1}}{h^2}")
    if not notation.is_prismatic:
        yield Prose(
            "EI₀ is the value at x = 0. Each node takes its own EI; beside a step it takes a "
            "mean of 1/EI from the two sides."
        )
    yield from _classic(notation) if notation.whole.is_classic else _general(notation)


def _classic(notation: Notation) -> Iterator[Block]:
    yield Prose(
        "With pinned ends, the sagging moment M from the lateral loads is known from statics. At "
        "each inner node:"
    )
    ratio = "s" if notation.is_prismatic else r"s\,\frac{EI_0}{EI_i}"
    yield Math(rf"y_{{i-1}} + \left({ratio} - 2\right) y_i + y_{{i+1}} = -\frac{{M_i h^2}}{{EI_i}}")
    sides = np.pad(notation.whole.c.astype(float), 1)
    moment, rigidity = (each.unit(notation.system) for each in (units.MOMENT, units.RIGIDITY))
    rigidities = _rigidities(notation)
    moments = -sides * rigidities / notation.h**2
    columns = [TableColumn("M", moments, moment), TableColumn("−Mh²/EI", sides, notation.short)]
    yield _node_table(notation, columns, "")
    if sides.any():
        node = int(np.abs(sides).argmax())
        top = rf"{factor(moment.show(moments[node]))} \times {notation.h_to_the(2)}"
        fraction = rf"-\frac{{{top}}}{{{number(rigidity.show(rigidities[node]))}}}"
        yield _right_side(notation, node, fraction, sides[node])


def _general(notation: Notation) -> Iterator[Block]:
    divisions, system = notation.grid.scheme.divisions, notation.system
    left, right = (np.broadcast_to(each[0], divisions.count) for each in divisions.loads[2:])
    curvatures = (np.append(left, 0) + np.append(0, right)) / _reaches(notation)
    ei = "EI" if notation.is_prismatic else "EI₀"
    spring_settles = any(each.k and each.settlement for each in notation.solution.study.supports)
    has_spring = any(each.k for each in notation.solution.study.supports)
    yield Prose(
        "Here M depends on the supports too. So write the whole bending moment B at each node, "
        "and balance the forces across the member. F is the node's share of the lateral loads"
        + (", and k the stiffness of its spring." if has_spring else ".")
        + " Δ is that spring's settlement." * spring_settles
    )
    curvature = r"\frac{y_{i-1} - 2y_i + y_{i+1}}{h^2}"
    curvature = rf"\left({curvature} + \kappa_i\right)" if curvatures.any() else curvature
    spring = (
        r" + k_i \left(y_i - \Delta_i\right)" if spring_settles else r" + k_i\,y_i" * has_spring
    )
    yield Math(rf"B_i = -EI_i\,{curvature}")
    yield Math(
        r"-\frac{B_{i-1} - 2B_i + B_{i+1}}{h} + P\,\frac{y_{i-1} - 2y_i + y_{i+1}}{h}"
        f"{spring} = F_i"
    )
    yield Prose(
        f"{_special_nodes(notation)} Multiply each equation by h³/{ei}. Away from all of these, "
        "with constant EI, it becomes:"
    )
    yield Math(
        r"y_{i-2} + (s - 4)\,y_{i-1} + (6 - 2s)\,y_i + (s - 4)\,y_{i+1} + y_{i+2} = "
        r"\frac{F_i h^3}{EI}"
    )
    forces, scale = nodal_forces(divisions).astype(float), notation.h**3 / notation.rigidity
    columns = [
        TableColumn("F", forces, notation.force),
        TableColumn(f"Fh³/{ei}", forces * scale, notation.short),
    ]
    caption = "Each division's load is shared between its two nodes by the lever rule."
    if curvatures.any():
        columns.append(TableColumn("κ", curvatures, units.PER_LENGTH.unit(system)))
        caption += _about_curvature(notation)
    if has_spring:
        restraints, springs = Restraints(divisions.grid), np.zeros(len(forces))
        for each in restraints.all:
            if each.is_spring and not each.of_slope:
                springs[each.node] += restraints.stiffness(each)[0]
        columns.append(TableColumn(f"kh³/{ei}", springs * scale, units.RATIO.unit(system)))
    yield _node_table(notation, columns, caption)
    if forces[notation.whole.nodes].any():
        node = max(notation.whole.nodes, key=lambda node: abs(forces[node]))
        top = rf"{factor(notation.force.show(forces[node]))} \times {notation.h_to_the(3)}"
        bottom = notation.ei_in_numbers
        yield _right_side(notation, node, rf"\frac{{{top}}}{{{bottom}}}", forces[node] * scale)


def _special_nodes(notation: Notation) -> str:
    study = notation.solution.study
    supports, rules = study.supports, ["At an end, the link beyond it drops out of the balance."]
    rules.append(
        f"B is zero at {'a hinge, and at ' * bool(study.hinges)}an end that is free to turn."
    )
    if any(each.holds_slope for each in supports):
        rules.append("Where the slope is held, a ghost node beyond mirrors the neighbour.")
    if any(each.k_rot for each in supports):
        rules.append("A rotational spring makes B jump by its stiffness times the slope there.")
    if study.load_rows("moment"):
        rules.append("A clockwise couple on a node raises B from its left to its right.")
    if any(each.settlement for each in supports):
        rules.append("A held node's y is its settlement, which goes to the right-hand side.")
    return " ".join(rules)


def _about_curvature(notation: Notation) -> str:
    study, causes = notation.solution.study, []
    if study.load_rows("temperature"):
        causes.append("from heat, αΔT ÷ depth, weighted over the node's two divisions")
    if study.load_rows("moment"):
        causes.append("from the jump in B at any couple between nodes")
    return f" κ is the extra curvature {', and '.join(causes)}."


def _reaches(notation: Notation) -> Array:
    """The length that each node stands for."""
    return np.pad(np.full(notation.grid.count - 1, notation.h), 1, constant_values=notation.h / 2)


def _rigidities(notation: Notation) -> Array:
    return np.asarray(_reaches(notation) / notation.grid.scheme.divisions.nodal_flexibility[0])


def _node_table(notation: Notation, columns: list[TableColumn], caption: str) -> Table:
    nodes = np.arange(notation.grid.count + 1)
    first = [
        TableColumn("Node", [str(node) for node in nodes]),
        TableColumn("x", nodes * notation.h, notation.length),
        TableColumn("EI", _rigidities(notation), units.RIGIDITY.unit(notation.system)),
    ]
    return Table("grid-nodes", "The nodes", [*first, *columns], caption)


def _right_side(notation: Notation, node: int, fraction: str, value: float) -> Math:
    results = dict.fromkeys(amount(value, unit) for unit in (notation.length, notation.short))
    return Math(rf"\text{{At node {node}}}:\quad {fraction} = {' = '.join(results)}")


def node_equations(notation: Notation) -> Iterator[Block]:
    equations, show, digits = notation.whole, notation.short.show, notation.most_digits
    yield Prose(f"The unit of deflection is {notation.short.label}. Held nodes have dropped out.")
    for row, node in enumerate(equations.nodes):
        terms = [
            (1, rf"\left({notation.entry(a, b)}\right) y_{{{other}}}")
            if b
            else (simple(float(a)), f"y_{{{other}}}")
            for other, a, b in zip(equations.nodes, equations.a[row], equations.b[row], strict=True)
        ]
        right = [(show(float(equations.c[row])), ""), (show(float(equations.d[row])), "s")]
        yield Math(
            rf"\text{{node {node}}}:\quad {combination(terms, digits=digits)} = "
            + combination(right, digits=digits)
        )
