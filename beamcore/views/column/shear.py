"""The beam-column's Shear pane."""

from collections.abc import Iterator

from beamcore.views.blocks import Block
from beamcore.views.column.solved import SolvedColumn
from beamcore.views.slenderness import against_slenderness, why_not


def charts(solved: SolvedColumn) -> Iterator[Block]:
    outputs = {"Critical load": "reference.critical_load"}
    yield why_not(solved.solution) or against_slenderness(solved.solution, outputs)
