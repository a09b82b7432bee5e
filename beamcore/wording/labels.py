"""The plain names of methods and outputs."""

from beamcore import units
from beamcore.mechanics.outputs import REFERENCE, TIMOSHENKO, Axis, Entry, Source
from beamcore.units import System
from beamcore.wording import loading
from beamcore.wording.kinds import WORDING
from beamcore.wording.methods import METHOD_NAMES

__all__ = ["METHOD_NAMES", "label_of", "source_name"]

# By what an axis runs over. A key is the one in the path, and a number counts from 1.
_PLACES = {
    "support": "support {number}",
    "span": "span {number}",
    "mode": "mode {number}",
    "node": "node {key}",
    "joint": "joint {key}",
    "bar": "bar {key}",
    "combination": "{key}",
}


def label_of(entry: Entry, system: System) -> str:
    output = entry.output
    pairs = zip(output.axes, entry.index, strict=True)
    places = [_place(axis, index, system) for axis, index in pairs]
    if loading.is_of_loading(output):
        return loading.label(output, places)
    return WORDING[output.source.kind].label(output, places)


def source_name(source: Source) -> str:
    """As it reads after "the value from"."""
    if source.method == REFERENCE:
        return "the exact solution"
    if source.method == TIMOSHENKO:
        return "Timoshenko's theory, with shear"
    if source.divisions is not None:
        return f"the grid of {source.divisions} divisions"
    return METHOD_NAMES[str(source.method)]


def _place(axis: Axis, index: int, system: System) -> str:
    if axis.positions:
        return units.LENGTH.text(axis.positions[index], system, 6)
    return _PLACES[axis.over].format(number=index + 1, key=axis.key(index))
