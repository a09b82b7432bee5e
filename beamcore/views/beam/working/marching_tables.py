"""The stage-by-stage tables of a Runge-Kutta march."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.mechanics.beam.marching import March, Quadrature
from beamcore.mechanics.beam.solution import BENDS
from beamcore.numerics import runge_kutta
from beamcore.numerics.arrays import largest, without_noise
from beamcore.views import typeset
from beamcore.views.beam.schemes import SCHEMES
from beamcore.views.beam.working.notation import Notation
from beamcore.views.blocks import Block, Math, Prose, Table, TableColumn
from beamcore.views.solved import off_by
from beamcore.wording.labels import METHOD_NAMES

_MOST_ROWS = 500


def marching_table(notation: Notation, method: str) -> Iterator[Block]:
    solution, system = notation.studied, notation.system
    march, study = solution.march(method), solution.study
    yield Prose(SCHEMES[study.scheme])
    curvature = "-M(x)/EI" + r" - \kappa" * notation.is_heated
    slope = r"\theta_{\text{exact}}(x)" if study.scheme == "quadrature" else r"\theta"
    yield Math(
        rf"u = \begin{{bmatrix}} \theta \\ y \end{{bmatrix}}, \qquad f(x, u) = \begin{{bmatrix}} "
        rf"{curvature} \\ {slope} \end{{bmatrix}}"
    )
    yield Math(_formula(march.tableau))

    order = _marching_order(march)
    rows, rigidity = order[:_MOST_ROWS], solution.member.root_rigidity[0]
    stages = runge_kutta.stages(
        march.tableau, march.rate(march.grid.piece), march.origin, march.starts, march.h
    )
    dimensions = units.MOMENT, units.RIGIDITY, units.EI_DEFLECTION
    for index, quantity in enumerate(BENDS):
        rate_unit, value_unit = (each.unit(system) for each in dimensions[index : index + 2])
        start, end = (
            solution.clean(quantity, part[index])[0, rows] * rigidity
            for part in (march.starts, march.ends)
        )
        rates = (without_noise(k[index], largest(k[index]))[0, rows] * rigidity for k in stages)
        yield Table(
            f"{method}-{quantity}-stages",
            f"{METHOD_NAMES[method]}: {quantity} times {notation.ei_in_words}",
            [
                TableColumn(
                    "x",
                    solution.pieces.position(march.grid.piece, march.origin)[0, rows],
                    units.LENGTH.unit(system),
                ),
                TableColumn("h", march.h[0, rows], units.LENGTH.unit(system)),
                TableColumn("At x", start, value_unit, 6),
                *(TableColumn(f"k{stage}", k, rate_unit) for stage, k in enumerate(rates, 1)),
                TableColumn("At x + h", end, value_unit, 6),
            ],
            f"The first {_MOST_ROWS} of {len(order):,} steps." if len(order) > _MOST_ROWS else "",
        )
    yield from _answer(notation, method)


def _answer(notation: Notation, method: str) -> Iterator[Block]:
    solution, station, name = notation.studied, notation.station, METHOD_NAMES[method]
    x = units.significant(float(notation.station_x), 5)
    yield Prose(f"At x = {x}, from the row that ends there, or else by part of a step:")
    found = {bend: ((), solution.at_stations(method, bend)[0, station]) for bend in BENDS}
    yield from notation.conclusion(found, mark=rf"_{{\text{{{name}}}}}")
    error = solution.station_error(method, "deflection")[0, station]
    if np.isfinite(error):
        yield Prose(f"That deflection is {off_by(error)}.")


def _marching_order(march: March) -> list[int]:
    steps = list(range(march.h.shape[1]))
    turn = march.turning_step if isinstance(march, Quadrature) else len(steps)
    return steps[:turn] + steps[turn:][::-1]


def _formula(tableau: runge_kutta.Tableau) -> str:
    def advanced(weights: tuple[float, ...]) -> str:
        return typeset.combination(
            [(1, "u"), *((typeset.simple(w), f"h k_{i}") for i, w in enumerate(weights, 1))]
        )

    lines = [
        rf"k_{stage} &= f\left({typeset.combination([(1, 'x'), (typeset.simple(c), 'h')])},\ "
        rf"{advanced(row)}\right)"
        for stage, (row, c) in enumerate(zip(tableau.a, tableau.c, strict=True), 1)
    ]
    body = r" \\ ".join([*lines, f"u(x + h) &= {advanced(tableau.b)}"])
    return rf"\begin{{aligned}} {body} \end{{aligned}}".replace(r"\frac", r"\tfrac")
