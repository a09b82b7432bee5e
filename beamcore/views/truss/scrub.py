"""The truss's Scrub tab: its shape and displacement as the depth changes."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.truss.solution import TrussSolution
from beamcore.numerics.arrays import Array, of_case
from beamcore.study.batch import Batch
from beamcore.study.inputs import find_input
from beamcore.units import significant
from beamcore.views.blocks import Block, Figure, Prose
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series
from beamcore.views.charts.scrub import Frame, Panel, scrub_chart
from beamcore.views.charts.style import BASELINE, BLUE, VERMILION, Style
from beamcore.views.solved import REFERENCE, nearest
from beamcore.views.truss.solved import SolvedTruss, agreement

_MOST_BARS = 250


def scrub_tab(solved: SolvedTruss) -> Iterator[Block]:
    truss, study = solved.solution.truss, solved.solution.study
    if len(truss.bar_ids) > _MOST_BARS or not np.ptp(truss.y):
        yield Prose(
            f"Scrubbing needs some depth, and at most {_MOST_BARS} bars. Use the Sweep tab."
        )
        return
    depth = find_input(study, "generator.depth" if study.generator else "depth")
    own = depth.value or 0
    depths = own * 2.0 ** np.linspace(-1, 1, 31)
    changes = {path: depths * factor for path, factor in depth.fields.items()}
    for batch in TrussSolution.groups(Batch(study, changes, np.arange(len(depths)))):
        yield _chart(solved, batch, depths[batch.batch.rows], own)


def _chart(solved: SolvedTruss, batch: TrussSolution, depths: Array, own: float) -> Figure:
    truss, total, frames = batch.truss, batch.virtual_work.total, []
    times = float(f"{0.08 * truss.size.max() / (batch.max_displacement.max() or 1):.1g}")
    stroke = np.column_stack([truss.start, truss.end, np.full(len(truss.start), -1)]).ravel()

    def outline(name: str, style: Style, joints: Array) -> Series:
        """One pen stroke for all the bars, lifted between them."""
        x, y = np.vstack([joints, [joints[0, 0], np.nan]])[stroke].T
        return Series(name, style, x, y)

    for case, depth in enumerate(depths):
        built = np.column_stack([of_case(truss.x, case), of_case(truss.y, case)])
        moved = built + times * batch.displacements[case]
        shape = [
            outline("As built", BASELINE, built),
            outline(f"Deformed, {significant(times)} times", Style(BLUE), moved),
        ]
        found = f"{solved.short.text(total[case])}; stiffness {agreement(batch.disagreement[case])}"
        frames.append(Frame(f"Depth {solved.length.text(depth, 3)}: {found}", depth, shape))
    check = Series(
        "Stiffness",
        Style(VERMILION, "triangle-down"),
        depths,
        batch.by_stiffness,
        line=False,
        markers=True,
    )
    return scrub_chart(
        "The truss as its depth changes",
        frames,
        nearest(depths, own),
        Panel(solved.along, Scale("y", solved.length), is_to_scale=True),
        [Series("Virtual work", REFERENCE, depths, total), check],
        Panel(Scale("Depth", solved.length), Scale("Probed displacement", solved.short)),
    )
