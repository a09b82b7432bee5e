"""Sums and equations written out term by term, with digits enough to redo them by hand."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from beamcore.views.blocks import Math
from beamcore.views.typeset import DIGITS, answer, digits_for, digits_to_add, factor, number

_LINE = 82  # characters that fit across a page
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Power(NamedTuple):
    """A factor with an exponent. With a negative one it stands under the line."""

    base: Any
    exponent: int


Term = tuple[Any, ...]  # a product of numbers and powers; the last factor may be a symbol


@dataclass(frozen=True)
class Equation:
    left: Sequence[Term]
    right: Sequence[Term] = ()
    reason: str = ""


def subscript(index: int) -> str:
    return str(index).translate(_SUBSCRIPTS)


def value_of(term: Term) -> Any:
    """Without its symbol."""
    numbers = (each for each in term if not isinstance(each, str))
    return math.prod(
        each.base**each.exponent if isinstance(each, Power) else each for each in numbers
    )


def result(value: Any, digits: int = DIGITS) -> str:
    """A fraction is followed by its decimal."""
    exact = number(value, digits)
    return f"{exact} = {number(float(value), digits)}" if r"\frac" in exact else exact


def written(terms: Sequence[Term], digits: int = DIGITS) -> list[str]:
    """Each term that is not zero, with its sign."""
    parts = [_signed(term, digits) for term in terms if value_of(term)]
    return [parts[0].removeprefix("+ "), *parts[1:]] if parts else ["0"]


def summed(
    left: str,
    terms: Sequence[Term],
    total: Any,
    unit: str = "",
    how: str = "",
    digits: int = DIGITS,
) -> Math:
    """left = how they are found = the terms = their total."""
    parts = written(terms, digits_to_add(map(value_of, terms)) + digits - DIGITS)
    is_plain = len(parts) == 1 and parts[0].replace(" ", "") == number(total, digits).replace(
        " ", ""
    )
    steps = [] if is_plain else [f"= {parts[0]}", *parts[1:]]
    return wrapped(left, [*[f"= {how}"] * bool(how), *steps, f"= {result(total, digits)}{unit}"])


def wrapped(left: str, parts: Sequence[str]) -> Math:
    """On as many lines as it needs."""
    room = max(_LINE - _width(left), _LINE // 2)
    lines = [parts[0]]
    for part in parts[1:]:
        if _width(lines[-1] + part) > room:
            lines.append(part if part.startswith("=") else rf"\quad {part}")
        else:
            lines[-1] += f" {part}"
    if len(lines) == 1:
        return Math(f"{left} {lines[0]}".strip())
    body = r" \\ &".join(lines)
    return Math(rf"\begin{{aligned}} {left} &{body} \end{{aligned}}")


def packed(statements: Iterable[str], marked: bool = False) -> Iterator[Math]:
    """As many to a line as fit. Marked ones are an answer."""

    def line(row: list[str]) -> Math:
        return answer(*row) if marked else Math(r", \qquad ".join(row))

    row: list[str] = []
    for statement in statements:
        if row and sum(_width(each) + 4 for each in row) + _width(statement) > _LINE:
            yield line(row)
            row = []
        row.append(statement)
    if row:
        yield line(row)


def equations(rows: Sequence[Equation], digits: int) -> Iterator[Math]:
    for row in rows:
        first, *others = written(row.right, digits)
        reason = rf"{row.reason}:\quad" if row.reason else ""
        yield wrapped(reason, [*written(row.left, digits), f"= {first}", *others])


def digits_to_solve(rows: Sequence[Equation], solution: Mapping[str, Any]) -> int:
    """From how far a small share of every term can move the solution."""
    columns = {symbol: column for column, symbol in enumerate(solution)}
    matrix, sizes = np.zeros((len(rows), len(columns))), np.zeros(len(rows))
    for index, row in enumerate(rows):
        for term in (*row.left, *row.right):
            value, symbol = float(value_of(term)), term[-1]
            if isinstance(symbol, str):
                matrix[index, columns[symbol]] += value
                value *= float(solution[symbol])
            sizes[index] += abs(value)
    scales = np.abs(matrix).max(axis=1, initial=1e-300)
    moved = np.abs(np.linalg.pinv(matrix / scales[:, None])) @ (sizes / scales)
    largest = max(abs(float(value)) for value in solution.values())
    return digits_for(moved.max() / largest) if largest else DIGITS


def _signed(term: Term, digits: int) -> str:
    first, *others = term
    symbol = others.pop() if others and isinstance(others[-1], str) else ""
    above = [] if abs(first) == 1 and (others or symbol) else [number(abs(first), digits)]
    below: list[str] = []
    for each in others:
        base, exponent = each if isinstance(each, Power) else (each, 1)
        text = factor(base, digits)
        if abs(exponent) > 1:
            is_compound = "\\" in text and not text.startswith(r"\left")
            text = (rf"\left({text}\right)" if is_compound else text) + f"^{{{abs(exponent)}}}"
        (above if exponent > 0 else below).append(text)
    text = r" \times ".join(above)
    if below:
        text = r"\frac{" + (text or "1") + "}{" + r" \times ".join(below) + "}"
    return ("- " if first < 0 else "+ ") + r"\,".join(filter(None, [text, symbol]))


def _width(tex: str) -> int:
    """Roughly, in characters."""
    flat = re.sub(r"\\text\{([^{}]*)\}", r"\1", tex)
    flat = re.sub(r"\\(left|right|,)|[_^]", "", re.sub(r"[_^]\{([^{}]*)\}", r"\1", flat))
    flat = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda at: max(at.groups(), key=len), flat)
    return len(re.sub(r"[{}]", "", re.sub(r"\\[a-zA-Z]+", "x", flat)))
