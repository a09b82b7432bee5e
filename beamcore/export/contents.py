"""Everything that a study shows, gathered for the files that are written from it."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.common.lazy import lazy
from beamcore.explore.sweep import SweepRun
from beamcore.export.inputs import readable_inputs
from beamcore.export.selection import ALL, Selection, methods_among, picked
from beamcore.export.sweep_grid import Rows, grids, has_grid
from beamcore.study.document import Study
from beamcore.study.view import Sweep
from beamcore.views.blocks import PLAIN, Block, Drawing, Figure, Prose, Step, Table, TableColumn
from beamcore.views.budget import within_budget
from beamcore.views.flatten import flattened
from beamcore.views.kind import Pane
from beamcore.views.kinds import VIEWS
from beamcore.views.solved import SolvedStudy
from beamcore.views.sweep import start_sweep, sweep_blocks
from beamcore.views.tabs import BUDGET, CHECK, CONVERGENCE, SENSITIVITY, panes_of
from beamcore.wording.gaps import gap_reason
from beamcore.wording.labels import label_of
from beamcore.wording.warnings import combination_warnings

PROBLEM, ANSWER, WORKING = "problem", "answer", "working"


@dataclass(frozen=True)
class Section:
    """A part of a report. It is worked out only if it is wanted."""

    title: str
    write: Callable[[], Iterable[Block]]
    is_usual: bool = False


class Contents:
    def __init__(
        self, study: Study, solved: SolvedStudy[Any], sweep: SweepRun | None = None
    ) -> None:
        """`sweep` is the study's own sweep, if it has been run already."""
        self.study, self.solved, self._sweep = study, solved, sweep

    @lazy
    def outline(self) -> dict[str, Section]:
        """The sections that this study can have, by id and in order."""
        solved, views = self.solved, VIEWS[self.study.kind]
        first, diagrams = (tab.panes[0] for tab in views.result_tabs)
        others = [pane for tab in views.result_tabs for pane in tab.panes[1:]] + [*views.trends]
        asked_for = [pane for pane in others if pane.only_if and pane.only_if(self.study)]
        titles = {
            pane.id: f"{tab.label}: {pane.label.lower()}"
            for tab in views.result_tabs
            for pane in tab.panes
            if pane.label != tab.label
        }

        def of_panes(*panes: Pane, is_usual: bool = False) -> dict[str, Section]:
            return {
                file_stem(pane.id): Section(
                    titles.get(pane.id, pane.label), partial(pane.blocks, solved), is_usual
                )
                for pane in panes
            }

        def answer() -> Iterator[Block]:
            yield from filter(None, [solved.comparison()])
            yield from first.tables(solved)

        outline = {
            PROBLEM: Section("Problem", partial(readable_inputs, self.study), is_usual=True),
            ANSWER: Section("Answer", answer, is_usual=True),
            **of_panes(BUDGET, diagrams, *asked_for, is_usual=True),
            WORKING: Section("Working", partial(views.working, solved), is_usual=True),
            **of_panes(first, *(pane for pane in others if not pane.only_if)),
        }
        if CONVERGENCE.id in panes_of(self.study.kind):
            outline |= of_panes(CONVERGENCE)
        if plan := self.study.view.sweep:
            outline["sweep"] = Section("Sweep", partial(self._sweep_blocks, plan))
        outline |= of_panes(SENSITIVITY)
        if self.study.checks:
            outline["checks"] = Section("Checks", partial(CHECK.blocks, solved))
        return outline

    @lazy
    def methods(self) -> dict[str, str]:
        return methods_among(self.outline[WORKING].write())

    def resolved(self, selection: Selection) -> tuple[list[str], list[str]]:
        """The ids of its sections and of its methods."""
        usual = [name for name, section in self.outline.items() if section.is_usual]
        return (
            picked("--sections", selection.sections, self.outline, usual),
            picked("--methods", selection.methods, self.methods, list(self.methods)[:1]),
        )

    def working(self, selection: Selection) -> list[Block]:
        left_out = self.methods.keys() - self.resolved(selection)[1]
        blocks = self.outline[WORKING].write()
        return [each for each in blocks if not (isinstance(each, Step) and each.id in left_out)]

    def chosen(self, selection: Selection) -> dict[str, list[Block]]:
        """The blocks of each section, by id. A chart or table that two share is kept once."""
        seen: set[str] = set()

        def is_new(block: Block) -> bool:
            if not isinstance(block, Figure | Table):
                return True
            is_repeat = block.id in seen
            seen.add(block.id)
            return not is_repeat

        def blocks(name: str) -> Iterable[Block]:
            return self.working(selection) if name == WORKING else self.outline[name].write()

        names = self.resolved(selection)[0]
        return {name: list(filter(is_new, flattened(blocks(name)))) for name in names}

    @lazy
    def sections(self) -> dict[str, list[Block]]:
        """All the results, by their sections' titles."""
        results = Selection([name for name in self.outline if name != PROBLEM], [ALL])
        return {self.outline[name].title: blocks for name, blocks in self.chosen(results).items()}

    def _sweep_blocks(self, plan: Sweep) -> Iterator[Block]:
        try:
            run = self._sweep = self._sweep or start_sweep(self.study, plan)
            if remark := within_budget(run):
                yield Prose(remark.strip())
        except StudyError as error:
            self._sweep = None
            yield Prose(f"The sweep cannot be run. {error}")
        else:
            yield from sweep_blocks(self.solved, plan, run)

    def sheets(self) -> list[tuple[str, Rows]]:
        """Every table, and then the grids of the sweep that was run for them."""
        sheets = [(table.title, table.rows()) for table in self.tables()]
        if self._sweep and has_grid(self._sweep):
            sheets += grids(self._sweep, self.solved)
        return sheets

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
        solved = self.solved
        warnings = solved.warnings() + combination_warnings(solved.solution, solved.system)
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
