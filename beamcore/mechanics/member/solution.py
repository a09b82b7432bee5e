"""What beam, column and modes share: a second reference, by Timoshenko's theory."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

from beamcore.mechanics.member.notices import has_true_scale
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.notices import NoArea, Notice, TimoshenkoUnsettled
from beamcore.mechanics.outputs import REFERENCE, TIMOSHENKO, Output, Source
from beamcore.mechanics.solution import Solution, StudyType
from beamcore.numerics.arrays import EVERY_CASE, Array

NOTABLE_CHANGE = 0.05  # from one theory to the other; more than this is warned of
_TARGET = 1e-8


class MemberSolution(Solution[StudyType]):
    def __init__(self, pieces: Pieces) -> None:
        self.pieces = pieces
        self.member = pieces.member
        super().__init__(self.member.batch)  # type: ignore[arg-type]

    @abstractmethod
    def declare_timoshenko(self, source: Source) -> Iterator[Output]:
        """Each is named as its counterpart in the first reference is."""

    @property
    @abstractmethod
    def timoshenko_error(self) -> Array:
        """Estimated, and relative."""

    @property
    def no_area(self) -> NoArea | None:
        has_area = self.member.has_area
        return None if all(has_area) else NoArea(EVERY_CASE, has_area.index(False))

    @property
    def has_timoshenko(self) -> bool:
        return self.no_area is None and self.can_use(TIMOSHENKO, REFERENCE)

    @property
    def shear_is_real(self) -> Array:
        """For each case. In multiples of EI, the ratio of I to A means nothing."""
        return has_true_scale(self.member) & self.has_timoshenko

    def timoshenko_outputs(self) -> Iterator[Output]:
        source = Source(self.study.kind, f"{TIMOSHENKO}.", (TIMOSHENKO, REFERENCE), TIMOSHENKO)
        gap = self.no_area
        for output in self.declare_timoshenko(source):
            yield output.withheld(gap) if gap else output

    def timoshenko_facts(self) -> dict[str, Any]:
        error = float(self.timoshenko_error[0]) if self.has_timoshenko else None
        return {f"{TIMOSHENKO}.estimated_error": error}

    def timoshenko_unsettled(self, error: Array) -> Notice:
        return TimoshenkoUnsettled(~(error <= _TARGET), error, _TARGET)

    def better_theory_path(self, path: str) -> str | None:
        counterpart = f"{TIMOSHENKO}.{path.removeprefix(f'{REFERENCE}.')}"
        is_declared = any(
            each.keys_in(counterpart) is not None for each in self.timoshenko_outputs()
        )
        return counterpart if is_declared else None
