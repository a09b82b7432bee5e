"""The working as one LaTeX file, with its drawings in TikZ."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import beamcore
from beamcore.export.contents import Contents
from beamcore.export.excerpts import rows_of, written_out
from beamcore.export.selection import USUAL, Selection
from beamcore.export.tex_text import tex_math, tex_text
from beamcore.export.tikz import tikz
from beamcore.views.blocks import Block, Drawing, Figure, Math, Prose, Step, Table
from beamcore.views.flatten import flattened

_SURELY_FITS = 60  # characters of TeX on one line
_LONG_CELL = 40
_ROWS_AT_ONCE = 40  # a tabular cannot break across pages


def write_latex(contents: Contents, selection: Selection = USUAL) -> bytes:
    study, solved = contents.study, contents.solved
    opening: list[Block] = [
        *map(Prose, filter(str.strip, study.notes.splitlines())),
        solved.sketch(),
        Prose("Assumptions: " + " ".join(solved.assumptions)),
        *(Prose(each, is_warning=True) for each in solved.warnings()),
    ]
    parts = [
        f"% Written by beamcore {beamcore.__version__}.\n"
        + (Path(__file__).with_name("assets") / "preamble.tex").read_text(encoding="utf-8"),
        r"\begin{document}",
        rf"\section*{{{tex_text(study.title or solved.heading)}}}",
        *_paragraphs([*opening, *contents.working(selection)]),
        r"\end{document}",
    ]
    # An empty line before an equation would print as one.
    return "\n\n".join(parts).replace("\n\n\\[", "\n\\[").encode() + b"\n"


def _paragraphs(blocks: Iterable[Block], heading: str = "subsection") -> Iterator[str]:
    for block in flattened(blocks):
        match block:
            case Prose():
                yield r"\textbf{Warning.} " * block.is_warning + tex_text(block.text)
            case Math() if len(block.tex) > _SURELY_FITS:
                yield rf"\[ \fit{{$\displaystyle {tex_math(block.tex)} $}} \]"
            case Math():
                yield rf"\[ {tex_math(block.tex)} \]"
            case Step():
                yield rf"\{heading}*{{{tex_text(block.title)}}}"
                yield from _paragraphs(written_out(block), "subsubsection")
            case Table():
                yield from _tables(block)
            case Drawing():
                yield _titled(block.title, tikz(block), block.caption)
            case Figure():
                yield tex_text(f"The chart “{block.title}” is in the report.")
            case _:
                raise TypeError(block)


def _tables(table: Table) -> Iterator[str]:
    count, caption = rows_of(table)
    texts = [column.texts()[:count] for column in table.columns]
    alignment = "".join(
        "r" if column.unit else "p{6cm}" if any(len(each) > _LONG_CELL for each in cells) else "l"
        for column, cells in zip(table.columns, texts, strict=True)
    )
    head = _row(column.heading for column in table.columns)
    rows = [_row(cells) for cells in zip(*texts, strict=True)]
    if table.ends_in_sum and count == len(table):
        rows[-1] = rf"\midrule {rows[-1]}"
    for start in range(0, count, _ROWS_AT_ONCE):
        end = start + _ROWS_AT_ONCE
        lines = [rf"\small\begin{{tabular}}{{{alignment}}}", r"\toprule", head, r"\midrule"]
        body = "\n".join([*lines, *rows[start:end], r"\bottomrule", r"\end{tabular}"])
        yield _titled(table.title + ", continued" * bool(start), body, caption * (end >= count))


def _row(cells: Iterable[str]) -> str:
    # A rule would take an opening bracket for its own option.
    return "{}" + " & ".join(map(tex_text, cells)) + r" \\"


def _titled(title: str, body: str, caption: str) -> str:
    lines = [
        r"\smallskip\begin{minipage}{\linewidth}\centering",
        rf"\textbf{{{tex_text(title)}}}\par\smallskip",
        rf"\fit{{{body}}}\par\smallskip",
        rf"{{\small {tex_text(caption)}\par}}" * bool(caption),
        r"\end{minipage}\medskip",
    ]
    return "\n".join(filter(None, lines))
