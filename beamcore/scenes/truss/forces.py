"""The truss's Forces tab."""

from collections.abc import Iterator, Sequence

import numpy as np

from beamcore.content import Block, Column, Drawing, Pair, Table
from beamcore.model import units
from beamcore.numerics.arrays import Array
from beamcore.scenes.truss.scene import TrussScene

_KEY = "Blue and + is tension, red and − compression; dashed bars carry nothing."
_STATES = {1: "tension", 0: "zero", -1: "compression"}


def forces_tab(scene: TrussScene) -> Iterator[Block]:
    solution, truss, work = scene.solution, scene.solution.truss, scene.solution.virtual_work
    real = scene.canvas("Real forces").forces(scene.force.show(work.N[0]), is_unit_load=False)
    virtual = scene.canvas("Unit-load forces").forces(work.n[0], is_unit_load=True)
    yield from scene.together(
        Drawing(scene.force.heading("Real forces N"), real, _KEY),
        Drawing("Unit-load forces n", virtual, hint="Click a joint to move the unit load."),
    )
    forces = solution.forces[0]
    columns = [
        Column("Bar", truss.bar_ids),
        Column("State", [_STATES[sign] for sign in np.sign(forces)]),
        Column("N", forces, scene.force),
        Column("Stress", forces / truss.area[0], scene.unit(units.STRESS)),
    ]
    moved = _at_joints(
        "Joint displacements", truss.joint_ids, solution.displacements[0], scene.short
    )
    yield Pair(Table("Bar forces", columns), moved)
    held = [truss.joint_ids[row] for row in truss.supported]
    yield _at_joints("Reactions", held, solution.reactions[0], scene.force)


def _at_joints(title: str, ids: Sequence[str], vectors: Array, unit: units.Unit) -> Table:
    x, y = vectors.T
    return Table(title, [Column("Joint", ids), Column("x", x, unit), Column("y", y, unit)])
