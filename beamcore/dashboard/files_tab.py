"""The Files tab: take results away, and bring studies and tables in."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from beamcore.content import Table
from beamcore.dashboard import text
from beamcore.dashboard.address import base_url, go_to
from beamcore.dashboard.desk import Desk
from beamcore.dashboard.import_preview import PendingImport, import_preview
from beamcore.dashboard.sweep_tab import finished_sweep
from beamcore.exchange.dossier import Dossier, file_stem
from beamcore.exchange.export import MEDIA_TYPES, export
from beamcore.exchange.files import read_study, study_json
from beamcore.exchange.importing.preview import find_blocks
from beamcore.exchange.input_sheets import template
from beamcore.exchange.script import python_script
from beamcore.exchange.tables import TABLES
from beamcore.model.errors import StudyError
from beamcore.scenes.base import Scene

_MOST_SCRIPT_ON_SHOW = 40_000


def files_tab(desk: Desk, scene: Scene[Any] | None) -> None:
    out, into = st.columns(2, gap="large")
    with into:
        text.write("Open a study", "heading", "h3")
        study_opener(desk)
        _importer(desk)
    with out:
        text.write("Take it away", "heading", "h3")
        _downloads(desk, scene)


def _download(label: str, make: Callable[[], bytes | str], name: str, **options: Any) -> None:
    media = MEDIA_TYPES[name[name.rindex(".") :]]
    st.download_button(
        label, make, name, media, on_click="ignore", icon=":material/download:", **options
    )


def _downloads(desk: Desk, scene: Scene[Any] | None) -> None:
    study, base = desk.study, base_url(desk.kind)
    stem = file_stem(study.title or study.kind)
    dossier = scene and Dossier(study, scene, finished_sweep(desk))
    with st.container(horizontal=True):
        if dossier:
            _download(
                "Report", partial(export, dossier, ".html", base), f"{stem}.html", type="primary"
            )
            _download("Workbook", partial(export, dossier, ".xlsx", base), f"{stem}.xlsx")
        _download("Study file", partial(study_json, study), f"{stem}.json")
    if not dossier:
        return
    text.write(
        "The report is one HTML file that prints to A4. The workbook and the study file both open "
        "here again.",
        "caption",
    )
    fold = st.expander("One table or chart", key=desk.key("files:one"), on_change="rerun")
    if fold.open:
        with fold:
            title = st.selectbox("Table or chart", list(dossier.items), key=desk.key("files:item"))
            with st.container(horizontal=True):
                for ending in (
                    (".csv",) if isinstance(dossier.items[title], Table) else (".svg", ".png")
                ):
                    _download(
                        ending[1:].upper(),
                        partial(export, dossier, ending, base, title),
                        file_stem(title) + ending,
                    )
    text.write("Copy as Python", "heading", "h3")
    script = python_script(study, dossier.scene)
    if len(script) <= _MOST_SCRIPT_ON_SHOW:
        st.code(script, height=320)
    _download("Script", lambda: script, f"{stem.replace('-', '_')}_study.py")


def study_opener(desk: Desk | None) -> None:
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
    if desk is None or study.kind != desk.kind:
        go_to(study)
    else:
        desk.open(study)
        st.rerun()


def _importer(desk: Desk) -> None:
    key, study = desk.key("import"), desk.study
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
            import_preview(desk, PendingImport(find_blocks(desk.kind, sources), empty_the_boxes))
        except StudyError as error:
            text.error(error)
    if desk.notice:
        st.success(text.literal(desk.notice), icon=":material/check:")
        desk.notice = ""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html("Templates:", width="content")
        for table in TABLES[desk.kind]:
            _download(
                table.name, partial(template, study, table), f"{table.name}.csv", type="tertiary"
            )
