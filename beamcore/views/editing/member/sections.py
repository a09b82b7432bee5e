"""Sections as rows of the segments table."""

import math

from beamcore.storage.tables import SECTION_KEYS, Row
from beamcore.study.sections import SHAPES
from beamcore.units import tidy
from beamcore.views.editing.cells import number_in

GENERAL = "general"
_OF_DEPTH = {"b": 0.5, "h": 1, "d": 1, "t": 1 / 25, "tw": 1 / 40, "tf": 1 / 25}


def properties(segment: Row) -> dict[str, float]:
    """I and A at its start, if it has an outline and all its sizes."""
    shape = SHAPES.get(str(segment.get("shape")))
    if shape is None or segment["shape"] == GENERAL:
        return {}
    sizes = {name: number_in(segment, name) or 0 for name in shape.size_names()}
    if not all(0 < size < 1e20 for size in sizes.values()):
        return {}
    factor = math.pi if shape.is_round else 1
    return {"I": tidy(factor * shape.inertia(sizes)), "A": tidy(factor * shape.area(sizes))}


def depth_key(segment: Row) -> str:
    """The size that a taper's handle changes."""
    return {GENERAL: "I", "circle": "d", "tube": "d"}.get(str(segment.get("shape")), "h")


def is_tapered(segment: Row) -> bool:
    return any(key.startswith("taper_") for key in segment)


def reshaped(segment: Row, shape: str, length: float) -> Row:
    """As deep as it was, in usual proportions; or, with no outline, as stiff at its start."""
    rest: Row = {key: cell for key, cell in segment.items() if key not in SECTION_KEYS}
    if shape == GENERAL:
        return rest | properties(segment) | {"shape": shape}
    depth = number_in(segment, "h") or number_in(segment, "d") or length / 20
    sizes = {
        name: number_in(segment, name) or float(f"{_OF_DEPTH[name] * depth:.3g}")
        for name in SHAPES[shape].size_names()
    }
    taper = segment.get("taper_h") or segment.get("taper_d")
    return rest | sizes | {"shape": shape, f"taper_{depth_key({'shape': shape})}": taper}


def split(segment: Row, share: float) -> list[Row]:
    """Two segments with the outline of the one."""
    length, first, second = number_in(segment, "length") or 0, dict(segment), dict(segment)
    first["length"], second["length"] = tidy(share * length), tidy((1 - share) * length)
    for key in [key for key in segment if key.startswith("taper_")]:
        name, ratio = key.removeprefix("taper_"), number_in(segment, key)
        power = (number_in(segment, "power") or 1) if name == "I" else 1
        size = number_in(segment, name)
        if ratio is not None and ratio >= 0 and size and 0.1 <= power <= 10 and ratio < 1e20:
            there = (1 + share * (ratio ** (1 / power) - 1)) ** power
            first[key], second[key], second[name] = map(tidy, (there, ratio / there, size * there))
    return [first, second]
