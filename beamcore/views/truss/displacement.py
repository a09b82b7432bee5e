"""The virtual-work sum."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.numerics.arrays import Array
from beamcore.views.blocks import PLAIN, Block, Drawing, Figure, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.ranking import ranking_chart
from beamcore.views.solved import PERCENT
from beamcore.views.truss.solved import SolvedTruss

_MOST_GROWTH = 2.5
_TERMS = {"load": "nNL/AE", "temperature": "nαΔTL", "misfit": "nΔL"}


def charts(solved: SolvedTruss) -> Iterator[Block]:
    yield from solved.together(_deformed(solved), _shares(solved))


def tables(solved: SolvedTruss) -> Iterator[Block]:
    yield _virtual_work(solved)


def working(solved: SolvedTruss) -> Iterator[Block]:
    from beamcore.views.truss.working.steps import truss_working

    return truss_working(solved)


def _deformed(solved: SolvedTruss) -> Drawing:
    shapes, sketch = [solved.solution.displacements[0]], solved.canvas("The deformed truss")
    if (
        solved.baseline
        and solved.baseline.solution.truss.joint_ids == solved.solution.truss.joint_ids
    ):
        shapes.append(solved.baseline.solution.displacements[0])
    times = sketch.magnification(np.array(shapes))
    if solved.start and solved.start.solution.displacements.any():
        # Held through a drag, until the shape would leave the drawing.
        at_start = solved.start.canvas("").magnification(solved.start.solution.displacements)
        times = min(at_start, _MOST_GROWTH * times)
    caption = f"Displacements are drawn {units.significant(times)} times their size."
    if shapes[1:]:
        caption += " The baseline is dashed."
    svg = sketch.deformed(shapes[0], times, *shapes[1:])
    return Drawing(
        "deformed-shape",
        "Deformed shape",
        svg,
        caption,
        "Click a joint to probe it.",
        leaves_ghost=True,
    )


def _shares(solved: SolvedTruss) -> Figure:
    """When the terms cancel there are no shares, so the terms themselves are shown."""
    work = solved.solution.virtual_work
    values, unit = (work.shares, PERCENT) if work.total[0] else (work.by_bar, solved.short)
    title, axis = "Each bar's share of the displacement", Scale("Share", unit, from_zero=True)
    return ranking_chart("shares", title, solved.solution.truss.bar_ids, values[0], axis)


def _virtual_work(solved: SolvedTruss) -> Table:
    truss, work, short = solved.solution.truss, solved.solution.virtual_work, solved.short
    product, settlement = work.n * work.N * truss.length, work.sum("settlement")[0]

    def column(label: str, values: Array, unit: units.Unit, total: float = np.nan) -> TableColumn:
        return TableColumn(label, np.append(values[0], total), unit, 4)

    columns = [
        TableColumn("Bar", [*truss.bar_ids, "Sum"]),
        column("n", work.n, PLAIN),
        column("N", work.N, solved.force),
        column("L", truss.length, solved.length),
        column("nNL", product, solved.unit(units.MOMENT), product.sum()),
        *(
            column(label, work.terms[cause], short, work.sum(cause)[0])
            for cause, label in _TERMS.items()
        ),
        column("Total", work.by_bar, short, work.total[0] - settlement),
    ]
    caption = (
        f"n is the force under a unit load at joint {solved.joint}, acting {solved.direction()}."
    )
    if settlement:
        caption += (
            f" Settlement adds {short.text(settlement)}, to make {short.text(work.total[0])}."
        )
    return Table("virtual-work", "Virtual work", columns, caption, ends_in_sum=True)
