"""The notation that every step of a truss's working shares."""

from dataclasses import dataclass

import numpy as np

from beamcore import units
from beamcore.mechanics.truss.joints import Joints
from beamcore.numerics.arrays import Array
from beamcore.units import Unit
from beamcore.views import typeset
from beamcore.views.blocks import PLAIN, TableColumn
from beamcore.views.charts.free_bodies import FreeBody
from beamcore.views.truss.solved import SolvedTruss

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def lowered(index: int | None) -> str:
    return "" if index is None else str(index).translate(_LOWERED)


@dataclass(frozen=True)
class Loading:
    """Loads and the forces that balance them, in SI. A unit load's forces are plain numbers."""

    loads: Array  # (joints, 2)
    forces: Array  # the bars', then the reactions
    unit: Unit = PLAIN
    index: int | None = None  # on the released truss: 0, or the redundant that is 1

    @property
    def is_real(self) -> bool:
        return self.unit is not PLAIN

    @property
    def letter(self) -> str:
        """As a table heads its bar forces."""
        return ("N" if self.is_real else "n") + lowered(self.index)


class Notation:
    def __init__(self, solved: SolvedTruss) -> None:
        self.solved, self.solution = solved, solved.solution
        self.truss, self.geometry = self.solution.truss, self.solution.geometry
        self.joints = Joints(self.truss)
        self.force, self.length, self.short = solved.force, solved.length, solved.short
        self.per_force = Unit(
            f"{self.short.label}/{self.force.label}", self.short.size / self.force.size
        )
        self.flexibility = self.geometry.flexibility[0]
        self.too_long = {"temperature": self.geometry.expansion[0], "misfit": self.truss.misfit[0]}
        self.settlement = np.array([each.movement for each in self.joints.reactions.values()])
        self.loads, self.unit_load = (
            self._at_joints(each) for each in (self.geometry.loads, self.geometry.unit_load)
        )

    def _at_joints(self, field: Array) -> Array:
        vectors = self.geometry.to_joints(field)[0]
        return np.where(np.abs(vectors) > 1e-14 * np.abs(vectors).max(), vectors, 0.0)

    def joint(self, row: int) -> str:
        return typeset.name(self.truss.joint_ids[row], row)

    def subscript(self, force: int) -> str:
        if reaction := self.joints.reactions.get(force):
            return f"_{{{self.joint(reaction.joint)}{reaction.axis}}}"
        return f"_{{{typeset.name(self.truss.bar_ids[force], force)}}}"

    def symbol(self, force: int, loading: Loading) -> str:
        letter = "R" if force in self.joints.reactions else "N"
        mark = "" if loading.index is None else f"^{{({loading.index})}}"
        return (letter if loading.is_real else letter.lower()) + self.subscript(force) + mark

    def statement(self, force: int, loading: Loading) -> str:
        return (
            f"{self.symbol(force, loading)} = {typeset.amount(loading.forces[force], loading.unit)}"
        )

    def in_words(self, force: int) -> str:
        """Also its name in `view.redundants`."""
        if reaction := self.joints.reactions.get(force):
            return f"{reaction.axis} reaction at {self.truss.joint_ids[reaction.joint]}".strip()
        return f"bar {self.truss.bar_ids[force]}"

    def bar_column(self, *, summed: bool = False) -> TableColumn:
        return TableColumn("Bar", [*self.truss.bar_ids, *["Sum"] * summed])

    def forces_column(self, loading: Loading, digits: int = typeset.DIGITS) -> TableColumn:
        return TableColumn(loading.letter, loading.forces[: self.joints.bars], loading.unit, digits)

    def flexibility_column(self, digits: int = typeset.DIGITS) -> TableColumn:
        return TableColumn("L/AE", self.flexibility, self.per_force, digits)

    def free_body(self, description: str) -> FreeBody:
        width = 1100 if self.solved.is_long else 620
        return FreeBody(self.truss, description, width, 290, margin=(110, 66))

    def text(self, value: float, loading: Loading) -> str:
        return units.significant(loading.unit.show(value), typeset.DIGITS).replace("-", "−")
