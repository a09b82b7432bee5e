"""The units of numbers that give none."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from beamcore import units
from beamcore.common.errors import StudyError, quoted
from beamcore.storage.importing.cells import is_unit
from beamcore.storage.importing.vocabulary import cell_meaning, name_and_unit
from beamcore.units import Dimension, System, Unit, quantity

# Each dimension's label in a consistent set, and its powers of force and length.
_DERIVED = {
    units.LENGTH: ("{length}", 0, 1),
    units.SMALL_LENGTH: ("{length}", 0, 1),
    units.AREA: ("{length}²", 0, 2),
    units.INERTIA: ("{length}⁴", 0, 4),
    units.FORCE: ("{force}", 1, 0),
    units.MOMENT: ("{force}·{length}", 1, 1),
    units.LINE_FORCE: ("{force}/{length}", 1, -1),
    units.ROTARY_STIFFNESS: ("{force}·{length}/rad", 1, 1),
    units.MODULUS: ("{force}/{length}²", 1, -2),
}
_IN_UNITS = re.compile(r"(?i)\b(?:in|dalam) +([^\s:]+(?:(?:,| and| dan)? [^\s:]{1,4})?)[.:]?$")
_COMMON = "N,m kN,m N,mm kN,mm kN,cm kgf,cm tf,m kip,in kip,ft lbf,in"


@dataclass(frozen=True)
class UnitSet:
    """One force unit and one length unit throughout; without them, the study's display units."""

    force: str = ""
    length: str = ""

    @property
    def name(self) -> str:
        return f"{self.force} and {self.length} throughout" if self.force else "the study's units"

    def unit(self, dimension: Dimension, system: System) -> Unit:
        if not self.force or dimension not in _DERIVED:
            return dimension.unit(system)
        label, forces, lengths = _DERIVED[dimension]
        size = (
            quantity.unit_size(self.force, units.FORCE) ** forces
            * quantity.unit_size(self.length, units.LENGTH) ** lengths
        )
        return Unit(label.format(force=self.force, length=self.length), size)


AS_DISPLAYED = UnitSet()
COMMON_SETS = [UnitSet(*pair.split(",")) for pair in _COMMON.split()]


def consistent_with(system: System) -> UnitSet:
    return UnitSet(units.FORCE.unit(system).label, units.LENGTH.unit(system).label)


def unit_set_in(words: Iterable[str]) -> UnitSet | None:
    names = list(words)
    force = next((name for name in names if is_unit(name, units.FORCE)), None)
    length = next((name for name in names if is_unit(name, units.LENGTH)), None)
    return UnitSet(force, length) if force and length else None


def parse_unit_set(text: str, field: str) -> UnitSet:
    found = unit_set_in(re.split(r"[\s,;-]+", text.strip()))
    if found is None:
        raise StudyError(field, f"{quoted(text)} should be a force and a length, such as kN,m.")
    return found


def units_in_title(title: str) -> list[str]:
    """The words that may be units in 'Loads (kN)' or 'Loads in kN and m'."""
    name, bracketed = name_and_unit(title)
    ending = _IN_UNITS.search(name[-60:])
    return (bracketed or (ending[1] if ending else "")).replace(",", " ").split()


def stated_units(text: str) -> list[str]:
    """The words of a line such as 'Units: kN, m' or 'All dimensions in mm'."""
    words = re.findall(r"[^\s,;:=&()\[\]-]+", text[:200].rstrip("."))
    if not any(cell_meaning(word, "other") == "units" for word in words):
        return []
    # 'in' is an inch only where no other length follows it.
    others = [word for word in words if word != "in"]
    return others if any(is_unit(word, units.LENGTH) for word in others) else others + words[-1:]
