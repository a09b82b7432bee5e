"""Redo a working from its printed numbers alone, as a marker would.

A statement `symbol = … = number` gives that symbol its value throughout. Two sides of an equation
that can both be worked out must agree within the rounding of their digits. Those digits must also
be enough: a sum, or a set of equations, redone from them must come close to the printed result.
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from beamcore.views.blocks import Math, Step, Table
from beamcore.views.flatten import flattened
from tests.tex_reader import Rounded, Side, UnreadableError, exactly, printed_number

BY_HAND = 1e-3  # how near a hand calculation must come
_ALIGNED = re.compile(r"\\begin\{aligned\}(.*?)\\end\{aligned\}")
_OPENS = re.compile(r"[{(]|\\begin\b")
_CLOSES = re.compile(r"[})]|\\end\b")
_BETWEEN_STATEMENTS = r"[,:;]\s*\\q?quad|\\qquad|\\Rightarrow|\n"


@dataclass
class Tally:
    checked: int = 0  # equalities and table sums
    answers: int = 0  # boxes
    skipped: list[str] = field(default_factory=list)  # statements of which nothing was checked
    values: dict[str, float] = field(default_factory=dict)  # of the symbols, in SI if given a unit


def written(blocks):
    """With every step opened."""
    for block in flattened(blocks):
        yield from written(block.write()) if isinstance(block, Step) else [block]


def check_working(blocks, variables=("x",)):
    """Fails at a wrong equation. `variables` are symbols that may take several values."""
    blocks, tally = list(written(blocks)), Tally()
    texs = [block.tex for block in blocks if isinstance(block, Math)]
    tally.answers = sum(r"\boxed" in tex for tex in texs)
    chains = [chain for tex in texs for chain in _chains(tex)]
    known, given_at = _definitions(chains, variables)
    tally.values = {name: si.value for name, (_, si) in known.items()}
    to_solve = []
    for place, chain in enumerate(chains):
        defines = chain[0].is_name and given_at.get(chain[0].symbols[0]) == place
        sides = [side for side in chain[defines:] if _is_readable(side, known)]
        if len(sides) < 2 and not defines:
            tally.skipped.append(" = ".join(side.tex for side in chain))
        for left, right in pairwise(sides):
            in_si = _compare(left, right, known)
            tally.checked += 1
            unknowns = {name for name in left.symbols + right.symbols if given_at[name] > place}
            if unknowns:
                to_solve.append((left, right, in_si, unknowns))
    for equations in _sets(to_solve):
        _solve_again(equations, known)
    tally.checked += sum(_check_sums(block) for block in blocks if isinstance(block, Table))
    return tally


def _chains(tex):
    """Each statement's sides."""

    def as_lines(found):
        rows = (
            row.replace("&", " ").strip() for row in _split(found[1], r"\\\\(?:\[\w+\])?", "\0")
        )
        lines = ""
        for row in rows:
            is_whole = row.startswith("-") and "=" in row and "=" in lines.rpartition("\n")[2]
            rest = row.removeprefix(r"\quad").strip()
            goes_on = rest.startswith(("=", "+", "-", r"\approx", r"\times")) and not is_whole
            lines += (" " if goes_on else "\n") + rest
        return lines.replace("\0", "&") + "\n"

    tex = re.sub(r"\\boxed\{(.*)\}", r"\1", tex)
    for statement in _split(_ALIGNED.sub(as_lines, tex), _BETWEEN_STATEMENTS):
        sides = _split(statement.strip().rstrip(",."), r"=|\\approx")
        if len(sides) > 1:
            yield [Side(side) for side in sides]


def _split(tex, pattern, inner_ampersand="&"):
    """Only outside all brackets and matrices."""
    tex = re.sub(
        r"\\begin\{bmatrix\}.*?\\end", lambda found: found[0].replace("&", inner_ampersand), tex
    )
    parts, start = [], 0
    for found in re.finditer(pattern, tex):
        before = tex[: found.start()]
        if len(_OPENS.findall(before)) == len(_CLOSES.findall(before)):
            parts.append(tex[start : found.start()])
            start = found.end()
    return [*parts, tex[start:]]


def _definitions(chains, variables):
    """Each symbol's first value, as printed and in SI, and which statement gives it."""
    known, given_at = {}, {}
    for place, (name, *others) in enumerate(chains):
        result = next((side for side in others if side.is_result), None)
        if result is None or not name.is_name:
            continue
        both = [result.value({}, in_si) for in_si in (False, True)]
        for row, symbol in enumerate(name.symbols):
            if symbol not in known and symbol not in variables:
                given_at[symbol] = place
                known[symbol] = [
                    Rounded(each.value[row, 0], each.slack[row, 0]) if name.symbols[1:] else each
                    for each in both
                ]
    return known, given_at


def _is_readable(side, known):
    try:
        side.value(known, False)
    except UnreadableError:
        is_numbers = not side.symbols and not re.search(r"\\(cdots|text|sum|int|det)", side.tex)
        assert not is_numbers, f"cannot read {side.tex}"
        return False
    return True


def _compare(left, right, known):
    """Says whether they agree in SI. A side with no unit is in the units of its neighbour."""
    has_symbols = bool(left.symbols or right.symbols)
    ways = [True] if left.has_unit and right.has_unit else [False, True][: 1 + has_symbols]
    if left.is_name and right.has_unit:
        ways = [True, False][: 1 + _is_bare(left, known)]
    for in_si in ways:
        a, b = left.value(known, in_si), right.value(known, in_si)
        gap = np.abs(a.value - b.value)
        if np.all(gap <= 1.01 * (a.slack + b.slack)):
            break
    else:
        raise AssertionError(f"wrong: {left.tex} = {right.tex}; {a.value} is not {b.value}")
    if right.is_result and not has_symbols and np.any(b.value):
        is_near = gap.max() <= BY_HAND * np.abs(b.value).max()
        assert is_near, f"too few digits: {left.tex} gives {a.value}, not {right.tex}"
    return in_si


def _is_bare(name, known):
    return np.array_equal(name.value(known, False).value, name.value(known, True).value)


def _sets(equations):
    """Those that share unknowns, together."""
    sets = []
    for equation in equations:
        linked = [each for each in sets if any(equation[-1] & other[-1] for other in each)]
        sets = [each for each in sets if each not in linked]
        sets.append([*(other for each in linked for other in each), equation])
    return sets


def _solve_again(equations, known):
    """One Newton step from the printed solution shows where the printed equations lead."""
    names = sorted({name for *_, unknowns in equations for name in unknowns})
    names = [name for name in names if not np.ndim(known[name][0].value)]
    size = max((abs(known[name][0].value) for name in names), default=0)
    if not size:
        return

    def residuals(values):
        gaps = (a.value(values, si) + -b.value(values, si) for a, b, si, _ in equations)
        return np.concatenate([np.ravel(gap.value) for gap in gaps])

    def nudged(name):
        bare, si = known[name]
        unit = si.value / bare.value if bare.value else 1
        return known | {name: [bare + exactly(1e-4 * size), si + exactly(1e-4 * size * unit)]}

    start = residuals(known)
    slopes = np.column_stack([(residuals(nudged(name)) - start) / 1e-4 for name in names])
    weights = np.abs(slopes).max(axis=1)
    weights[weights == 0] = np.inf
    shift = np.linalg.lstsq(slopes / weights[:, None], start / weights, rcond=1e-10)[0]
    assert np.abs(shift).max() <= BY_HAND, f"too few digits to solve for {names}: off by {shift}"


def _check_sums(table):
    summed = [each for each in table.columns if table.ends_in_sum and each.unit]
    summed = [each for each in summed if each.texts()[-1]]
    for column in summed:
        *terms, total = (printed_number(each.replace("−", "-") or "0") for each in column.texts())
        found = sum(terms, exactly(0))
        gap, where = abs(found.value - total.value), f"{table.title}, {column.label}"
        rounding = (found.slack + total.slack) * 10 ** max(5 - column.digits, 0)
        assert gap <= 1.01 * rounding, f"wrong: {where} adds up to {found.value}"
        assert gap <= BY_HAND * abs(total.value) or not total.value, f"too few digits: {where}"
    return len(summed)
