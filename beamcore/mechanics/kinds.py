"""The mechanics of each kind of study. A kind's record is its subclass of `Solution`."""

from typing import Any

from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.mechanics.column.solution import ColumnSolution
from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.mechanics.solution import Solution, guarded
from beamcore.mechanics.truss.solution import TrussSolution
from beamcore.study.batch import Batch
from beamcore.study.document import Study

MECHANICS: dict[str, type[Solution[Any]]] = {
    "beam": BeamSolution,
    "truss": TrussSolution,
    "column": ColumnSolution,
    "modes": ModesSolution,
}


def analyse(study: Study) -> Solution[Any]:
    """Solve a batch of one case. A study with no answer raises a `RefusalError`, without words."""
    batch = Batch(study)
    with guarded():
        solutions = list(MECHANICS[study.kind].groups(batch))
    batch.raise_refusal()
    return solutions[0]
