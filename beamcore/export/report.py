"""One self-contained HTML file that prints to A4: charts as SVG, mathematics as MathML."""

import base64
from collections.abc import Iterable
from functools import cache
from html import escape
from pathlib import Path

import jinja2
from latex2mathml.converter import convert
from markupsafe import Markup

import beamcore
from beamcore.common.errors import StudyError
from beamcore.export.contents import ANSWER, PROBLEM, Contents
from beamcore.export.excerpts import rows_of, written_out
from beamcore.export.images import to_svg
from beamcore.export.selection import USUAL, Selection
from beamcore.storage.links import link
from beamcore.views.blocks import Block, Drawing, Figure, Math, Prose, Step, Table
from beamcore.views.flatten import flattened
from beamcore.views.markup import headlines_html, table_html

_MM_PER_PIXEL = 0.18
_SMALL = 300  # pixels; the equations that follow such a drawing stand beside it


def write_report(contents: Contents, base: str, selection: Selection = USUAL) -> bytes:
    study, solved = contents.study, contents.solved
    try:
        address = link(study, base)
    except StudyError:
        address = None
    page = _template().render(
        study=study,
        solved=solved,
        version=beamcore.__version__,
        address=address,
        warnings=solved.warnings(),
        sketch=Markup(to_svg(solved.sketch())),
        headlines=Markup(headlines_html(solved.headlines())),
        sections=[
            (name, contents.outline[name].title, _html(blocks))
            for name, blocks in contents.chosen(selection).items()
            if blocks or name in (PROBLEM, ANSWER)
        ],
    )
    return page.encode()


@cache
def _template() -> jinja2.Template:
    source = Path(__file__).parent.joinpath("assets", "report.html").read_text(encoding="utf-8")
    return jinja2.Environment(
        autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined
    ).from_string(source)


def _html(blocks: Iterable[Block]) -> Markup:
    return Markup("\n".join(map(_block_html, flattened(blocks))))


def _block_html(block: Block) -> str:
    match block:
        case Prose(is_warning=True):
            return f'<p class="warning">{escape(block.text)}</p>'
        case Prose():
            return f"<p>{escape(block.text)}</p>"
        case Math():
            kind = "math aligned" if r"\begin{aligned}" in block.tex else "math"
            return f'<div class="{kind}">{_mathml(block.tex)}</div>'
        case Step():
            return f"<h3>{escape(block.title)}</h3>{_html(written_out(block))}"
        case Table():
            count, caption = rows_of(block)
            return _titled("table", block.title, table_html(block, count), caption)
        case Figure():
            is_wide = "vconcat" in block.spec
            # As an image, each chart keeps its clip paths and gradients to itself.
            source = base64.b64encode(to_svg(block, 860 if is_wide else 440).encode()).decode()
            return _titled(
                "wide" if is_wide else "half",
                block.title,
                f'<img alt="{escape(block.title)}" src="data:image/svg+xml;base64,{source}">',
                block.caption,
            )
        case Drawing():
            kind = "drawing small" if block.width <= _SMALL else "drawing"
            return _titled(kind, block.title, to_svg(block), block.caption, block.width)
    raise TypeError(block)


def _titled(kind: str, title: str, body: str, caption: str, pixels: int = 0) -> str:
    """Drawings share one scale, so that their lettering is of one size."""
    size = f' style="width: {pixels * _MM_PER_PIXEL:.0f}mm"' if pixels else ""
    return (
        f'<figure class="{kind}"{size}><h4>{escape(title)}</h4>{body}'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def _mathml(tex: str) -> str:
    as_array = tex.replace(r"\begin{aligned}", r"\begin{array}{rl}").replace(
        r"\end{aligned}", r"\end{array}"
    )
    return convert(as_array.replace("[2pt]", "").replace(r"\tfrac", r"\frac"), display="block")
