"""The files that can be written from a study, by their endings."""

from beamcore.charts.images import to_png, to_svg
from beamcore.content import Drawing, Figure, Table
from beamcore.exchange.delimited import table_csv
from beamcore.exchange.dossier import Dossier
from beamcore.exchange.files import study_json
from beamcore.exchange.report import write_report
from beamcore.exchange.script import python_script
from beamcore.exchange.workbook import write_workbook
from beamcore.model.errors import StudyError, listed, quoted
from beamcore.solution import guarded

MEDIA_TYPES = {
    ".html": "text/html",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".json": "application/json",
    ".py": "text/x-python",
    ".csv": "text/csv",
    ".svg": "image/svg+xml",
    ".png": "image/png",
}


def export(dossier: Dossier, ending: str, base: str, title: str | None = None) -> bytes:
    """`title` picks the table for a CSV file, or the picture for an SVG or PNG file."""
    with guarded():
        match ending:
            case ".html":
                return write_report(dossier, base)
            case ".xlsx":
                return write_workbook(dossier.study, dossier.tables())
            case ".json":
                return study_json(dossier.study).encode()
            case ".py":
                return python_script(dossier.study, dossier.scene).encode()
            case ".csv" if title is None:
                return table_csv(dossier.summary())
            case ".csv" | ".svg" | ".png":
                return _item(dossier, ending, title)
    raise StudyError(
        "--out", f"cannot write a {quoted(ending)} file. Use one of {listed(MEDIA_TYPES)}."
    )


def _item(dossier: Dossier, ending: str, title: str | None) -> bytes:
    item = item_titled(dossier, ending, title)
    if isinstance(item, Table):
        return table_csv(item)
    return to_png(item) if ending == ".png" else to_svg(item).encode()


def item_titled(dossier: Dossier, ending: str, title: str | None) -> Table | Figure | Drawing:
    suitable = [
        item for item in dossier.items.values() if isinstance(item, Table) == (ending == ".csv")
    ]
    for item in suitable:
        if item.title.lower() == title.lower() if title else isinstance(item, Figure):
            return item
    raise StudyError(
        "--item",
        f"there is no {quoted(title)}. This study has "
        f"{listed((quoted(item.title) for item in suitable), 40)}.",
    )
