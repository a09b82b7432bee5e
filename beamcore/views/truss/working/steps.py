"""The steps of a truss's working, in order."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from beamcore.mechanics.truss.redundants import select
from beamcore.views.blocks import Block, Choice, Prose, Step, Table
from beamcore.views.truss.solved import SolvedTruss
from beamcore.views.truss.working.force_method import ForceMethod
from beamcore.views.truss.working.given import given
from beamcore.views.truss.working.notation import Loading, Notation, lowered
from beamcore.views.truss.working.release import degree, refusal, released_truss
from beamcore.views.truss.working.statics import Statics
from beamcore.views.truss.working.sums import displacement
from beamcore.views.typeset import in_rows

_MOST_REDUNDANTS, _MOST_BARS = 8, 200
_WORST_CONDITION = 1e8
_GIVEN, _SUMS = ("given", "Given data"), ("virtual-work-sums", "The virtual-work sums")
_UNIT_LOAD = "unit-load-forces", "Unit-load forces n"


def truss_working(solved: SolvedTruss) -> Iterator[Block]:
    notation = Notation(solved)
    redundancy = notation.geometry.indeterminacy
    if not redundancy:
        return _determinate(notation)
    if redundancy > _MOST_REDUNDANTS or notation.joints.bars > _MOST_BARS:
        why = (
            f"The force method is written out for up to {_MOST_REDUNDANTS} redundants and "
            f"{_MOST_BARS} bars."
        )
        return _in_outline(notation, why)
    return _indeterminate(notation)


def _determinate(notation: Notation) -> Iterator[Block]:
    statics, (real, virtual) = Statics(notation), _as_solved(notation)
    yield Step(*_GIVEN, lambda: chain(given(notation), degree(notation)))
    yield from _equilibrium(statics, real, "Reactions", "Bar forces N, joint by joint")
    yield Step(*_UNIT_LOAD, lambda: chain(_unit_load(notation), statics.without_drawings(virtual)))
    yield Step(*_SUMS, partial(displacement, notation, real, virtual))


def _indeterminate(notation: Notation) -> Iterator[Block]:
    forces = {notation.in_words(force): force for force in range(notation.joints.count)}
    picked = [name for name in dict.fromkeys(notation.solved.view.redundants) if name in forces]
    wanted = [forces[name] for name in picked]
    selection = select(notation.joints, wanted)
    yield Choice(
        "view.redundants",
        "Choose the redundants yourself",
        {name: name for name in forces},
        picked,
        style="many",
        help="Bars to cut, or reactions to release. Any more that are needed are chosen for you.",
    )
    yield from refusal(notation, selection, wanted)
    method = ForceMethod(notation, selection.redundants)
    if not method.truss.condition < _WORST_CONDITION:
        why = "With these redundants the compatibility equations are too alike to solve by hand."
        yield from _in_outline(notation, why)
        return
    yield Step(*_GIVEN, partial(given, notation))
    title = "The redundants and the released truss"
    yield Step("redundants", title, partial(released_truss, notation, selection.redundants))
    titles = "Released truss: reactions", "Released truss: bar forces N₀, joint by joint"
    yield from _equilibrium(method.statics, method.released, *titles)
    for state in method.unit_states:
        title = f"Released truss: forces {state.letter} under X{lowered(state.index)} = 1"
        yield Step(f"unit-redundant-{state.index}", title, partial(method.unit_redundant, state))
    yield Step("flexibility", "Flexibility coefficients", method.coefficients)
    yield Step("compatibility", "Compatibility", method.compatibility)
    yield Step("final-forces", "Bar forces N and reactions", method.forces)
    yield Step(*_UNIT_LOAD, lambda: chain(_unit_load(notation), method.unit_load()))
    yield Step(*_SUMS, lambda: displacement(notation, method.real, method.virtual))


def _in_outline(notation: Notation, why: str) -> Iterator[Block]:
    real, virtual = _as_solved(notation)

    def forces() -> Iterator[Block]:
        yield from degree(notation)
        yield Prose(
            f"{why} These forces come from solving equilibrium and compatibility as one set: N "
            "and R under the given actions, and n and r under the unit load."
        )
        yield from _unit_load(notation)
        columns = [notation.bar_column(), *map(notation.forces_column, (real, virtual))]
        yield Table("final-forces", "Bar forces", columns)
        for loading in (real, virtual):
            yield from in_rows(
                notation.statement(each, loading) for each in notation.joints.reactions
            )

    yield Step(*_GIVEN, partial(given, notation))
    yield Step("final-forces", "Bar forces and reactions", forces)
    yield Step(*_SUMS, partial(displacement, notation, real, virtual))


def _equilibrium(statics: Statics, loading: Loading, whole: str, joints: str) -> list[Step]:
    steps = [
        Step("reactions", whole, partial(statics.reactions, loading)),
        Step("bar-forces-n", joints, partial(statics.bar_forces, loading)),
    ]
    return steps if statics.order.reactions_first else steps[::-1]


def _unit_load(notation: Notation) -> Iterator[Block]:
    solved = notation.solved
    yield Prose(
        f"To find Δ, put a load of 1 alone on joint {solved.joint}, acting {solved.direction()}. "
        "Its bar forces are n and its reactions r."
    )


def _as_solved(notation: Notation) -> tuple[Loading, Loading]:
    solution, geometry = notation.solution, notation.geometry
    work = solution.virtual_work
    real, virtual = (
        notation.joints.with_reactions(forces[0], solution.reactions_to(forces, loads)[0])
        for forces, loads in ((work.N, geometry.loads), (work.n, geometry.unit_load))
    )
    return Loading(notation.loads, real, notation.force), Loading(notation.unit_load, virtual)
