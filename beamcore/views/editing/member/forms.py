"""The boxes in which a member's parts are typed."""

from collections.abc import Mapping

from beamcore import units
from beamcore.storage.tables import LOAD_DIMENSIONS, Row
from beamcore.storage.work import Work
from beamcore.study.inputs import find_input
from beamcore.study.member import Member
from beamcore.units import significant
from beamcore.views.editing.board import WHOLE, Board, Data, box, row_boxes
from beamcore.views.editing.member import sections
from beamcore.views.editing.member.lengths import edges_of, lengths_of
from beamcore.views.typed import number_text

_LOADS_NEED = {"self_weight": "A", "temperature": "depth"}  # of a general section
_LOAD_BOXES: dict[str, dict[str, Data]] = {
    "distributed": {"value_end": {"blank": "same"}},
    "temperature": {"value": {"label": "Underside − top"}},
    "self_weight": {"value": {"label": "Times self-weight", "blank": "1"}},
}


def add_forms(board: Board, work: Work, settings: Mapping[str, str]) -> None:
    system = work.study.units
    for name in ("supports", "loads", "hinges", "masses"):
        for index, row in enumerate(work.rows(name) if name in work.tables else ()):
            boxes = row_boxes(work.table(name), row, system, ["value_end", "case"])
            if name == "loads":
                boxes = _load_boxes(boxes, row)
            board.row(work.table(name), index, row, system, boxes)
    segments = work.rows("segments")
    for index, row in enumerate(segments):
        board.row(work.table("segments"), index, row, system, _section_boxes(work, row))
        if inertia := sections.properties(row).get("I"):
            shown = units.INERTIA.unit(system).show(inertia)
            board.texts[f"segments.{index}.I"] = significant(shown, 5)
    for index, x in enumerate(edges_of(lengths_of(work))[1:-1]):
        board.texts[f"segments.{index}.end"] = number_text(x, units.LENGTH, system)
    _add_whole(board, work, settings, segments)


def _load_boxes(boxes: list[Data], load: Row) -> list[Data]:
    """Its size comes first. The palette has chosen its type."""
    changes = _LOAD_BOXES.get(str(load.get("type")), {"x": {"label": "Position"}})
    return [
        each | changes.get(each["key"], {})
        for each in sorted(boxes, key=lambda each: not each["key"].startswith("value"))
        if each["key"] != "type" or load.get("type") not in LOAD_DIMENSIONS
    ]


def _section_boxes(work: Work, segment: Row) -> list[Data]:
    """I can be typed over any outline, unless that would lose a taper."""
    needed = [_LOADS_NEED[kind] for kind in _load_types(work) if kind in _LOADS_NEED]
    boxes = row_boxes(work.table("segments"), segment, work.study.units, ["rolled", *needed])
    boxes = [each | {"blank": "by name"} if each["key"] == "rolled" else each for each in boxes]
    if sections.properties(segment) and not sections.is_tapered(segment):
        boxes.insert(1, box("I", "I", units.INERTIA.unit(work.study.units).label))
    return boxes


def _load_types(work: Work) -> set[str]:
    return {str(row.get("type")) for row in work.rows("loads")}


def _in_use(work: Work) -> dict[str, str]:
    """The labels, by path, of the inputs that stay folded away until they matter."""
    types = _load_types(work)
    inputs = (
        ("member.density", "Density", "self_weight" in types),
        ("member.alpha", "Expansion", "temperature" in types),
        ("axial", "P", getattr(work.study, "axial", 0)),
    )
    return {path: label for path, label, is_used in inputs if is_used}


def _add_whole(board: Board, work: Work, settings: Mapping[str, str], segments: list[Row]) -> None:
    system, boxes = work.study.units, []
    usual = {"span": "Span", "member.E": "E", **settings, **_in_use(work)}
    others = [f"member.{name}" for name in Member.model_fields if name != "segments"]
    others += ["axial"] * hasattr(work.study, "axial")
    for path in dict.fromkeys([*usual, *others]):
        chosen = find_input(work.study, path)
        value = sum(lengths_of(work)) if path == "span" else chosen.value
        dimension = chosen.measure.dimension
        board.texts[path] = number_text(value, dimension, system)
        label, unit = usual.get(path, chosen.label), dimension.unit(system).label
        boxes.append(box(path, label, unit, is_folded=path not in usual))
    if len(segments) == 1:
        own = [
            each | {"key": f"segments.0.{each['key']}"}
            for each in _section_boxes(work, segments[0])
            if each["key"] not in ("length", *Member.model_fields)
        ]
        boxes[len(usual) : len(usual)] = own
        board.part("segments.0", "The member", [], isWhole=True)
    if work.study.view.times_EI:  # then they are out of the picture
        boxes = [each | {"isFolded": each["key"] != "span"} for each in boxes]
    board.part(WHOLE, "", boxes)
