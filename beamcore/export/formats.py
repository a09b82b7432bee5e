"""The files that can be written from a study, by their endings."""

from beamcore.common.errors import StudyError, listed, quoted
from beamcore.export.contents import Contents
from beamcore.export.images import to_png, to_svg
from beamcore.export.report import write_report
from beamcore.export.script import python_script
from beamcore.mechanics.solution import guarded
from beamcore.storage.delimited import rows_csv
from beamcore.storage.files import study_json
from beamcore.storage.workbook import write_workbook
from beamcore.views.blocks import Drawing, Figure, Table

MEDIA_TYPES = {
    ".html": "text/html",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".json": "application/json",
    ".py": "text/x-python",
    ".csv": "text/csv",
    ".svg": "image/svg+xml",
    ".png": "image/png",
}


def export(contents: Contents, ending: str, base: str, title: str | None = None) -> bytes:
    """`title` picks the table for a CSV file, or the picture for an SVG or PNG file."""
    with guarded():
        match ending:
            case ".html":
                return write_report(contents, base)
            case ".xlsx":
                return write_workbook(
                    contents.study, ((each.title, each.rows()) for each in contents.tables())
                )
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
    return to_png(item) if ending == ".png" else to_svg(item).encode()


def item_titled(contents: Contents, ending: str, title: str | None) -> Table | Figure | Drawing:
    suitable = [
        item for item in contents.items.values() if isinstance(item, Table) == (ending == ".csv")
    ]
    for item in suitable:
        if (
            title.lower() in (item.title.lower(), item.id.lower())
            if title
            else isinstance(item, Figure)
        ):
            return item
    raise StudyError(
        "--item",
        f"there is no {quoted(title)}. This study has "
        f"{listed((quoted(item.title) for item in suitable), 40)}.",
    )
