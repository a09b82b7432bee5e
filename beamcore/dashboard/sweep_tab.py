"""The Sweep tab: run the study's sweep in view, and let it be stopped and taken up again."""

import math
import time
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import text
from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.limit_box import adopt_buttons
from beamcore.dashboard.saving import download
from beamcore.dashboard.state import PageState
from beamcore.dashboard.sweep_form import sweep_form
from beamcore.dashboard.sweep_job import SweepJob, identity_of
from beamcore.export.sweep_grid import grids, has_grid
from beamcore.storage.delimited import sheets_csv
from beamcore.study.view import Sweep
from beamcore.units import tidy
from beamcore.views.blocks import Block, Figure, Prose, Table
from beamcore.views.solved import SolvedStudy
from beamcore.views.sweep import start_sweep, swept_blocks

_PROGRESS_AFTER = 0.25  # seconds


def sweep_tab(state: PageState, solved: SolvedStudy[Any]) -> None:
    """The form stands beside the charts, so that both fit a laptop's screen."""
    plan = state.study.view.sweep
    assert plan is not None
    left, right = st.columns([2, 3], gap="medium")
    with left, st.container(key="controls-sweep", gap="xsmall"):
        answer = sweep_form(state, solved, plan)
    with right:
        job = _job(state, plan)
    if job is None:
        return

    run, meeting = job.run, job.meeting(solved, plan)
    crossings = dict(enumerate(meeting.crossings if meeting else (), run.total))

    def adopt(row: int) -> None:
        if row < run.total:
            laid_out = zip(run.inputs, run.laid_out(np.array([row])), strict=True)
            values = {each.path: tidy(value[0]) for each, value in laid_out}
        else:
            values = crossings[row].inputs if row in crossings else {}
        state.change(state.key("adopt"), values, resets_sliders=True)

    labels = {
        row: ", ".join(
            solved.unit(each.measure.dimension).text(crossing.inputs[each.path])
            for each in run.inputs
        )
        for row, crossing in crossings.items()
    }
    with answer:
        if labels or (meeting and meeting.sentences):
            adopt_buttons(state, " ".join(meeting.sentences if meeting else ()), labels, adopt)
        if problem := state.refused.pop(state.key("adopt"), None):
            text.error(problem)
    writer = BlockWriter(state, "sweep", on_point=adopt)
    blocks = list(swept_blocks(solved, plan, run, meeting))
    with right:
        writer.show(_charts_first(blocks))
    writer.show(block for block in blocks if isinstance(block, Table))
    if has_grid(run):
        download("As a grid", lambda: sheets_csv(grids(run, solved)), "sweep-grid.csv")


def _charts_first(blocks: list[Block]) -> list[Block]:
    """A warning above a chart would push it off the screen, so the chart points to it instead."""
    words = [block for block in blocks if isinstance(block, Prose)]
    pointer = "Mind the warning below. " * any(each.is_warning for each in words)
    charts = (
        replace(each, hint=pointer + each.hint) for each in blocks if isinstance(each, Figure)
    )
    return [*charts, *words]


def _job(state: PageState, plan: Sweep) -> SweepJob | None:
    """Run as far as its time allows; or None, with the reason on the page."""
    if not plan.outputs:
        text.write("Pick an output to show.")
        return None
    try:
        if state.job is None or state.job.identity != identity_of(state.study, plan):
            state.job = SweepJob(identity_of(state.study, plan), start_sweep(state.study, plan))
        job = state.job
        _advance(job)
    except StudyError as error:
        state.job = None
        text.error(error)
        return None
    return job


def _advance(job: SweepJob) -> None:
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
