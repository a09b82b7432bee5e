"""The modes page."""

from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.mechanics.modes.vibration import MODELS
from beamcore.study.base import Input
from beamcore.study.member_shortcuts import main_tapers
from beamcore.study.modes_study import ModesStudy
from beamcore.views.charts.beam_drawings import swinging_modes
from beamcore.views.charts.style import BLUE
from beamcore.views.kind import KindViews, Pane, Tab, nothing
from beamcore.views.modes import axial, errors, shapes, shear, taper
from beamcore.views.modes.solved import SolvedModes, modes_sketch
from beamcore.views.reach import Reach, member_reach


def _emblem(solution: ModesSolution) -> str:
    x, curves = solution.models["tapered"].curves
    return swinging_modes(x[0], curves[0, :3], [""] * 3, BLUE, width=460)


def _sliders(study: ModesStudy) -> list[str]:
    loads = ["axial"] if study.axial else []
    return [*loads, *(each.path for each in main_tapers(study)), "elements", "span"]


def _reach(chosen: Input, study: ModesStudy) -> Reach | None:
    return axial.axial_reach(study) if chosen.path == "axial" else member_reach(chosen, study)


MODES = KindViews(
    solved=SolvedModes,
    result_tabs=(
        Tab("Errors", (Pane("Errors", "Errors", errors.charts, errors.tables, is_live=True),)),
        Tab("Shapes", (Pane("Shapes", "Shapes", shapes.charts, shapes.tables, is_live=True),)),
    ),
    trends=(
        Pane("Taper", "Taper", taper.charts),
        Pane("Shear", "Shear", shear.charts),
        Pane("Axial", "Axial load", axial.charts, only_if=lambda study: bool(study.axial)),
    ),
    working=errors.working,
    working_has_tables=False,
    unsolved_sketch=lambda study, _, width: modes_sketch(study, width).svg(),
    emblem=_emblem,
    settings=nothing,
    sliders=_sliders,
    reach=_reach,
    slid_with=lambda _: {},
    first_sweep=lambda _: ("taper", [f"methods.{model}.error.0" for model in MODELS]),
)
