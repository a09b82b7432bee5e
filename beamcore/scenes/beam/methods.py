"""The beam's Methods and Working tabs: all six methods side by side, and how each gets there."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from beamcore.beam.analytic import ANALYTIC_METHODS
from beamcore.beam.solution import BENDS, TIMES_EI
from beamcore.charts.lines import line_chart
from beamcore.content import Block, Choice, Column, Figure, Pair, Table
from beamcore.model.errors import listed
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.outputs import METHOD_NAMES
from beamcore.scenes.base import ERROR, PERCENT, method_series, nearest, percent
from beamcore.scenes.beam.scene import BeamScene

_LONGEST_FRACTION = 10**18  # numerator × denominator


def methods_tab(scene: BeamScene) -> Iterator[Block]:
    for quantity in reversed(BENDS):
        yield Pair(scene.by_method(quantity), _error_along(scene, quantity))
        yield _values(scene, quantity)
        yield _errors(scene, quantity)


def working_tab(scene: BeamScene) -> Iterator[Block]:
    from beamcore.beam.working.steps import beam_working

    stations, wanted = scene.solution.study.stations, scene.view.station
    station = nearest(
        stations, scene.solution.extremes.deflection.x[0] if wanted is None else wanted
    )
    options = {x: scene.length.text(x, 6) for x in stations}
    yield Choice("view.station", "Work to the station at", options, stations[station])
    yield from beam_working(scene.solution, scene.system, station)


def _error_along(scene: BeamScene, quantity: str) -> Figure:
    biggest, series = scene.solution.largest(quantity)[0] or 1, []
    for method, marched in scene.marches.items():
        misses = scene.solution.clean(quantity, marched.exact[quantity] - marched.values[quantity])
        series.append(method_series(method, marched.x, np.abs(misses[0]) / biggest))
    caption = f"As a share of the largest exact {quantity}."
    return line_chart(
        f"{quantity.title()} error along the span", series, scene.along, ERROR, caption
    )


def _values(scene: BeamScene, quantity: str) -> Table:
    solution, (name, unit) = scene.solution, scene.shown(quantity)
    columns = [Column("x", solution.study.stations, scene.length), *_fractions(scene, quantity)]
    for method in (*ANALYTIC_METHODS, *TABLEAUX):
        columns.append(
            Column(METHOD_NAMES[method], solution.at_stations(method, quantity)[0], unit, 6)
        )
    gap = max(solution.error_norm(method, quantity)[0] for method in ANALYTIC_METHODS)
    closeness = f"{gap:.0e}" if gap else "round-off"
    return Table(
        f"{name} by six methods", columns, f"The three analytic routes agree to {closeness}."
    )


def _fractions(scene: BeamScene, quantity: str) -> list[Column]:
    """The exact values, where they are short enough to read."""
    exact, unit = scene.solution.exact, scene.shown(quantity)[1]
    if exact is None:
        return []
    values = exact.at_stations("integration")[BENDS.index(quantity)][0]
    if scene.view.times_EI:
        values, unit = values * exact.pieces.member.root_rigidity[0], scene.unit(TIMES_EI[quantity])
    values = values / Fraction(f"{unit.size:.14g}")
    if any(abs(value.numerator) * value.denominator > _LONGEST_FRACTION for value in values):
        return []
    return [
        Column(unit.heading("As a fraction"), [str(value).replace("-", "−") for value in values])
    ]


def _errors(scene: BeamScene, quantity: str) -> Table:
    solution, unit = scene.solution, scene.shown(quantity)[1]
    is_zero = solution.at_stations("reference", quantity)[0] == 0
    relative, absolute, norms = [], [], []
    for method in TABLEAUX:
        name, misses = METHOD_NAMES[method], solution.absolute_error(method, quantity)[0]
        shares = np.where(misses == 0, 0, solution.station_error(method, quantity)[0])
        relative.append(Column(name, shares, PERCENT, 3))
        if misses[is_zero].any():
            absolute.append(Column(f"{name}, absolute", np.where(is_zero, misses, np.nan), unit, 3))
        norms.append(f"{percent(solution.error_norm(method, quantity)[0], 3)} for {name}")
    return Table(
        f"{quantity.title()} errors",
        [Column("x", solution.study.stations, scene.length), *relative, *absolute],
        "(Exact − method) ÷ exact, or the absolute error where the exact value is zero. "
        f"The maximum norm is {listed(norms)}.",
    )
