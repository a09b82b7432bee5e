"""The names and sentences of load cases, envelopes and vehicles, for every kind that has them."""

from collections.abc import Sequence

from beamcore.common.errors import quoted
from beamcore.mechanics.beam.moving import MOVING
from beamcore.mechanics.combinations import (
    BY_COMBINATION,
    ENVELOPE,
    CaseLeftOut,
    CaseWithoutLoads,
)
from beamcore.mechanics.outputs import Output

_OWNERS = {ENVELOPE: "Envelope", MOVING: "Vehicle"}
_PARTS = {
    "": "largest {}",
    "at": "position of the largest {}",
    "position": "where it stands for the largest {}",
    "heading": "its heading for the largest {} (1 is right)",
}
_SIDES = {"max": "maximum", "min": "minimum"}


def is_of_loading(output: Output) -> bool:
    return output.source.prefix in (*_OWNERS, BY_COMBINATION)


def label(output: Output, places: Sequence[str]) -> str:
    owner = _OWNERS.get(output.source.prefix) or places[0]
    name, _, side = output.quantity.strip("*.").partition(".")
    if side:
        what = "force in" if name == "forces" else f"{name} at"
        return f"{owner}: {_SIDES[side]} {what} {places[0]}"
    return f"{owner}: {peak_name(name)}"


def peak_name(name: str) -> str:
    quantity, _, part = name.removeprefix("max_").partition("_")
    return _PARTS[part].format(quantity)


def warning(notice: CaseWithoutLoads | CaseLeftOut) -> str:
    case = quoted(notice.case)
    if isinstance(notice, CaseWithoutLoads):
        return f"No load has the case {case}, so naming it changes nothing. Check its spelling."
    return f"The case {case} is in no combination, so the envelopes leave its loads out."
