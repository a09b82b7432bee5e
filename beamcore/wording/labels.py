"""The plain names of methods and outputs."""

from beamcore.mechanics.outputs import METHOD_NAMES, Entry
from beamcore.units import System

__all__ = ["METHOD_NAMES", "label_of"]


def label_of(entry: Entry, system: System) -> str:
    return entry.label(system)
