"""Virtual work against equilibrium in the moved shape, as the load rises."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.truss.large_displacement import traced
from beamcore.numerics.arrays import Array, ratio
from beamcore.views.blocks import Block, Pair, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import BLUE, VERMILION, Style
from beamcore.views.solved import PERCENT, REFERENCE, off_by, percent
from beamcore.views.truss.solved import SolvedTruss

_POINTS = 20
_LINEAR, _LIMIT = Style(BLUE).dashed(), Style(VERMILION, "cross")


def charts(solved: SolvedTruss) -> Iterator[Block]:
    solution = solved.solution
    factors, moved = traced(solution.geometry, _POINTS)
    linear = solution.virtual_work.total[0]
    load, axis = _load_axis(solved)
    loads = load * factors
    errors = ratio(moved - factors * linear, moved)
    errors[0] = 0 if linear else np.nan

    def limit(x: Array, y: Array) -> list[Series]:
        mark = Series("Loses stability", _LIMIT, x[-1:], y[-1:], line=False, markers=True)
        return [mark] if solution.load_path.is_unstable[0] else []

    curves = [
        Series("Moved shape", REFERENCE, moved, loads),
        Series("Virtual work", _LINEAR, [0, linear], [0, load]),
    ]
    error_curve = Series("Virtual work", Style(BLUE, width=2), loads, errors)
    yield Pair(
        line_chart(
            "load-path",
            "Load against displacement",
            curves + limit(moved, loads),
            Scale(f"Joint {solved.joint}, {solved.direction()}", solved.short),
            axis,
            _verdict(solved),
        ),
        line_chart(
            "linear-theory-error",
            "Virtual work's error against the load",
            [error_curve, *limit(loads, errors)],
            axis,
            Scale("Error", PERCENT, from_zero=True),
            "(Moved shape − virtual work) ÷ moved shape. Heat, misfit and settlement rise with "
            "the loads.",
        ),
    )


def _load_axis(solved: SolvedTruss) -> tuple[float, Scale]:
    """The full load, and its axis."""
    geometry = solved.solution.geometry
    load = float(np.linalg.norm(geometry.to_joints(geometry.loads)[0], axis=1).max())
    if load:
        return load, Scale("Largest load", solved.force, from_zero=True)
    return 1.0, Scale("Heat, misfit and settlement applied", PERCENT, from_zero=True)


def _verdict(solved: SolvedTruss) -> str:
    solution, path = solved.solution, solved.solution.load_path
    reached = percent(path.factor[0], 4)
    if path.is_unstable[0]:
        event = "snaps through" if path.snaps[0] else "buckles"
        return f"The truss {event} at {reached} of the load, so the curve ends there."
    if not path.is_complete[0]:
        return f"The moved shape could be followed only to {reached} of the load."
    moved = solution.moved_total[0]
    if not moved:
        return f"In the moved shape, joint {solved.joint} does not move this way."
    error = 1 - solution.virtual_work.total[0] / moved
    return f"The moved shape gives {solved.short.text(moved)}, so virtual work is {off_by(error)}."


def tables(solved: SolvedTruss) -> Iterator[Block]:
    solution = solved.solution
    if not solution.load_path.is_complete[0]:
        return
    linear, moved = solution.forces[0], solution.moved_forces[0]
    yield Table(
        "moved-forces",
        "Bar forces by both theories",
        [
            TableColumn("Bar", solution.truss.bar_ids),
            TableColumn("Linear", linear, solved.force),
            TableColumn("Moved shape", moved, solved.force),
            TableColumn("Difference", moved - linear, solved.force, 3),
        ],
    )
