"""The scene and the tabs for each kind of study."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.explore.solve import analyse
from beamcore.mechanics.solution import Solution
from beamcore.study.document import Study, TrussStudy, mechanics
from beamcore.study.validation import validate
from beamcore.views.beam import diagrams as beam_diagrams
from beamcore.views.beam import errors as beam_errors
from beamcore.views.beam import methods as beam_methods
from beamcore.views.beam.solved import SolvedBeam
from beamcore.views.blocks import Amount, BeamPlot, Block, Choice, Pair
from beamcore.views.charts.beam_drawings import beam_plot
from beamcore.views.column import buckling as column_buckling
from beamcore.views.column import errors as column_errors
from beamcore.views.column import taper as column_taper
from beamcore.views.column.solved import SolvedColumn
from beamcore.views.modes import errors as modes_errors
from beamcore.views.modes import shapes as modes_shapes
from beamcore.views.modes import taper as modes_taper
from beamcore.views.modes.solved import SolvedModes
from beamcore.views.solved import SolvedStudy
from beamcore.views.truss import bars, displacement, forces, scrub
from beamcore.views.truss.solved import SolvedTruss

SCENES: dict[str, type[SolvedStudy[Any]]] = {
    "beam": SolvedBeam,
    "truss": SolvedTruss,
    "column": SolvedColumn,
    "modes": SolvedModes,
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


def tab_blocks(solved: SolvedStudy[Any], name: str) -> Iterator[Block]:
    return TABS[solved.solution.study.kind][name](solved)


def solved_study(
    study: Study, solver: Callable[[Study], Solution[Any]] = analyse
) -> SolvedStudy[Any]:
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
