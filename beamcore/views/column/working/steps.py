"""The steps of a column's working, and the grid that it works."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from beamcore.mechanics.column.solution import ColumnSolution
from beamcore.study.view import View
from beamcore.units import System
from beamcore.views.blocks import Block, Choice, Prose, Step
from beamcore.views.column.solved import SolvedColumn
from beamcore.views.column.working import solving, stencil
from beamcore.views.column.working.notation import Notation
from beamcore.views.member_given import combination_note
from beamcore.wording.gaps import unfit_grid

_BY_HAND = range(2, 13)  # divisions


def column_working(solved: SolvedColumn) -> Iterator[Block]:
    solution, wanted = solved.solution, solved.view.grid
    counts = [grid.count for grid in solved.usable if grid.count in _BY_HAND]
    if not counts:
        counts = [count for count in _BY_HAND if not solution.grid(count).problem]
    if wanted != View().grid or not counts:  # a link may name any small grid
        counts.append(wanted)
    options = {
        count: f"{count} divisions" + ", not one of the study's" * (count not in solution.grids)
        for count in sorted(counts)
    }
    count = min(options, key=lambda each: abs(each - wanted))
    yield Choice("view.grid", "Work it with", options, count)
    yield from combination_note(solved.study)
    yield from column_steps(solution, solved.system, count)


def column_steps(solution: ColumnSolution, system: System, count: int) -> list[Step]:
    notation = Notation(solution, system, count)
    if notation.grid.problem:
        why = Prose(unfit_grid(notation.grid))
        return [Step("unfit-grid", "This grid cannot be used", lambda: iter([why]))]

    def step(id: str, title: str, write: Callable[..., Iterator[Block]], *more: float) -> Step:
        return Step(id, title, partial(write, notation, *more))

    steps = [
        step("given", f"Given data, and the grid of {count} divisions", stencil.given),
        step("stencil", "The stencil", stencil.stencil),
        step("node-equations", "The equation at each node", stencil.node_equations),
        step("matrix", "The matrix and its characteristic polynomial", solving.determinant),
        step("newton", "Newton's method for the critical load", solving.newton),
    ]
    if notation.deflections(0).any():
        steps.append(step("gauss", "Gauss elimination without axial load", solving.gauss, 0))
        if notation.axial:
            title = "Gauss elimination with the axial load"
            steps.append(step("loaded-gauss", title, solving.gauss, notation.axial))
    steps.append(step("answer", f"The answer with {count} divisions", solving.answer))
    return [replace(each, write=partial(_within_range, each.write)) for each in steps]


def _within_range(write: Callable[[], Iterator[Block]]) -> Iterator[Block]:
    """A step that ends with its reason where a number is too large or too small to write."""
    try:
        yield from write()
    except ArithmeticError:
        yield solving.LOST_DIGITS
