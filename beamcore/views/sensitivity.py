"""The inputs, ranked by their effect on one output."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from beamcore.common.errors import StudyError, listed
from beamcore.explore.sensitivity import sensitivities
from beamcore.views.blocks import PLAIN, Block, Choice, Prose, Table, TableColumn
from beamcore.views.budget import SECONDS
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.ranking import ranking_chart
from beamcore.views.solved import SolvedStudy
from beamcore.views.sweep import in_sentence, output_names


def sensitivity_blocks(solved: SolvedStudy[Any]) -> Iterator[Block]:
    names = output_names(solved)
    output = solved.view.sensitivity if solved.view.sensitivity in names else solved.main_output
    yield Choice("view.sensitivity", "Output", names, output)
    try:
        found = sensitivities(solved.solution.given.study, str(output), SECONDS)
    except StudyError as error:
        yield Prose(f"This output {error.problem}")
        return
    acting = [(each.label, value) for each, value in found.ranked if value]
    if acting:
        labels, values = zip(*acting, strict=True)
        yield Prose(
            f"A rise of 1 % in “{labels[0]}” "
            f"{'raises' if values[0] > 0 else 'lowers'} its size by {abs(values[0]):.3g} %."
        )
        yield ranking_chart(
            "percent-change-output",
            "Percent change in the output per percent change in each input",
            labels,
            np.array(values),
            Scale("% per %", from_zero=True),
            "Inputs that are zero or whole numbers have no percent change.",
        )
        yield Table(
            "sensitivities",
            "Sensitivities",
            [TableColumn("Input", labels), TableColumn("% per %", values, PLAIN, 4)],
        )
    elif not found.untried:
        yield Prose("No input changes this output by a small step.")
    if found.jumpy:
        yield Prose(
            "Left out, because the output jumps or turns a corner there: "
            f"{listed(map(in_sentence, found.jumpy))}."
        )
    if found.untried:
        yield Prose(
            f"{found.untried:,} inputs did not fit in the time. Sweep can vary any of them."
        )
