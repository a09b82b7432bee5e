"""How each kind of study is refined, ranked and checked."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from beamcore.explore import beam
from beamcore.explore.column import DivisionRefinement
from beamcore.explore.modes import ElementRefinement
from beamcore.explore.slips import Run
from beamcore.explore.trials import Refinement
from beamcore.mechanics.outputs import Entry
from beamcore.units import Dimension


@dataclass(frozen=True)
class NoGrid:
    reason: str
    check: str  # the output that says what rounding has cost


@dataclass(frozen=True)
class BetterTheory:
    allows_for: str
    is_meaningful: Callable[[Any], bool]  # for a solution; not if its sizes are only stand-ins


_SHEAR = BetterTheory("shear", lambda solution: solution.shear_is_real[0])


@dataclass(frozen=True)
class Exploration:
    """The last three are None for a kind that has no such thing."""

    refinement: type[Refinement] | NoGrid
    own_count: Callable[[Any], float]  # of a solution's grid, as its refinement counts
    better_theory: BetterTheory
    # The inputs of a study that only say where results are read, and so are not ranked.
    reading_places: Callable[[Any], Collection[str]] | None
    # For a solution's values of some dimension, what they are when typed times EI, and that EI.
    times_ei: Callable[[Any, Dimension], tuple[Dimension, float] | None] | None
    # The order in which a hand works some entries of one of a solution's outputs.
    table_runs: Callable[[Any, Mapping[int, Entry]], list[Run]] | None


EXPLORATION = {
    "beam": Exploration(
        refinement=beam.StepRefinement,
        own_count=lambda solution: solution.study.span / solution.study.step,
        better_theory=_SHEAR,
        reading_places=beam.station_paths,
        times_ei=beam.times_ei,
        table_runs=beam.table_runs,
    ),
    "truss": Exploration(
        refinement=NoGrid(
            "a truss is solved exactly, so it has no grid to refine.", "stiffness.disagreement"
        ),
        own_count=lambda _: 0,
        better_theory=BetterTheory("the change of shape", lambda _: True),
        reading_places=lambda _: {"probe.angle_deg"},
        times_ei=None,
        table_runs=None,
    ),
    "column": Exploration(
        refinement=DivisionRefinement,
        own_count=lambda solution: max(solution.study.divisions),
        better_theory=_SHEAR,
        reading_places=None,
        times_ei=None,
        table_runs=None,
    ),
    "modes": Exploration(
        refinement=ElementRefinement,
        own_count=lambda solution: solution.mesh.count,
        better_theory=replace(_SHEAR, allows_for="shear and rotary inertia"),
        reading_places=None,
        times_ei=None,
        table_runs=None,
    ),
}
