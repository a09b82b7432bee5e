"""Solve a study for every combination of some inputs' values."""

import math
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from threadpoolctl import ThreadpoolController

from beamcore.common.errors import StudyError
from beamcore.common.memory import keep_freed_memory
from beamcore.explore.solve import analyse
from beamcore.mechanics.flags import Flags
from beamcore.mechanics.kinds import MECHANICS
from beamcore.mechanics.notices import Notice, Unchecked
from beamcore.mechanics.outputs import Output
from beamcore.mechanics.solution import Solution, guarded
from beamcore.numerics.arrays import EVERY_CASE, Array, equal_rows, spread
from beamcore.study import limits
from beamcore.study.base import Input
from beamcore.study.batch import Batch
from beamcore.study.document import Study, require_study
from beamcore.study.editing import carried_along, field_values, read_number
from beamcore.study.inputs import find_input
from beamcore.study.view import SweepRange
from beamcore.wording.kinds import WORDING
from beamcore.wording.refusals import worded
from beamcore.wording.warnings import python_warning, sweep_warning

if TYPE_CHECKING:
    import pandas as pd

_BLOCK = 4096  # cases whose inputs are laid out at once
_CHUNK_WEIGHT = 4e7
_LONG = 10_000  # cases; fewer are not worth more threads
_MOST_THREADS = 4  # each holds a chunk in memory, and more would only queue for the interpreter
_Noticed = list[tuple[Notice, Array, Array]]  # with its rows, and which of those have an answer
NOT_REACHED = "not computed: the sweep was stopped first."


def sweep(
    study: Study, inputs: Mapping[str, Iterable[Any]], outputs: Sequence[str], *, warn: bool = True
) -> "pd.DataFrame":
    """One row for each combination of the inputs' values, the last input varying fastest.

    Columns are named after the paths, and hold SI values. Where a case has no answer the output
    is NaN and the `problem` column says why; elsewhere `problem` is None.

    Cases that pass the theory's limits keep their numbers. They raise one `UserWarning`, and
    `attrs["warnings"]` maps each warning to its rows. With `warn=False` no case is checked
    against those limits, which is quicker.
    """
    run = SweepRun(require_study(study), inputs, outputs, flags_cases=warn)
    run.finish()
    table = run.table()
    table.attrs["warnings"] = found = {
        sweep_warning(run.flags, flag, study.units): _Rows(flag.rows.tolist()) for flag in run.flags
    }
    if found:
        warnings.warn(python_warning(found), stacklevel=2)
    return table


class _Rows(list[int]):
    """pandas copies `attrs` deeply at every step, which a long list would make very slow."""

    def __deepcopy__(self, memo: object) -> Self:
        return self


def range_values(span: SweepRange) -> Array:
    if span.spacing == "list":
        return np.array(span.values)
    return spaced(span.path, span.start, span.stop, span.count, log=span.spacing == "log")


def spaced(path: str, start: float, stop: float, count: int, *, log: bool) -> Array:
    if log and start * stop <= 0:
        raise StudyError(path, "a logarithmic range cannot reach or cross zero. Move its ends.")
    return (np.geomspace if log else np.linspace)(start, stop, count)


class SweepRun:
    """A sweep that is worked through in chunks, and can be read or resumed at any point."""

    def __init__(
        self,
        study: Study,
        inputs: Mapping[str, Iterable[Any]],
        outputs: Sequence[str],
        most: int = limits.CASES,
        *,
        flags_cases: bool = False,
    ) -> None:
        """With `flags_cases`, `flags` gathers the cases that pass the theory's limits."""
        self.outputs = [outputs] if isinstance(outputs, str) else list(dict.fromkeys(outputs))
        if not inputs or not self.outputs:
            raise StudyError("sweep", "needs at least one input and one output.")
        self.inputs = [find_input(study, path) for path in inputs]
        _refuse_overlap(self.inputs)
        self.values = [_numbers(each, inputs[each.path], most) for each in self.inputs]
        self.total = math.prod(map(len, self.values))
        if self.total > most:
            raise StudyError(
                "sweep", f"has {self.total:,} cases, past the limit of {most:,}. Use fewer values."
            )
        self._study = _with_blanks_filled(study, self.inputs, self.values)
        self._unknown: dict[str, StudyError | None] = {}
        self._check_outputs()
        self.results = np.full((len(self.outputs), self.total), np.nan)
        self.problems = np.array([NOT_REACHED], dtype=object).repeat(self.total)
        self.flags = Flags(study.kind, self.inputs, self.values)
        self._flags_cases = flags_cases
        self.done = 0
        self._chunks = self._all_chunks()
        self._pending: Batch[Study] | None = None

    def advance(self) -> Iterator[int]:
        """Solve chunk after chunk, giving the number of cases done after each."""
        while True:
            if self._pending is None:
                self._pending = next(self._chunks, None)
            if self._pending is None:
                break
            try:
                self._count(self._pending, self._solve(self._pending))
            except KeyboardInterrupt:
                # Its numbers may be written, but not yet their warnings.
                self.results[:, self._pending.rows] = np.nan
                self.problems[self._pending.rows] = NOT_REACHED
                raise
            self._pending = None
            yield self.done
        for error in filter(None, self._unknown.values()):
            raise error

    def finish(self) -> None:
        """Solve all that is left. A long sweep shares its chunks among the threads BLAS may use."""
        keep_freed_memory()
        if self.total - self.done >= _LONG:
            blas = ThreadpoolController().select(user_api="blas")
            threads = min([_MOST_THREADS, *(each["num_threads"] for each in blas.info())])
            if threads > 1:
                with blas.limit(limits=1), ThreadPoolExecutor(threads) as pool:
                    # A few at a time, since each holds a value for every field that it changes.
                    while chunks := list(islice(self._chunks, 8 * threads)):
                        for solved in zip(chunks, pool.map(self._solve, chunks), strict=True):
                            self._count(*solved)
        for _ in self.advance():
            pass

    def _count(self, chunk: Batch[Study], noticed: _Noticed) -> None:
        for each in noticed:
            self.flags.add(*each)
        self.done += len(chunk)

    def table(self) -> "pd.DataFrame":
        import pandas as pd

        columns: dict[str, Any] = {}
        for each, values in zip(self.inputs, self.laid_out(np.arange(self.total)), strict=True):
            is_whole = (
                each.measure.whole and (np.abs(values) < 1e15).all() and not (values % 1).any()
            )
            columns[each.path] = values.astype(int) if is_whole else values
        columns |= zip(self.outputs, self.results, strict=True)
        return pd.DataFrame(
            columns | {"problem": pd.Series(self.problems, dtype=object)}, copy=False
        )

    def _check_outputs(self) -> None:
        """Catch a misspelt output before the work, where the study itself can tell."""
        if self.total <= _BLOCK or any(each.measure.whole for each in self.inputs):
            return
        solution = None
        with suppress(StudyError):
            solution = analyse(self._study)
        for path in self.outputs if solution else ():
            solution.entry(path)  # type: ignore[union-attr]

    def laid_out(self, rows: Array) -> list[Array]:
        indices = np.unravel_index(rows, [len(values) for values in self.values])
        return [values[index] for values, index in zip(self.values, indices, strict=True)]

    def _all_chunks(self) -> Iterator[Batch[Study]]:
        for start in range(0, self.total, _BLOCK):
            rows = self._within_range(np.arange(start, min(start + _BLOCK, self.total)))
            # Whole numbers, such as the element count, change the shape of the problem.
            whole = [
                values
                for each, values in zip(self.inputs, self.laid_out(rows), strict=True)
                if each.measure.whole
            ]
            for _, chosen in equal_rows(np.array([rows * 0, *whole]).T) if len(rows) else ():
                yield from self._chunks_of(rows if chosen is None else rows[chosen])

    def _within_range(self, rows: Array) -> Array:
        keep = np.ones(len(rows), bool)
        for each, values in zip(self.inputs, self.laid_out(rows), strict=True):
            measure = each.measure
            fits = (values >= measure.low) & (values <= measure.high)
            fits &= (np.rint(values) == values) | (not measure.whole)
            for case in np.flatnonzero(keep & ~fits):
                self.problems[rows[case]] = str(
                    StudyError(each.path, str(measure.fault(float(values[case]))))
                )
            keep &= fits
        self.done += int((~keep).sum())
        return np.asarray(rows[keep])

    def _chunks_of(self, rows: Array) -> Iterator[Batch[Study]]:
        fixed: dict[str, Any] = {}
        changes: dict[str, Array] = {}
        for each, values in zip(self.inputs, self.laid_out(rows), strict=True):
            if each.measure.whole:
                fixed |= field_values(each, int(values[0]))
            else:
                changes |= {path: values * factor for path, factor in each.fields.items()}
        try:
            study = self._study.with_values(fixed) if fixed else self._study
        except StudyError as error:
            self.problems[rows] = str(error)
            self.done += len(rows)
            return
        moved = {path: spread(x, len(rows)) for path, x in carried_along(study, changes).items()}
        batch = Batch(study, moved | changes, rows)
        size = max(1, int(_CHUNK_WEIGHT / MECHANICS[study.kind].weight(batch)))
        if len(rows) <= size:
            yield batch
        else:
            yield from map(batch.take, np.array_split(np.arange(len(rows)), -(-len(rows) // size)))

    def _solve(self, batch: Batch[Study]) -> _Noticed:
        """Writes to this batch's rows alone, so that several can be solved at once."""
        batch = replace(batch, refusals={})
        noticed: _Noticed = []
        self.problems[batch.rows] = None
        try:
            with guarded():
                for solution in MECHANICS[batch.study.kind].groups(batch):
                    read = self._record(solution)
                    if self._flags_cases and read:
                        noticed += self._notices(solution, read)
                    # Its outputs refer back to it, so its arrays would wait for the collector.
                    vars(solution).clear()
        except StudyError as error:
            if len(batch) == 1:
                self.problems[batch.rows] = str(worded(error, batch.study))
            else:
                # One case broke the batch. Halving finds it and saves the rest.
                for half in np.array_split(np.arange(len(batch)), 2):
                    noticed += self._solve(batch.take(half))
        # Many cases may share one refusal.
        sentences = {each: str(worded(each, batch.study)) for each in set(batch.refusals.values())}
        for row, refusal in batch.refusals.items():
            self.problems[row] = sentences[refusal]
        return noticed

    def _record(self, solution: Solution[Any]) -> list[Output]:
        """Gives the outputs that could be read."""
        rows = solution.batch.rows
        gap_reason = WORDING[solution.study.kind].gap_reason
        read = []
        # Backwards, so that a row's problem is that of its first output.
        for path, results in reversed(list(zip(self.outputs, self.results, strict=True))):
            try:
                entry = solution.entry(path)
            except StudyError as error:
                self._unknown.setdefault(path, error)
                self.problems[rows] = str(error)
                continue
            self._unknown[path] = None
            if solution.can_use(*entry.output.needs):
                read.append(entry.output)
            values = spread(entry.values(), len(rows))
            is_gap = ~np.isfinite(values)
            self.problems[rows[is_gap]] = f"{path}: has no value in this case."
            for gap in entry.output.gaps():
                applies = spread(gap.applies, len(rows))
                self.problems[rows[applies]] = gap_reason(gap)
                is_gap |= applies
            results[rows] = np.where(is_gap, np.nan, values)
        return read

    def _notices(
        self, solution: Solution[Any], outputs: list[Output]
    ) -> Iterator[tuple[Notice, Array, Array]]:
        rows = solution.batch.rows
        has_answer = ~np.isnan(self.results[:, rows]).all(axis=0)
        try:
            with guarded():
                for notice in solution.sweep_notices(outputs):
                    yield notice, rows, has_answer
        except StudyError:
            yield Unchecked(EVERY_CASE), rows, has_answer


def _numbers(chosen: Input, values: Iterable[Any], most: int) -> Array:
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values]
    if not (isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "iuf"):
        # One more than the limit is enough to refuse an endless iterator.
        taken = [value for value, _ in zip(values, range(most + 1), strict=False)]
        values = [_number(chosen, value) for value in taken]
    numbers = np.array(values, dtype=float)
    if not numbers.size:
        raise StudyError(chosen.path, "has no values to sweep. Give at least one.")
    return numbers


def _number(chosen: Input, value: object) -> float:
    """A number out of range leaves a gap later; text that is no number is refused now."""
    if isinstance(value, float | np.number) or (type(value) is int and abs(value) < 1e300):
        return float(value)
    return read_number(chosen, value, in_range=False)


def _refuse_overlap(inputs: list[Input]) -> None:
    owners: dict[str, str] = {}
    for each in inputs:
        for field in each.fields:
            if owners.setdefault(field, each.path) != each.path:
                raise StudyError(
                    each.path, f"changes the same field as {owners[field]}. Sweep one of them."
                )


def _with_blanks_filled(study: Study, inputs: list[Input], values: list[Array]) -> Study:
    """A blank field that is swept, such as k_rot, must first become part of the study."""
    filled = {}
    for each, numbers in zip(inputs, values, strict=True):
        if each.value is None:
            filled[each.path] = next(
                (n for n in numbers.tolist() if not each.measure.fault(n)), None
            )
    return study.with_values(filled) if filled else study
