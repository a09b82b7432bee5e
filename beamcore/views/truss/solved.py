"""The truss's headlines, and what its tabs share."""

import numpy as np

from beamcore import units
from beamcore.mechanics.truss.solution import TrussSolution
from beamcore.views.blocks import PLAIN, Block, Drawing, Headline, Pair
from beamcore.views.charts.truss_sketch import TrussSketch
from beamcore.views.load_labels import shown_loads
from beamcore.views.solved import ROUND_OFF, SKETCH_WIDTH, SolvedStudy, percent

_DIRECTIONS = {0.0: "to the right", 90.0: "up", 180.0: "to the left", 270.0: "down"}


class SolvedTruss(SolvedStudy[TrussSolution]):
    heading = "Truss"
    summary = (
        "How far does a joint move, and which bar is to blame? "
        "Virtual work answers, and a stiffness solve checks it."
    )
    assumptions = (
        "Straight elastic bars on frictionless pins, loaded only at the joints. None buckles.",
        "Displacements are small, so equilibrium is taken on the undeformed shape.",
        "x points right and y up. Tension is positive, and a bar too long has positive misfit.",
    )
    main_output = "virtual_work.total"

    @property
    def joint(self) -> str:
        """The probed one."""
        return self.solution.truss.joint_ids[int(self.solution.truss.probed[0])]

    def direction(self, sign: float = 1) -> str:
        angle = (self.solution.study.probe.angle_deg + 180 * (sign < 0)) % 360
        return _DIRECTIONS.get(angle, f"towards {units.significant(angle)}°")

    @property
    def is_long(self) -> bool:
        """Too long to read at half the page's width."""
        truss = self.solution.truss
        return bool(np.ptp(truss.x) > 6.5 * np.median(truss.length))

    def canvas(self, description: str) -> TrussSketch:
        truss = self.solution.truss
        is_flat = np.ptp(truss.x) > 2 * np.ptp(truss.y)
        width = 1100 if self.is_long else 660 if is_flat else 520
        return TrussSketch(truss, description, width, 270)

    def together(self, first: Block, second: Block) -> list[Block]:
        return [first, second] if self.is_long else [Pair(first, second)]

    def sketch(self, width: int = SKETCH_WIDTH) -> Drawing:
        sketch = TrussSketch(self.solution.truss, "Sketch of the truss", width)
        return Drawing("sketch", "The truss", sketch.as_built(self.solution.reactions[0]))

    def headlines(self) -> list[Headline]:
        solution, degree = self.solution, self.solution.geometry.indeterminacy
        stresses = solution.forces[0] / solution.truss.area[0]
        worst = int(np.abs(stresses).argmax())
        bar, stress = solution.truss.bar_ids[worst], stresses[worst]
        probe, check = (
            f"joint {self.joint}, {self.direction()}",
            agreement(solution.disagreement[0]),
        )
        place = f"bar {bar}" if stress else "no bar is stressed"
        redundancy = f"redundant force{'s' * (degree > 1)}" if degree else "determinate"
        return [
            Headline(
                "By virtual work",
                solution.virtual_work.total[0],
                self.short,
                probe,
                path="virtual_work.total",
                subject=probe,
            ),
            Headline(
                "By stiffness",
                solution.by_stiffness[0],
                self.short,
                check,
                path="stiffness.total",
                subject=probe,
            ),
            Headline(
                "Largest stress", stress, self.unit(units.STRESS), place, path=f"stresses.{bar}"
            ),
            Headline("Indeterminacy", degree, PLAIN, redundancy),
        ]

    def sentence(self) -> str:
        shown = shown_loads(self.study)
        return f"{shown}. " * bool(shown) + self._movement()

    def _movement(self) -> str:
        work = self.solution.virtual_work
        total = work.total[0]
        if not total:
            return f"Joint {self.joint} does not move {self.direction()}."
        bar = int(work.shares[0].argmax())
        share, cause = max(
            (work.shares[0, bar], f"Bar {self.solution.truss.bar_ids[bar]}"),
            (work.sum("settlement")[0] / total, "The supports' settlement"),
        )
        return (
            f"Joint {self.joint} moves {self.short.text(abs(total))} {self.direction(total)}. "
            f"{cause} accounts for {percent(share, 3)} of that."
        )


def agreement(gap: float) -> str:
    return "agrees to round-off" if gap < ROUND_OFF else f"differs by {gap:.0e}"
