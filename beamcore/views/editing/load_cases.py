"""A load's case may be typed after its size: "1 live", or "0.5 kip/ft dead + 1 kip/ft live"."""

import re
from contextlib import suppress

from beamcore.common.errors import StudyError, quoted
from beamcore.storage.tables import LOAD_DIMENSIONS, Row
from beamcore.storage.work import Work
from beamcore.study.load_cases import LoadCases
from beamcore.units import quantity
from beamcore.views.editing.cells import Place, Reader, Values, place_of
from beamcore.views.editing.truss.plan import tabled

_SIZES = ("value", "value_end", "fx", "fy", "down")
_WHERE = ("type", "x", "x_end", "joint")
_PLUS = re.compile(r"(?<![\d.][eE])\+")  # not that of 1e+3
_USUAL = {
    *("dead", "live", "snow", "wind", "rain", "roof", "seismic", "permanent", "imposed"),
    *("mati", "hidup", "angin", "gempa", "hujan"),
    *("d", "l", "s", "w", "e", "g", "q", "dl", "ll", "sdl"),
}


def with_typed_cases(work: Work, values: Values, reader: Reader) -> Values:
    """Each further term of a sum is a load of its own, in the same place."""
    if not isinstance(work.study, LoadCases):
        return values
    found, known = dict(values), work.study.cases
    sizes = [
        (place, str(given))
        for path, given in values.items()
        if isinstance(given, str) and (place := place_of(path))
        if place.table == "loads" and place.key in _SIZES
    ]
    for place, given in sizes:
        terms = [_size_and_case(term, known) for term in _PLUS.split(given) if term.strip()]
        if not terms or not all(case for _, case in terms):
            continue
        cases, rows = [case for _, case in terms], [place.row]
        if len(terms) > 1:
            if len(values) > 1:
                raise StudyError("", "A sum of cases goes in one load at a time.")
            rows += _rows_beside(work, place, cases, found)
        for row, (size, case) in zip(rows, terms, strict=True):
            found |= {f"loads.{row}.{place.key}": size, f"loads.{row}.case": case}
        reader.readings.append(f"{' and '.join(cases)} read as the case{'s' * (len(cases) > 1)}")
    return found


def _size_and_case(term: str, known: list[str]) -> tuple[str, str]:
    """After a bare number only a usual or a known name will do: another may be a misspelt unit."""
    size, _, name = term.strip().rpartition(" ")
    is_known = name in known or name.lower() in _USUAL
    is_new = not is_known and name.isalpha() and len(name) > 3 and _is_load(size)
    if not size or not (is_known or (is_new and not _is_load(term))):  # as in "5 kN per metre"
        return term, ""
    alike = [each for each in known if each.lower() == name.lower()]
    return size, alike[0] if alike and name not in known else name


def _rows_beside(
    work: Work, place: Place, cases: list[str], cells: dict[str, float | str]
) -> list[int]:
    """For each case after the first: its load in that place, or a new one, added to `cells`."""
    loads = (tabled(work) if "joints" in work.tables else work).rows("loads")
    if place.row >= len(loads) or place.key == "value_end" or "value_end" in loads[place.row]:
        raise StudyError("", "A sum of cases goes in a load that is placed, and does not vary.")
    if repeated := next((case for case in cases if cases.count(case) > 1), None):
        raise StudyError("", f"The case {quoted(repeated)} is there twice. Give it one size.")
    where = _where(loads[place.row])
    rows = {
        load.get("case"): row
        for row, load in enumerate(loads)
        if row != place.row and _where(load) == where and "value_end" not in load
    }
    if cases[0] in rows:  # it would then be there twice
        raise StudyError("", f"The case {quoted(cases[0])} has a load here. Type over that one.")
    for row, case in enumerate((each for each in cases[1:] if each not in rows), len(loads)):
        rows[case] = row
        cells |= {f"loads.{row}.{key}": cell for key, cell in where.items()}
    return [rows[case] for case in cases[1:]]


def _where(load: Row) -> dict[str, float | str]:
    return {key: cell for key in _WHERE if (cell := load.get(key)) is not None}


def _is_load(text: str) -> bool:
    """With a unit of its own."""
    for dimension in LOAD_DIMENSIONS.values():
        with suppress(ValueError):
            quantity.parse(text, dimension)
            return bool(quantity.split(text)[1])
    return False
