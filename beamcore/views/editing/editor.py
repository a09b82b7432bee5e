"""What editing must know of a kind of study. Each kind has one editor."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any, ClassVar

from beamcore.storage.work import Work
from beamcore.views.editing.board import Board, Findings
from beamcore.views.editing.cells import Reader, Values
from beamcore.views.editing.problems import Problem
from beamcore.views.editing.tools import Tool
from beamcore.views.editing.window import Window


class Editor(ABC):
    tools: Sequence[Tool]
    unfolds: ClassVar[bool] = False  # its board is larger than its sketch, and opens on demand

    @abstractmethod
    def written(self, work: Work, values: Values, reader: Reader, *, is_drawn: bool) -> Work:
        """On the drawing, whatever else a new value needs is filled in; in a table it is asked."""

    @abstractmethod
    def added(self, work: Work, tool: str, at: Sequence[float]) -> tuple[Work, str]:
        """With the path of the new part, or of its cell that is likely to be typed next."""

    @abstractmethod
    def removed(self, work: Work, doomed: dict[str, set[int]], *, is_drawn: bool) -> Work:
        """Without these rows, by table. Whatever goes with them is added to `doomed`."""

    @abstractmethod
    def rule_problems(self, work: Work, known: list[Problem]) -> Iterable[Problem]: ...

    @abstractmethod
    def board(self, work: Work, window: Window | None, findings: Findings) -> Board: ...

    def span(self, work: Work) -> float | None:
        """What `L` stands for."""
        return None

    def window(
        self, work: Work, held: Window | None, look: str = "", step: float | None = None
    ) -> Window | None:
        return None

    def dragged_from(self, start: Work) -> AbstractContextManager[Any]:
        """While it lasts, sketches keep the scales that they had at the start."""
        return nullcontext()
