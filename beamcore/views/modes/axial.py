"""The frequencies as the axial load rises to the critical load."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.explore.sweep import SweepRun
from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.mechanics.modes.thrust import can_buckle
from beamcore.mechanics.outputs import TIMOSHENKO
from beamcore.mechanics.solution import guarded
from beamcore.numerics.arrays import Array
from beamcore.study.modes_study import ModesStudy
from beamcore.views.blocks import Block, Pair, Prose
from beamcore.views.budget import within_budget
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import LINE, METHOD_STYLES, nth_style
from beamcore.views.modes.solved import HERTZ, SolvedModes
from beamcore.views.reach import Reach
from beamcore.views.solved import REFERENCE, nearest
from beamcore.views.solving import cached_solution

_MOST_MODES = 3
# Of the critical load. The frequency falls as the root of what is left, so they crowd towards 1.
_SHARES = np.append([-0.5, -0.375, -0.25, -0.125], 1 - np.linspace(1, 0.05, 16) ** 2)
_NO_CRITICAL_LOAD = (
    "This member takes no axial load: a part of it can turn without bending, or it ends in a point."
)


def critical_load(study: ModesStudy) -> float | None:
    """None for a member that takes no axial load."""
    try:
        with guarded():
            study.with_values({"axial": 1})  # a pointed tip refuses any
            solution = cached_solution(study.with_values({"axial": 0}))
            assert isinstance(solution, ModesSolution)
            return float(solution.critical_load[0]) if can_buckle(solution.pieces) else None
    except StudyError:
        return None


def axial_reach(study: ModesStudy) -> Reach | None:
    critical = critical_load(study)
    return Reach(min(-critical / 2, study.axial), 0.999 * critical) if critical else None


def charts(solved: SolvedModes) -> Iterator[Block]:
    study, critical = solved.solution.study, critical_load(solved.solution.study)
    if critical is None:
        yield Prose(_NO_CRITICAL_LOAD)
        return
    count = min(solved.solution.mode_count, _MOST_MODES)
    loads = np.unique([*critical * _SHARES, study.axial])
    outputs = [f"reference.omega.{mode}" for mode in range(count)]
    run = SweepRun(study.with_values({"modes": count}), {"axial": loads}, outputs)
    remark, own = within_budget(run), nearest(loads, study.axial)
    curves = [_to_zero(loads, run.results[0], critical), *((loads, y) for y in run.results[1:])]
    first = [Series("Reference", REFERENCE, *curves[0], ringed=own)]
    if solved.solution.shear_is_real[0]:
        first.append(_with_shear(solved))
    squares = [
        Series(
            f"Mode {mode + 1}",
            replace(nth_style(mode), marker=LINE),
            x,
            (omega / omega[nearest(loads, 0)]) ** 2,
            ringed=own,
        )
        for mode, (x, omega) in enumerate(curves)
    ]
    force = solved.unit(units.FORCE)
    across = Scale("Axial load, compression positive", force)
    yield Pair(
        line_chart(
            "frequency-axial-load",
            "Mode 1 against axial load",
            first,
            across,
            Scale("Frequency", HERTZ, from_zero=True),
            f"The critical load is {force.text(critical)}. Rings mark the current load.{remark}",
        ),
        line_chart(
            "frequency-squared-axial-load",
            "Frequency squared against axial load",
            squares,
            across,
            Scale("(Frequency ÷ that with no load)²", from_zero=True),
            "A line is straight where the mode has the shape of a buckled one.",
        ),
    )


def _with_shear(solved: SolvedModes) -> Series:
    critical = float(solved.solution.timoshenko.critical_load[0])
    loads, study = critical * _SHARES, solved.solution.study.with_values({"modes": 1})
    run = SweepRun(study, {"axial": loads}, [f"{TIMOSHENKO}.omega.0"])
    within_budget(run)
    return Series(
        "With shear", METHOD_STYLES[TIMOSHENKO], *_to_zero(loads, run.results[0], critical)
    )


def _to_zero(loads: Array, omega: Array, critical: float) -> tuple[Array, Array]:
    """A member may buckle in a shape that moves no mass, and its frequency then stays up."""
    if not omega[-1] < omega[nearest(loads, 0)] / 2:
        return loads, omega
    return np.append(loads, critical), np.append(omega, 0)
