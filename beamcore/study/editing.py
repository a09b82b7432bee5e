"""Change a study by path. One edit and a whole sweep follow the same rules."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.numerics.arrays import Array, running_total
from beamcore.study.base import Input, StudyBase
from beamcore.study.fields import Measure
from beamcore.study.formats import NEWEST_FORMAT, written
from beamcore.study.inputs import find_input, find_shortcut
from beamcore.study.paths import put
from beamcore.units import tidy


def edited_data(study: StudyBase, values: Mapping[str, Any]) -> dict[str, Any]:
    """The study's plain data with these values in it, still to be checked."""
    lengths = study.lengths()
    direct: dict[str, Any] = {}
    for path, value in values.items():
        plain = value.tolist() if isinstance(value, np.ndarray | np.generic) else value
        chosen = find_input(study, path) if path in lengths else find_shortcut(study, path)
        if chosen:
            direct |= field_values(chosen, read_number(chosen, plain))
        elif path.endswith(".section.name") and plain:
            direct[path.removesuffix(".name")] = plain  # a new name brings its own numbers
        else:
            direct[path] = plain
    data = written(study, NEWEST_FORMAT)
    if new_lengths := {path: np.array([direct[path]]) for path in lengths if path in direct}:
        positions = study.positions() | _view_positions(study)
        for path, x in _carried(positions, lengths, new_lengths).items():
            put(data, path, tidy(x[0]))
    for path, value in direct.items():
        put(data, path, value)
    return data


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
    if chosen.coarser_grids is not None:
        grids = [*(count for count in chosen.coarser_grids if count < value), value]
        return dict.fromkeys(chosen.fields, grids)
    return {
        path: value if factor == 1 else tidy(value * factor)
        for path, factor in chosen.fields.items()
    }


def carried_along(study: StudyBase, changes: Mapping[str, Array]) -> dict[str, Array]:
    """New positions, in each case, for all that stands on a member whose lengths change."""
    lengths = study.lengths()
    if lengths.keys().isdisjoint(changes):
        return {}
    return _carried(study.positions(), lengths, changes)


def _carried(
    positions: Mapping[str, float], lengths: Mapping[str, float], changes: Mapping[str, Array]
) -> dict[str, Array]:
    """Each position keeps its fraction of its own segment, so a support at a step stays there."""
    old = np.array([list(lengths.values())])
    columns = (changes.get(path, [length]) for path, length in lengths.items())
    new = np.column_stack(np.broadcast_arrays(*columns))
    old_edges, new_edges = running_total(old), running_total(new)
    x = np.array(list(positions.values()))
    segment = np.searchsorted(old_edges[0, 1:-1], x)
    along = np.clip((x - old_edges[0, segment]) / old[0, segment], 0, 1)
    moved = new_edges[:, segment] + along * new[:, segment]
    return dict(zip(positions, moved.T, strict=True))


def _view_positions(study: StudyBase) -> dict[str, float]:
    positions = _swept_positions(study) | _slider_positions(study)
    if study.view.station is not None:
        positions["view.station"] = study.view.station
    return positions


def _swept_positions(study: StudyBase) -> dict[str, float]:
    ranges = study.view.sweep.inputs if study.view.sweep else ()
    if any(each.path == "span" or each.path in study.lengths() for each in ranges):
        return {}  # such a sweep sets its own lengths
    positions: dict[str, float] = {}
    for index, each in enumerate(ranges):
        if _is_position(study, each.path):
            path = f"view.sweep.inputs.{index}"
            positions |= {f"{path}.start": each.start, f"{path}.stop": each.stop}
            positions |= {f"{path}.values.{row}": x for row, x in enumerate(each.values)}
    return positions


def _slider_positions(study: StudyBase) -> dict[str, float]:
    positions: dict[str, float] = {}
    for index, slider in enumerate(study.view.sliders):
        if _is_position(study, slider.path):
            path = f"view.sliders.{index}"
            positions |= {f"{path}.start": slider.start, f"{path}.stop": slider.stop}
    return positions


def _is_position(study: StudyBase, path: str) -> bool:
    try:
        return find_input(study, path).measure.is_position
    except StudyError:  # the view may name an input that has gone
        return False
