"""A combination's factors as they are written by hand: 1.2 D + 1.6 L."""

import re
from collections.abc import Mapping

import numpy as np

from beamcore.common.errors import quoted

_WORDS = r"[^\W\d][\w ]*"  # any other name stands in double quotes
_TERM = re.compile(rf'([+−-]) ?(\d+\.?\d*|\.\d+)? ?[×*·]? ?(?:"([^"]+)"|({_WORDS})) ?')
_LONGEST = 2_000


def read_factors(text: str) -> dict[str, float]:
    rest = text.strip()
    rest = rest if rest[:1] in "+−-" else f"+{rest}"
    factors: dict[str, float] = {}
    while rest:
        term = _TERM.match(rest) if len(rest) < _LONGEST else None
        if term is None:
            raise ValueError(f"cannot read {quoted(text)}. Write a sum such as 1.2 D + 1.6 L.")
        sign, size, case = term[1], float(term[2] or 1), (term[3] or term[4]).strip()
        if case in factors:
            raise ValueError(f"the case {quoted(case)} is there twice. Give it one factor.")
        factors[case] = size if sign == "+" else -size
        rest = rest[term.end() :].lstrip()
    return factors


def factors_text(factors: Mapping[str, float]) -> str:
    """It reads back to the same numbers."""
    terms = []
    for case, factor in factors.items():
        size = np.format_float_positional(abs(factor), trim="-")
        name = case if re.fullmatch(_WORDS, case) else f'"{case}"'
        terms.append(f"{'-' if factor < 0 else '+'} {size} {name}")
    return " ".join(terms).removeprefix("+ ")
