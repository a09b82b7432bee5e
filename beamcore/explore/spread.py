"""Solve a study for a sample of its inputs, drawn within their tolerances."""

import numbers
import warnings
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.special import ndtri

from beamcore.common.errors import StudyError
from beamcore.explore.sweep import NOT_REACHED, SweepRun, _Rows
from beamcore.numerics.arrays import Array, of_case
from beamcore.study import limits
from beamcore.study.document import Study, require_study
from beamcore.study.inputs import find_input
from beamcore.study.tolerances import Uncertain, read_tolerance, sorted_out
from beamcore.wording.kinds import WORDING
from beamcore.wording.warnings import python_warning

if TYPE_CHECKING:
    import pandas as pd

CASES = 1024
_UNFELT = 1e-9  # of an input's value


def spread(
    study: Study,
    tolerances: Mapping[str, Any] | None,
    outputs: Sequence[str],
    *,
    cases: int = CASES,
    seed: int = 0,
) -> "pd.DataFrame":
    """One row for each sampled case, laid out as by `sweep`. The same call gives the same table.

    `tolerances` maps inputs to sizes such as "5%", "2 mm" or a number in SI. An input is uniform
    within ± its size; with ("5%", "normal") the size is one standard deviation. None stands for
    the study's own, in `view.tolerances`.

    A case with no answer keeps its row, with NaN and a `problem`. Such cases, and those that pass
    the theory's limits, raise one `UserWarning`; `attrs["warnings"]` maps each warning to its rows.
    """
    require_study(study)
    for name, number, low, high in (("cases", cases, 2, limits.CASES), ("seed", seed, 0, 2**63)):
        if not (isinstance(number, numbers.Integral) and low <= number <= high):
            raise StudyError(name, f"must be a whole number from {low} to {high:,}.")
    inputs, remarks = _inputs_from(study, tolerances)
    run = SampleRun(study, inputs, outputs, int(cases), int(seed))
    for _ in run.advance():
        pass
    table = run.table()
    found = run.unanswered() | run.flagged()
    table.attrs["warnings"] = {text: _Rows(rows.tolist()) for text, rows in found.items()}
    if remarks or found:
        said = [*remarks, python_warning(found)] if found else remarks
        warnings.warn("\n".join(said), stacklevel=2)
    return table


def _inputs_from(
    study: Study, given: Mapping[str, Any] | None
) -> tuple[list[Uncertain], list[str]]:
    """And remarks on them. The study's own may outlive their inputs; a caller's may not."""
    if given is None:
        inputs, unusable = sorted_out(study, study.view.tolerances)
        remarks = [f"A tolerance is left out. {error}" for error in unusable.values()]
    elif isinstance(given, Mapping):
        read = [read_tolerance(find_input(study, str(path)), given[path]) for path in given]
        inputs, unusable = sorted_out(study, read)
        for error in unusable.values():
            raise error
        remarks = [
            f"{each.input.path}: a tolerance of {each.width:g} is in SI, and next to nothing "
            f'beside {each.value:g}. For a percentage, write it like "5%".'
            for each in inputs
            if 0 < each.width < _UNFELT * abs(each.value)
        ]
    else:
        raise StudyError("tolerances", 'must map inputs to sizes, such as {"member.E": "5%"}.')
    if not inputs:
        raise StudyError("tolerances", 'needs one that can be used, such as {"member.E": "5%"}.')
    return inputs, remarks


class SampleRun(SweepRun):
    """A sweep whose cases are the points of a scrambled Sobol sequence, in place of a grid."""

    def __init__(
        self,
        study: Study,
        inputs: Sequence[Uncertain],
        outputs: Sequence[str],
        cases: int = CASES,
        seed: int = 0,
    ) -> None:
        from scipy.stats import qmc  # slow to import

        if not len(outputs):
            raise StudyError("outputs", "needs at least one, such as reference.max_deflection.")
        nominal = {each.input.path: [each.value] for each in inputs}
        super().__init__(study, nominal, outputs, flags_cases=True)
        sequence = qmc.Sobol(len(inputs), rng=seed)
        # Half a cell keeps every point off zero, where a normal variable is infinite.
        points = sequence.random_base2((cases - 1).bit_length())[:cases] + 0.5**31
        self.deviations = np.where(
            [each.tolerance.distribution == "normal" for each in inputs],
            ndtri(points),
            2 * points - 1,
        )
        self.values = [
            each.value + each.width * column
            for each, column in zip(inputs, self.deviations.T, strict=True)
        ]
        self.total = cases
        self.results = self.results.repeat(cases, axis=1)
        self.problems = self.problems.repeat(cases)

    def laid_out(self, rows: Array) -> list[Array]:
        return [values[rows] for values in self.values]

    @property
    def reached(self) -> int:
        """How many of the first cases are done. Any such run of them is itself a fair sample."""
        return int(np.append(self.problems == NOT_REACHED, True).argmax())

    def unanswered(self) -> dict[str, Array]:
        """A sentence and its rows, if any case lacks an answer."""
        rows = np.flatnonzero(np.isnan(self.results[:, : self.reached]).any(axis=0))
        if not len(rows):
            return {}
        return {f"{self._share(rows)} no answer. In one of them: {self.problems[rows[0]]}": rows}

    def flagged(self) -> dict[str, Array]:
        """Likewise for each warning."""
        found = {}
        for flag in self.flags:
            pick = partial(of_case, case=flag.example.case)
            text = WORDING[self.flags.kind].warning(flag.example.notice, pick, self._study.units)
            found[f"{self._share(flag.rows)} a warning. In one of them: {text}"] = flag.rows
        return found

    def _share(self, rows: Array) -> str:
        return f"{len(rows):,} of {self.reached:,} cases {'have' if len(rows) > 1 else 'has'}"
