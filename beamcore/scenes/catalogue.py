"""The scene for each kind of study."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from beamcore.analyses import analyse
from beamcore.charts.beam_drawings import beam_plot
from beamcore.content import BeamPlot, Block, Choice, Pair
from beamcore.model.errors import StudyError
from beamcore.model.study import Study
from beamcore.model.validation import validate
from beamcore.scenes.base import Scene
from beamcore.scenes.beam import BeamScene
from beamcore.scenes.column import ColumnScene
from beamcore.scenes.modes import ModesScene
from beamcore.scenes.truss import TrussScene
from beamcore.solution import Solution

SCENES: dict[str, type[Scene[Any]]] = {
    "beam": BeamScene,
    "truss": TrussScene,
    "column": ColumnScene,
    "modes": ModesScene,
}


def scene_of(study: Study, solver: Callable[[Study], Solution[Any]] = analyse) -> Scene[Any]:
    kind, baseline = SCENES[study.kind], None
    solution = solver(study)
    if study.view.baseline is not None:
        pinned = validate(study.view.baseline).model_copy(
            update={"units": study.units, "view": study.view}
        )
        try:
            baseline = kind(pinned, solver(pinned))
        except StudyError as error:
            raise StudyError(
                f"view.baseline.{error.field}", f"{error.problem} Unpin the baseline."
            ) from None
    return kind(study, solution, baseline)


def flattened(blocks: Iterable[Block]) -> Iterator[Block]:
    """One after another, and without the controls: as a file would hold them."""
    for block in blocks:
        if isinstance(block, Pair):
            yield from flattened([block.left, block.right])
        elif not isinstance(block, Choice):
            yield beam_plot(block) if isinstance(block, BeamPlot) else block
