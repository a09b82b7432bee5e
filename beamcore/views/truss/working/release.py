"""Working: the degree, the choice of redundants and the released truss."""

from collections.abc import Iterator, Sequence

import numpy as np

from beamcore.common.errors import listed
from beamcore.mechanics.truss.redundants import Selection
from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Block, Drawing, Math, Prose
from beamcore.views.charts.free_bodies import Arrow
from beamcore.views.charts.style import BLUE
from beamcore.views.truss.working.notation import Notation, lowered


def degree(notation: Notation) -> Iterator[Block]:
    bars, reactions = notation.joints.bars, len(notation.joints.reactions)
    joints, excess = len(notation.truss.joint_ids), notation.geometry.indeterminacy
    verdict = f"indeterminate to degree {excess:,}" if excess else "determinate"
    yield Prose(
        "Each bar and each reaction is an unknown, and each joint gives two equations. The truss "
        f"is no mechanism, so it is {verdict}:"
    )
    yield Math(
        r"\text{bars} + \text{reactions} - 2 \times \text{joints} = "
        rf"{bars} + {reactions} - 2 \times {joints} = {excess}"
    )


def released_truss(notation: Notation, redundants: list[int]) -> Iterator[Block]:
    yield from degree(notation)
    meanings = [
        f"X{lowered(index)} is the {'tension in ' * (force < notation.joints.bars)}"
        + notation.in_words(force)
        for index, force in enumerate(redundants, 1)
    ]
    yield Prose(
        f"{listed(meanings, 20)}. Releasing {'them' if redundants[1:] else 'it'} leaves a "
        "determinate truss. Its forces are N₀ under the loads and nᵢ under Xᵢ = 1; beside a bar's "
        "name, that index is raised and in brackets."
    )
    yield _drawing(notation, "released-truss", "The released truss", redundants)


def refusal(notation: Notation, selection: Selection, wanted: list[int]) -> Iterator[Block]:
    """Why the reader's choice is not taken whole."""
    if selection.motion is None:
        return
    first, *others = selection.refused
    before = wanted[: wanted.index(first)]
    moving = [notation.truss.joint_ids[row] for row in np.flatnonzero(selection.motion.any(axis=1))]
    company = f" as well as {listed(_named(notation, each) for each in before)}" * bool(before)
    why = (
        f"The degree is only {len(before)}."
        if len(before) == len(selection.redundants)
        else "Equilibrium already fixes that force, so it is not redundant."
    )
    rest = f" The same goes for {listed(_named(notation, each) for each in others)}." * bool(others)
    yield Prose(
        f"Releasing {_named(notation, first)}{company} leaves a mechanism: "
        f"joint{'s' * (len(moving) > 1)} {listed(moving)} can move with no bar stretching. "
        f"{why}{rest} The working releases "
        f"{listed(_named(notation, each) for each in selection.redundants)}.",
        is_warning=True,
    )
    yield _drawing(notation, "mechanism", "The mechanism", [*before, first], selection.motion)


def _named(notation: Notation, force: int) -> str:
    return "the " * (force in notation.joints.reactions) + notation.in_words(force)


def _drawing(
    notation: Notation, id: str, title: str, released: Sequence[int], motion: Array | None = None
) -> Drawing:
    reactions, sketch = notation.joints.reactions, notation.free_body(title)
    names = {
        force: f"X{lowered(index)}" * (motion is None) for index, force in enumerate(released, 1)
    }
    arrows = [
        Arrow(each.joint, each.direction, names[force], BLUE)
        for force, each in reactions.items()
        if names.get(force)
    ]
    supports = []
    for joint in notation.truss.supported:
        kept = [
            reactions[force].direction
            for force in notation.joints.pulls[joint]
            if force in reactions and force not in released
        ]
        if len(kept) == 2:
            supports.append((joint, "pin", sketch.pin_turn(joint)))
        elif kept:
            supports.append((joint, "roller", float(np.degrees(np.arctan2(*kept[0])))))
    cuts = {force: name for force, name in names.items() if force not in reactions}
    return Drawing(id, title, sketch.drawn(arrows, cuts, supports, motion))
