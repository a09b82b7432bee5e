"""The frames of many slider positions. Neighbours are solved as one batch, which is far quicker."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.explore.solve import analyse
from beamcore.mechanics.kinds import MECHANICS
from beamcore.mechanics.solution import Solution, guarded
from beamcore.study.alike import Fields, batch_of
from beamcore.study.document import Study
from beamcore.views.frames import Frame, frame_from, frame_of
from beamcore.views.kinds import VIEWS
from beamcore.views.markup import paragraph
from beamcore.views.sliders import Sliding
from beamcore.views.solved import SolvedStudy
from beamcore.views.solving import HEAVY, weight_of
from beamcore.views.tabs import open_pane

Start = SolvedStudy[Any] | None


def slid_frames(
    sliding: Sliding, positions: Iterable[Mapping[str, float]], start: Frame
) -> Iterator[list[Frame]]:
    """In order, a batch at a time. Each position says which sliders have moved, and to where."""
    pane = open_pane(sliding.study)
    panes = VIEWS[sliding.study.kind].solved.panes_of_any_case
    can_batch = bool(panes) and (pane.id in panes or not pane.is_live)
    run = _Run()
    for position in positions:
        try:
            moved = _moved(sliding, position)
        except StudyError as error:
            yield from run.finished(start.solved)
            yield [Frame("", "", paragraph(str(error), "problem"))]  # there is no study to sketch
            continue
        if not can_batch:
            yield [_read(moved, _alone(moved.study, start.solved))]
            continue
        fields, weight = Fields(moved.study), weight_of(moved.study)
        if not run.has_room_for(fields, weight):
            yield from run.finished(start.solved)
        run.members.append((moved, fields, weight))
    yield from run.finished(start.solved)


class _Run:
    """Neighbouring positions that will make one batch."""

    def __init__(self) -> None:
        self.members: list[tuple[Sliding, Fields, float]] = []

    def has_room_for(self, fields: Fields, weight: float) -> bool:
        weights = [weight, *(each for _, _, each in self.members)]
        is_alike = all(fields.is_like(first) for _, first, _ in self.members[:1])
        return is_alike and max(weights) * len(weights) <= HEAVY

    def finished(self, start: Start) -> Iterator[list[Frame]]:
        members, self.members = self.members, []
        if not members:
            return
        solved = _together([fields for _, fields, _ in members], start) if members[1:] else {}
        # Alone, a study that the batch could not answer is told why.
        yield [
            _read(moved, solved.get(row) or _alone(moved.study, start))
            for row, (moved, _, _) in enumerate(members)
        ]


def _alone(study: Study, start: Start) -> Frame:
    def solver(study: Study) -> Solution[Any]:
        solution = analyse(study)
        if start:
            solution.borrow_references(start.solution)
        return solution

    return frame_of(study, solver, start)


def _together(alike: list[Fields], start: Start) -> dict[int, Frame]:
    if start is None:
        return {}
    studies = [each.study for each in alike]
    kind, frames = studies[0].kind, dict[int, Frame]()
    with suppress(StudyError), guarded():
        for solution in MECHANICS[kind].groups(batch_of(alike)):
            rows = [] if solution.unsupported else solution.batch.rows.tolist()
            cases = VIEWS[kind].solved.cases([studies[row] for row in rows], solution, start)
            frames |= zip(rows, map(frame_from, cases), strict=True)
    return frames


def _moved(sliding: Sliding, position: Mapping[str, float]) -> Sliding:
    for path, value in position.items():
        sliding = sliding.moved(path, value)
    return sliding


def _read(moved: Sliding, frame: Frame) -> Frame:
    return replace(frame, readings=moved.readings())
