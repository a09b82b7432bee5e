"""The scene and the tabs for each kind of study."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from beamcore.analyses import analyse
from beamcore.charts.beam_drawings import beam_plot
from beamcore.content import Amount, BeamPlot, Block, Choice, Pair
from beamcore.model.errors import StudyError
from beamcore.model.study import Study, TrussStudy, mechanics
from beamcore.model.validation import validate
from beamcore.scenes.base import Scene
from beamcore.scenes.beam import diagrams as beam_diagrams
from beamcore.scenes.beam import errors as beam_errors
from beamcore.scenes.beam import methods as beam_methods
from beamcore.scenes.beam.scene import BeamScene
from beamcore.scenes.column import buckling as column_buckling
from beamcore.scenes.column import errors as column_errors
from beamcore.scenes.column import taper as column_taper
from beamcore.scenes.column.scene import ColumnScene
from beamcore.scenes.modes import errors as modes_errors
from beamcore.scenes.modes import shapes as modes_shapes
from beamcore.scenes.modes import taper as modes_taper
from beamcore.scenes.modes.scene import ModesScene
from beamcore.scenes.truss import bars, displacement, forces, scrub
from beamcore.scenes.truss.scene import TrussScene
from beamcore.solution import Solution

SCENES: dict[str, type[Scene[Any]]] = {
    "beam": BeamScene,
    "truss": TrussScene,
    "column": ColumnScene,
    "modes": ModesScene,
}
# Each kind's own tabs: three of results, then the working and the scrubber.
TABS: dict[str, dict[str, Callable[[Any], Iterator[Block]]]] = {
    "beam": {
        "Errors": beam_errors.errors_tab,
        "Methods": beam_methods.methods_tab,
        "Diagrams": beam_diagrams.diagrams_tab,
        "Working": beam_methods.working_tab,
        "Scrub": beam_errors.scrub_tab,
    },
    "truss": {
        "Displacement": displacement.displacement_tab,
        "Forces": forces.forces_tab,
        "Bars": bars.bars_tab,
        "Working": displacement.working_tab,
        "Scrub": scrub.scrub_tab,
    },
    "column": {
        "Errors": column_errors.errors_tab,
        "Buckling": column_buckling.buckling_tab,
        "Taper": column_taper.taper_tab,
        "Working": column_errors.working_tab,
        "Scrub": column_errors.scrub_tab,
    },
    "modes": {
        "Errors": modes_errors.errors_tab,
        "Shapes": modes_shapes.shapes_tab,
        "Taper": modes_taper.taper_tab,
        "Working": modes_errors.working_tab,
        "Scrub": modes_taper.scrub_tab,
    },
}


def result_tabs(kind: str) -> list[str]:
    return [name for name in TABS[kind] if name not in ("Working", "Scrub")]


def tab_blocks(scene: Scene[Any], name: str) -> Iterator[Block]:
    return TABS[scene.solution.study.kind][name](scene)


def scene_of(study: Study, solver: Callable[[Study], Solution[Any]] = analyse) -> Scene[Any]:
    kind, baseline = SCENES[study.kind], None
    solution = solver(study)
    if study.view.baseline is not None:
        pinned = validate(study.view.baseline).model_copy(
            update={"units": study.units, "view": study.view}
        )
        if isinstance(study, TrussStudy):
            # Both are asked the same question, unless the baseline has no such joint.
            with suppress(StudyError):
                probing = pinned.model_copy(update={"probe": study.probe})
                return kind(study, solution, kind(probing, solver(validate(mechanics(probing)))))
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
        elif not isinstance(block, Choice | Amount):
            yield beam_plot(block) if isinstance(block, BeamPlot) else block
