"""Everything that a study shows, gathered for the files that are written from it."""

import re
from collections.abc import Iterator
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.common.lazy import lazy
from beamcore.explore.sweep import SweepRun
from beamcore.study.document import Study
from beamcore.views.blocks import PLAIN, Block, Drawing, Figure, Prose, Step, Table, TableColumn
from beamcore.views.budget import within_budget
from beamcore.views.flatten import flattened
from beamcore.views.kinds import VIEWS
from beamcore.views.solved import SolvedStudy
from beamcore.views.sweep import start_sweep, sweep_blocks
from beamcore.views.tabs import BUDGET, CHECK, CONVERGENCE, SENSITIVITY, panes_of
from beamcore.wording.gaps import gap_reason
from beamcore.wording.labels import label_of
from beamcore.wording.warnings import warnings_of


class Contents:
    def __init__(
        self, study: Study, solved: SolvedStudy[Any], sweep: SweepRun | None = None
    ) -> None:
        """`sweep` is the study's own sweep, if it has been run already."""
        self.study, self.solved, self._sweep = study, solved, sweep

    @lazy
    def sections(self) -> dict[str, list[Block]]:
        solved, comparison = self.solved, self.solved.comparison()
        kind, views = self.study.kind, VIEWS[self.study.kind]
        results = [*(pane for tab in views.result_tabs for pane in tab.panes), *views.trends]
        results = [pane for pane in results if pane.is_offered(self.study)]
        sections = {f"Results: {pane.id.lower()}": pane.blocks(solved) for pane in results}
        sections["Baseline"] = iter([comparison] if comparison else [])
        sections["Working"] = iter(views.working(solved))
        if CONVERGENCE.id in panes_of(kind):
            sections["Convergence"] = CONVERGENCE.blocks(solved)
        sections["Sweep"] = self._sweep_blocks()
        sections["Sensitivity"] = SENSITIVITY.blocks(solved)
        sections["Error budget"] = BUDGET.blocks(solved)
        sections["Checks"] = CHECK.blocks(solved)
        seen: set[str] = set()

        def is_new(block: Block) -> bool:
            """A chart that two tabs share is kept once."""
            if not isinstance(block, Figure):
                return True
            is_repeat = block.id in seen
            seen.add(block.id)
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
            yield from sweep_blocks(self.solved, plan, run)

    @lazy
    def items(self) -> dict[str, Table | Figure | Drawing]:
        """Every table and picture, by id."""
        blocks = [
            self.summary(),
            self.solved.sketch(),
            *(block for section in self.sections.values() for block in section),
        ]
        if VIEWS[self.study.kind].working_has_tables:
            steps = [block for block in blocks if isinstance(block, Step)]
            blocks += [block for step in steps for block in flattened(step.write())]
        return {block.id: block for block in blocks if isinstance(block, Table | Figure | Drawing)}

    def tables(self) -> list[Table]:
        warnings = warnings_of(self.solved.solution, self.solved.system)
        sweep = self.sections.get("Sweep", [])
        warnings += [each.text for each in sweep if isinstance(each, Prose) and each.is_warning]
        found = [item for item in self.items.values() if isinstance(item, Table)]
        return (
            [Table("warnings", "Warnings", [TableColumn("Warning", warnings)]), *found]
            if warnings
            else found
        )

    def summary(self) -> Table:
        """Every single-number result, with any reason to doubt it."""
        solved, rows = self.solved, []
        for output in solved.solution.outputs:
            if not output.is_alias and (not output.axes or output.in_summary):
                doubt, unit = (
                    gap_reason(output),
                    solved.unit(output.dimension),
                )
                rows += [
                    (
                        label_of(entry, solved.system),
                        entry.path,
                        unit.show(entry.values()[0]),
                        unit.label,
                        doubt,
                    )
                    for entry in output.entries()
                ]
        labels, paths, values, shown, doubts = zip(*rows, strict=True)
        problems = [TableColumn("Problem", doubts)] if any(doubts) else []
        return Table(
            "summary",
            "Summary",
            [
                TableColumn("Result", labels),
                TableColumn("Path", paths),
                TableColumn("Value", values, PLAIN, 8),
                TableColumn("Unit", shown),
                *problems,
            ],
        )


def file_stem(title: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", title.lower()).strip("-")[:60] or "study"
