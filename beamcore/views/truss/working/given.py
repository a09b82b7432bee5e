"""Working: the given data, and what follows from them bar by bar."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.views import typeset
from beamcore.views.blocks import Block, Math, Prose, Table, TableColumn
from beamcore.views.member_given import combination_note
from beamcore.views.truss.working.notation import Notation
from beamcore.views.typeset import amount


def given(notation: Notation) -> Iterator[Block]:
    truss, solved = notation.truss, notation.solved
    yield Prose(
        f"Wanted: Δ, how far joint {solved.joint} moves {solved.direction()}. x points right and "
        "y up. A bar's force N is positive in tension."
    )
    yield from combination_note(solved.study)
    columns = [
        TableColumn("Joint", truss.joint_ids),
        TableColumn("x", truss.x[0], notation.length, 7),
        TableColumn("y", truss.y[0], notation.length, 7),
        TableColumn("Load in x", notation.loads[:, 0], notation.force),
        TableColumn("Load in y", notation.loads[:, 1], notation.force),
    ]
    caption = ""
    if truss.study.self_weight:
        weights = notation.geometry.joint_weights[0]
        columns.insert(3, TableColumn("Weight", weights, notation.force))
        caption = (
            "The load in y includes the weight: half of that of each bar that meets the joint."
        )
    yield Table("given-joints", "Joints and loads", columns, caption)
    yield from _bars(notation)
    if truss.study.self_weight:
        yield _weight(notation, truss.study.self_weight.density)
    if any(each.any() for each in notation.too_long.values()):
        yield _too_long(notation)
    yield from _supports(notation)


def _bars(notation: Notation) -> Iterator[Block]:
    truss, short, force = notation.truss, notation.short, notation.force
    area, modulus = (notation.solved.unit(each) for each in (units.AREA, units.MODULUS))
    rigidity = (truss.area * truss.modulus)[0]
    way = np.array([notation.joints.pulls[start][bar] for bar, start in enumerate(truss.start)])
    ids = truss.joint_ids
    columns = [
        notation.bar_column(),
        TableColumn(
            "Joins", [f"{ids[a]} → {ids[b]}" for a, b in zip(truss.start, truss.end, strict=True)]
        ),
        TableColumn("L", truss.length[0], short),
        TableColumn("Δx/L", way[:, 0], units.RATIO.unit("SI")),
        TableColumn("Δy/L", way[:, 1], units.RATIO.unit("SI")),
        TableColumn("A", truss.area[0], area),
        TableColumn("E", truss.modulus[0], modulus),
        TableColumn("AE", rigidity, force),
        notation.flexibility_column(),
    ]
    if truss.study.self_weight:
        columns.append(TableColumn("Weight", truss.bar_weights[0], force))
    caption = (
        "A tension N pulls on the bar's first joint with N Δx/L and N Δy/L, and on its second "
        "the opposite way. It stretches the bar by N L/AE."
    )
    yield Table("given-bars", "Bars", columns, caption)
    product = rf"{amount(truss.area[0, 0], area)} \times {amount(truss.modulus[0, 0], modulus)}"
    yield Math(
        rf"\text{{Bar }}{typeset.name(truss.bar_ids[0], 0)}:\quad "
        rf"AE = {product} = {amount(rigidity[0], force)}, \qquad \frac{{L}}{{AE}} = "
        rf"\frac{{{amount(truss.length[0, 0], short)}}}{{{amount(rigidity[0], force)}}} = "
        + amount(notation.flexibility[0], notation.per_force)
    )


def _weight(notation: Notation, density: float) -> Math:
    truss, unit = notation.truss, notation.solved.unit
    factors = [
        amount(density, unit(units.DENSITY)),
        typeset.GRAVITY,
        amount(truss.area[0, 0], unit(units.AREA)),
        amount(truss.length[0, 0], notation.short),
    ]
    product, weight = r" \times ".join(factors), amount(truss.bar_weights[0, 0], notation.force)
    return Math(rf"\text{{Its weight}}:\quad \rho\,g\,A\,L = {product} = {weight}")


def _too_long(notation: Notation) -> Table:
    truss, short, unit = notation.truss, notation.short, notation.solved.unit
    heat, misfit = notation.too_long.values()
    rows = np.flatnonzero((heat != 0) | (misfit != 0))
    columns = [
        TableColumn("Bar", [truss.bar_ids[row] for row in rows]),
        TableColumn("α", truss.alpha[0, rows], unit(units.EXPANSION)),
        TableColumn("ΔT", truss.warming[0, rows], unit(units.TEMPERATURE)),
        TableColumn("αΔTL", heat[rows], short),
        TableColumn("Misfit ΔL", misfit[rows], short),
    ]
    caption = "Both are positive when they make the bar too long."
    return Table("given-lengths", "Temperature and misfit", columns, caption)


def _supports(notation: Notation) -> Iterator[Block]:
    reactions, short = notation.joints.reactions, notation.short
    sentence = "Reactions R are positive to the right and up."
    if any(each.is_sloping for each in reactions.values()):
        sentence += " A roller that rolls at an angle θ reacts along u = (−sin θ, cos θ)."
    if notation.settlement.any():
        sentence += " A settlement s is a support's movement in the direction of its reaction."
    yield Prose(sentence)
    statements = []
    for force, each in reactions.items():
        name = notation.subscript(force)
        if each.is_sloping:
            statements += [
                f"u_{{{notation.joint(each.joint)}{axis}}} = {typeset.number(part)}"
                for axis, part in zip("xy", each.direction, strict=True)
            ]
        if each.movement:
            parts = list(zip(each.direction, short.show(each.settlement), strict=True))
            result = amount(each.movement, short)
            statements.append(typeset.worked(f"s{name}", parts * each.is_sloping, result))
    yield from typeset.in_rows(statements)
