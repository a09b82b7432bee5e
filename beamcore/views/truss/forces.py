"""The truss's Forces tab."""

from collections.abc import Iterator, Sequence

import numpy as np

from beamcore import units
from beamcore.numerics.arrays import Array
from beamcore.views.blocks import Block, Drawing, Pair, Table, TableColumn
from beamcore.views.truss.solved import SolvedTruss

_KEY = "Blue and + is tension, red and − compression; dashed bars carry nothing."
_STATES = {1: "tension", 0: "zero", -1: "compression"}


def charts(solved: SolvedTruss) -> Iterator[Block]:
    work = solved.solution.virtual_work
    real = solved.canvas("Real forces").forces(solved.force.show(work.N[0]), is_unit_load=False)
    virtual = solved.canvas("Unit-load forces").forces(work.n[0], is_unit_load=True)
    yield from solved.together(
        Drawing("real-forces", solved.force.heading("Real forces N"), real, _KEY),
        Drawing(
            "unit-load-forces",
            "Unit-load forces n",
            virtual,
            hint="Click a joint to move the unit load.",
        ),
    )


def tables(solved: SolvedTruss) -> Iterator[Block]:
    solution, truss = solved.solution, solved.solution.truss
    forces = solution.forces[0]
    columns = [
        TableColumn("Bar", truss.bar_ids),
        TableColumn("State", [_STATES[sign] for sign in np.sign(forces)]),
        TableColumn("N", forces, solved.force),
        TableColumn("Stress", forces / truss.area[0], solved.unit(units.STRESS)),
    ]
    moved = _at_joints(
        "displacements",
        "Joint displacements",
        truss.joint_ids,
        solution.displacements[0],
        solved.short,
    )
    yield Pair(Table("bar-forces", "Bar forces", columns), moved)
    held = [truss.joint_ids[row] for row in truss.supported]
    yield _at_joints("reactions", "Reactions", held, solution.reactions[0], solved.force)


def _at_joints(id: str, title: str, ids: Sequence[str], vectors: Array, unit: units.Unit) -> Table:
    x, y = vectors.T
    return Table(
        id, title, [TableColumn("Joint", ids), TableColumn("x", x, unit), TableColumn("y", y, unit)]
    )
