"""Everything that a study shows, gathered for the files that are written from it."""

import re
from collections.abc import Iterator
from typing import Any

from beamcore.content import PLAIN, Block, Column, Drawing, Figure, Prose, Step, Table
from beamcore.explore.sweep import SweepRun
from beamcore.lazy import lazy
from beamcore.model.errors import StudyError
from beamcore.model.study import Study
from beamcore.notices_text import warnings_of
from beamcore.scenes.base import Scene
from beamcore.scenes.budget import within_budget
from beamcore.scenes.catalogue import flattened, result_tabs, tab_blocks
from beamcore.scenes.checks import check_blocks
from beamcore.scenes.convergence import convergence_blocks
from beamcore.scenes.sweep import sensitivity_blocks, start_sweep, sweep_blocks


class Dossier:
    def __init__(self, study: Study, scene: Scene[Any], sweep: SweepRun | None = None) -> None:
        """`sweep` is the study's own sweep, if it has been run already."""
        self.study, self.scene, self._sweep = study, scene, sweep

    @lazy
    def sections(self) -> dict[str, list[Block]]:
        scene, comparison = self.scene, self.scene.comparison()
        sections = {
            f"Results: {name.lower()}": tab_blocks(scene, name)
            for name in result_tabs(self.study.kind)
        }
        sections["Baseline"] = iter([comparison] if comparison else [])
        sections["Working"] = tab_blocks(scene, "Working")
        sections["Convergence"] = (
            iter(()) if self.study.kind == "truss" else convergence_blocks(scene)
        )
        sections["Sweep"] = self._sweep_blocks()
        sections["Sensitivity"] = sensitivity_blocks(scene)
        sections["Checks"] = check_blocks(scene)
        seen: set[str] = set()

        def is_new(block: Block) -> bool:
            """A chart that two tabs share is kept once."""
            is_repeat = isinstance(block, Figure) and block.title in seen
            seen.add(getattr(block, "title", ""))
            return not is_repeat

        return {
            name: found
            for name, blocks in sections.items()
            if (found := list(filter(is_new, flattened(blocks))))
        }

    def _sweep_blocks(self) -> Iterator[Block]:
        plan = self.study.view.sweep
        if plan is None:
            return
        try:
            run = self._sweep or start_sweep(self.study, plan)
            if remark := within_budget(run):
                yield Prose(remark.strip())
        except StudyError as error:
            yield Prose(f"The sweep cannot be run. {error}")
        else:
            yield from sweep_blocks(self.scene, plan, run)

    @lazy
    def items(self) -> dict[str, Table | Figure | Drawing]:
        """Every table and picture, by title."""
        blocks = [
            self.summary(),
            self.scene.sketch(),
            *(block for section in self.sections.values() for block in section),
        ]
        # Only these two workings have tables, and the others can be long to write.
        steps = [
            block
            for block in blocks
            if isinstance(block, Step) and self.study.kind in ("beam", "column")
        ]
        blocks += [block for step in steps for block in flattened(step.write())]
        return {
            block.title: block for block in blocks if isinstance(block, Table | Figure | Drawing)
        }

    def tables(self) -> list[Table]:
        warnings = warnings_of(self.scene.solution, self.scene.system)
        sweep = self.sections.get("Sweep", [])
        warnings += [each.text for each in sweep if isinstance(each, Prose) and each.is_warning]
        found = [item for item in self.items.values() if isinstance(item, Table)]
        return [Table("Warnings", [Column("Warning", warnings)]), *found] if warnings else found

    def summary(self) -> Table:
        """Every single-number result, with any reason to doubt it."""
        scene, rows = self.scene, []
        for output in scene.solution.outputs:
            if not output.is_alias and (not output.axes or output.in_summary):
                doubt, unit = (
                    str(output.doubt()[0]) if output.doubt else "",
                    scene.unit(output.dimension),
                )
                rows += [
                    (
                        entry.label(scene.system),
                        entry.path,
                        unit.show(entry.values()[0]),
                        unit.label,
                        doubt,
                    )
                    for entry in output.entries()
                ]
        labels, paths, values, shown, doubts = zip(*rows, strict=True)
        problems = [Column("Problem", doubts)] if any(doubts) else []
        return Table(
            "Summary",
            [
                Column("Result", labels),
                Column("Path", paths),
                Column("Value", values, PLAIN, 8),
                Column("Unit", shown),
                *problems,
            ],
        )


def file_stem(title: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", title.lower()).strip("-")[:60] or "study"
