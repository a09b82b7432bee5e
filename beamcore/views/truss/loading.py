"""The truss's envelope of bar forces, and a bar's influence line."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.truss.influence import bottom_chord, influence_on
from beamcore.views.blocks import Block, Choice, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import nth_style
from beamcore.views.loading import combination_tables
from beamcore.views.truss.solved import SolvedTruss

_CAPTION = "A unit load, down, crosses the bottom chord from joint to joint. Tension is positive."


def envelope_tables(solved: SolvedTruss) -> Iterator[Block]:
    combinations = solved.solution.combinations
    if combinations is None:
        return
    yield from combination_tables(solved)
    forces = combinations.values("forces")[0]
    names = np.array(list(solved.study.combination_labels.values()))
    columns = [
        TableColumn("Bar", solved.solution.truss.bar_ids),
        TableColumn("Max N", forces.max(axis=0), solved.force),
        TableColumn("Max under", names[forces.argmax(axis=0)].tolist()),
        TableColumn("Min N", forces.min(axis=0), solved.force),
        TableColumn("Min under", names[forces.argmin(axis=0)].tolist()),
    ]
    yield Table("envelope", "Envelope of the bar forces", columns, "Tension is positive.")


def influence_charts(solved: SolvedTruss) -> Iterator[Block]:
    solution, truss = solved.solution, solved.solution.truss
    ids, wanted = truss.bar_ids, solved.view.influence
    bar = ids.index(wanted) if wanted in ids else int(np.abs(solution.forces[0]).argmax())
    yield Choice("view.influence", "Bar", {name: name for name in ids}, ids[bar], "list")
    chord = bottom_chord(truss)
    x, forces = truss.x[0, chord], influence_on(solution, bar)[chord]
    yield line_chart(
        "influence-force",
        f"Influence line of the force in bar {ids[bar]}",
        [Series("Force", nth_style(0), x, forces, markers=True, in_legend=False)],
        Scale("Position of the load", solved.length),
        Scale("Force per unit load", from_zero=True),
        _CAPTION,
    )
