"""Change a study by path. One edit and a whole sweep follow the same rules."""

from collections.abc import Mapping
from typing import Any, TypeVar, cast

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.numerics.arrays import Array
from beamcore.study.batch import Batch
from beamcore.study.document import BeamStudy, MemberStudy, Study
from beamcore.study.fields import Measure
from beamcore.study.formats import NEWEST_FORMAT, written
from beamcore.study.inputs import SHORTCUTS, Input, find_input
from beamcore.study.member_batch import MemberBatch
from beamcore.study.paths import put
from beamcore.study.validation import validate
from beamcore.units import tidy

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
    data = written(study, NEWEST_FORMAT)
    for path, value in (moved | _view_carried_along(study, lengths) | direct).items():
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
    old, new = MemberBatch(Batch(study)), MemberBatch(Batch(study, lengths))
    placed = dict(old.placed)
    if isinstance(study, BeamStudy):
        placed |= {"stations.*": np.array([study.stations]), "meet": np.array([[study.meet]])}
    moved = {}
    for pattern, positions in placed.items():
        for row, x in enumerate(positions[0]):
            if pattern.endswith("x_end") and study.loads[row].type != "distributed":
                continue
            moved[pattern.replace("*", str(row))] = _carried(x, old, new)
    return moved


def _carried(x: float, old: MemberBatch, new: MemberBatch) -> Array:
    segment = int(np.searchsorted(old.edges[0, 1:-1], x))
    along = (x - old.edges[0, segment]) / old.lengths[0, segment]
    start: Array = new.edges[:, segment]
    return start + float(np.clip(along, 0, 1)) * new.lengths[:, segment]


def _view_carried_along(study: Study, lengths: Mapping[str, Array]) -> dict[str, float]:
    """The positions that the view holds follow the member too."""
    if not lengths or not isinstance(study, MemberStudy):
        return {}
    old, new = MemberBatch(Batch(study)), MemberBatch(Batch(study, lengths))
    positions = _swept_positions(study) | _slider_positions(study)
    if study.view.station is not None:
        positions["view.station"] = study.view.station
    return {path: tidy(_carried(x, old, new)[0]) for path, x in positions.items()}


def _swept_positions(study: MemberStudy) -> dict[str, float]:
    ranges = study.view.sweep.inputs if study.view.sweep else ()
    if any(each.path == "span" or _is_length(each.path) for each in ranges):
        return {}  # such a sweep sets its own lengths
    positions: dict[str, float] = {}
    for index, each in enumerate(ranges):
        if _is_position(study, each.path):
            path = f"view.sweep.inputs.{index}"
            positions |= {f"{path}.start": each.start, f"{path}.stop": each.stop}
            positions |= {f"{path}.values.{row}": x for row, x in enumerate(each.values)}
    return positions


def _slider_positions(study: Study) -> dict[str, float]:
    positions: dict[str, float] = {}
    for index, slider in enumerate(study.view.sliders):
        if _is_position(study, slider.path):
            path = f"view.sliders.{index}"
            positions |= {f"{path}.start": slider.start, f"{path}.stop": slider.stop}
    return positions


def _is_position(study: Study, path: str) -> bool:
    try:
        return find_input(study, path).measure.is_position
    except StudyError:  # the view may name an input that has gone
        return False


def _is_length(path: str) -> bool:
    return path.startswith("member.segments.") and path.endswith(".length")
