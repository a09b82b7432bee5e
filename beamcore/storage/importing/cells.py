"""Read one cell as people and spreadsheets write it. A fault raises ValueError with its cause."""

import datetime
import re
from collections.abc import Iterable

from beamcore.common.errors import quoted
from beamcore.units import Dimension, quantity

_LEADING_NUMBER = re.compile(
    r"([+−–-]?)\s*([0-9.,](?:[0-9.,]|[ \u00a0\u202f\u2009'’](?=[0-9]{3}(?![0-9])))*)(.*)", re.DOTALL
)
_ACCOUNTANTS_MINUS = re.compile(r"\(\s*([0-9.,][^()]*?)\s*\)(.*)|([0-9][0-9.,]*)[−-]()")
_STARTS_AS_NUMBER = re.compile(r"\(?[+−–-]?\s*[.,]?[0-9](?!/[^0-9]|st\b|nd\b|\. +[A-Za-z]{3})[^=]*")
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(
    r"[0-9]{1,3}(\.[0-9]{3})+|[0-9]{1,3}(,[0-9]{3})+|[0-9]{1,2}(,[0-9]{2})+,[0-9]{3}"
)
_NARROW = str.maketrans({code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)})
_NOTHING = {"", "-", "--", "–", "—"}
_NO_NUMBER = {"n/a", "na", "nan", "none", "null"}
_MONTHS = "jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez"
_DATE_FORMS = (
    rf"\d\d?[-./ ]+({_MONTHS})\w*\.?([-./ ]\d{{2,4}})?",
    rf"({_MONTHS})[-./ ]+\d{{1,4}}",
    r"\d{4}-\d\d-\d\d",
    r"\d\d?[./-]\d\d?[./-](19|20)\d\d",
    r"\d\d?/\d\d?/\d\d",
)
_DATE = re.compile(rf"({'|'.join(_DATE_FORMS)})([ T][0-9:]+)?", re.IGNORECASE)
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\n")


class Decimals(float):
    """A worksheet's number, with the count of decimals that its cell shows."""

    places: int


def cleaned(cell: object) -> object:
    """Without stray spaces or full-width letters, and None for a blank."""
    return cell.translate(_NARROW).strip() or None if isinstance(cell, str) else cell


def is_number(cell: object) -> bool:
    """Whether a cell could be data where a heading could not."""
    return bool(_STARTS_AS_NUMBER.fullmatch(cell)) if isinstance(cell, str) else cell is not None


def is_dash(cell: object) -> bool:
    return cell in _NOTHING


def is_no_number(cell: object) -> bool:
    return is_dash(cell) or str(cell).lower() in _NO_NUMBER


def is_unit(text: str, dimension: Dimension) -> bool:
    try:
        quantity.unit_size(text, dimension)
    except ValueError:
        return False
    return True


def proven_marks(cells: Iterable[object]) -> set[str]:
    """The decimal marks that these numbers prove. '1.200.000' proves a comma."""
    marks = set()
    for cell in cells:
        found = _LEADING_NUMBER.match(_signed(cell)) if isinstance(cell, str) else None
        if found and not _could_be_thousands(found):
            last = max(".,", key=found[2].rfind)
            if found[2].count(last) == 1:
                marks.add(last)
            elif _GROUPED.fullmatch(found[2]):
                marks.add("," if last == "." else ".")
    return marks


def could_be_thousands(cell: object) -> bool:
    found = _LEADING_NUMBER.match(_signed(cell)) if isinstance(cell, str) else None
    return bool(found and _could_be_thousands(found))


def with_decimal_point(text: str, mark: str | None, *, is_proven: bool = False) -> str:
    """The same text, with its number free of separators and written with a point.

    `mark` settles '1.200' as a decimal. Only a mark that `is_proven` settles it as thousands.
    """
    found = _LEADING_NUMBER.fullmatch(_signed(text))
    if found is None:
        return text
    sign = "" if found[1] in ("", "+") else "-"
    digits, rest = re.sub(r"[^0-9.,]", "", found[2]), found[3]
    last = max(".,", key=digits.rfind)
    if _could_be_thousands(found) and last != mark:
        if is_proven:
            return sign + digits.replace(last, "") + rest
        as_decimal = digits.replace(last, ".").rstrip("0").rstrip(".")
        raise ValueError(
            f"{quoted(text)} is ambiguous: it could be {digits.replace(last, '')} or {as_decimal}. "
            "Write it without a thousands separator, or with another decimal."
        )
    whole, point, decimals = digits.rpartition(last)
    if digits.count(last) != 1:
        whole, point, decimals = digits, "", ""
    if whole and not whole.isdigit() and not _GROUPED.fullmatch(whole):
        raise ValueError(f"{quoted(text)} is not a number.")
    return sign + re.sub("[.,]", "", whole) + "." * bool(point) + decimals + rest


def _could_be_thousands(found: re.Match[str]) -> bool:
    has_exponent = re.match(r"[eE][-+0-9]|\s*[x×*]\s*10", found[3])
    return bool(_COULD_BE_THOUSANDS.fullmatch(found[2])) and not has_exponent


def _signed(text: str) -> str:
    """'(24)' and '24-' as '-24'."""
    found = _ACCOUNTANTS_MINUS.fullmatch(text.strip())
    return f"-{found[1] or found[3]}{found[2] or ''}" if found else text.strip()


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
