"""Tables and headlines as HTML, for the dashboard and the report. All text is escaped."""

from html import escape

from beamcore.content import Column, Headline, Table

_LONG_TEXT = 28


def headlines_html(headlines: list[Headline]) -> str:
    tiles = "".join(
        f'<div><dt>{escape(each.label)}</dt><dd class="value">{escape(each.text)}</dd>'
        f'<dd class="note">{escape(each.note)}</dd></div>'
        for each in headlines
    )
    return f'<dl class="headlines">{tiles}</dl>'


def table_html(table: Table, most: int | None = None) -> str:
    shown = [
        Column(each.label, each.values[:most], each.unit, each.digits) for each in table.columns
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
            f'<td class="{kind}">{escape(cell)}</td>' for cell, kind in zip(row, kinds, strict=True)
        )
        + "</tr>"
        for row in zip(*texts, strict=True)
    )
    is_summed = table.ends_in_sum and len(shown[0].values) == len(table)
    return f'<table class="figures{" summed" * is_summed}" aria-label="{escape(table.title)}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
