"""The inputs that move several of a member's fields together."""

from collections.abc import Iterator
from dataclasses import replace

from beamcore.study.base import Input
from beamcore.study.fields import extent
from beamcore.study.inputs import find_input, scaled_together
from beamcore.study.member import DistributedLoad, MemberFields
from beamcore.study.paths import value_at


def member_shortcuts(study: MemberFields) -> Iterator[Input]:
    span = study.span
    shares = {path: length / span for path, length in study.lengths().items()}
    yield Input("span", "Span", extent("span"), span, shares)
    yield replace(main_tapers(study)[0], path="taper")


def main_tapers(study: MemberFields) -> list[Input]:
    """The last segment's taper ratios that matter most: its depth first, then its width."""
    last = len(study.member.segments) - 1
    sizes = sorted(study.member.segments[last].taper, key=lambda name: name not in ("h", "d", "I"))
    return [find_input(study, f"member.segments.{last}.taper.{name}") for name in sizes[:2]]


def weight_and_heat_shortcuts(study: MemberFields) -> Iterator[Input]:
    labels = {"self_weight": "Multiple of self-weight", "temperature": "Temperature difference"}
    for kind, label in labels.items():
        if rows := study.load_rows(kind):
            yield scaled_together(study, kind, label, [f"loads.{row}.value" for row in rows])


def peak_shortcuts(study: MemberFields) -> Iterator[Input]:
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
        peak = scaled_together(study, "peak_load", "Load peak", list(places))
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
