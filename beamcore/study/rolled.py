"""A rolled section in a study: a general one whose name is kept only while it is true.

The numbers are the study's own. The catalogue fills them in once, and never overrules them.
"""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.study.catalogue import Rolled, catalogue, find, named
from beamcore.study.sections import General, Shape


def section_data(rolled: Rolled) -> dict[str, Any]:
    return {"shape": "general", "name": rolled.name, **rolled.numbers()}


def with_numbers(segment: object) -> object:
    """A segment's plain data, in which a name may stand for a whole section."""
    if not isinstance(segment, dict):
        return segment
    name = segment.get("section")
    if isinstance(name, dict) and name.keys() <= {"shape", "name"}:
        name = name.get("name") if name.get("shape", "general") == "general" else None
    if not isinstance(name, str):
        return segment
    try:
        filled = segment | {"section": section_data(named(name))}
    except ValueError as error:
        raise StudyError("section", str(error)) from None
    if isinstance(taper := segment.get("taper"), dict):
        # Ratios of 1 are left over from the section that was there before.
        filled["taper"] = {size: ratio for size, ratio in taper.items() if ratio != 1}
    return filled


def truly_named(section: Shape, taper: Mapping[str, float]) -> Shape:
    if not isinstance(section, General) or section.name is None:
        return section
    rolled = find(section.name)
    if rolled and set(taper.values()) == {1}:
        if _holds(section, rolled):
            return section.model_copy(update={"name": rolled.name})
        # With every number another section's, it is the name that was edited, as in a workbook.
        if any(_holds(section, other) for other in _by_inertia().get(f"{section.I:.6g}", ())):
            return General.model_validate(section_data(rolled))
    return section.model_copy(update={"name": None})


def rolled_of(section: Shape) -> Rolled | None:
    return find(section.name) if isinstance(section, General) and section.name else None


def area_of(given: object) -> object:
    """A name stands for its section's area, as a truss's bar needs it."""
    rolled = find(given) if isinstance(given, str) and _may_be_name(given) else None
    return rolled.A if rolled else given


def _may_be_name(text: str) -> bool:
    return text.lstrip()[:1].isalpha() or "U" in text.upper()


def _holds(section: General, rolled: Rolled) -> bool:
    return all(
        math.isclose(getattr(section, key) or 0, value, rel_tol=1e-9)
        for key, value in rolled.numbers().items()
    )


@cache
def _by_inertia() -> dict[str, list[Rolled]]:
    found: dict[str, list[Rolled]] = {}
    for rolled in catalogue().values():
        for each in (rolled, rolled.about(weak=True)):
            found.setdefault(f"{each.I:.6g}", []).append(each)
    return found
