"""The numbers of a study that can be varied, under plain names."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.study import limits
from beamcore.study.document import (
    PRESENTATION,
    ColumnStudy,
    MemberStudy,
    Study,
    TrussStudy,
)
from beamcore.study.fields import Measure, count, extent
from beamcore.study.member import DistributedLoad
from beamcore.study.paths import measure_at, measure_of, number_paths, value_at

_MOST_LISTED = 16_000
SHORTCUTS = (
    "span",
    "peak_load",
    "peak_position",
    "taper",
    "finest_divisions",
    "load",
    "area",
    "temperature",
    "misfit",
    "depth",
)


@dataclass(frozen=True)
class Input:
    """One handle on a study. Setting it writes value × factor to each of its fields."""

    path: str
    label: str
    measure: Measure
    value: float | None
    fields: dict[str, float]
    coarser_grids: tuple[int, ...] = ()  # kept beside a new finest grid


def find_input(study: Study, path: str) -> Input:
    if path in SHORTCUTS:
        for shortcut in shortcuts(study):
            if shortcut.path == path:
                return shortcut
    measure = measure_at(study, path)
    if measure is None or path.partition(".")[0] in PRESENTATION:
        raise StudyError(path[:100], "is not a numeric input. Name one number of the study.")
    return Input(path, _label(study, path, measure), measure, value_at(study, path), {path: 1.0})


def input_paths(study: Study) -> list[str]:
    """The shortcuts, then the numbers that the study holds; of a vast one, the first thousands."""
    fields = study.model_dump(mode="json", exclude=set(PRESENTATION))
    paths = (path for path in number_paths(fields) if _matters(study, path))
    return [*(each.path for each in shortcuts(study)), *islice(paths, _MOST_LISTED)]


def shortcuts(study: Study) -> list[Input]:
    """Inputs that move several fields together, as a slider should."""
    if isinstance(study, TrussStudy):
        return list(_truss_shortcuts(study)) if study.generator is None else []
    assert isinstance(study, MemberStudy)
    return [*_member_shortcuts(study), *_peak_shortcuts(study)]


def main_tapers(study: MemberStudy) -> list[Input]:
    """The last segment's taper ratios that matter most: its depth first, then its width."""
    last = len(study.member.segments) - 1
    sizes = sorted(study.member.segments[last].taper, key=lambda name: name not in ("h", "d", "I"))
    return [find_input(study, f"member.segments.{last}.taper.{name}") for name in sizes[:2]]


def _member_shortcuts(study: MemberStudy) -> Iterator[Input]:
    segments = study.member.segments
    shares = {f"member.segments.{i}.length": s.length / study.span for i, s in enumerate(segments)}
    yield Input("span", "Span", extent("span"), study.span, shares)
    yield replace(main_tapers(study)[0], path="taper")
    if isinstance(study, ColumnStudy):
        *coarser, finest = sorted(study.divisions)
        measure = count("divisions", 1, limits.DIVISIONS)
        yield Input(
            "finest_divisions", "Divisions", measure, finest, {"divisions": 1.0}, tuple(coarser)
        )


def _peak_shortcuts(study: MemberStudy) -> Iterator[Input]:
    """The largest ordinate of the leading kind of load, and where it acts."""
    for kind in ("distributed", "point", "moment"):
        ends = {"value": "x", "value_end": "x_end"} if kind == "distributed" else {"value": "x"}
        places = {
            f"loads.{row}.{value}": f"loads.{row}.{x}"
            for row, load in enumerate(study.loads)
            for value, x in ends.items()
            if load.type == kind
        }
        if not places:
            continue
        peak = _scaled_together(study, "peak_load", "Load peak", list(places))
        yield peak
        first = next(path for path, factor in peak.fields.items() if factor == 1)
        load = value_at(study, first.rpartition(".")[0])
        is_uniform = isinstance(load, DistributedLoad) and load.value == load.value_end
        x = value_at(study, places[first])
        tied = {place: 1.0 for place in places.values() if value_at(study, place) == x}
        label = "Load start" if is_uniform else "Peak position"
        yield replace(
            find_input(study, places[first]), path="peak_position", label=label, fields=tied
        )
        return


def _truss_shortcuts(study: TrussStudy) -> Iterator[Input]:
    def of_bars(name: str) -> list[str]:
        return [f"bars.{row}.{name}" for row in range(len(study.bars))]

    forces = [f"loads.{row}.{name}" for row in range(len(study.loads)) for name in ("fy", "fx")]
    if forces:
        if not any(value_at(study, path) for path in forces):
            forces = forces[::2]  # with no pattern to keep, they act downwards
        load = _scaled_together(study, "load", "Largest load", forces)
        sign = 1 if (load.value or 0) > 0 else -1
        factors = {path: sign * factor for path, factor in load.fields.items()}
        yield replace(load, value=abs(load.value or 0), fields=factors)
    heights = {f"joints.{row}.y": joint.y for row, joint in enumerate(study.joints)}
    if depth := max(heights.values()) - min(heights.values()):
        factors = {path: y / depth for path, y in heights.items() if y}
        yield Input("depth", "Depth", extent("depth"), depth, factors)
    yield _scaled_together(study, "area", "Largest bar area", of_bars("A"))
    yield _scaled_together(study, "temperature", "Temperature change", of_bars("dT"))
    misfits = [path for path in of_bars("misfit") if value_at(study, path)] or of_bars("misfit")[
        -1:
    ]
    label = "Misfit" if misfits[1:] else f"Misfit of bar {value_at(study, misfits[0][:-7]).id}"
    yield _scaled_together(study, "misfit", label, misfits)


def _scaled_together(study: Study, name: str, label: str, paths: list[str]) -> Input:
    values = {path: value_at(study, path) for path in paths}
    largest = max(values.values(), key=abs)
    factors = {path: value / largest if largest else 1.0 for path, value in values.items()}
    measure = measure_at(study, paths[0])
    assert measure is not None
    return Input(name, label, measure, largest, {path: f for path, f in factors.items() if f})


def _matters(study: Study, path: str) -> bool:
    parts = path.split(".")
    if parts[0] in ("modes", "divisions"):
        return False
    if parts[-1] == "power" or parts[-2:] == ["taper", "A"]:
        section = value_at(study, ".".join(parts[:3])).section
        return section.shape == "general" and (parts[-1] == "power" or study.kind == "modes")
    if parts[-1] == "density":
        return study.kind == "modes"
    return path != "meet" or value_at(study, "scheme") == "quadrature"


def _label(study: Study, path: str, measure: Measure) -> str:
    parts = path.removeprefix("member.").split(".")
    name = measure.label
    if parts[-2:-1] == ["taper"]:
        section = value_at(study, f"member.segments.{parts[1]}.section")
        size = measure_of(type(section), parts[-1])
        is_length = size and size.dimension is units.SMALL_LENGTH
        name = f"{size.label} {name}" if size and is_length else f"{name} of {parts[-1]}"
    if len(parts) > 1 and parts[1].isdigit():
        table, row = parts[0], int(parts[1])
        entry = value_at(study, f"{'member.' * (table == 'segments')}{table}.{row}")
        owner = {"masses": "mass", "divisions": "grid"}.get(table, table[:-1])
        if hasattr(entry, "joint"):
            name = f"{owner} {row + 1} at joint {entry.joint}: {name}"
        elif table != "segments" or len(value_at(study, "member.segments")) > 1:
            name = f"{owner} {getattr(entry, 'id', row + 1)}: {name}"
    elif parts[0] == "probe":
        name = f"probe {name}"
    return name if name in ("x", "y") else name[0].upper() + name[1:]
