"""How moment distribution closes in on the exact moments, cycle by cycle."""

from collections.abc import Iterator, Sequence

import numpy as np

from beamcore.mechanics.beam.moment_distribution import MomentDistribution, Obstacle, obstacle
from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.numerics.arrays import Array
from beamcore.views.beam.solved import SolvedBeam
from beamcore.views.blocks import Block, Pair, Prose
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import METHOD_STYLES
from beamcore.views.solved import ERROR, REFERENCE

_STILL = "Moment distribution needs joints that turn but do not move, and "
_INSTEAD = " The force method, on the Working tab, takes any beam."
WHY_NOT = {
    Obstacle.DETERMINATE: "This beam is determinate: statics gives its moments, and there are none "
    "to distribute. Add a support to make it continuous.",
    Obstacle.HINGE: "Moment distribution needs a beam that is continuous from support to support, "
    f"and this one has a hinge.{_INSTEAD}",
    Obstacle.SPRING: f"Moment distribution needs rigid supports, and a spring gives way.{_INSTEAD}",
    Obstacle.GUIDED: f"{_STILL}a guided support moves.{_INSTEAD}",
}
_NAME, _STYLE = "Moment distribution", METHOD_STYLES["integration"]
USUAL_MOST = 20  # cycles, on the chart and its slider


def distribution_errors(solution: BeamSolution, cycles: Sequence[int]) -> Array:
    """After each number of cycles, the worst error in an end moment over the largest moment."""
    method = MomentDistribution(solution.restraints)
    exact = method.exact_end_moments(solution.analytic.reference.diagram)
    misses = np.array([np.abs(exact - method.end_moments(count)).max() for count in cycles])
    size = solution.largest("moment")[0]
    noise = 1e-12 * max(size, np.abs(method.fixed_end).max())
    return np.where(misses > noise, misses / size, 0) if size else misses * 0


def charts(solved: SolvedBeam) -> Iterator[Block]:
    solution, own = solved.solution, solved.study.cycles
    if reason := obstacle(solution.restraints):
        yield Prose(WHY_NOT[reason])
        return
    cycles = range(1, max(own, USUAL_MOST) + 1)
    errors = distribution_errors(solution, cycles)
    caption = "The ring marks the current number of cycles."
    if not errors.any():
        caption = (
            "No two free joints are neighbours, or none is out of balance: one cycle is exact."
        )
    trend = line_chart(
        "cycles-trend",
        "Moment distribution: largest error against cycles",
        [Series(_NAME, _STYLE, cycles, errors, markers=True, in_legend=False, ringed=own - 1)],
        Scale("Cycles"),
        ERROR,
        caption,
    )
    yield Pair(_moments(solved), trend)


def _moments(solved: SolvedBeam) -> Block:
    solution, pieces = solved.solution, solved.solution.pieces
    method, diagram = MomentDistribution(solution.restraints), solution.analytic.reference.diagram
    even = pieces.lengths[..., None] * np.linspace(0, 1, max(2, 80 // pieces.count))
    t = np.sort(np.concatenate([even, solution.extremes.moment_turns], axis=2))
    points = np.repeat(pieces.every, t.shape[2], axis=1), t.reshape(1, -1)
    x = pieces.position(*points)[0]
    exact = solution.clean("moment", diagram.moment(*points))[0]
    found = method.moment(solved.study.cycles, *points)[0]
    series = [Series("Exact", REFERENCE, x, exact), Series(_NAME, _STYLE.dashed(), x, found)]
    return line_chart(
        "moment-by-cycles", "Moment after these cycles", series, solved.along, solved.axis("moment")
    )
