"""A load's case may be typed after its size, as in "1 live" or "2 kN/m roof"."""

from beamcore.storage.work import Work
from beamcore.study.load_cases import LoadCases
from beamcore.units import quantity
from beamcore.views.editing.cells import Reader, Values, place_of

_SIZES = ("value", "value_end", "fx", "fy", "down")
_USUAL = {
    *("dead", "live", "snow", "wind", "rain", "roof", "seismic", "permanent", "imposed"),
    *("mati", "hidup", "angin", "gempa", "hujan"),
    *("d", "l", "s", "w", "e", "g", "q", "dl", "ll", "sdl"),
}


def with_typed_cases(work: Work, values: Values, reader: Reader) -> Values:
    """After a bare number only a usual or a known name will do: another may be a misspelt unit."""
    if not isinstance(work.study, LoadCases):
        return values
    found, known = dict(values), work.study.cases
    for path, given in values.items():
        place = place_of(path)
        if not (place and place.table == "loads" and place.key in _SIZES):
            continue
        size, _, name = str(given).strip().rpartition(" ")
        is_known = name in known or name.lower() in _USUAL
        if size and (is_known or (name.isalpha() and len(name) > 3 and _has_unit(size))):
            name = next((each for each in known if each.lower() == name.lower()), name)
            found |= {path: size, f"loads.{place.row}.case": name}
            reader.readings.append(f"{name} read as the load's case")
    return found


def _has_unit(text: str) -> bool:
    try:
        return bool(quantity.split(text)[1])
    except ValueError:
        return False
