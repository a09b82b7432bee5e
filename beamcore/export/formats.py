"""The files that can be written from a study, by their endings."""

from itertools import chain

from beamcore.common.errors import StudyError, listed, quoted
from beamcore.export.contents import Contents
from beamcore.export.images import titled_svg, to_png
from beamcore.export.latex import write_latex
from beamcore.export.report import write_report
from beamcore.export.script import python_script
from beamcore.export.selection import USUAL, Selection
from beamcore.mechanics.solution import guarded
from beamcore.storage.delimited import rows_csv
from beamcore.storage.files import study_json
from beamcore.storage.workbook import write_workbook
from beamcore.views.blocks import Drawing, Figure, Table
from beamcore.views.flatten import flattened
from beamcore.views.kinds import VIEWS

MEDIA_TYPES = {
    ".html": "text/html",
    ".tex": "application/x-tex",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".json": "application/json",
    ".py": "text/x-python",
    ".csv": "text/csv",
    ".svg": "image/svg+xml",
    ".png": "image/png",
}


def export(
    contents: Contents,
    ending: str,
    base: str,
    title: str | None = None,
    selection: Selection = USUAL,
) -> bytes:
    """`title` picks the table for a CSV file, or the picture for an SVG or PNG file."""
    with guarded():
        match ending:
            case ".html":
                return write_report(contents, base, selection)
            case ".tex":
                return write_latex(contents, selection)
            case ".xlsx":
                return write_workbook(contents.study, contents.sheets())
            case ".json":
                return study_json(contents.study).encode()
            case ".py":
                return python_script(contents.study, contents.solved).encode()
            case ".csv" if title is None:
                return rows_csv(contents.summary().rows())
            case ".csv" | ".svg" | ".png":
                return _item(contents, ending, title)
    raise StudyError(
        "--out", f"cannot write a {quoted(ending)} file. Use one of {listed(MEDIA_TYPES)}."
    )


def _item(contents: Contents, ending: str, title: str | None) -> bytes:
    item = item_titled(contents, ending, title)
    if isinstance(item, Table):
        return rows_csv(item.rows())
    return to_png(item) if ending == ".png" else titled_svg(item).encode()


def _opening_chart(contents: Contents) -> str:
    pane = VIEWS[contents.study.kind].result_tabs[0].panes[0]
    blocks = chain(flattened(pane.blocks(contents.solved)), contents.items.values())
    return next((block.id for block in blocks if isinstance(block, Figure)), "")


def item_titled(contents: Contents, ending: str, title: str | None) -> Table | Figure | Drawing:
    suitable = [
        item for item in contents.items.values() if isinstance(item, Table) == (ending == ".csv")
    ]
    # With no title it is the chart that the page opens with.
    wanted = title or _opening_chart(contents)
    for item in suitable:
        if wanted.lower() in (item.title.lower(), item.id.lower()):
            return item
    raise StudyError(
        "--item",
        f"there is no {quoted(title)}. This study has "
        f"{listed((quoted(item.title) for item in suitable), 40)}.",
    )
