"""Working: the unit-load method."""

from collections.abc import Iterator

import numpy as np

from beamcore.common.errors import listed
from beamcore.mechanics.beam.unit_load import VirtualWork
from beamcore.numerics.arrays import Array, ratio, without_noise
from beamcore.views.beam.working.notation import SYMBOLS, Notation
from beamcore.views.blocks import PLAIN, BeamPlot, Block, Math, Prose, Table, TableColumn
from beamcore.views.typeset import combination

_MEAN = "Where m is straight along the piece, its mean is its ordinate under the area's centroid."


def unit_load(notation: Notation) -> Iterator[Block]:
    restraints = notation.beam.restraints
    yield Math(r"\Delta = \int \frac{m\,M}{EI}\,dx + \sum r\,s")
    yield Prose(
        "m is the moment from a unit load at the station: a force for deflection, a couple for "
        "slope. The sum adds each support's movement s times its reaction r to that load."
    )
    if restraints.redundant:
        kept = listed(sorted({(each.support or 0) + 1 for each in restraints.primary}))
        yield Prose(
            f"Any m in equilibrium will do, so only the restraints needed at support {kept} are "
            "kept."
        )
    for quantity in ("slope", "deflection"):
        yield from _one_load(notation, quantity)
    yield notation.answer(notation.beam.unit_load.bend(*notation.point))


def _one_load(notation: Notation, quantity: str) -> Iterator[Block]:
    couple, length = quantity == "slope", notation.units.length
    cause, unit = ("couple", PLAIN) if couple else ("force", length)
    work = notation.beam.unit_load.work(*notation.point, couple=couple)
    x, m = _corners(notation, work, couple)
    yield BeamPlot(
        f"unit-{cause}-moment",
        f"m for a unit {cause}",
        x,
        m,
        unit,
        length,
        _primary_supports(notation),
    )
    areas = notation.column("area of M/EI", notation.beam.conjugate_beam.areas, "slope")
    integrals = notation.column("∫ mM/EI dx", work.integrals[0], quantity)
    means = TableColumn("Mean m", ratio(np.array(integrals.values), np.array(areas.values)), unit)
    yield Table(
        f"unit-{cause}-integrals",
        f"Unit {cause}: the integral on each piece",
        [*notation.piece_columns(), areas, means, integrals],
        _MEAN,
    )
    terms = [*work.integrals[0, 0], work.support_work[0, 0]]
    total = combination((notation.times_ei(term, quantity), "") for term in terms)
    yield Math(rf"{notation.ei}\,{SYMBOLS[quantity]} = {total}")


def _primary_supports(notation: Notation) -> list[tuple[float, str]]:
    x, restraints = notation.solution.pieces.x[0], notation.solution.restraints
    symbols: dict[int, str] = {}
    for each in restraints.primary:
        alone = "guided" if each.of_slope else "pin"
        symbols[each.node] = "fixed" if each.node in symbols else alone
    placed = [*symbols.items(), *((node, "hinge") for node in restraints.hinges)]
    return [(float(x[node]), symbol) for node, symbol in placed]


def _corners(notation: Notation, work: VirtualWork, couple: bool) -> tuple[Array, Array]:
    """Positions and values at the corners of the m diagram."""
    nodes, loaded, t = (
        notation.solution.pieces.x[0],
        int(notation.point[0][0, 0]),
        float(notation.point[1][0, 0]),
    )
    starts, gradients = (part[0, 0].astype(float) for part in (work.start, work.gradient))
    corners = []
    for piece, length in enumerate(np.diff(nodes)):
        # Distances into the piece, each with what the unit load itself adds there.
        places = [(0.0, 0.0), (length, 0.0)]
        if piece == loaded:
            places[1:] = [(t, 0), (t, couple), (length, 1 if couple else t - length)]
        corners += [
            (nodes[piece] + s, starts[piece] + gradients[piece] * s + own) for s, own in places
        ]
    x, m = np.array(corners).T
    return x, without_noise(m[None], np.array([1 if couple else nodes[-1]]), 1e-12)[0]
