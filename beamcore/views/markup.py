"""Tables and headlines as HTML, for the dashboard and the report. All text is escaped."""

import math
from html import escape

from beamcore.views.blocks import Headline, Table, TableColumn

_LONG_TEXT = 28
_MARKS = {"✓": "right", "✗": "wrong"}


def paragraph(text: str, style: str = "text", tag: str = "p") -> str:
    return f'<{tag} class="{style}">{escape(text)}</{tag}>' if text else ""


def headlines_html(headlines: list[Headline], baseline: list[Headline] | None = None) -> str:
    tiles = []
    for index, each in enumerate(headlines):
        lines = {"value": each.text, "note": each.note}
        if baseline:
            was = baseline[index]
            change = (each.shown - was.shown) / abs(was.shown) if was.shown else math.nan
            lines["was"] = f"was {was.text_beside(each)}" + (
                f" ({100 * change:+.3g} %)" if abs(change) > 1e-9 else ""
            )
        details = "".join(f'<dd class="{kind}">{escape(text)}</dd>' for kind, text in lines.items())
        tiles.append(f"<div><dt>{escape(each.label)}</dt>{details}</div>")
    return f'<dl class="headlines">{"".join(tiles)}</dl>'


def table_html(table: Table, most: int | None = None) -> str:
    shown = [
        TableColumn(each.label, each.values[:most], each.unit, each.digits)
        for each in table.columns
    ]
    texts = [column.texts() for column in shown]
    kinds = [
        "number"
        if column.unit
        else "prose"
        if max(map(len, cells), default=0) > _LONG_TEXT
        else "word"
        for column, cells in zip(shown, texts, strict=True)
    ]
    head = "".join(
        f'<th class="{kind}" scope="col">{escape(column.label)}'
        + (
            f" <small>({escape(column.unit.label)})</small>"
            if column.unit and column.unit.label
            else ""
        )
        + "</th>"
        for column, kind in zip(shown, kinds, strict=True)
    )
    body = "".join(
        "<tr>"
        + "".join(
            f'<td class="{_MARKS.get(cell[:1], kind)}">{escape(cell)}</td>'
            for cell, kind in zip(row, kinds, strict=True)
        )
        + "</tr>"
        for row in zip(*texts, strict=True)
    )
    is_summed = table.ends_in_sum and len(shown[0].values) == len(table)
    widest = sum(22 if kind == "prose" else 12 for kind in kinds)
    attributes = f'class="figures{" summed" * is_summed}" style="max-width: {widest}rem"'
    return (
        f"<table {attributes} "
        f'aria-label="{escape(table.title)}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
    )
