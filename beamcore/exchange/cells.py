"""Read one cell as people and spreadsheets write it. A fault raises ValueError with its cause."""

import datetime
import re
from collections.abc import Iterable

from beamcore.exchange.grids import Decimals
from beamcore.model.errors import listed, quoted

_LEADING_NUMBER = re.compile(
    r"([+−–-]?)\s*([0-9.,](?:[0-9.,]|[ \u00a0\u202f\u2009'’](?=[0-9]{3}(?![0-9])))*)(.*)", re.DOTALL
)
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_MONTHS = "jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez"
_DATE_FORMS = (
    rf"\d\d?[-./ ]+({_MONTHS})\w*\.?([-./ ]\d{{2,4}})?",
    rf"({_MONTHS})[-./ ]+\d{{1,4}}",
    r"\d{4}-\d\d-\d\d",
    r"\d\d?[./-]\d\d?[./-](19|20)\d\d",
    r"\d\d?/\d\d?/\d\d",
)
_DATE = re.compile(rf"({'|'.join(_DATE_FORMS)})([ T][0-9:]+)?", re.IGNORECASE)
_CHOICE_SPELLINGS = {"pinned": "pin", "couple": "moment", "udl": "distributed", "clamped": "fixed"}
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\n")


def decimal_mark(cells: Iterable[object], delimiter: str | None) -> str | None:
    """The mark that a table's own numbers prove it uses; None if they leave it open."""
    marks = set()
    for cell in cells:
        found = _LEADING_NUMBER.match(cell.strip()) if isinstance(cell, str) else None
        if found and (not _COULD_BE_THOUSANDS.fullmatch(found[2]) or found[3][:1] in ("e", "E")):
            last = max(".,", key=found[2].rfind)
            marks |= {last} if found[2].count(last) == 1 else set()
    if len(marks) == 1:
        return marks.pop()
    return None if marks or delimiter == ";" else "."


def with_decimal_point(text: str, mark: str | None) -> str:
    """The same text, with its number free of separators and written with a point."""
    found = _LEADING_NUMBER.fullmatch(text)
    if found is None:
        return text
    sign, digits, rest = (
        "-" * (found[1] not in ("", "+")),
        re.sub(r"[^0-9.,]", "", found[2]),
        found[3],
    )
    last = max(".,", key=digits.rfind)
    if _COULD_BE_THOUSANDS.fullmatch(found[2]) and last != mark and rest[:1] not in ("e", "E"):
        as_whole, as_decimal = (
            digits.replace(last, ""),
            digits.replace(last, ".").rstrip("0").rstrip("."),
        )
        raise ValueError(
            f"{quoted(text)} is ambiguous: it could be {as_whole} or {as_decimal}. Write it "
            "without a thousands separator, or with another decimal."
        )
    whole, point, decimals = (
        digits.rpartition(last) if digits.count(last) == 1 else (digits, "", "")
    )
    if not re.fullmatch(r"[0-9]*|[0-9]{1,3}(\.[0-9]{3})+|[0-9]{1,3}(,[0-9]{3})+", whole):
        raise ValueError(f"{quoted(text)} is not a number.")
    return sign + re.sub("[.,]", "", whole) + "." * bool(point) + decimals + rest


def refuse_date(cell: object, *, is_typed: bool) -> None:
    """`is_typed` says that the cell has a type, so that text like a date is still text."""
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta) or (
        not is_typed and _DATE.fullmatch(str(cell))
    ):
        raise ValueError(
            f"{quoted(cell)} is a date; a spreadsheet turns an entry such as 1-2 into one. "
            "Format the column as text and type it again."
        )


def text_of(cell: object, *, is_typed: bool, is_id: bool) -> str:
    if isinstance(cell, Decimals) and not is_id:
        return f"{cell:.{cell.places}f}"
    if isinstance(cell, float):
        return repr(float(cell)).removesuffix(".0")
    text = str(cell)
    if is_typed:
        return text
    if text.startswith("'") and text[1:].startswith(FORMULA_STARTS):
        return text[1:]
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", text) if is_id else text


def choice_of(cell: object, choices: tuple[str, ...]) -> str:
    word = re.sub(r"[\s_-]+", "_", str(cell).lower())
    word = _CHOICE_SPELLINGS.get(word, word)
    if word not in choices:
        raise ValueError(f"{quoted(cell)} is not a choice here. Use one of {listed(choices)}.")
    return word
