"""The Open dialog: bring in a whole study, or tables to preview."""

from functools import partial

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import text
from beamcore.dashboard.address import go_to
from beamcore.dashboard.import_preview import PendingImport, import_preview
from beamcore.dashboard.saving import download
from beamcore.dashboard.state import PageState
from beamcore.storage.files import read_study
from beamcore.storage.import_preview import find_blocks
from beamcore.storage.input_sheets import template
from beamcore.storage.kinds import STORAGE
from beamcore.storage.work import Work


@st.dialog("Open", width="large")
def open_dialog(state: PageState) -> None:
    whole, tables = st.columns(2, gap="large")
    with whole:
        text.write("A whole study", "heading", "h3")
        study_opener()
    with tables:
        text.write("Tables for this study", "heading", "h3")
        sources = _sources(state)
    if sources:
        _preview(state, sources)


def study_opener() -> None:
    """The uploader is emptied once its study is open, so that it cannot open it twice."""
    uploads = st.session_state.setdefault("uploads", 0)
    label = "A study file, a workbook or a live page from beamcore"
    file = st.file_uploader(label, type=["json", "xlsx", "html"], key=f"open:{uploads}")
    if file is None:
        return
    try:
        study = read_study(file.getvalue())
    except StudyError as error:
        text.error(error)
        return
    st.session_state["uploads"] += 1
    go_to(Work(study))


def _sources(state: PageState) -> dict[str, bytes | str]:
    key = state.key("import")
    files = st.file_uploader(
        "Spreadsheets or text files. You see how they are read before anything changes.",
        type=["csv", "tsv", "txt", "dat", "xlsx", "xlsm"],
        accept_multiple_files=True,
        key=f"{key}:files",
    )
    # A paste outlives the dialog, so that closing it to mend something loses nothing.
    st.session_state.setdefault(f"{key}:text", state.pasted)
    state.pasted = st.text_area(
        "Or paste cells, with their header row", key=f"{key}:text", height=68
    )
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.button("Read the paste")
        st.html("Templates:", width="content")
        for table in STORAGE[state.kind].tables:
            download(
                table.name,
                partial(template, state.study, table),
                f"{table.name}.csv",
                type="tertiary",
            )
    sources: dict[str, bytes | str] = {file.name: file.getvalue() for file in files}
    return sources | ({"pasted text": state.pasted} if state.pasted.strip() else {})


def _preview(state: PageState, sources: dict[str, bytes | str]) -> None:
    key = state.key("import:pending")
    pending: PendingImport | None = st.session_state.get(key)
    if pending is None or pending.sources != sources:
        try:
            pending = st.session_state[key] = PendingImport(
                sources, find_blocks(state.kind, sources)
            )
        except StudyError as error:
            text.error(error)
            return
    if import_preview(state, pending):
        del st.session_state[key]
        state.pasted = ""
        st.rerun()
