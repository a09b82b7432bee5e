"""The steps of a beam's working, in order."""

from collections.abc import Callable, Iterator
from functools import partial

from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.mechanics.member.notices import has_true_scale
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study.view import View
from beamcore.units import System
from beamcore.views.beam.working.closed_form import closed_form
from beamcore.views.beam.working.conjugate_beam import conjugate_beam
from beamcore.views.beam.working.force_method import force_method
from beamcore.views.beam.working.given import given_data
from beamcore.views.beam.working.integration import double_integration
from beamcore.views.beam.working.marching_tables import marching_table
from beamcore.views.beam.working.moment_distribution import moment_distribution
from beamcore.views.beam.working.notation import Notation
from beamcore.views.beam.working.shear_term import shear_term
from beamcore.views.beam.working.statics import bending_moment, equilibrium
from beamcore.views.beam.working.unit_load import unit_load
from beamcore.views.blocks import Block, Step
from beamcore.wording.labels import METHOD_NAMES


def beam_working(
    solution: BeamSolution, system: System, station: int, view: View | None = None
) -> list[Step]:
    view = view or View()
    notation = Notation(solution, system, station, view.times_EI)
    is_indeterminate = bool(solution.restraints.redundant)
    forces = partial(force_method, names=view.redundants)
    statics = "Equilibrium" if is_indeterminate else "Equilibrium and reactions"
    steps: list[tuple[str, str, Callable[[Notation], Iterator[Block]], bool]] = [
        ("given-data", "Given data", given_data, True),
        ("equilibrium-reactions", statics, equilibrium, True),
        ("force-method", "Force method", forces, is_indeterminate),
        ("moment-distribution", "Moment distribution", moment_distribution, is_indeterminate),
        ("bending-moment-piece", "Bending moment, piece by piece", bending_moment, True),
        ("double-integration", "Double integration", double_integration, True),
        ("conjugate-beam", "Conjugate beam", conjugate_beam, True),
        ("unit-load", "Unit load", unit_load, True),
        (
            "unit-load-shear",
            "Unit load, with shear",
            shear_term,
            has_true_scale(solution.member)[0],
        ),
        *(
            (
                name,
                f"{METHOD_NAMES[name]}, stage by stage",
                partial(marching_table, method=name),
                True,
            )
            for name in TABLEAUX
        ),
        ("closed-form-symbols", "Closed form in symbols", closed_form, notation.is_prismatic),
    ]
    return [
        Step(name, title, partial(write, notation))
        for name, title, write, applies in steps
        if applies
    ]
