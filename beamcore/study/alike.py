"""Studies that differ only in their real numbers, and so can be the cases of one batch."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from beamcore.study.base import PRESENTATION
from beamcore.study.batch import Batch
from beamcore.study.document import Study


class Fields:
    """All that a study's results depend on, by path."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.values = dict(_leaves(study.model_dump(exclude=set(PRESENTATION))))

    def is_like(self, other: "Fields") -> bool:
        return self.values.keys() == other.values.keys() and all(
            value == other.values[path] or (_is_amount(value) and _is_amount(other.values[path]))
            for path, value in self.values.items()
        )


def batch_of(alike: Sequence[Fields]) -> Batch[Study]:
    first = alike[0]
    columns = {path: [each.values[path] for each in alike] for path in first.values}
    changes = {path: np.array(column) for path, column in columns.items() if len(set(column)) > 1}
    return Batch(first.study, changes, np.arange(len(alike)))


def _is_amount(value: object) -> bool:
    """A 0 or a 1 can switch a feature off, as it does a load or a taper, and a batch cannot."""
    return isinstance(value, float) and value not in (0, 1)


def _leaves(node: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, child in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(child, dict | list | tuple):
            yield from _leaves(child, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", child
