"""The beam's envelopes: of its combinations and patterns, and of its vehicle."""

from collections.abc import Iterator, Sequence

import numpy as np

from beamcore.mechanics.beam.envelope import BeamEnvelope
from beamcore.mechanics.beam.patterns import effect_at
from beamcore.mechanics.beam.sections_along import EFFECTS, on_each_piece
from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.mechanics.member.pieces import Pieces
from beamcore.numerics.arrays import Array
from beamcore.study.beam_study import BeamStudy
from beamcore.study.vehicle import HEADING_OF, HEADINGS, Vehicle
from beamcore.views.beam.solved import SolvedBeam
from beamcore.views.beam.worst import first_to_cross
from beamcore.views.blocks import PLAIN, Block, Choice, Figure, Pair, Prose, Table, TableColumn
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.style import BLUE, VERMILION, Style
from beamcore.views.kind import Pane
from beamcore.views.load_labels import vehicle_share
from beamcore.views.loading import combination_tables
from beamcore.views.reach import Reach
from beamcore.views.solved import REFERENCE

_NO_ENVELOPE = (
    "An envelope needs combinations, which the Edit tab takes, or a case that goes span by span."
)


def _has_cases(study: BeamStudy) -> bool:
    return bool(study.cases or study.has_envelope)


def _drawn_points(pieces: Pieces) -> tuple[Array, Array]:
    return on_each_piece(pieces, np.linspace(0, 1, max(3, 60 // pieces.count * 2 + 1)))


def _chart(
    solved: SolvedBeam, owner: str, quantity: str, x: Array, bounds: Sequence[Array], now: Series
) -> Figure:
    most, least = bounds
    series = [Series("Max", Style(BLUE), x, most), Series("Min", Style(VERMILION), x, least)]
    return line_chart(
        f"{owner}-{quantity}",
        f"{quantity.title()} envelope{' of the vehicle alone' * (owner == 'vehicle')}",
        [*series, *[now] * bool(len(now.x))],
        solved.along,
        solved.axis(quantity),
    )


def charts(solved: SolvedBeam) -> Iterator[Block]:
    study, solution, envelope = solved.study, solved.solution, solved.solution.combinations
    options = {case: case for case in (*study.cases, *study.patterned)}
    chosen = list(dict.fromkeys(study.patterned))
    yield Choice("patterned", "Cases that are on or off span by span", options, chosen, "many")
    if not isinstance(envelope, BeamEnvelope):
        yield Prose(_NO_ENVELOPE)
        return
    points = _drawn_points(solution.pieces)
    x, figures = solution.pieces.position(*points)[0], []
    for quantity in EFFECTS:
        most, least = (each[0] for each in envelope.bounds(quantity, *points))
        own = solution.clean(quantity, effect_at(solution.analytic.reference, quantity, *points))
        now = Series("Loads shown", REFERENCE.dashed(), x, own[0])
        bounds = most.max(axis=0), least.min(axis=0)
        figures.append(_chart(solved, "envelope", quantity, x, bounds, now))
    yield Pair(*figures[:2])
    yield figures[2]


def tables(solved: SolvedBeam) -> Iterator[Block]:
    envelope = solved.solution.combinations
    if not isinstance(envelope, BeamEnvelope):
        return
    yield from combination_tables(solved)
    columns = [TableColumn("x", solved.study.stations, solved.length)]
    for quantity in EFFECTS:
        (name, unit), values = solved.shown(quantity), envelope.values(quantity)[0]
        columns += [
            TableColumn(f"{name}, max", values.max(axis=0), unit),
            TableColumn(f"{name}, min", values.min(axis=0), unit),
        ]
    peaks = [
        f"{solved.shown(quantity)[1].text(_entry(solved, f'envelope.max_{quantity}'))} at "
        f"x = {solved.length.text(_entry(solved, f'envelope.max_{quantity}_at'))}"
        for quantity in EFFECTS
    ]
    caption = "Anywhere, the largest moment is {}, shear {}, and deflection {}.".format(*peaks)
    if vehicle := solved.study.vehicle:
        caption += f" {vehicle_share(vehicle)} The Vehicle view has its crossing."
    yield Table("envelope", "Envelopes at the stations", columns, caption)


def _entry(solved: SolvedBeam, path: str) -> float:
    return float(solved.solution.entry(path).values()[0])


def _crossed(solution: BeamSolution, quantity: str) -> tuple[Array, Array]:
    crossing = solution.moving.crossings[0]
    piece, t = _drawn_points(crossing.influence.pieces)
    return crossing.bounds(quantity, piece[0], t[0])


def vehicle_charts(solved: SolvedBeam) -> Iterator[Block]:
    vehicle, first = solved.study.vehicle, first_to_cross(solved)
    crossing = first.solution.moving.crossings[0]
    worst = crossing.worst["moment"]
    worst_place = {"position": float(worst.position), "heading": HEADING_OF[int(worst.sign)]}
    is_worst = vehicle.model_dump(exclude={"axles"}) == worst_place
    yield Choice("vehicle.heading", "Heading", {"left": "Left", "right": "Right"}, vehicle.heading)
    yield Choice(
        "vehicle.position",
        "Put it",
        {"": "Away", worst_place["position"]: "At the largest moment"},
        vehicle.position if is_worst else "" if vehicle.position is None else None,
        also={worst_place["position"]: {"vehicle.heading": worst_place["heading"]}},
    )
    pieces = crossing.influence.pieces
    piece, t = _drawn_points(pieces)
    x, figures = pieces.position(piece, t)[0], []
    for quantity in EFFECTS:
        now = Series("Where it stands", REFERENCE, [], [])
        if vehicle.position is not None:
            place = vehicle.position, HEADINGS[vehicle.heading]
            now = Series(now.name, REFERENCE, *crossing.diagram(quantity, piece[0], t[0], *place))
        bounds = first.shared(_crossed, first.solution, quantity)
        figures.append(_chart(solved, "vehicle", quantity, x, bounds, now))
    yield Pair(*figures[:2])
    yield figures[2]


def vehicle_tables(solved: SolvedBeam) -> Iterator[Block]:
    crossing = solved.solution.moving.crossings[0]
    shown = [solved.shown(quantity) for quantity in EFFECTS]
    worst = [crossing.worst_of(quantity) for quantity in EFFECTS]
    values = [unit.show(each.value) for (_, unit), each in zip(shown, worst, strict=True)]
    columns = [
        TableColumn("Quantity", [unit.heading(name) for name, unit in shown]),
        TableColumn("Largest", values, PLAIN),
        TableColumn("At x", [each.x for each in worst], solved.length),
        TableColumn("First axle at x", [each.position for each in worst], solved.length),
        TableColumn("Heading", [HEADING_OF[int(each.sign)] for each in worst]),
    ]
    caption = "The vehicle alone, crossing both ways. The beam's other loads are left out."
    yield Table("vehicle-extremes", "The vehicle's worst positions", columns, caption)


def road(span: float, vehicle: Vehicle) -> Reach:
    """From where its first axle enters to where its last leaves."""
    if vehicle.heading == "right":
        return Reach(0, span + vehicle.length)
    return Reach(-vehicle.length, span)


ENVELOPE = Pane("Envelope", "Envelope", charts, tables, is_live=True, only_if=_has_cases)
VEHICLE = Pane(
    "Vehicle",
    "Vehicle",
    vehicle_charts,
    vehicle_tables,
    is_live=True,
    only_if=lambda study: study.vehicle is not None,
)
