"""What a search for a target says when it finds nothing, or too much."""

import numpy as np

from beamcore.numerics.crossings import Crossings
from beamcore.study.base import Input
from beamcore.units import Dimension, System


def whole_stretches(found: Crossings, chosen: Input, system: System) -> list[str]:
    unit = chosen.measure.dimension.unit(system)
    return [
        f"The target is met all the way from {chosen.label} = {unit.text(low)} "
        f"to {unit.text(high)}."
        for low, high in found.stretches
    ]


def none_found(
    found: Crossings, chosen: Input, dimension: Dimension, level: float, system: System
) -> str:
    """It follows the output's name."""

    def at(x: float) -> str:
        return chosen.measure.dimension.text(x, system)

    searched = f"for {chosen.label} from {at(found.x[0])} to {at(found.x[-1])}"
    if np.isnan(found.values).all():
        return f"has no value {searched}. A sweep gives each case's reason."
    nearest = np.nanargmin(np.abs(found.values - level))
    jump = f" It jumps past the target at {at(found.jumps[0])}." if found.jumps else ""
    return (
        f"does not reach {dimension.text(level, system, 6)} {searched}. The nearest is "
        f"{dimension.text(found.values[nearest], system, 6)}, at {at(found.x[nearest])}.{jump}"
    )
