"""Working: the beam's own weight as a load, and a temperature difference as a curvature."""

from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np

from beamcore import units
from beamcore.mechanics.member.heat import start_curvature
from beamcore.mechanics.member.pieces import EDGES
from beamcore.views.beam.working.notation import Notation
from beamcore.views.blocks import Block, Math, Prose
from beamcore.views.typeset import amount, factor, number


def own_weight(notation: Notation) -> Iterator[Block]:
    pieces, member = notation.solution.pieces, notation.solution.member
    study, line = member.study, units.LINE_FORCE.unit(notation.system)
    multiple = sum(study.loads[row].value for row in study.load_rows("self_weight"))
    per_volume, square = notation.derived_unit(True, 3), notation.derived_unit(False, 2)
    yield Prose(
        f"The weight per length is w = ρg × A, with ρg in {per_volume.label} and the section's "
        f"area A in {square.label}:"
    )
    for segment, (a, b) in enumerate(pairwise(pieces.node_of[EDGES])):
        if a == b:
            continue
        at = np.array([[segment]]), member.edges[:, [segment], None]
        area = member.area(*at).item()
        heaviness = per_volume.show(member.mass_per_length(*at).item() / area * units.GRAVITY)
        factors = [multiple] * (multiple != 1) + [heaviness]
        product = r" \times ".join(map(factor, factors))
        terms = notation.polynomial(np.array([each[0, a] for each in pieces.own_weight]), 1, -1)
        if any(terms[1:]):
            value = rf"{product}\,A = {notation.in_x(a, terms)}"
        else:
            weight = amount(pieces.own_weight[0][0, a], line)
            value = rf"{product} \times {number(square.show(area))} = {weight}"
        yield Math(f"{notation.extent(a, b)} w = {value}")


def heat(notation: Notation) -> Iterator[Block]:
    pieces, member, system = notation.solution.pieces, notation.solution.member, notation.system
    alpha = units.EXPANSION.unit(system).show(member.study.member.alpha)
    yield Prose("With no moment at all, heat bends the beam by κ = α × ΔT ÷ depth, sagging:")
    ends = pieces.lengths[..., None] * [0, 1]
    depths = notation.units.length.show(member.depth(*pieces.points(pieces.every, ends))[0])
    stretches = groupby(
        range(pieces.count), lambda piece: (pieces.segment[piece], pieces.warming[0, piece])
    )
    for (_, warming), run in stretches:
        own = list(run)
        if not warming:
            continue
        first, after = own[0], own[-1] + 1
        strain = rf"{number(alpha)} \times {factor(units.TEMPERATURE.unit(system).show(warming))}"
        start, end = depths[first, 0], depths[own[-1], 1]
        if abs(end - start) > 1e-12 * start:
            gradient = (end - start) / float(notation.x(after) - notation.x(first))
            value = rf"\frac{{{strain}}}{{{notation.in_x(first, [start, gradient])}}}"
        else:
            curvature = start_curvature(pieces)[0, first]
            value = rf"\frac{{{strain}}}{{{number(start)}}} = "
            value += amount(curvature, units.PER_LENGTH.unit(system))
        yield Math(rf"{notation.extent(first, after)} \kappa = {value}")
