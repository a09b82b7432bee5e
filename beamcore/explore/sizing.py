"""One output for each rolled section of a family, from one batch."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from beamcore.explore.sweep import SweepRun
from beamcore.numerics.arrays import Array
from beamcore.study.catalogue import Rolled
from beamcore.study.document import Study
from beamcore.study.rolled import section_data


def made_of(rolled: Rolled, segments: Sequence[int]) -> dict[str, Any]:
    """The changes that give these segments the section, from end to end."""
    fields = {"section": section_data(rolled), "taper": {}, "power": 1}
    return {
        f"member.segments.{row}.{name}": value for row in segments for name, value in fields.items()
    }


class SectionRun(SweepRun):
    """A sweep whose cases are sections, lightest first, in place of a grid."""

    def __init__(
        self, study: Study, segments: Sequence[int], sections: Sequence[Rolled], output: str
    ) -> None:
        self.sections = sorted(sections, key=lambda each: (each.mass, -each.I))
        numbers = [each.numbers() for each in self.sections]
        columns = {
            f"member.segments.{row}.section.{key}": np.array([each[key] for each in numbers])
            for row in segments
            for key in numbers[0]
        }
        super().__init__(
            study.with_values(made_of(self.sections[-1], segments)),
            {path: values[-1:] for path, values in columns.items()},
            [output],
            flags_cases=True,
        )
        self.values, self.total = list(columns.values()), len(sections)
        self.results = self.results.repeat(self.total, axis=1)
        self.problems = self.problems.repeat(self.total)

    def laid_out(self, rows: Array) -> list[Array]:
        return [values[rows] for values in self.values]
