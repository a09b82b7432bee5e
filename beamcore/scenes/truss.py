"""The truss page."""

from collections.abc import Iterator

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.charts.lines import Series
from beamcore.charts.ranking import ranking_chart
from beamcore.charts.scrub import Frame, Panel, scrub_chart
from beamcore.charts.style import BASELINE, BLUE, METHOD_STYLES, Style
from beamcore.charts.truss_sketch import TrussSketch
from beamcore.content import PLAIN, Block, Choice, Column, Drawing, Headline, Pair, Prose, Table
from beamcore.model import units
from beamcore.model.cases import Cases
from beamcore.model.errors import listed
from beamcore.model.inputs import find_input
from beamcore.model.units import significant
from beamcore.numerics.arrays import Array, of_case
from beamcore.scenes.base import PERCENT, Scene, percent
from beamcore.truss.solution import TrussSolution
from beamcore.truss.virtual_work import CAUSES

DIRECTIONS = {0.0: "to the right", 90.0: "up", 180.0: "to the left", 270.0: "down"}
_HALF, _WHOLE = (560, 320), (1100, 320)
_MOST_SCRUBBED_BARS = 250


class TrussScene(Scene[TrussSolution]):
    heading = "Truss"
    summary = (
        "How far does a joint move, and which bar is to blame? Virtual work answers, and a "
        "stiffness solve checks it."
    )
    assumptions = (
        "Straight, linear elastic bars on frictionless pins, loaded only at the joints. Bars do "
        "not buckle.",
        "Displacements are small, so equilibrium is taken on the undeformed shape.",
        "x points right and y up. Tension is positive, and a bar that is too long has positive "
        "misfit.",
    )
    result_tabs = ("Displacement", "Forces", "Bars")
    main_output = "virtual_work.total"

    @property
    def _is_long(self) -> bool:
        """Too long to read at half the page's width."""
        truss = self.solution.truss
        return bool(np.ptp(truss.x) > 6.5 * np.median(truss.length))

    def _sketch(self, description: str) -> TrussSketch:
        return TrussSketch(self.solution.truss, description, *(_WHOLE if self._is_long else _HALF))

    def _together(self, first: Block, second: Block) -> list[Block]:
        return [first, second] if self._is_long else [Pair(first, second)]

    def sketch(self, width: int = 900) -> Drawing:
        return Drawing(
            "The truss", TrussSketch(self.solution.truss, "Sketch of the truss", width).as_built()
        )

    @property
    def _joint(self) -> str:
        return self.solution.truss.joint_ids[int(self.solution.truss.probed[0])]

    def _direction(self, sign: float = 1) -> str:
        angle = (self.solution.study.probe.angle_deg + 180 * (sign < 0)) % 360
        return DIRECTIONS.get(angle, f"towards {significant(angle)}°")

    def headlines(self) -> list[Headline]:
        solution, truss, short = self.solution, self.solution.truss, self.unit(units.SMALL_LENGTH)
        degree = solution.geometry.indeterminacy
        stresses = solution.forces[0] / truss.area[0]
        worst = int(np.abs(stresses).argmax())
        agreement = _agreement(solution.disagreement[0])
        return [
            Headline(
                "By virtual work",
                solution.virtual_work.total[0],
                short,
                f"joint {self._joint}, {self._direction()}",
                path="virtual_work.total",
            ),
            Headline(
                "By stiffness", solution.by_stiffness[0], short, agreement, path="stiffness.total"
            ),
            Headline(
                "Largest stress",
                stresses[worst],
                self.unit(units.STRESS),
                f"bar {truss.bar_ids[worst]}" if stresses[worst] else "no bar is stressed",
                path=f"stresses.{truss.bar_ids[worst]}",
            ),
            Headline(
                "Indeterminacy",
                degree,
                PLAIN,
                f"redundant force{'s' * (degree > 1)}" if degree else "determinate",
            ),
        ]

    def sentence(self) -> str:
        work = self.solution.virtual_work
        total = work.total[0]
        if not total:
            return f"Joint {self._joint} does not move {self._direction()}."
        moves = (
            f"Joint {self._joint} moves {self.unit(units.SMALL_LENGTH).text(abs(total))} "
            f"{self._direction(total)}."
        )
        bar = int(work.shares[0].argmax())
        if work.shares[0, bar] < work.sum("settlement")[0] / total:
            return (
                f"{moves} The supports' settlement accounts for "
                f"{percent(work.sum('settlement')[0] / total, 3)} of that."
            )
        return (
            f"{moves} Bar {self.solution.truss.bar_ids[bar]} accounts for "
            f"{percent(work.shares[0, bar], 3)} of that."
        )

    def displacement(self) -> Iterator[Block]:
        solution, truss, work = self.solution, self.solution.truss, self.solution.virtual_work
        short, sketch = self.unit(units.SMALL_LENGTH), self._sketch("The deformed truss")
        pinned = self.baseline.solution if self.baseline else None
        before = (
            pinned.displacements[0]
            if pinned and pinned.truss.joint_ids == truss.joint_ids
            else None
        )
        times = sketch.magnification(
            solution.displacements[0]
            if before is None
            else np.append(solution.displacements[0], before)
        )
        caption = (
            f"Displacements are drawn {significant(times)} times their size."
            + " The baseline is dashed." * (before is not None)
        )
        has_shares = bool(work.total[0])
        yield from self._together(
            Drawing(
                "Deformed shape",
                sketch.deformed(solution.displacements[0], times, before),
                caption,
                "Click a joint to probe it.",
            ),
            ranking_chart(
                "Each bar's share of the displacement",
                truss.bar_ids,
                (work.shares if has_shares else work.by_bar)[0],
                Scale("Share", PERCENT if has_shares else short, from_zero=True),
            ),
        )

        def summed(label: str, values: Array, unit: units.Unit, total: float = np.nan) -> Column:
            return Column(label, np.append(values[0], total), unit, 4)

        product, settlement = work.n * work.N * truss.length, work.sum("settlement")[0]
        yield Table(
            "Virtual work",
            [
                Column("Bar", [*truss.bar_ids, "Sum"]),
                summed("n", work.n, PLAIN),
                summed("N", work.N, self.unit(units.FORCE)),
                summed("L", truss.length, self.unit(units.LENGTH)),
                summed("nNL", product, self.unit(units.MOMENT), product.sum()),
                *(
                    summed(label, work.terms[cause], short, work.sum(cause)[0])
                    for label, cause in zip(("nNL/AE", "nαΔTL", "nΔL"), CAUSES, strict=False)
                ),
                summed("Total", work.by_bar, short, work.total[0] - settlement),
            ],
            f"n is the force under a unit load at joint {self._joint}, acting {self._direction()}."
            + (
                f" Settlement adds {short.text(settlement)}, to make {short.text(work.total[0])}."
                if settlement
                else ""
            ),
            ends_in_sum=True,
        )

    def forces(self) -> Iterator[Block]:
        solution, truss, work = self.solution, self.solution.truss, self.solution.virtual_work
        force, short = self.unit(units.FORCE), self.unit(units.SMALL_LENGTH)
        key = "Blue and + is tension, red and − compression; dashed bars carry nothing."
        yield from self._together(
            Drawing(
                force.heading("Real forces N"),
                self._sketch("Real forces").forces(force.show(work.N[0]), is_unit_load=False),
                key,
            ),
            Drawing(
                "Unit-load forces n",
                self._sketch("Unit-load forces").forces(work.n[0], is_unit_load=True),
                hint="Click a joint to move the unit load.",
            ),
        )
        states = np.array(["zero", "tension", "compression"])[
            np.sign(solution.forces[0]).astype(int)
        ]
        yield Pair(
            Table(
                "Bar forces",
                [
                    Column("Bar", truss.bar_ids),
                    Column("State", states.tolist()),
                    Column("N", solution.forces[0], force),
                    Column("Stress", solution.forces[0] / truss.area[0], self.unit(units.STRESS)),
                ],
            ),
            Table(
                "Joint displacements",
                [
                    Column("Joint", truss.joint_ids),
                    *(
                        Column(axis, values, short)
                        for axis, values in zip("xy", solution.displacements[0].T, strict=True)
                    ),
                ],
            ),
        )
        held = [truss.joint_ids[row] for row in truss.supported]
        yield Table(
            "Reactions",
            [
                Column("Joint", held),
                *(
                    Column(axis, values, force)
                    for axis, values in zip("xy", solution.reactions[0].T, strict=True)
                ),
            ],
        )

    def bars(self) -> Iterator[Block]:
        truss, work = self.solution.truss, self.solution.virtual_work
        per_volume, short = self.unit(units.PER_VOLUME), self.unit(units.SMALL_LENGTH)
        helps = work.per_volume[0] * np.sign(work.total[0])
        if helps.min() < 0:
            yield Prose(
                "To reduce this displacement, material does most good in bar "
                f"{truss.bar_ids[helps.argmin()]}."
            )
        order = np.argsort(-np.abs(work.by_bar[0]), kind="stable")
        yield Pair(
            ranking_chart(
                "Change in displacement per added volume",
                truss.bar_ids,
                work.per_volume[0],
                Scale("Change", per_volume, from_zero=True),
                "From the exact derivative, −nN/(A²E).",
            ),
            Table(
                "Bars by share",
                [
                    Column("Bar", [truss.bar_ids[row] for row in order]),
                    Column("Share", work.shares[0, order], PERCENT, 3),
                    Column("Displacement", work.by_bar[0, order], short, 4),
                    Column("Per volume", work.per_volume[0, order], per_volume, 4),
                ],
            ),
        )
        rows = {name: row for row, name in enumerate(truss.bar_ids)}
        picked = [name for name in dict.fromkeys(self.view.camber) if name in rows]
        yield Choice(
            "view.camber",
            "Camber: pick the bars to make longer or shorter",
            {name: name for name in rows},
            picked,
            many=True,
        )
        if picked:
            change = work.camber([rows[name] for name in picked])[0]
            names = f"bar {picked[0]}" if len(picked) == 1 else f"each of the bars {listed(picked)}"
            yield Prose(
                f"Make {names} {short.text(abs(change))} {'longer' if change > 0 else 'shorter'} "
                f"to cancel the displacement of joint {self._joint}."
                if np.isfinite(change)
                else (
                    f"A change in the length of {names} does not move joint {self._joint} this "
                    "way, since Σ n is zero."
                )
            )

    def working(self) -> Iterator[Block]:
        from beamcore.truss.working import TrussWorking

        yield from TrussWorking(self.solution, self.system).steps()

    def scrub(self) -> Iterator[Block]:
        truss, study = self.solution.truss, self.solution.study
        if len(truss.bar_ids) > _MOST_SCRUBBED_BARS or not np.ptp(truss.y):
            yield Prose(
                f"Scrubbing needs a truss with some depth and at most {_MOST_SCRUBBED_BARS} bars. "
                "Use the Sweep tab."
            )
            return
        depth = find_input(study, "generator.depth" if study.generator else "depth")
        depths = (depth.value or 0) * 2.0 ** np.linspace(-1, 1, 31)
        cases = Cases(
            study,
            {path: depths * factor for path, factor in depth.fields.items()},
            np.arange(len(depths)),
        )
        for batch in TrussSolution.groups(cases):
            yield self._depth_frames(batch, depths[batch.cases.rows], depth.value or 0)

    def _depth_frames(self, batch: TrussSolution, depths: Array, own: float) -> Block:
        truss, length, short = batch.truss, self.unit(units.LENGTH), self.unit(units.SMALL_LENGTH)
        times = float(f"{0.08 * truss.size.max() / (batch.max_displacement.max() or 1):.1g}")
        # One pen stroke for all the bars, lifted between them.
        stroke = np.column_stack([truss.start, truss.end, np.full(len(truss.start), -1)]).ravel()
        frames = []
        for case, depth in enumerate(depths):
            built = np.column_stack([of_case(truss.x, case), of_case(truss.y, case)])
            outlines = (
                np.vstack([points, [points[0, 0], np.nan]])[stroke].T
                for points in (built, built + times * batch.displacements[case])
            )
            names = ("As built", BASELINE), (f"Deformed, {significant(times)} times", Style(BLUE))
            shape = [
                Series(name, style, x, y)
                for (name, style), (x, y) in zip(names, outlines, strict=True)
            ]
            label = (
                f"Depth {length.text(depth, 3)}: {short.text(batch.virtual_work.total[case])}; "
                f"stiffness {_agreement(batch.disagreement[case])}"
            )
            frames.append(Frame(label, depth, shape))
        trend = [
            Series("Virtual work", METHOD_STYLES["reference"], depths, batch.virtual_work.total),
            Series(
                "Stiffness",
                METHOD_STYLES["unit_load"],
                depths,
                batch.by_stiffness,
                line=False,
                markers=True,
            ),
        ]
        axes = Panel(Scale("Depth", length), Scale("Probed displacement", short))
        return scrub_chart(
            "The truss as its depth changes",
            frames,
            int(np.abs(depths - own).argmin()),
            Panel(self.along, Scale("y", length), is_to_scale=True),
            trend,
            axes,
        )


def _agreement(gap: float) -> str:
    return "agrees to round-off" if gap < 1e-13 else f"differs by {gap:.0e}"
