"""What the views must know of a kind of study. Each kind fills in one record."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.study.base import Input
from beamcore.views.blocks import Block
from beamcore.views.reach import Reach
from beamcore.views.solved import SolvedStudy

Writer = Callable[[Any], Iterable[Block]]  # from the kind's own SolvedStudy


def nothing(_: Any) -> Iterator[Block]:
    return iter(())


@dataclass(frozen=True)
class Pane:
    """What a tab shows. Links name a pane by its id, so an id never changes."""

    id: str
    label: str
    charts: Writer = nothing  # with their controls above them
    tables: Writer = nothing
    is_live: bool = False  # its charts are quick enough to follow a slider
    only_if: Callable[[Any], bool] | None = None  # the study uses what it shows

    def is_offered(self, study: Any) -> bool:
        return self.only_if is None or self.only_if(study)

    def blocks(self, solved: SolvedStudy[Any]) -> Iterator[Block]:
        yield from self.charts(solved)
        yield from self.tables(solved)


@dataclass(frozen=True)
class Tab:
    label: str
    panes: tuple[Pane, ...]


@dataclass(frozen=True)
class KindViews:
    solved: type[SolvedStudy[Any]]
    result_tabs: tuple[Tab, Tab]
    trends: tuple[Pane, ...]  # its own, before the sweeps that every kind has
    working: Writer
    working_has_tables: bool  # if not, files need not write it out to look for them
    unsolved_sketch: Callable[[Any, StudyError | None, int], str]  # study, why, width
    emblem: Callable[[Any], str]  # of its solution, for the home page
    settings: Callable[[Any], Iterable[Block]]  # the sidebar's choices, from the study
    sliders: Callable[[Any], list[str]]  # the paths of the usual ones
    reach: Callable[[Input, Any], Reach | None]  # a slider's range, where the kind knows best
    slid_with: Callable[[str], dict[str, Any]]  # what else a slider's move changes
    first_sweep: Callable[[Any], tuple[str, list[str]]]  # an input and its outputs
