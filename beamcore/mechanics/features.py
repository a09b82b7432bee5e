"""What a study may hold that a method must know how to handle, and a method's declaration.

A method handles only what it lists. So a new feature, or a new type of load, leaves a gap with a
reason in each method's results until that method is taught it.
"""

from collections.abc import Collection
from dataclasses import dataclass


@dataclass(frozen=True)
class Feature:
    field: str  # where the study holds it
    name: str


@dataclass(frozen=True)
class Method:
    name: str
    handles: Collection[Feature]


def load_of_type(name: str) -> Feature:
    return Feature("loads", name)


POINT_LOAD = load_of_type("point")
COUPLE = load_of_type("moment")
DISTRIBUTED_LOAD = load_of_type("distributed")
# Never add to these three: every method that lists them would claim the newcomer too.
PLAIN_LOADS = (POINT_LOAD, COUPLE, DISTRIBUTED_LOAD)
SELF_WEIGHT = load_of_type("self_weight")
TEMPERATURE_DIFFERENCE = load_of_type("temperature")

TAPER = Feature("member.segments", "taper")
HINGES = Feature("hinges", "hinge")
SPRINGS = Feature("supports", "spring")
SETTLEMENT = Feature("supports", "settlement")
AXIAL_LOAD = Feature("axial", "axial")
POINT_MASSES = Feature("masses", "mass")
TEMPERATURE = Feature("bars", "dT")
MISFIT = Feature("bars", "misfit")
