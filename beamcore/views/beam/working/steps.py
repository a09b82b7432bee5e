"""The steps of a beam's working, in order."""

from functools import partial

from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.mechanics.member.notices import has_true_scale
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.units import System
from beamcore.views.beam.working.closed_form import closed_form
from beamcore.views.beam.working.conjugate_beam import conjugate_beam
from beamcore.views.beam.working.integration import double_integration
from beamcore.views.beam.working.marching_tables import marching_table
from beamcore.views.beam.working.notation import Notation
from beamcore.views.beam.working.shear_term import shear_term
from beamcore.views.beam.working.statics import bending_moment, equilibrium
from beamcore.views.beam.working.unit_load import unit_load
from beamcore.views.blocks import Step
from beamcore.wording.labels import METHOD_NAMES


def beam_working(solution: BeamSolution, system: System, station: int) -> list[Step]:
    notation = Notation(solution, system, station)
    steps = [
        Step("equilibrium-reactions", "Equilibrium and reactions", partial(equilibrium, notation)),
        Step(
            "bending-moment-piece",
            "Bending moment, piece by piece",
            partial(bending_moment, notation),
        ),
        Step("double-integration", "Double integration", partial(double_integration, notation)),
        Step("conjugate-beam", "Conjugate beam", partial(conjugate_beam, notation)),
        Step("unit-load", "Unit load", partial(unit_load, notation)),
    ]
    if has_true_scale(solution.member)[0]:
        steps.append(
            Step("unit-load-shear", "Unit load, with shear", partial(shear_term, notation))
        )
    for method in TABLEAUX:
        write = partial(marching_table, solution, method, system)
        steps.append(Step(method, f"{METHOD_NAMES[method]}, stage by stage", write))
    if solution.member.is_prismatic[0]:
        steps.append(
            Step(
                "closed-form-symbols",
                "Closed form in symbols",
                partial(closed_form, solution, station),
            )
        )
    return steps
