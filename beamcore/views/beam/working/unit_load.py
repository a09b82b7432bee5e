"""Working: the unit-load method."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from beamcore.common.errors import listed
from beamcore.mechanics.beam.solution import BENDS
from beamcore.units import significant
from beamcore.views.beam.working.areas import Area, area_columns, areas
from beamcore.views.beam.working.notation import Notation, reaction_name
from beamcore.views.beam.working.plots import support_symbols
from beamcore.views.beam.working.sums import Term
from beamcore.views.blocks import PLAIN, BeamPlot, Block, Math, Pair, Prose, Table, TableColumn
from beamcore.views.charts.beam_drawings import HALF_WIDTH, beam_plot
from beamcore.views.typeset import digits_to_add

_CENTROIDS = (
    "m is straight on each stretch, so its integral is the area of {} times m at the centroid."
)


def unit_load(notation: Notation) -> Iterator[Block]:
    restraints = notation.beam.restraints
    moves = any(each.is_spring or notation.settlement(each) for each in restraints.primary)
    yield Math(
        rf"\theta\ \text{{or}}\ y = \int m\,{notation.curvature}\,dx" + r" + \sum r\,s" * moves
    )
    yield Prose(
        f"m is the moment from a unit load at x = {significant(float(notation.station_x), 5)}: a "
        "clockwise couple for the slope, and a downward force for the deflection."
        + " The sum adds each reaction r to that load, times how far its support gives way: "
        "s = Δ + R/k, or M/c for a couple." * moves
    )
    if restraints.redundant:
        kept = listed([reaction_name(each) for each in restraints.primary], 200)
        yield Prose(f"Any m in equilibrium will do, so of the reactions only {kept} are kept.")
    loads = [_UnitLoad(notation, quantity) for quantity in BENDS]
    yield Prose(" ".join(each.reactions_in_words() for each in loads))
    yield Pair(*(beam_plot(each.plot(), HALF_WIDTH) for each in loads))
    parts = areas(notation, cut_at_station=True)
    yield Prose(_CENTROIDS.format(notation.curvature_in_words))
    yield from (each.table(parts) for each in loads)
    yield from notation.conclusion({each.quantity: each.total() for each in loads})


class _UnitLoad:
    def __init__(self, notation: Notation, quantity: str) -> None:
        self._notation, self.quantity = notation, quantity
        self._arm = BENDS.index(quantity)  # the power of length in m
        self._name = ("couple", "force")[self._arm]
        self._work = notation.beam.unit_load.work(*notation.point, couple=not self._arm)
        held = zip(notation.beam.restraints.primary, self._work.reactions[0, 0], strict=True)
        self._reactions = {
            each: notation.static(-r if each.of_slope else r, 0, self._arm - 1 + each.of_slope)
            for each, r in sorted(held, key=lambda pair: pair[0].node)
        }

    def reactions_in_words(self) -> str:
        values = [
            f"{reaction_name(each)} = {significant(float(r), 5).replace('-', '−')}"
            for each, r in self._reactions.items()
        ]
        return f"The unit {self._name} gives {listed(values, len(values))}."

    def _m(self, piece: int, x: Any, is_past: bool) -> Any:
        """At x on a piece, in the working's units; before the unit load, or past it."""
        notation, work = self._notation, self._work
        start = notation.static(work.start[0, 0, piece], 0, self._arm)
        gradient = notation.static(work.gradient[0, 0, piece], 0, self._arm - 1)
        m = start + gradient * (x - notation.x(piece))
        if is_past and piece == notation.point[0][0, 0]:
            m += notation.station_x - x if self._arm else 1
        return m if abs(m) > 1e-12 * notation.x(-1) ** self._arm else 0

    def plot(self) -> BeamPlot:
        notation, station = self._notation, self._notation.station_x
        corners = []
        for piece in range(notation.beam.pieces.count):
            places = [(notation.x(piece), False), (notation.x(piece + 1), True)]
            if piece == notation.point[0][0, 0]:
                places[1:1] = [(station, False), (station, True)]
            corners += [(x, self._m(piece, x, is_past)) for x, is_past in places]
        x, m = np.array(corners, float).T
        length, restraints = notation.units.length, notation.solution.restraints
        unit = length if self._arm else PLAIN
        return BeamPlot(
            f"unit-{self._name}-moment",
            f"m for a unit {self._name}",
            x * length.size,
            m * unit.size,
            unit,
            length,
            list(support_symbols(restraints.pieces, restraints.primary, restraints.hinges)),
        )

    def table(self, parts: list[Area]) -> Table:
        notation = self._notation
        m = [self._m(at.piece, at.centroid, at.centroid > notation.station_x) for at in parts]
        products = [each.size * own for each, own in zip(parts, m, strict=True)]
        heading = notation.unit(self.quantity).heading("Area × m")
        columns = [
            *area_columns(notation, parts, blanks=1),
            TableColumn("m", [*map(float, m), np.nan], PLAIN),
            TableColumn(
                heading, [*map(float, [*products, self._integral])], PLAIN, digits_to_add(products)
            ),
        ]
        title = f"Unit {self._name}: the integral on each piece"
        return Table(f"unit-{self._name}-integrals", title, columns, ends_in_sum=True)

    @property
    def _integral(self) -> Any:
        return self._notation.times_ei(self._work.integrals[0, 0].sum(), self.quantity)

    def total(self) -> tuple[list[Term], Any]:
        terms: list[Term] = [(self._integral,)]
        for each, r in self._reactions.items():
            terms += self._notation.yielding(each, r)
        return terms, self._work.total[0, 0]
