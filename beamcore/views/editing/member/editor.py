"""The editor that beam, beam-column and modes share."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any

from beamcore.storage.work import Work
from beamcore.views.charts.member_layout import loads_scaled_as
from beamcore.views.editing.board import Board, Findings
from beamcore.views.editing.cells import Reader, Values
from beamcore.views.editing.editor import Editor
from beamcore.views.editing.member import additions, changes, lengths
from beamcore.views.editing.member.board import MemberBoard
from beamcore.views.editing.member.unfinished import as_drawn, rule_problems
from beamcore.views.editing.problems import Problem
from beamcore.views.editing.tools import LOADS, Tool
from beamcore.views.editing.window import Window


class MemberEditor(Editor):
    def __init__(self, tools: Sequence[Tool], settings: Mapping[str, str]) -> None:
        """`settings` are the labels, by path, of the kind's own inputs that belong on a drawing."""
        self.tools, self._settings = tools, settings

    def written(self, work: Work, values: Values, reader: Reader, *, is_drawn: bool) -> Work:
        return changes.written(work, values, reader, is_drawn=is_drawn)

    def added(self, work: Work, tool: str, at: Sequence[float]) -> tuple[Work, str]:
        return additions.added(work, tool, at)

    def removed(self, work: Work, doomed: dict[str, set[int]], *, is_drawn: bool) -> Work:
        return changes.removed(work, doomed, is_drawn=is_drawn)

    def rule_problems(self, work: Work, known: list[Problem]) -> Iterable[Problem]:
        return rule_problems(work, known)

    def board(self, work: Work, window: Window | None, findings: Findings) -> Board:
        draws_loads = LOADS[0] in self.tools
        return MemberBoard(work, findings, self._settings, draws_loads=draws_loads).board

    def span(self, work: Work) -> float:
        return sum(lengths.lengths_of(work))

    def dragged_from(self, start: Work) -> AbstractContextManager[Any]:
        return loads_scaled_as(as_drawn(start))
