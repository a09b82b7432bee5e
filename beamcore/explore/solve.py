"""Solve one study: a batch of one case."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.mechanics import kinds
from beamcore.mechanics.solution import Solution, guarded
from beamcore.study.document import Study, require_study
from beamcore.study.paths import put
from beamcore.wording.kinds import WORDING
from beamcore.wording.refusals import worded
from beamcore.wording.warnings import combination_warnings, warnings_of


class Result:
    """The answer to a study. Each part is computed when it is first read."""

    def __init__(self, study: Study, solution: Solution[Any]) -> None:
        self.study = study
        self._solution = solution

    @property
    def warnings(self) -> list[str]:
        with guarded():
            solution, system = self._solution, self.study.units
            return warnings_of(solution, system) + combination_warnings(solution, system)

    def value(self, path: str) -> float | None:
        """One number of `to_dict()` by its dotted path, without computing the rest."""
        with guarded():
            try:
                number = float(self._solution.entry(path).values()[0])
            except StudyError:
                facts = dict(_numbers_in(self._solution.facts()))
                if path not in facts:
                    raise
                number = facts[path]
        return number if np.isfinite(number) else None

    def to_dict(self) -> dict[str, Any]:
        """Everything, as plain JSON data in SI. A number that has no answer is None."""
        tree: dict[str, Any] = {"kind": self.study.kind}
        with guarded():
            for output in self._solution.outputs:
                if not output.is_alias:
                    output.write_into(tree)
            problems = WORDING[self.study.kind].problems(self._solution)
            for path, fact in (self._solution.all_facts() | problems).items():
                put(tree, path, fact)
        return tree | {"warnings": self.warnings}

    def __repr__(self) -> str:
        return f"<Result of the {self.study.kind} study {self.study.title!r}>"


def _numbers_in(tree: Any, prefix: str = "") -> Iterator[tuple[str, float]]:
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
        if isinstance(value, dict | list):
            yield from _numbers_in(value, f"{prefix}{key}.")
        elif isinstance(value, int | float):
            yield f"{prefix}{key}", float(value)


def analyse(study: Study) -> Solution[Any]:
    """The mechanics' solution, or their refusal in words."""
    try:
        return kinds.analyse(require_study(study))
    except StudyError as error:
        raise worded(error, study) from None


def solve(study: Study) -> Result:
    """Solve a study. A mechanism raises `StudyError`."""
    return Result(study, analyse(study))
