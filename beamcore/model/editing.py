"""Change a study by path. One edit and a whole sweep follow the same rules."""

from collections.abc import Mapping
from typing import Any, TypeVar, cast

import numpy as np

from beamcore.model.cases import Cases
from beamcore.model.errors import StudyError
from beamcore.model.fields import Measure
from beamcore.model.inputs import SHORTCUTS, Input, find_input
from beamcore.model.member_cases import MemberCases
from beamcore.model.paths import put
from beamcore.model.study import BeamStudy, MemberStudy, Study
from beamcore.model.units import tidy
from beamcore.model.validation import validate
from beamcore.numerics.arrays import Array

StudyType = TypeVar("StudyType", bound=Study)


def edited(study: StudyType, values: Mapping[str, Any]) -> StudyType:
    direct: dict[str, Any] = {}
    for path, value in values.items():
        plain = value.tolist() if isinstance(value, np.ndarray | np.generic) else value
        if path in SHORTCUTS or _is_length(path):
            chosen = find_input(study, path)
            direct |= field_values(chosen, read_number(chosen, plain))
        else:
            direct[path] = plain
    lengths = {path: np.array([value]) for path, value in direct.items() if _is_length(path)}
    moved = {path: tidy(x[0]) for path, x in carried_along(study, lengths).items()}
    data = study.to_dict()
    for path, value in (moved | direct).items():
        put(data, path, value)
    return cast(StudyType, validate(data))


def read_number(chosen: Input, value: object, *, in_range: bool = True) -> float:
    measure = chosen.measure if in_range else Measure(chosen.label, chosen.measure.dimension)
    try:
        number = measure.read(value)
    except ValueError as error:
        raise StudyError(chosen.path, str(error)) from None
    if number is None:
        raise StudyError(chosen.path, "needs a number.")
    return number


def field_values(chosen: Input, value: float) -> dict[str, Any]:
    if chosen.path == "finest_divisions":
        return {"divisions": [*(count for count in chosen.coarser_grids if count < value), value]}
    return {
        path: value if factor == 1 else tidy(value * factor)
        for path, factor in chosen.fields.items()
    }


def carried_along(study: Study, changes: Mapping[str, Array]) -> dict[str, Array]:
    """New positions for all that stands on a member whose segments change length.

    Each thing keeps its fraction of its own segment, so a support at a step stays at that step.
    """
    lengths = {path: values for path, values in changes.items() if _is_length(path)}
    if not lengths or not isinstance(study, MemberStudy):
        return {}
    old, new = MemberCases(Cases(study)), MemberCases(Cases(study, lengths))
    placed = dict(old.placed)
    if isinstance(study, BeamStudy):
        placed |= {"stations.*": np.array([study.stations]), "meet": np.array([[study.meet]])}
    moved = {}
    for pattern, positions in placed.items():
        for row, x in enumerate(positions[0]):
            if pattern.endswith("x_end") and study.loads[row].type != "distributed":
                continue
            segment = int(np.searchsorted(old.edges[0, 1:-1], x))
            along = (x - old.edges[0, segment]) / old.lengths[0, segment]
            moved[pattern.replace("*", str(row))] = (
                new.edges[:, segment] + min(max(along, 0), 1) * new.lengths[:, segment]
            )
    return moved


def _is_length(path: str) -> bool:
    return path.startswith("member.segments.") and path.endswith(".length")
