"""A truss study: its rules and its shortcuts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, Self

from beamcore.study.base import Input
from beamcore.study.batch import Batch
from beamcore.study.fields import extent
from beamcore.study.inputs import scaled_together
from beamcore.study.truss import TrussFields
from beamcore.study.truss_batch import TrussBatch
from beamcore.study.truss_connections import connections_of


class TrussStudy(TrussFields):
    kind: Literal["truss"]

    def check_rules(self) -> None:
        batch = Batch(self)
        TrussBatch(batch).check()
        batch.raise_refusal()

    def shortcuts(self) -> Iterator[Input]:
        if self.generator is not None:
            return  # its own fields already move everything together
        if self.loads:
            yield self._largest_load()
        heights = {f"joints.{row}.y": joint.y for row, joint in enumerate(self.joints)}
        if depth := max(heights.values()) - min(heights.values()):
            factors = {path: y / depth for path, y in heights.items() if y}
            yield Input("depth", "Depth", extent("depth"), depth, factors)
        yield scaled_together(self, "area", "Largest bar area", self._of_bars("A"))
        yield scaled_together(self, "temperature", "Temperature change", self._of_bars("dT"))
        yield self._misfit()
        yield scaled_together(self, "modulus", "Young's modulus", self._of_bars("E"))

    def matters(self, path: str) -> bool:
        return True

    def lengths(self) -> dict[str, float]:
        return {}

    def positions(self) -> dict[str, float]:
        return {}

    def with_question_of(self, other: Self) -> Self:
        """Probed where the other is, unless this truss has no such joint."""
        joint = other.probe.joint
        if joint is not None and joint not in connections_of(self).joint_rows:
            return self
        return self.model_copy(update={"probe": other.probe})

    def _largest_load(self) -> Input:
        rows = range(len(self.loads))
        # With no pattern to keep, the loads act downwards.
        names = ("fy", "fx") if any(load.fx or load.fy for load in self.loads) else ("fy",)
        forces = [f"loads.{row}.{name}" for row in rows for name in names]
        load = scaled_together(self, "load", "Largest load", forces)
        sign = 1 if (load.value or 0) > 0 else -1
        factors = {path: sign * factor for path, factor in load.fields.items()}
        return replace(load, value=abs(load.value or 0), fields=factors)

    def _misfit(self) -> Input:
        """Of the bars that have one, or else of the last bar."""
        rows = [row for row, bar in enumerate(self.bars) if bar.misfit] or [len(self.bars) - 1]
        label = "Misfit" if len(rows) > 1 else f"Misfit of bar {self.bars[rows[0]].id}"
        return scaled_together(self, "misfit", label, [f"bars.{row}.misfit" for row in rows])

    def _of_bars(self, name: str) -> list[str]:
        return [f"bars.{row}.{name}" for row in range(len(self.bars))]
