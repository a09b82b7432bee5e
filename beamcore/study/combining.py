"""Turn a combination into an ordinary study, whose loads are the factored ones.

No kernel knows of factors, and no results are added together, so second-order ones stay right.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
from pydantic import BaseModel

from beamcore.numerics.arrays import Array, spread, stack
from beamcore.study.batch import Batch
from beamcore.study.document import Study
from beamcore.study.load_cases import LoadCases
from beamcore.study.paths import value_at

StudyType = TypeVar("StudyType", bound=Study)
Factors = Callable[[str | None], Array]  # of a load case, in each of a batch's cases or in all


def ordinary(batch: Batch[StudyType]) -> Batch[StudyType]:
    """What the main results are of. Its `given` is the batch that it came from."""
    study = batch.study
    placed = study.with_loads_placed(batch)
    if isinstance(study, LoadCases) and study.combination is not None:
        row = study.shown_row
        if row is None:
            placed = _factored(placed, lambda case: np.array([study.factor_on(case)]))
        else:
            placed = _factored(placed, lambda case: _factor(batch, row, case))
    return batch if placed is batch else replace(placed, given=batch)


def factors_on(batch: Batch[Any], case: str | None) -> Array:
    """Shape (cases, combinations). A study with none has one, of every load."""
    rows = range(len(batch.study.combinations))
    return stack([_factor(batch, row, case) for row in rows] or [np.ones(1)])


def under_each_combination(batch: Batch[Any]) -> Batch[Any]:
    """Each case of the batch over again, once for each combination."""
    count = max(len(batch.study.combinations), 1)
    repeated = batch.take(np.repeat(np.arange(len(batch)), count))
    repeated = replace(repeated, rows=np.arange(len(repeated)), refusals={})

    def factors(case: str | None) -> Array:
        return spread(factors_on(batch, case), len(batch)).ravel() if case else np.ones(1)

    return _factored(batch.study.with_loads_placed(repeated), factors)


def under_one_case(batch: Batch[Any], name: str) -> Batch[Any]:
    placed = batch.study.with_loads_placed(batch)
    return _factored(placed, lambda case: np.array([float(case == name)]))


def _factor(batch: Batch[Any], row: int, case: str | None) -> Array:
    if case in batch.study.combinations[row].factors:
        return batch.number(f"combinations.{row}.factors.{case}")
    return np.array([float(case is None)])


def _factored(batch: Batch[Any], factors_of: Factors) -> Batch[Any]:
    study = batch.study
    factors = {case: factors_of(case) for case in (None, *study.cases)}
    fields = [
        (f"{path}.{name}", action.case)
        for path, action in study.actions()
        for name in action.magnitudes
    ]
    if (factors[None] != 1).any():
        fields += [(path, None) for each in study.imposed for path in _paths(study, each)]
    values = {}
    changes = {path: new for path, new in batch.changes.items() if not _is_factor(path)}
    for path, case in fields:
        factor = factors[case]
        if value := value_at(study, path):
            # As decimals, so that 1.1 × 3 is 3.3 in the exact fractions too.
            values[path] = float(Fraction(repr(value)) * Fraction(repr(float(factor[0]))))
        if path in changes or (value and (factor != factor[0]).any()):
            changes[path] = batch.number(path) * factor + 0.0
    plain = _with_values(study, values).without_combinations()
    return replace(batch, study=plain, changes=changes)


def _is_factor(path: str) -> bool:
    return path.startswith("combinations.")


def _paths(study: Study, pattern: str) -> Iterator[str]:
    owner, _, name = pattern.replace(".*", "").rpartition(".")
    found = value_at(study, owner)
    if isinstance(found, tuple):
        yield from (f"{owner}.{row}.{name}" for row in range(len(found)))
    elif found is not None:
        yield pattern


def _with_values(node: Any, values: dict[str, float]) -> Any:
    """Unchecked: a factor changes nothing that a rule looks at."""
    inner: dict[str, dict[str, float]] = {}
    for path, value in values.items():
        head, _, rest = path.partition(".")
        inner.setdefault(head, {})[rest] = value
    if isinstance(node, BaseModel):
        update = {name: _with_values(getattr(node, name), each) for name, each in inner.items()}
        return node.model_copy(update=update)
    if isinstance(node, tuple):
        return tuple(
            _with_values(entry, inner[str(row)]) if str(row) in inner else entry
            for row, entry in enumerate(node)
        )
    return values[""]
