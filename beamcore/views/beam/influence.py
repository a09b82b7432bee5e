"""The influence lines of one of the beam's stations."""

from collections.abc import Iterator

from beamcore.mechanics.beam.influence import Influence
from beamcore.mechanics.beam.sections_along import EFFECTS
from beamcore.units import Unit
from beamcore.views.beam.solved import SolvedBeam
from beamcore.views.blocks import Block, Choice, Pair
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import BLUE, Style
from beamcore.views.solved import nearest


def charts(solved: SolvedBeam) -> Iterator[Block]:
    stations, wanted = solved.study.stations, solved.view.station
    if wanted is None:  # off the supports, where nothing deflects
        free = sorted(set(stations) - {each.x for each in solved.study.supports}) or stations
        wanted = free[nearest(free, solved.study.span * 0.4)]
    section = stations[nearest(stations, wanted)]
    options = {x: f"x = {solved.length.text(x, 6)}" for x in stations}
    yield Choice("view.station", "Section", options, section, "list")
    influence, figures = Influence(solved.solution.pieces), []
    for quantity in EFFECTS:
        name, unit = solved.shown(quantity)
        per_load = Unit(f"{unit.label} per {solved.force.label}", unit.size / solved.force.size)
        line = Series(name, Style(BLUE), *influence.curve(quantity, section, 120), in_legend=False)
        figures.append(
            line_chart(
                f"influence-{quantity}",
                f"Influence line of the {quantity} at {options[section]}",
                [line],
                Scale("Position of the load", solved.length),
                Scale(name, per_load, downward=quantity == "deflection", from_zero=True),
            )
        )
    yield Pair(*figures[:2])
    yield figures[2]
