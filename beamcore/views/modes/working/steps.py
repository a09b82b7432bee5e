"""The steps of the working of modes, in order."""

from collections.abc import Iterator
from functools import partial

from beamcore.views.blocks import Block, Choice, Prose, Step
from beamcore.views.modes.solved import SolvedModes
from beamcore.views.modes.working import element
from beamcore.views.modes.working.numbers import Numbers


def modes_working(solved: SolvedModes) -> Iterator[Block]:
    solution, mode = solved.solution, solved.mode + 1
    count = solution.mesh.count
    chosen = min(solved.view.element, count)
    numbers = Numbers(solved, chosen - 1)
    yield solved.mode_choice()
    options = {each: f"Element {each}" for each in range(1, count + 1)}
    yield Choice("view.element", "Show the matrices of", options, chosen)
    yield Step("given", "Given data", numbers.given)
    yield Step("shape-functions", "Shape functions", element.shape_functions)
    is_loaded = bool(solution.study.axial)
    yield Step("stiffness-matrix", "Stiffness matrix", partial(element.stiffness, is_loaded))
    yield Step("mass-matrix", "Mass matrix: m₁, m₂ and m₃", element.mass)
    yield Step("four-taper-cases", "The four taper cases", element.cases)
    yield Step("this-element-numbers", "This element in numbers", numbers.element)
    if mode > solution.models["tapered"].count:
        why = Prose(f"This mesh has too few freedoms for mode {mode}. Add elements.")
        yield Step("frequency", f"No mode {mode}", lambda: iter([why]))
        return
    yield Step("assembly", "Assembly and the mode's shape", numbers.assembled)
    yield Step("frequency", f"The frequency of mode {mode}", numbers.frequency)
