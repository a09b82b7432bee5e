"""Read a working's numbers back from its TeX, as a reader would type them."""

import re

from beamcore.views.blocks import Math

NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e-?[0-9]+|/[0-9]+)?"
UNIT = r"(?: [A-Za-z][A-Za-z·²³]*)?"
START = r"(?:^|,\s?\\q?quad |\\Rightarrow\\quad )"  # of a statement, not of a term in a sum


def plain(blocks):
    """Such as 'R_{1} = 3/8 = 0.375 kN', with a line for each block of maths."""
    text = "\n".join(block.tex for block in blocks if isinstance(block, Math))
    text = text.replace(r"\quad & ", r"\quad ").replace(r" \end{aligned}", "")
    text = re.sub(r"(?:(-) )?\\frac\{([0-9]+)\}\{([0-9]+)\}", r"\1\2/\3", text)
    text = re.sub(r" \\times 10\^\{(-?[0-9]+)\}", r"e\1", text)
    text = re.sub(r"\\text\{([^{}]*)\}", r"\1", text)
    for tex, typed in ((r"\ ", " "), (r"\cdot", "·"), ("^2", "²"), ("^3", "³")):
        text = text.replace(tex, typed)
    return text


def amounts(blocks):
    """Every number that follows an equals sign and has a unit."""
    return re.findall(rf"= ({NUMBER} [A-Za-z][A-Za-z·²³]*)", plain(blocks))


def statements(blocks, symbol):
    """For each `symbol = fraction = decimal unit`: the symbol's groups, and each way to type it."""
    pattern = rf"{START}{symbol} = (?P<values>{NUMBER}(?: = {NUMBER})?)(?P<unit>{UNIT})(?=,|$)"
    for found in re.finditer(pattern, plain(blocks), re.MULTILINE):
        for value in found["values"].split(" = "):
            yield *found.groups()[:-2], value + found["unit"]


def deflections(blocks):
    """A column's nodal deflections, by node."""
    matrix = r"\\begin\{bmatrix\} (.*?) \\end\{bmatrix\}"
    names = matrix.replace(".*?", "y_.*?")
    found = re.search(rf"^{names} = {matrix}({UNIT})", plain(blocks), re.MULTILINE)
    if found is None:
        return {}
    nodes, values = (found[group].split(r" \\[2pt] ") for group in (1, 2))
    return {
        int(node.strip("y_{}")): value + found[3] for node, value in zip(nodes, values, strict=True)
    }
