"""Read printed TeX as a calculator would, keeping track of how rounded each number is."""

import re
from dataclasses import dataclass

import numpy as np

from beamcore import units

LEAST_DIGITS = 5  # a shorter number has dropped its trailing zeros
_SIZES = {"s": 1} | {
    unit.label: unit.size
    for dimension in vars(units).values()
    if isinstance(dimension, units.Dimension)
    for unit in dimension.units
}
_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_GREEK = "alpha|beta|gamma|[dD]elta|theta|kappa|lambda|mu|rho|phi|psi|omega|xi|ell|varepsilon"
_TOKEN = re.compile(
    r"(?P<number>[0-9]+(?:\.[0-9]+)?(?: \\times 10\^\{-?[0-9]+\})?)"
    r"|(?P<unit>\\ (?:\^\\circ)?\\text\{[^{}]*\}"
    r"(?:\^[234]|\^\\circ|\\cdot(?=\\text)|\\text\{[^{}]*\})*)"
    rf"|(?P<symbol>(?:[A-Za-z]+|\\(?:{_GREEK})(?![a-z])(?: [TL]\b)?)'*(?:_(?:{_BRACED}|\w))?"
    r"(?:\^\{\([0-9]+\)\})?(?:\([^()]*\))?)"
    r"|(?P<space>\s+|\\[,;! ]|\\(?:left|right|displaystyle|q?quad)(?![a-z]))"
    r"|(?P<sign>\\(?:begin|end)\{bmatrix\}|\\\\(?:\[[0-9]+pt\])?|\^\{\\mathsf T\}|\\[A-Za-z]+|.)"
)
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_ENDS = {None, "+", "-", "&", "\\\\", r"\end{bmatrix}", *_CLOSING.values()}


class UnreadableError(Exception):
    """It holds a symbol with no value, or is not arithmetic."""


@dataclass(frozen=True)
class Rounded:
    """A number or a matrix, and the most that rounding can have moved it."""

    value: np.ndarray
    slack: np.ndarray

    def __add__(self, other):
        return Rounded(self.value + other.value, self.slack + other.slack)

    def __neg__(self):
        return Rounded(-self.value, self.slack)

    def __mul__(self, other):
        times = np.matmul if np.ndim(self.value) and np.ndim(other.value) else np.multiply
        slack = times(abs(self.value) + self.slack, other.slack)
        value = times(self.value, other.value)
        slack = slack + times(self.slack, abs(other.value))
        return Rounded(*(each.item() if each.size == 1 else each for each in (value, slack)))

    def __pow__(self, power):
        value = np.float64(self.value) ** power
        return Rounded(value, abs(power * value * self.slack / self.value) if self.value else 0.0)


def exactly(value):
    return Rounded(np.float64(value), 0.0)


def printed_number(text):
    mantissa, _, power = text.replace(r" \times 10^{", "e").rstrip("}").partition("e")
    value = float(f"{mantissa}e{power or 0}")
    digits = max(len(re.sub("[-.]", "", mantissa).strip("0")), LEAST_DIGITS)
    slack = 0.5 * 10 ** (np.floor(np.log10(abs(value))) + 1 - digits) if value else 0.0
    return Rounded(np.float64(value), slack + 1e-15 * abs(value))


def unit_size(tex):
    label = re.sub(r"\\text|[{} ]|^\\", "", tex.replace(r"^\circ", "°").replace(r"\cdot", "·"))
    above, _, below = label.partition("/")

    def size(product):
        factors = (each.partition("^") for each in product.split("·") if each not in ("", "1"))
        return np.prod([_SIZES[name] ** int(power or 1) for name, _, power in factors])

    return size(above) / size(below)


class Side:
    """What stands on one side of an equals sign."""

    def __init__(self, tex):
        self.tex = tex.strip()
        found = ((each.lastgroup, each[0]) for each in _TOKEN.finditer(self.tex))
        self.tokens = [
            (kind, "\\\\" if text.startswith("\\\\") else text)
            for kind, text in found
            if kind != "space"
        ]
        self.symbols = [text for kind, text in self.tokens if kind == "symbol"]
        self.has_unit = any(kind == "unit" for kind, _ in self.tokens)

    def _shape(self):
        """With n for a number, s for a symbol and m for what builds a matrix."""
        letters = {"number": "n", "symbol": "s", "unit": ""}
        shape = "".join(letters.get(kind, text) for kind, text in self.tokens)
        return re.sub(r"\\(?:begin|end)\{bmatrix\}|\\\\|&", "m", shape)

    @property
    def is_result(self):
        """A lone number, a fraction or a matrix of them, with nothing left to work out."""
        return bool(
            re.fullmatch(r"N|m(Nm)+", re.sub(r"-?(n|\\frac\{n\}\{n\})", "N", self._shape()))
        )

    @property
    def is_name(self):
        """A lone symbol, or a column of them."""
        return bool(re.fullmatch(r"s|m(sm)+", self._shape()))

    def value(self, known, in_si):
        reader = _Reader(self.tokens, known, in_si)
        with np.errstate(all="ignore"):
            value = reader.sum()
        reader.expect(None)
        return value


class _Reader:
    def __init__(self, tokens, known, in_si):
        self._left, self._known, self._in_si = tokens[::-1], known, in_si

    @property
    def _next(self):
        return self._left[-1][1] if self._left else None

    def _takes(self, *signs):
        return self._left.pop()[1] if self._left and self._next in signs else None

    def expect(self, sign):
        if self._next != sign:
            raise UnreadableError(self._next)
        self._takes(sign)

    def sum(self):
        total = -self._product() if self._takes("+", "-") == "-" else self._product()
        while sign := self._takes("+", "-"):
            total = total + (-self._product() if sign == "-" else self._product())
        return total

    def _product(self):
        total = self._power()
        while self._next not in _ENDS:
            sign = self._takes(r"\times", r"\cdot", "/")
            total = total * (self._power() ** -1 if sign == "/" else self._power())
        return total

    def _power(self):
        base = self._atom()
        if self._takes(r"^{\mathsf T}"):
            return Rounded(np.transpose(base.value), np.transpose(base.slack))
        return base ** self._atom().value if self._takes("^") else base

    def _atom(self):
        kind, text = self._left.pop() if self._left else (None, None)
        if kind == "number":
            return printed_number(text)
        if kind == "unit":
            return exactly(unit_size(text) if self._in_si else 1)
        if kind == "symbol" and text in self._known:
            return self._known[text][self._in_si]
        if text in _CLOSING:
            inner = self.sum()
            self.expect(_CLOSING[text])
            return inner
        if text in (r"\frac", r"\tfrac", r"\dfrac"):
            return self._atom() * self._atom() ** -1
        if text == r"\sqrt":
            return self._atom() ** 0.5
        if text == r"\pi":
            return exactly(np.pi)
        if text == r"\begin{bmatrix}":
            return self._matrix()
        raise UnreadableError(text)

    def _matrix(self):
        rows = [[self.sum()]]
        while sign := self._takes("&", "\\\\"):
            rows += [[]] * (sign != "&")
            rows[-1].append(self.sum())
        self.expect(r"\end{bmatrix}")
        parts = np.array([[(each.value, each.slack) for each in row] for row in rows])
        return Rounded(*np.moveaxis(parts, 2, 0).squeeze((1, 2) if parts.size == 2 else ()))
