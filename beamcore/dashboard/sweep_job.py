"""A sweep that outlives one run of the page."""

from dataclasses import dataclass, field
from threading import Lock
from typing import Any

from beamcore.explore.sweep import SweepRun
from beamcore.study.document import Study, mechanics_key
from beamcore.study.view import Limit, Sweep
from beamcore.views.budget import SECONDS
from beamcore.views.limit import Meeting, meeting_of
from beamcore.views.solved import SolvedStudy


@dataclass
class SweepJob:
    identity: object
    run: SweepRun
    # A link alone buys a few seconds; only the visitor's own click buys more.
    seconds_left: float = SECONDS
    lock: Lock = field(default_factory=Lock)  # an interrupted run may still be finishing a chunk
    _met: tuple[tuple[Limit | None, str], Meeting | None] | None = None

    def allow(self, seconds: float) -> None:
        self.seconds_left = seconds

    def meeting(self, solved: SolvedStudy[Any], plan: Sweep) -> Meeting | None:
        """Solved for once, however often the page runs."""
        asked = solved.view.limit, plan.style
        if self._met is None or self._met[0] != asked:
            self._met = asked, meeting_of(solved, plan, self.run)
        return self._met[1]


def identity_of(study: Study, plan: Sweep) -> object:
    return mechanics_key(study), study.units, plan.inputs, plan.outputs


def finished_sweep(job: SweepJob | None, study: Study) -> SweepRun | None:
    plan = study.view.sweep
    is_current = job and plan and job.identity == identity_of(study, plan)
    return job.run if job and is_current and job.run.done == job.run.total else None
