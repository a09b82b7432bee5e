"""The Save menu: take a study and its results away."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from beamcore.dashboard import text
from beamcore.dashboard.address import base_url
from beamcore.dashboard.report_picker import chosen_selection, report_picker
from beamcore.dashboard.state import PageState
from beamcore.dashboard.sweep_job import finished_sweep
from beamcore.export.contents import Contents, file_stem
from beamcore.export.formats import MEDIA_TYPES, export
from beamcore.export.script import python_script
from beamcore.storage.files import study_json
from beamcore.views.solved import SolvedStudy

_MOST_SCRIPT_ON_SHOW = 40_000


def download(label: str, make: Callable[[], bytes | str], name: str, **options: Any) -> None:
    media = MEDIA_TYPES[name[name.rindex(".") :]]
    st.download_button(
        label, make, name, media, on_click="ignore", icon=":material/download:", **options
    )


def save_menu(state: PageState, solved: SolvedStudy[Any] | None) -> None:
    if not state.work.is_finished:
        with st.container(width=320):
            text.write("Finish the structure to save it. Until then the page's address keeps it.")
        return
    study, base = state.study, base_url(state.kind)
    stem = file_stem(study.title or study.kind)
    contents = solved and Contents(study, solved, finished_sweep(state.job, study))
    with st.container(horizontal=True, width=420):
        download("Study file", partial(study_json, study), f"{stem}.json", type="primary")
        if not contents:
            return
        write = partial(export, contents, base=base, selection=chosen_selection(state, contents))
        download("Report", partial(write, ".html"), f"{stem}.html")
        download("Workbook", partial(write, ".xlsx"), f"{stem}.xlsx")
        download("Working as LaTeX", partial(write, ".tex"), f"{stem}.tex")
    text.write(
        "The study file and the workbook open here again. The report prints to A4.", "caption"
    )
    fold = st.expander("Choose sections and methods", key=state.key("save:pick"), on_change="rerun")
    if fold.open:
        with fold:
            report_picker(state, contents)
    fold = st.expander("As Python", key=state.key("save:script"), on_change="rerun")
    if fold.open:
        with fold:
            script = python_script(study, contents.solved)
            if len(script) <= _MOST_SCRIPT_ON_SHOW:
                st.code(script, height=260, width=420)
            download("Script", lambda: script, f"{stem.replace('-', '_')}_study.py")
