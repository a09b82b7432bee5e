"""The truss's Displacement and Working tabs: the virtual-work sum."""

from collections.abc import Iterator

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.charts.ranking import ranking_chart
from beamcore.content import PLAIN, Block, Column, Drawing, Figure, Table
from beamcore.model import units
from beamcore.numerics.arrays import Array
from beamcore.scenes.base import PERCENT
from beamcore.scenes.truss.scene import TrussScene

_TERMS = {"load": "nNL/AE", "temperature": "nαΔTL", "misfit": "nΔL"}


def displacement_tab(scene: TrussScene) -> Iterator[Block]:
    yield from scene.together(_deformed(scene), _shares(scene))
    yield _virtual_work(scene)


def working_tab(scene: TrussScene) -> Iterator[Block]:
    from beamcore.truss.working import TrussWorking

    yield from TrussWorking(scene.solution, scene.system).steps()


def _deformed(scene: TrussScene) -> Drawing:
    shapes, sketch = [scene.solution.displacements[0]], scene.canvas("The deformed truss")
    if scene.baseline and scene.baseline.solution.truss.joint_ids == scene.solution.truss.joint_ids:
        shapes.append(scene.baseline.solution.displacements[0])
    times = sketch.magnification(np.array(shapes))
    caption = f"Displacements are drawn {units.significant(times)} times their size."
    if shapes[1:]:
        caption += " The baseline is dashed."
    svg = sketch.deformed(shapes[0], times, *shapes[1:])
    return Drawing("Deformed shape", svg, caption, "Click a joint to probe it.")


def _shares(scene: TrussScene) -> Figure:
    """When the terms cancel there are no shares, so the terms themselves are shown."""
    work = scene.solution.virtual_work
    values, unit = (work.shares, PERCENT) if work.total[0] else (work.by_bar, scene.short)
    title, axis = "Each bar's share of the displacement", Scale("Share", unit, from_zero=True)
    return ranking_chart(title, scene.solution.truss.bar_ids, values[0], axis)


def _virtual_work(scene: TrussScene) -> Table:
    truss, work, short = scene.solution.truss, scene.solution.virtual_work, scene.short
    product, settlement = work.n * work.N * truss.length, work.sum("settlement")[0]

    def column(label: str, values: Array, unit: units.Unit, total: float = np.nan) -> Column:
        return Column(label, np.append(values[0], total), unit, 4)

    columns = [
        Column("Bar", [*truss.bar_ids, "Sum"]),
        column("n", work.n, PLAIN),
        column("N", work.N, scene.force),
        column("L", truss.length, scene.length),
        column("nNL", product, scene.unit(units.MOMENT), product.sum()),
        *(
            column(label, work.terms[cause], short, work.sum(cause)[0])
            for cause, label in _TERMS.items()
        ),
        column("Total", work.by_bar, short, work.total[0] - settlement),
    ]
    caption = (
        f"n is the force under a unit load at joint {scene.joint}, acting {scene.direction()}."
    )
    if settlement:
        caption += (
            f" Settlement adds {short.text(settlement)}, to make {short.text(work.total[0])}."
        )
    return Table("Virtual work", columns, caption, ends_in_sum=True)
