"""The truss's Scrub tab: its shape and displacement as the depth changes."""

from collections.abc import Iterator

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.charts.lines import Series
from beamcore.charts.scrub import Frame, Panel, scrub_chart
from beamcore.charts.style import BASELINE, BLUE, VERMILION, Style
from beamcore.content import Block, Figure, Prose
from beamcore.model.cases import Cases
from beamcore.model.inputs import find_input
from beamcore.model.units import significant
from beamcore.numerics.arrays import Array, of_case
from beamcore.scenes.base import REFERENCE, nearest
from beamcore.scenes.truss.scene import TrussScene, agreement
from beamcore.truss.solution import TrussSolution

_MOST_BARS = 250


def scrub_tab(scene: TrussScene) -> Iterator[Block]:
    truss, study = scene.solution.truss, scene.solution.study
    if len(truss.bar_ids) > _MOST_BARS or not np.ptp(truss.y):
        yield Prose(
            f"Scrubbing needs some depth, and at most {_MOST_BARS} bars. Use the Sweep tab."
        )
        return
    depth = find_input(study, "generator.depth" if study.generator else "depth")
    own = depth.value or 0
    depths = own * 2.0 ** np.linspace(-1, 1, 31)
    changes = {path: depths * factor for path, factor in depth.fields.items()}
    for batch in TrussSolution.groups(Cases(study, changes, np.arange(len(depths)))):
        yield _chart(scene, batch, depths[batch.cases.rows], own)


def _chart(scene: TrussScene, batch: TrussSolution, depths: Array, own: float) -> Figure:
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
        found = f"{scene.short.text(total[case])}; stiffness {agreement(batch.disagreement[case])}"
        frames.append(Frame(f"Depth {scene.length.text(depth, 3)}: {found}", depth, shape))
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
        Panel(scene.along, Scale("y", scene.length), is_to_scale=True),
        [Series("Virtual work", REFERENCE, depths, total), check],
        Panel(Scale("Depth", scene.length), Scale("Probed displacement", scene.short)),
    )
