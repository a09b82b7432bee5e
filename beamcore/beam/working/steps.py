"""The steps of a beam's working, in order."""

from functools import partial

from beamcore.beam.solution import BeamSolution
from beamcore.beam.working.closed_form import closed_form
from beamcore.beam.working.conjugate_beam import conjugate_beam
from beamcore.beam.working.integration import double_integration
from beamcore.beam.working.marching_tables import marching_table
from beamcore.beam.working.sheet import Sheet
from beamcore.beam.working.statics import bending_moment, equilibrium
from beamcore.beam.working.unit_load import unit_load
from beamcore.content import Step
from beamcore.model.units import System
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.outputs import METHOD_NAMES


def beam_working(solution: BeamSolution, system: System, station: int) -> list[Step]:
    sheet = Sheet(solution, system, station)
    steps = [
        Step("Equilibrium and reactions", partial(equilibrium, sheet)),
        Step("Bending moment, piece by piece", partial(bending_moment, sheet)),
        Step("Double integration", partial(double_integration, sheet)),
        Step("Conjugate beam", partial(conjugate_beam, sheet)),
        Step("Unit load", partial(unit_load, sheet)),
    ]
    for method in TABLEAUX:
        write = partial(marching_table, solution, method, system)
        steps.append(Step(f"{METHOD_NAMES[method]}, stage by stage", write))
    if solution.member.is_prismatic[0]:
        steps.append(Step("Closed form in symbols", partial(closed_form, solution, station)))
    return steps
