"""The definitions that stand beside a sweep."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.mechanics.solution import Solution
from beamcore.wording.definitions import definition_of


def definitions(solution: Solution[Any], paths: Iterable[str]) -> list[str]:
    """One for each kind of dimensionless output among these."""
    found = []
    for path in paths:
        with suppress(StudyError):  # only other cases of the sweep have it
            found.append(definition_of(solution.entry(path).output))
    return list(dict.fromkeys(filter(None, found)))
