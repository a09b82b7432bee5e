"""What shear changes, as a member is made stockier or more slender."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from beamcore.explore.sweep import SweepRun
from beamcore.mechanics.member.solution import NOTABLE_CHANGE, MemberSolution
from beamcore.numerics.arrays import Array, ratio
from beamcore.study.document import Study
from beamcore.views.blocks import Figure, Prose
from beamcore.views.budget import within_budget
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import GUIDE, LINE, nth_style
from beamcore.views.solved import PERCENT, error_sizes, nearest

THEORY_ERROR = Scale("Change with shear", PERCENT, log=True)
_SLENDERNESS = Scale("Slenderness, L/r", log=True)
_CAPTION = (
    "The size of Timoshenko ÷ Euler-Bernoulli − 1, as the length changes and the sections stay. "
    "r is √(I/A) at x = 0, which is 0.29 of a rectangle's depth. Rings mark this member."
)


def why_not(solution: MemberSolution[Any]) -> Prose | None:
    if gap := solution.no_area:
        return Prose(
            f"Shear needs the area of every section. On the Edit tab, give segment "
            f"{gap.segment + 1} an area A, or a shape."
        )
    if not solution.shear_is_real[0]:
        return Prose(
            "E = 1 marks a study in multiples of EI, which says nothing of shear. On the Edit "
            "tab, give the real E, I and A."
        )
    return None


def against_slenderness(
    solution: MemberSolution[Any], outputs: Mapping[str, str], study: Study | None = None
) -> Figure:
    """`outputs` are the first reference's paths, by the name of their curve.

    `study` is swept in place of the solution's own, where a lighter one gives the same outputs.
    """
    member = solution.member
    root = np.zeros((1, 1), int), member.edges[:, :1, None]
    gyration = float(np.sqrt(member.inertia(*root) / member.area(*root))[0, 0, 0])
    own = member.study.span / gyration
    slenderness = np.unique([*np.geomspace(min(own, 10), max(own, 300), 21), own])
    paths = [
        path for each in outputs.values() for path in (each, str(solution.better_theory_path(each)))
    ]
    run = SweepRun(study or solution.study, {"span": slenderness * gyration}, paths)
    caption = _CAPTION + within_budget(run)
    changes = ratio(run.results[1::2], run.results[::2]) - 1
    series = [
        Series(
            name,
            replace(nth_style(index), marker=LINE),
            slenderness,
            error_sizes(change),
            ringed=nearest(slenderness, own),
        )
        for index, (name, change) in enumerate(zip(outputs, changes, strict=True))
    ]
    return line_chart(
        "theory-error-slenderness",
        "The theory's error against slenderness",
        [*series, warning_level(slenderness)],
        _SLENDERNESS,
        THEORY_ERROR,
        caption,
    )


def warning_level(x: Array) -> Series:
    return Series("Warning level", GUIDE, x[[0, -1]], [NOTABLE_CHANGE] * 2)
