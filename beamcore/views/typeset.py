"""Numbers, polynomials and matrices as TeX, through SymPy."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np
import sympy

from beamcore import units
from beamcore.numerics.arrays import Array
from beamcore.units import System, Unit
from beamcore.views.blocks import Math

Term = Sequence[Any]  # the factors of a product: numbers, and symbols as TeX
DIGITS = 5
MOST_DIGITS = 14
_TERMS_ACROSS = 4
GRAVITY = rf"{units.GRAVITY}\ \text{{m/s}}^2"
_POWERS = str.maketrans(
    {
        "²": "}^2\\text{",
        "³": "}^3\\text{",
        "⁴": "}^4\\text{",
        "·": "}\\cdot\\text{",
        "°": "}^\\circ\\text{",
    }
)


def symbolic(value: Any, digits: int = DIGITS) -> Any:
    """A short fraction stays exact; anything else becomes a decimal."""
    if isinstance(value, int | Fraction):
        value = Fraction(value)
        is_short = abs(value.numerator) * value.denominator < 10**9
        if value.denominator == 1 and is_short:
            return sympy.Integer(value.numerator)
        if is_short and not (
            10**4 % value.denominator == 0 and float(f"{float(value):.{digits}g}") == float(value)
        ):
            return sympy.Rational(value.numerator, value.denominator)
    rounded = float(f"{float(value):.{digits}g}")
    if rounded == int(rounded) and abs(rounded) < 1e7:
        return sympy.Integer(int(rounded))
    return sympy.Float(repr(rounded), digits + 2)


def simple(value: float) -> Any:
    """A float as the small fraction that it plainly is, if it is one."""
    guess = Fraction(value).limit_denominator(200)
    return guess if abs(guess - value) <= 1e-10 * abs(value) and abs(guess) < 1e6 else value


def digits_for(loss: float) -> int:
    """Enough for a calculation that magnifies the rounding of its numbers so many times."""
    return DIGITS + round(math.log10(min(max(loss / 2, 1), 10.0 ** (MOST_DIGITS - DIGITS))))


def digits_to_add(terms: Iterable[Any]) -> int:
    """Terms that nearly cancel need more digits than their sum."""
    values = [float(term) for term in terms]
    size, total = sum(map(abs, values)), abs(math.fsum(values))
    return digits_for(size / total) if total > 1e-12 * size else DIGITS


def digits_to_solve(matrix: Array, sizes: Array, solution: Array) -> int:
    """For linear equations. `sizes` are the sums of the magnitudes of each one's terms."""
    largest, weights = np.abs(solution).max(), np.abs(matrix).max(axis=1)
    used = weights > 0
    inverse = np.linalg.pinv(matrix[used] / weights[used, None])
    drift = np.abs(inverse) @ (sizes[used] / weights[used])
    return digits_for(drift.max() / largest / 2) if largest else DIGITS


def number(value: Any, digits: int = DIGITS) -> str:
    return latex(symbolic(value, digits))


def factor(value: Any, digits: int = DIGITS) -> str:
    """A number fit to stand in a product."""
    text = number(value, digits)
    return rf"\left({text}\right)" if value < 0 else text


def raised(value: Any, power: int) -> str:
    text = number(value)
    return rf"\left({text}\right)^{power}" if value < 0 or "\\" in text else f"{text}^{power}"


def latex(expression: Any) -> str:
    text = sympy.latex(expression, order="none", min=-5, max=7)
    return str(text).replace(r"\cdot 10", r"\times 10")


def combination(terms: Iterable[tuple[Any, str]], most: int = 14, digits: int = DIGITS) -> str:
    """Σ coefficient × symbol, without its zero terms."""
    parts = [(value, symbol) for value, symbol in terms if value != 0]
    text = ""
    for value, symbol in parts[:most]:
        size = number(abs(value), digits)
        size = "" if size == "1" and symbol and not symbol.startswith(r"\times") else size
        text += (" - " if value < 0 else " + ") + r"\,".join(filter(None, [size, symbol]))
    return (text.removeprefix(" + ").strip() or "0") + (r" + \cdots" if parts[most:] else "")


def products(terms: Iterable[Term], digits: int = DIGITS, across: int = 0) -> str:
    """A sum of products, without its zero terms. The first factor gives each its sign.

    With `across`, it runs on over lines of `aligned`, so many terms to each.
    """
    text = ""
    for place, (first, *rest) in enumerate(each for each in terms if 0 not in each):
        size = number(abs(first), digits)
        body = "" if size == "1" and rest else size
        for each in rest:
            is_symbol = isinstance(each, str)
            sign = r"\," if is_symbol else r" \times "
            body += sign * bool(body) + (each if is_symbol else factor(each, digits))
        if across and place and not place % across:
            text += r" \\ &\quad"
        text += (" - " if first < 0 else " + ") + body
    return text.removeprefix(" + ").strip() or "0"


def worked(name: str, terms: Sequence[Term], result: str, digits: int = DIGITS) -> str:
    """name = a sum of products of numbers = result, with the digits that the sum needs."""
    kept = [each for each in terms if 0 not in each]
    if not kept[1:] and not any(each[1:] for each in kept):
        return f"{name} = {result}"
    added = products(kept, max(digits, digits_to_add(map(math.prod, kept))), _TERMS_ACROSS)
    if len(kept) > _TERMS_ACROSS:
        return aligned([f"{name} &= {added}", f"&= {result}"]).tex
    return f"{name} = {added} = {result}"


def aligned(lines: Iterable[str]) -> Math:
    """Lines that meet at their &."""
    return Math(r"\begin{aligned} " + r" \\ ".join(lines) + r" \end{aligned}")


def powers(coefficients: Sequence[Any], variable: str) -> list[tuple[Any, str]]:
    names = ["", variable, *(f"{variable}^{{{k}}}" for k in range(2, len(coefficients)))]
    return list(zip(coefficients, names, strict=False))


def in_rows(statements: Iterable[str], across: int = 3) -> Iterator[Math]:
    """Short statements, a few to a line."""
    remaining = iter(statements)
    while row := list(islice(remaining, across)):
        yield Math(r", \qquad ".join(row))


def answer(*statements: str) -> Math:
    """What a working ends in, in a box."""
    return Math(r"\boxed{" + r", \qquad ".join(statements) + "}")


def matrix(rows: Iterable[Iterable[Any]], digits: int = DIGITS) -> str:
    """Entries are numbers, SymPy expressions or ready TeX."""

    def entry(value: Any) -> str:
        return (
            value
            if isinstance(value, str)
            else latex(value)
            if isinstance(value, sympy.Basic)
            else number(value, digits)
        )

    body = r" \\[2pt] ".join(" & ".join(map(entry, row)) for row in rows)
    return rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"


def unit(shown: Unit) -> str:
    return (
        rf"\ \text{{{shown.label.translate(_POWERS)}}}".replace(r"\text{}", "")
        if shown.label
        else ""
    )


def amount(value: float, shown: Unit, digits: int = DIGITS) -> str:
    return number(shown.show(float(value)), digits) + unit(shown)


def name(text: str, row: int) -> str:
    """A user's id as upright text. One that could be read as TeX gives way to its row number."""
    return (
        rf"\text{{{text}}}"
        if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9 .-]{0,15}", text)
        else rf"\text{{row {row + 1}}}"
    )


class Consistent:
    """One force unit and one length unit for a whole working, keeping fractions exact."""

    def __init__(self, system: System) -> None:
        self.force, self.length = units.FORCE.unit(system), units.LENGTH.unit(system)
        self._force, self._length = (
            Fraction(f"{each.size:.14g}") for each in (self.force, self.length)
        )

    def of(self, value: Any, force: int, length: int) -> Any:
        """An SI value of dimension forceⁿ × lengthᵐ, in these units."""
        size = self._force**force * self._length**length
        return value / size if isinstance(value, int | Fraction) else float(value) / float(size)
