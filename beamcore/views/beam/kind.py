"""The beam's page."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study.base import Input
from beamcore.study.beam_study import BeamStudy
from beamcore.study.inputs import shortcuts
from beamcore.views.beam import cycles, diagrams, envelopes, errors, influence, methods, shear
from beamcore.views.beam.schemes import SCHEMES
from beamcore.views.beam.solved import SolvedBeam, beam_sketch
from beamcore.views.blocks import Block, Choice, Switch
from beamcore.views.charts.emblems import sagging_curves
from beamcore.views.charts.style import METHOD_STYLES
from beamcore.views.kind import KindViews, Pane, Tab
from beamcore.views.reach import Reach, member_reach


def _settings(study: BeamStudy) -> Iterator[Block]:
    names = {"shooting": "Shooting", "quadrature": "Quadrature"}
    yield Choice(
        "scheme", "Marching scheme", names, study.scheme, help="\n\n".join(SCHEMES.values())
    )
    yield Switch("view.times_EI", "Show results times EI")


def _sliders(study: BeamStudy) -> list[str]:
    offered = {each.path for each in shortcuts(study)}
    # A combination's factors have sliders, which size its loads already.
    peak = ("peak_load", "peak_position") if study.shown_row is None else ()
    loads = *peak, "self_weight", "temperature"
    return ["step", "span", *(path for path in loads if path in offered)]


def _reach(chosen: Input, study: BeamStudy) -> Reach | None:
    if chosen.path == "step":
        return Reach(study.span / 200, study.span / 2, is_logarithmic=True)
    if chosen.path == "cycles":
        return Reach(1, cycles.USUAL_MOST)
    if chosen.path == "vehicle.position" and study.vehicle:
        return envelopes.road(study.span, study.vehicle)
    return member_reach(chosen, study)


def _emblem(solution: BeamSolution) -> str:
    x, stations = np.linspace(0, solution.study.span, 40), np.array(solution.study.stations)
    exact = solution.analytic.reference.bend(*solution.pieces.locate(x[None]))[1][0]
    marched = {
        METHOD_STYLES[method].colour: (stations, solution.at_stations(method, "deflection")[0])
        for method in ("euler", "heun")
    }
    return sagging_curves((x, exact), marched)


BEAM = KindViews(
    solved=SolvedBeam,
    result_tabs=(
        Tab(
            "Errors",
            (
                Pane("Errors", "By step size", errors.charts, is_live=True),
                Pane("Methods", "Along the span", methods.charts, methods.tables, is_live=True),
                Pane("Cycles", "By cycles", cycles.charts, is_live=True, sliders=("cycles",)),
            ),
        ),
        Tab(
            "Diagrams",
            (
                Pane("Diagrams", "Diagrams", diagrams.charts, diagrams.tables, is_live=True),
                envelopes.ENVELOPE,
                envelopes.VEHICLE,
                Pane("Influence", "Influence lines", influence.charts, is_live=True),
            ),
        ),
    ),
    trends=(Pane("Shear", "Shear", shear.charts),),
    working=methods.working,
    working_has_tables=True,
    unsolved_sketch=lambda study, _, width: beam_sketch(study, width).svg(),
    emblem=_emblem,
    settings=_settings,
    sliders=_sliders,
    reach=_reach,
    slid_with=lambda _: {},
    first_sweep=lambda _: ("step", [f"methods.{method}.error.deflection" for method in TABLEAUX]),
)
