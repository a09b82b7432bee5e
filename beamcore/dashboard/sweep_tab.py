"""The Sweep tab: run the study's sweep in view, and let it be stopped and taken up again."""

import math
import time
from dataclasses import dataclass, field
from threading import Lock
from typing import Any

import numpy as np
import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import text
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.state import PageState
from beamcore.dashboard.sweep_form import sweep_form
from beamcore.explore.sweep import SweepRun
from beamcore.study.document import Study, mechanics_key
from beamcore.study.view import Sweep
from beamcore.units import tidy
from beamcore.views.budget import SECONDS
from beamcore.views.solved import SolvedStudy
from beamcore.views.sweep import start_sweep, sweep_blocks

_PROGRESS_AFTER = 0.25  # seconds


@dataclass
class Job:
    identity: object
    run: SweepRun
    # A link alone buys a few seconds; only the visitor's own click buys more.
    seconds_left: float = SECONDS
    lock: Lock = field(default_factory=Lock)  # an interrupted run may still be finishing a chunk

    def allow(self, seconds: float) -> None:
        self.seconds_left = seconds


def _identity(study: Study, plan: Sweep) -> object:
    return mechanics_key(study), study.units, plan.inputs, plan.outputs


def finished_sweep(state: PageState) -> SweepRun | None:
    job, plan = state.job, state.study.view.sweep
    return (
        job.run
        if job
        and plan
        and job.identity == _identity(state.study, plan)
        and job.run.done == job.run.total
        else None
    )


def sweep_tab(state: PageState, solved: SolvedStudy[Any]) -> None:
    plan = state.study.view.sweep
    assert plan is not None
    sweep_form(state, solved, plan)
    if not plan.outputs:
        text.write("Pick an output to show.")
        return
    try:
        if state.job is None or state.job.identity != _identity(state.study, plan):
            state.job = Job(_identity(state.study, plan), start_sweep(state.study, plan))
        job = state.job
        _advance(job)
    except StudyError as error:
        state.job = None
        text.error(error)
        return

    def adopt(row: int) -> None:
        if row < job.run.total:
            values = job.run.laid_out(np.array([row]))
            state.change(
                state.key("adopt"),
                {
                    each.path: tidy(value[0])
                    for each, value in zip(job.run.inputs, values, strict=True)
                },
                resets_sliders=True,
            )

    if problem := state.refused.pop(state.key("adopt"), None):
        text.error(problem)
    BlockWriter(state, "sweep", on_point=adopt).show(sweep_blocks(solved, plan, job.run))


def _advance(job: Job) -> None:
    run, started, area = job.run, time.monotonic(), st.empty()
    chunks, bar, last = run.advance(), None, started
    while job.seconds_left > 0:
        with job.lock:
            if next(chunks, None) is None:
                break
        now = time.monotonic()
        job.seconds_left, last = job.seconds_left - (now - last), now
        if bar is None and now - started > _PROGRESS_AFTER:
            with area.container(horizontal=True, vertical_alignment="center"):
                bar = st.progress(0.0)
                st.button("Stop", on_click=job.allow, args=(0,), icon=":material/stop:")
        if bar is not None:
            bar.progress(run.done / run.total, f"{run.done:,} of {run.total:,} cases")
    if run.done == run.total:
        area.empty()
        return
    with area.container(horizontal=True, vertical_alignment="center"):
        st.progress(run.done / run.total, f"Paused at {run.done:,} of {run.total:,} cases")
        st.button(
            "Continue",
            on_click=job.allow,
            args=(math.inf,),
            type="primary",
            icon=":material/play_arrow:",
        )
