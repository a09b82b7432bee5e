"""The plain names of the methods, and of the features that a method may lack."""

from beamcore.common.errors import quoted
from beamcore.mechanics import features
from beamcore.mechanics.features import Feature

METHOD_NAMES = {
    "reference": "Reference",
    "timoshenko": "Timoshenko",
    "integration": "Integration",
    "conjugate_beam": "Conjugate beam",
    "unit_load": "Unit load",
    "euler": "Euler",
    "heun": "Heun",
    "rk4": "RK4",
    "finite_difference": "Finite differences",
    "tapered": "Tapered elements",
    "stepped": "Stepped elements",
    "lumped": "Lumped masses",
    "virtual_work": "Virtual work",
    "stiffness": "Stiffness",
}
_FEATURE_NAMES = {
    features.POINT_LOAD: "point loads",
    features.COUPLE: "couples",
    features.DISTRIBUTED_LOAD: "distributed loads",
    features.SELF_WEIGHT: "self-weight",
    features.TEMPERATURE_DIFFERENCE: "a temperature difference",
    features.TAPER: "taper",
    features.HINGES: "hinges",
    features.SPRINGS: "springs",
    features.SETTLEMENT: "settlement",
    features.AXIAL_LOAD: "an axial load",
    features.POINT_MASSES: "point masses",
    features.TEMPERATURE: "a change of temperature",
    features.MISFIT: "misfit",
}


def feature_name(feature: Feature) -> str:
    """One with no plain name yet goes by its name in the study."""
    return _FEATURE_NAMES.get(feature) or quoted(feature.name)
