"""The Files tab: take results away, and bring studies and tables in."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import text
from beamcore.dashboard.address import base_url, go_to
from beamcore.dashboard.import_preview import PendingImport, import_preview
from beamcore.dashboard.state import PageState
from beamcore.dashboard.sweep_tab import finished_sweep
from beamcore.export.contents import Contents, file_stem
from beamcore.export.formats import MEDIA_TYPES, export
from beamcore.export.script import python_script
from beamcore.storage.files import read_study, study_json
from beamcore.storage.importing.preview import find_blocks
from beamcore.storage.input_sheets import template
from beamcore.storage.kinds import STORAGE
from beamcore.views.blocks import Table
from beamcore.views.solved import SolvedStudy

_MOST_SCRIPT_ON_SHOW = 40_000


def files_tab(state: PageState, solved: SolvedStudy[Any] | None) -> None:
    out, into = st.columns(2, gap="large")
    with into:
        text.write("Open a study", "heading", "h3")
        study_opener(state)
        _importer(state)
    with out:
        text.write("Take it away", "heading", "h3")
        _downloads(state, solved)


def _download(label: str, make: Callable[[], bytes | str], name: str, **options: Any) -> None:
    media = MEDIA_TYPES[name[name.rindex(".") :]]
    st.download_button(
        label, make, name, media, on_click="ignore", icon=":material/download:", **options
    )


def _downloads(state: PageState, solved: SolvedStudy[Any] | None) -> None:
    study, base = state.study, base_url(state.kind)
    stem = file_stem(study.title or study.kind)
    contents = solved and Contents(study, solved, finished_sweep(state))
    with st.container(horizontal=True):
        if contents:
            _download(
                "Report", partial(export, contents, ".html", base), f"{stem}.html", type="primary"
            )
            _download("Workbook", partial(export, contents, ".xlsx", base), f"{stem}.xlsx")
        _download("Study file", partial(study_json, study), f"{stem}.json")
    if not contents:
        return
    text.write(
        "The report is one HTML file that prints to A4. The workbook and the study file both open "
        "here again.",
        "caption",
    )
    fold = st.expander("One table or chart", key=state.key("files:one"), on_change="rerun")
    if fold.open:
        with fold:
            title = st.selectbox(
                "Table or chart", list(contents.items), key=state.key("files:item")
            )
            with st.container(horizontal=True):
                for ending in (
                    (".csv",) if isinstance(contents.items[title], Table) else (".svg", ".png")
                ):
                    _download(
                        ending[1:].upper(),
                        partial(export, contents, ending, base, title),
                        file_stem(title) + ending,
                    )
    text.write("Copy as Python", "heading", "h3")
    script = python_script(study, contents.solved)
    if len(script) <= _MOST_SCRIPT_ON_SHOW:
        st.code(script, height=320)
    _download("Script", lambda: script, f"{stem.replace('-', '_')}_study.py")


def study_opener(state: PageState | None) -> None:
    """The uploader is emptied once its study is open, so that it cannot open it twice."""
    uploads = st.session_state.setdefault("uploads", 0)
    file = st.file_uploader(
        "A study file or a beamcore workbook", type=["json", "xlsx"], key=f"open:{uploads}"
    )
    if file is None:
        return
    try:
        study = read_study(file.getvalue())
    except StudyError as error:
        text.error(error)
        return
    st.session_state["uploads"] += 1
    if state is None or study.kind != state.kind:
        go_to(study)
    else:
        state.open(study)
        st.rerun()


def _importer(state: PageState) -> None:
    key, study = state.key("import"), state.study
    serial = st.session_state.setdefault("imports", 0)

    def empty_the_boxes() -> None:
        st.session_state["imports"] += 1

    text.write("Import tables", "heading", "h3")
    files = st.file_uploader(
        "Spreadsheets or text files. You see how they are read before anything changes.",
        type=["csv", "tsv", "txt", "dat", "xlsx", "xlsm"],
        accept_multiple_files=True,
        key=f"{key}:files:{serial}",
    )
    pasted = st.text_area(
        "Or paste from a spreadsheet, with the header row", key=f"{key}:text:{serial}", height=100
    )
    sources: dict[str, bytes | str] = {file.name: file.getvalue() for file in files}
    if pasted.strip():
        sources["pasted text"] = pasted
    if st.button("Preview the import", type="primary"):
        try:
            if not sources:
                raise StudyError("import", "has nothing to read. Choose a file or paste a table.")
            import_preview(state, PendingImport(find_blocks(state.kind, sources), empty_the_boxes))
        except StudyError as error:
            text.error(error)
    if state.notice:
        st.success(text.literal(state.notice), icon=":material/check:")
        state.notice = ""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html("Templates:", width="content")
        for table in STORAGE[state.kind].tables:
            _download(
                table.name, partial(template, study, table), f"{table.name}.csv", type="tertiary"
            )
