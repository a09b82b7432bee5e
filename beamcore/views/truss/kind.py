"""The truss's page."""

from collections.abc import Iterator

from beamcore.common.errors import StudyError
from beamcore.mechanics.truss.mechanism import MechanismError
from beamcore.mechanics.truss.solution import TrussSolution
from beamcore.study.base import Input
from beamcore.study.batch import Batch
from beamcore.study.inputs import shortcuts
from beamcore.study.truss_batch import TrussBatch
from beamcore.study.truss_study import TrussStudy
from beamcore.units import significant
from beamcore.views.blocks import Block, Choice, Pair
from beamcore.views.charts.truss_sketch import TrussSketch
from beamcore.views.kind import KindViews, Pane, Tab
from beamcore.views.loading import has_envelope
from beamcore.views.reach import Reach
from beamcore.views.truss import bars, displacement, forces, loading, moved_shape
from beamcore.views.truss.solved import SolvedTruss

PATTERNS = {"pratt": "Pratt", "howe": "Howe", "warren": "Warren", "roof": "Pitched roof"}
_DIRECTIONS = {-90.0: "Down", 90.0: "Up", 0.0: "Right", 180.0: "Left"}
_GENERATOR_SLIDERS = ("span", "depth", "panels", "load", "A", "dT", "misfit")
_MOST_BARS_TO_PICK = 300


def _settings(study: TrussStudy) -> Iterator[Block]:
    truss, angle = TrussBatch(Batch(study)), study.probe.angle_deg
    joints = {"": "Midspan"} | {name: name for name in truss.joint_ids}
    directions = {angle: f"{significant(angle)}°"} | _DIRECTIONS
    yield Pair(
        Choice("probe.joint", "Joint", joints, study.probe.joint or "", style="list"),
        Choice("probe.angle_deg", "Direction", directions, angle, style="list"),
    )
    if study.generator:
        yield Choice(
            "generator.type",
            "Pattern",
            PATTERNS,
            study.generator.type,
            style="list",
            clears="probe.joint",
        )
    elif len(study.bars) <= _MOST_BARS_TO_PICK:
        options = {"": "All, in proportion"} | {name: f"Bar {name}" for name in truss.bar_ids}
        chosen = study.view.bar if study.view.bar in options else ""
        label = "Bars that the sliders change"
        yield Choice("view.bar", label, options, chosen, style="list", resets_sliders=True)


def _sliders(study: TrussStudy) -> list[str]:
    return _usual_sliders(study) + ["self_weight.density"] * bool(study.self_weight)


def _usual_sliders(study: TrussStudy) -> list[str]:
    if study.generator:
        return [f"generator.{name}" for name in _GENERATOR_SLIDERS]
    together = [each.path for each in shortcuts(study) if each.path != "modulus"]
    row = next((row for row, each in enumerate(study.bars) if each.id == study.view.bar), None)
    if row is None:
        return together
    whole_truss = [path for path in together if path in ("load", "depth")]
    return whole_truss + [f"bars.{row}.{name}" for name in ("A", "dT", "misfit")]


def _reach(chosen: Input, study: TrussStudy) -> Reach | None:
    if not chosen.measure.is_position:
        return None
    size = float(TrussBatch(Batch(study)).size[0])
    return Reach((chosen.value or 0) - size / 2, (chosen.value or 0) + size / 2)


def _unsolved_sketch(study: TrussStudy, problem: StudyError | None, width: int) -> str:
    sketch = TrussSketch(TrussBatch(Batch(study)), "Sketch of the truss", width)
    if isinstance(problem, MechanismError):
        return sketch.mechanism(problem.motion)
    return sketch.as_built()


def _emblem(solution: TrussSolution) -> str:
    sketch = TrussSketch(solution.truss, "A truss and its bar forces", 400, 300)
    return sketch.forces(solution.forces[0], is_unit_load=False)


TRUSS = KindViews(
    solved=SolvedTruss,
    result_tabs=(
        Tab(
            "Displacement",
            (
                Pane(
                    "Displacement",
                    "Bars' shares",
                    displacement.charts,
                    displacement.tables,
                    is_live=True,
                ),
                Pane("Bars", "Where to add material", bars.charts, bars.tables, is_live=True),
                Pane(
                    "Moved shape",
                    "Large displacements",
                    moved_shape.charts,
                    moved_shape.tables,
                    is_live=True,
                ),
            ),
        ),
        Tab(
            "Forces",
            (
                Pane("Forces", "Forces", forces.charts, forces.tables, is_live=True),
                Pane("Envelope", "Envelope", tables=loading.envelope_tables, only_if=has_envelope),
                Pane("Influence", "Influence line", loading.influence_charts, is_live=True),
            ),
        ),
    ),
    trends=(),
    working=displacement.working,
    working_has_tables=False,
    unsolved_sketch=_unsolved_sketch,
    emblem=_emblem,
    settings=_settings,
    sliders=_sliders,
    reach=_reach,
    # With other panels the joints have other names.
    slid_with=lambda path: {"probe.joint": None} if path == "generator.panels" else {},
    first_sweep=lambda study: (
        "generator.depth" if study.generator else "area",
        ["virtual_work.total"],
    ),
)
