"""All six methods side by side, and how each gets there."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from beamcore.common.errors import listed
from beamcore.mechanics.beam.analytic import ANALYTIC_METHODS
from beamcore.mechanics.beam.solution import BENDS, TIMES_EI
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.views.beam.solved import SolvedBeam
from beamcore.views.blocks import Block, Choice, Figure, Pair, Table, TableColumn
from beamcore.views.charts.lines import line_chart
from beamcore.views.solved import ERROR, PERCENT, method_series, nearest, percent
from beamcore.wording.labels import METHOD_NAMES

_LONGEST_FRACTION = 10**18  # numerator × denominator


def charts(solved: SolvedBeam) -> Iterator[Block]:
    for quantity in reversed(BENDS):
        yield Pair(solved.by_method(quantity), _error_along(solved, quantity))


def tables(solved: SolvedBeam) -> Iterator[Block]:
    for quantity in reversed(BENDS):
        yield _values(solved, quantity)
        yield _errors(solved, quantity)


def working(solved: SolvedBeam) -> Iterator[Block]:
    from beamcore.views.beam.working.steps import beam_working

    stations, wanted = solved.solution.study.stations, solved.view.station
    station = nearest(
        stations, solved.solution.extremes.deflection.x[0] if wanted is None else wanted
    )
    options = {x: solved.length.text(x, 6) for x in stations}
    yield Choice("view.station", "Work to the station at", options, stations[station])
    yield from beam_working(solved.solution, solved.system, station, solved.view)


def _error_along(solved: SolvedBeam, quantity: str) -> Figure:
    biggest, series = solved.own(solved.solution.largest(quantity)) or 1, []
    x, exact = solved.marched("reference", quantity)
    for method in TABLEAUX:
        misses = solved.solution.clean(
            quantity, (exact - solved.marched(method, quantity)[1])[None]
        )
        series.append(method_series(method, x, np.abs(solved.own(misses)) / biggest))
    caption = f"As a share of the largest exact {quantity}."
    return line_chart(
        f"{quantity}-error-along",
        f"{quantity.title()} error along the span",
        series,
        solved.along,
        ERROR,
        caption,
    )


def _values(solved: SolvedBeam, quantity: str) -> Table:
    solution, (name, unit) = solved.solution, solved.shown(quantity)
    columns = [
        TableColumn("x", solution.study.stations, solved.length),
        *_fractions(solved, quantity),
    ]
    for method in (*ANALYTIC_METHODS, *TABLEAUX):
        columns.append(
            TableColumn(METHOD_NAMES[method], solution.at_stations(method, quantity)[0], unit, 6)
        )
    gap = max(solution.error_norm(method, quantity)[0] for method in ANALYTIC_METHODS)
    closeness = f"{gap:.0e}" if gap else "round-off"
    return Table(
        f"{quantity}-values",
        f"{name} by six methods",
        columns,
        f"The three analytic routes agree to {closeness}.",
    )


def _fractions(solved: SolvedBeam, quantity: str) -> list[TableColumn]:
    """The exact values, where they are short enough to read."""
    exact, unit = solved.solution.exact, solved.shown(quantity)[1]
    if exact is None:
        return []
    values = exact.at_stations("integration")[BENDS.index(quantity)][0]
    if solved.view.times_EI:
        values, unit = (
            values * exact.pieces.member.root_rigidity[0],
            solved.unit(TIMES_EI[quantity]),
        )
    values = values / Fraction(f"{unit.size:.14g}")
    if any(abs(value.numerator) * value.denominator > _LONGEST_FRACTION for value in values):
        return []
    return [
        TableColumn(
            unit.heading("As a fraction"), [str(value).replace("-", "−") for value in values]
        )
    ]


def _errors(solved: SolvedBeam, quantity: str) -> Table:
    solution, unit = solved.solution, solved.shown(quantity)[1]
    is_zero = solution.at_stations("reference", quantity)[0] == 0
    relative, absolute, norms = [], [], []
    for method in TABLEAUX:
        name, misses = METHOD_NAMES[method], solution.absolute_error(method, quantity)[0]
        shares = np.where(misses == 0, 0, solution.station_error(method, quantity)[0])
        relative.append(TableColumn(name, shares, PERCENT, 3))
        if misses[is_zero].any():
            absolute.append(
                TableColumn(f"{name}, absolute", np.where(is_zero, misses, np.nan), unit, 3)
            )
        norms.append(f"{percent(solution.error_norm(method, quantity)[0], 3)} for {name}")
    return Table(
        f"{quantity}-errors",
        f"{quantity.title()} errors",
        [TableColumn("x", solution.study.stations, solved.length), *relative, *absolute],
        "(Exact − method) ÷ exact, or the absolute error where the exact value is zero. "
        f"The maximum norm is {listed(norms)}.",
    )
