"""Solutions, kept for all visitors and keyed on what they depend on."""

from functools import lru_cache
from typing import Any

from beamcore.explore.solve import analyse
from beamcore.mechanics.kinds import MECHANICS
from beamcore.mechanics.solution import Solution
from beamcore.study.batch import Batch
from beamcore.study.document import Study, mechanics_key
from beamcore.study.view import View

HEAVY = 5e5  # a weight past which a solution takes megabytes


class _Key:
    def __init__(self, study: Study) -> None:
        # A shared solution must not carry one visitor's title or view to another.
        self.study = study.model_copy(
            update={"title": "", "notes": "", "checks": (), "view": View()}
        )
        self._identity = study.units, mechanics_key(study)

    def __hash__(self) -> int:
        return hash(self._identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and other._identity == self._identity


def weight_of(study: Study) -> float:
    return MECHANICS[study.kind].weight(Batch(study))


def is_heavy(study: Study) -> bool:
    return weight_of(study) > HEAVY


def cached_solution(study: Study) -> Solution[Any]:
    return (_few if is_heavy(study) else _many)(_Key(study))


def _solve(key: _Key) -> Solution[Any]:
    return analyse(key.study)


_many, _few = lru_cache(maxsize=64)(_solve), lru_cache(maxsize=4)(_solve)
