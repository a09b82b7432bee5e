"""The results of a vehicle alone, for each case of a beam's solution."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.crossing import Crossing
from beamcore.mechanics.beam.influence import Influence
from beamcore.mechanics.beam.sections_along import EFFECTS
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.outputs import REFERENCE, Axis, Output, Source
from beamcore.numerics.arrays import Array, of_case
from beamcore.study.batch import Batch
from beamcore.units import Dimension

MOVING = "moving."
_NO_EFFECT = ("loads.", "combinations.", "vehicle.position", "step")


class Moving:
    def __init__(self, pieces: Pieces, given: Batch[Any]) -> None:
        self._pieces, self._given = pieces, given
        self._at_stations: dict[str, Array] = {}

    @lazy
    def crossings(self) -> list[Crossing]:
        """One for each case, or one for all."""
        given = self._given
        is_shared = all(path.startswith(_NO_EFFECT) for path in given.changes)
        offsets, loads = (given.column("vehicle.axles", name) for name in ("offset", "value"))
        return [
            Crossing(
                Influence(self._pieces.take(np.array([case]))),
                of_case(offsets, case),
                of_case(loads, case),
            )
            for case in range(1 if is_shared else len(given))
        ]

    def at_stations(self, quantity: str, side: int) -> Array:
        if quantity not in self._at_stations:
            stations = self._given.column("stations")
            self._at_stations[quantity] = np.array(
                [
                    each.bounds(quantity, *each.influence.sections(of_case(stations, case)))
                    for case, each in enumerate(self.crossings)
                ]
            )
        return self._at_stations[quantity][:, side]

    def worst(self, quantity: str, part: str) -> Array:
        values = np.array([getattr(each.worst_of(quantity), part) for each in self.crossings])
        return np.asarray(np.abs(values) if part == "value" else values, float)

    def outputs(self, dimensions: dict[str, Dimension], along: tuple[Axis]) -> Iterator[Output]:
        output = partial(Output, Source("beam", MOVING, (REFERENCE,)))
        for quantity in EFFECTS:
            worst, dimension = partial(self.worst, quantity), dimensions[quantity]
            yield output(f"max_{quantity}", dimension, partial(worst, "value"))
            yield output(f"max_{quantity}_at", units.LENGTH, partial(worst, "x"))
            yield output(f"max_{quantity}_position", units.LENGTH, partial(worst, "position"))
            yield output(f"max_{quantity}_heading", units.RATIO, partial(worst, "sign"))
            for index, side in enumerate(("max", "min")):
                read = partial(self.at_stations, quantity, index)
                yield output(f"{quantity}.{side}.*", dimension, read, along)
