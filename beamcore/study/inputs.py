"""The numbers of a study that can be varied, under plain names."""

from itertools import islice

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.study.base import PRESENTATION, Input, StudyBase
from beamcore.study.fields import Measure
from beamcore.study.paths import FACTOR, measure_at, measure_of, number_paths, value_at

_MOST_LISTED = 16_000


def find_input(study: StudyBase, path: str) -> Input:
    if shortcut := find_shortcut(study, path):
        return shortcut
    measure = measure_at(study, path)
    if measure is None or path.partition(".")[0] in PRESENTATION:
        raise StudyError(path[:100], "is not a numeric input. Name one number of the study.")
    return Input(path, _label(study, path, measure), measure, value_at(study, path), {path: 1.0})


def input_paths(study: StudyBase) -> list[str]:
    """The shortcuts, then the numbers that the study holds; of a vast one, the first thousands."""
    fields = study.model_dump(mode="json", exclude=set(PRESENTATION))
    paths = (path for path in number_paths(fields) if study.matters(path))
    return [*(each.path for each in shortcuts(study)), *islice(paths, _MOST_LISTED)]


def shortcuts(study: StudyBase) -> list[Input]:
    """Inputs that move several fields together, as a slider should."""
    return list(study.shortcuts())


def find_shortcut(study: StudyBase, path: str) -> Input | None:
    if "." in path or path in type(study).model_fields:
        return None
    return next((each for each in study.shortcuts() if each.path == path), None)


def scaled_together(study: StudyBase, name: str, label: str, paths: list[str]) -> Input:
    """The largest of these fields, as a handle that keeps the others in proportion."""
    values = {path: value_at(study, path) for path in paths}
    largest = max(values.values(), key=abs)
    factors = {path: value / largest if largest else 1.0 for path, value in values.items()}
    measure = measure_at(study, paths[0])
    assert measure is not None
    return Input(name, label, measure, largest, {path: f for path, f in factors.items() if f})


def _label(study: StudyBase, path: str, measure: Measure) -> str:
    parts = path.removeprefix("member.").removeprefix("vehicle.").split(".")
    if measure is FACTOR:
        return f"Factor on {parts[-1]} in {value_at(study, f'combinations.{parts[1]}').label}"
    name = measure.label
    if parts[-2:-1] == ["taper"]:
        section = value_at(study, f"member.segments.{parts[1]}.section")
        size = measure_of(type(section), parts[-1])
        is_length = size and size.dimension is units.SMALL_LENGTH
        name = f"{size.label} {name}" if size and is_length else f"{name} of {parts[-1]}"
    if len(parts) > 1 and parts[1].isdigit():
        table, row = parts[0], int(parts[1])
        entry = value_at(study, f"{path.partition(table)[0]}{table}.{row}")
        owner = {"masses": "mass", "divisions": "grid"}.get(table, table[:-1])
        if hasattr(entry, "joint"):
            name = f"{owner} {row + 1} at joint {entry.joint}: {name}"
        elif table != "segments" or len(value_at(study, "member.segments")) > 1:
            name = f"{owner} {getattr(entry, 'id', row + 1)}: {name}"
    elif parts[0] == "probe":
        name = f"probe {name}"
    return name if name in ("x", "y") else name[0].upper() + name[1:]
