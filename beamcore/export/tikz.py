"""A drawing as TikZ, so that a LaTeX file needs no other file. It reads what `Canvas` writes."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from beamcore.export.tex_text import tex_text
from beamcore.views.blocks import Drawing

_ANCHORS = {"start": "mid west", "middle": "mid", "end": "mid east"}
_NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_LARGEST_SCALE, _LINE_WIDTH = 0.62, 450  # points for a pixel, and points


def tikz(drawing: Drawing) -> str:
    scale = min(_LARGEST_SCALE, _LINE_WIDTH / drawing.width)
    lines = (line for part in fromstring(drawing.svg).iter() for line in _commands(part, scale))
    options = (
        f"x=1pt, y=1pt, xscale={scale:.3f}, yscale=-{scale:.3f}, line join=round, line cap=round, "
        r"inner sep=0pt, font=\sffamily\scriptsize"
    )
    return "\n".join([rf"\begin{{tikzpicture}}[{options}]", *lines, r"\end{tikzpicture}"])


def _commands(part: Element, scale: float) -> Iterator[str]:
    get = part.attrib.get
    match part.tag.rpartition("}")[2]:
        case "path":
            words = re.findall(f"{_NUMBER}|[A-Za-z]", get("d", ""))
            rows = (" ".join(words[start : start + 30]) for start in range(0, len(words), 30))
            outline = "\n  ".join(rows)
            yield rf"\path[{_style(part, scale)}] svg {{{outline}}};"
        case "circle" if get("stroke"):
            yield rf"\path[{_style(part, scale)}] ({get('cx')},{get('cy')}) circle ({get('r')});"
        case "text":
            style = f"anchor={_ANCHORS[get('text-anchor', 'start')]}, text={_colour(get('fill'))}"
            style += ", fill=white, fill opacity=0.8, text opacity=1"
            yield rf"\node[{style}] at ({get('x')},{get('y')}) {{{tex_text(part.text or '')}}};"


def _style(part: Element, scale: float) -> str:
    get = part.attrib.get
    options = [
        f"draw={_colour(get('stroke'))}",
        f"line width={scale * float(get('stroke-width', 1)):.2f}pt",
    ]
    if get("fill", "none") != "none":
        options += [f"fill={_colour(get('fill'))}", f"fill opacity={get('fill-opacity', 1)}"]
    if get("stroke-dasharray"):
        options.append("dashed")
    if placing := re.findall(_NUMBER, get("transform", "")):
        options.append("shift={{({},{})}}, rotate={}".format(*placing))
    return ", ".join(options)


def _colour(css: str | None) -> str:
    if not css or not css.startswith("#"):
        return "black"
    digits = css[1:] if len(css) > 5 else "".join(2 * each for each in css[1:])
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(digits))
