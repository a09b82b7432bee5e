"""A rolled section's name, typed where a section is asked for."""

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.storage.tables import SECTION_KEYS, Row
from beamcore.storage.work import Work
from beamcore.study.catalogue import Rolled, find, named
from beamcore.views.editing.cells import Reader, Values, place_of


def with_named_sections(
    work: Work, cells: Values, reader: Reader
) -> tuple[Work, dict[str, float | str]]:
    """And the cells that are still to be written. The name takes its segment's taper away."""
    rows, rest = work.rows("segments"), dict(cells)
    for path, given in cells.items():
        place = place_of(path)
        if place is None or place.table != "segments" or not isinstance(given, str):
            continue
        if rolled := _meant(place.key, given):
            if place.row >= work.most_rows("segments"):
                continue  # to be refused with any other cell
            rows += [{} for _ in range(place.row + 1 - len(rows))]
            rows[place.row] = _made_of(rows[place.row], rolled)
            reader.readings.append(_reading(rolled, work.study.units))
            del rest[path]
        elif place.key == "shape" and given != "general" and place.row < len(rows):
            rows[place.row].pop("rolled", None)
    is_changed = rows != work.rows("segments")
    return work.with_rows({"segments": rows}) if is_changed else work, rest


def _meant(key: str, typed: str) -> Rolled | None:
    if key != "rolled" or not typed.strip():
        return find(typed) if key in ("shape", "I") else None
    try:
        return named(typed)
    except ValueError as error:
        raise StudyError("", str(error)) from None


def _made_of(segment: Row, rolled: Rolled) -> Row:
    kept: Row = {key: cell for key, cell in segment.items() if key not in SECTION_KEYS}
    numbers = rolled.numbers()
    kappa = numbers.pop("kappa")
    return kept | numbers | {"shape": "general", "rolled": rolled.name, "section_kappa": kappa}


def _reading(rolled: Rolled, system: units.System) -> str:
    inertia, area = units.INERTIA.text(rolled.I, system), units.AREA.text(rolled.A, system)
    return f"{rolled.name} has I = {inertia} and A = {area}"
