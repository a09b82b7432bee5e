"""What shear and rotary inertia take from the frequencies."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.mechanics.outputs import TIMOSHENKO
from beamcore.views.blocks import Block, Figure, Pair
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import METHOD_STYLES
from beamcore.views.modes.solved import MOST_DRAWN_MODES, SolvedModes
from beamcore.views.slenderness import THEORY_ERROR, against_slenderness, warning_level, why_not
from beamcore.views.solved import error_sizes


def charts(solved: SolvedModes) -> Iterator[Block]:
    solution = solved.solution
    if reason := why_not(solution):
        yield reason
        return
    count = min(solution.mode_count, MOST_DRAWN_MODES)
    outputs = {f"Mode {mode + 1}": f"reference.omega.{mode}" for mode in range(count)}
    drawn = solution.study.with_values({"modes": count})
    yield Pair(against_slenderness(solution, outputs, drawn), _by_mode(solution))


def _by_mode(solution: ModesSolution) -> Figure:
    drop = solution.timoshenko.drop[0]
    numbers = np.arange(1, len(drop) + 1)
    style = replace(METHOD_STYLES[TIMOSHENKO], marker="circle")
    return line_chart(
        "theory-error-mode",
        "The theory's error against mode number",
        [
            Series("Fall in frequency", style, numbers, error_sizes(drop), markers=True),
            warning_level(numbers),
        ],
        Scale("Mode", log=True),
        THEORY_ERROR,
        "Higher modes have shorter waves, so shear and rotary inertia lower them more.",
    )
