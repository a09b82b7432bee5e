"""New values for a member's cells, and rows taken away."""

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.storage.tables import Row
from beamcore.storage.work import Work
from beamcore.study.editing import read_number
from beamcore.study.inputs import find_input
from beamcore.study.member_study import MemberStudy
from beamcore.study.sections import SHAPES
from beamcore.units import tidy
from beamcore.views.editing.cells import Reader, Values, number_in, place_of, written_rows
from beamcore.views.editing.member import sections
from beamcore.views.editing.member.additions import restrained
from beamcore.views.editing.member.lengths import edges_of, lengths_of, sound_lengths, with_segments
from beamcore.views.editing.member.rolled import with_named_sections


def written(work: Work, values: Values, reader: Reader, *, is_drawn: bool) -> Work:
    cells: dict[str, float | str] = {}
    for path, given in values.items():
        place = place_of(path)
        if place is None:
            work = _with_setting(work, path, given, reader)
        elif (place.table, place.key) == ("segments", "end"):
            x = reader.number(given, "Position", units.LENGTH, is_position=True)
            work = _with_edge(work, place.row, x)
        else:
            cells[path] = given
    work, cells = with_named_sections(work, cells, reader)
    if is_drawn:
        work = _prepared(work, cells)
    tables = written_rows(work, cells, reader)
    for index, row in enumerate(tables.get("supports", ()) if is_drawn else ()):
        if f"supports.{index}.type" in cells:
            tables["supports"][index] = restrained(row, work.study.units)
    if "segments" in tables:
        work = with_segments(work, tables.pop("segments"), carries=True)
    return work.with_rows(tables)


def _with_setting(work: Work, path: str, given: float | str, reader: Reader) -> Work:
    chosen = find_input(work.study, path)
    is_cleared = not str(given).strip()
    number = None if is_cleared else reader.number(given, path, chosen.measure.dimension)
    if path != "span":
        return work.with_study(work.study.with_values({path: number}))
    rows = work.rows("segments")
    lengths = sound_lengths(rows)
    if lengths is None:
        raise StudyError(path, "cannot change while a segment has no length. Give it one.")
    factor = read_number(chosen, number) / sum(lengths)
    scaled: list[Row] = [
        row | {"length": tidy(factor * length)} for row, length in zip(rows, lengths, strict=True)
    ]
    return with_segments(work, scaled, carries=True)


def _with_edge(work: Work, index: int, x: float) -> Work:
    """The change of section moves, and nothing else does."""
    rows = work.rows("segments")
    edges = edges_of(sound_lengths(rows) or [])
    if index + 2 >= len(edges) or not edges[index] < x < edges[index + 2]:
        raise StudyError("", "A change of section must stay between its neighbours.")
    rows[index]["length"] = tidy(x - edges[index])
    rows[index + 1]["length"] = tidy(edges[index + 2] - x)
    return with_segments(work, rows, carries=False)


def _prepared(work: Work, cells: Values) -> Work:
    """A new shape gets its sizes, and a section whose I is typed gives up its outline."""
    assert isinstance(work.study, MemberStudy)
    rows, span = work.rows("segments"), sum(lengths_of(work))
    changed = list(rows)
    for index, row in enumerate(rows):
        shape = cells.get(f"segments.{index}.shape")
        if shape in SHAPES and shape != row.get("shape"):
            changed[index] = sections.reshaped(row, str(shape), span)
        elif f"segments.{index}.I" in cells and row.get("shape") != sections.GENERAL:
            changed[index] = sections.reshaped(row, sections.GENERAL, span)
            if not work.study.uses_mass:
                changed[index].pop("A", None)  # it belonged to the old outline
        is_bare = changed[index] is not row and changed[index]["shape"] == sections.GENERAL
        if is_bare and work.study.load_rows("temperature"):
            changed[index]["depth"] = row.get("h") or row.get("d")
    return work if changed == rows else work.with_rows({"segments": changed})


def removed(work: Work, doomed: dict[str, set[int]], *, is_drawn: bool) -> Work:
    tables = {
        name: [row for index, row in enumerate(work.rows(name)) if index not in gone]
        for name, gone in doomed.items()
    }
    if "segments" not in tables:
        return work.with_rows(tables)
    segments = tables.pop("segments")
    if is_drawn:
        segments = _merged(work.rows("segments"), doomed["segments"])
    return with_segments(work.with_rows(tables), segments, carries=False)


def _merged(rows: list[Row], gone: set[int]) -> list[Row]:
    """A neighbour takes the place of each one that goes, so that the member keeps its length."""
    kept = [index for index in range(len(rows)) if index not in gone]
    if not kept:
        raise StudyError("", "A member needs one segment. New starts afresh.")
    for index in sorted(gone & set(range(len(rows)))):
        heir = rows[max((each for each in kept if each < index), default=kept[0])]
        heir["length"] = tidy(sum(number_in(row, "length") or 0 for row in (heir, rows[index])))
    return [rows[index] for index in kept]
