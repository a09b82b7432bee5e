"""The plain names of a study's tables, rows, cells and choices."""

from collections.abc import Sequence

from beamcore.storage.tables import Field, Row, bar_name
from beamcore.units import System

_HEADINGS = {
    "id": "Name",
    "start": "From",
    "end": "To",
    "x_end": "To",
    "value": "Value",
    "value_end": "End value",
    "k": "Spring",
    "k_rot": "Rotational spring",
    "shape": "Section",
    "rolled": "Rolled",
    "section_kappa": "Section's κ",
    "I": "I",
    "E": "E",
    "G": "G",
    "hinge": "Position",
    "station": "Position",
    "angle_deg": "Rolls towards",
    "dT": "Warming",
    "alpha": "Expansion",
    "fx": "Force right",
    "fy": "Force up",
    "settlement_x": "Settles right",
    "settlement_y": "Settles up",
    "tw": "Web",
    "tf": "Flange",
    "t": "Wall",
    "offset": "Behind the first",
    "patterned": "Case",
    "depth": "Overall depth",
}
_NOUNS = {
    "offset": "distance behind the first axle",
    "factors": "sum of cases",
    "start": "joint to start from",
    "end": "joint to end at",
    "x_end": "end position",
    "y": "y coordinate",
    "k": "spring stiffness",
    "I": "second moment of area",
    "E": "Young's modulus",
}
_VERBS = ("must", "is", "holds", "needs", "tapers", "applies", "add", "would")
_CHOICES = {
    "i_section": "I section",
    "general": "Given by I",
    "moment": "Couple",
    "self_weight": "Self-weight",
}


def heading(field: Field) -> str:
    if field.hint == "start position":
        return "From"
    if field.key.startswith("taper_"):
        size = field.key.removeprefix("taper_")
        names = {"b": "Width", "h": "Depth", "d": "Diameter", "A": "Area"} | _HEADINGS
        return f"{names.get(size, size.capitalize())} taper"
    words = field.hint or field.key
    return _HEADINGS.get(field.key) or (words if words in ("x", "y") else words.capitalize())


def heading_with_units(field: Field, rows: Sequence[Row], system: System) -> str:
    labels = ", ".join(each.unit(system).label for each in field.named_dimensions(rows))
    return f"{heading(field)} ({labels})" if labels else heading(field)


def noun(field: Field) -> str:
    if field.key == "x":
        return "x coordinate" if field.hint == "x" else "position"
    return _NOUNS.get(field.key) or heading(field).lower()


def choice_label(choice: str) -> str:
    return _CHOICES.get(choice, choice.capitalize())


def row_name(table: str, index: int, row: Row) -> str:
    if table == "bars" and "id" not in row and {"start", "end"} <= row.keys():
        return f"Bar {bar_name(row).replace('-', '–')}"
    name = {"masses": "Mass", "divisions": "Grid", "patterned": "Case"}.get(
        table, table[:-1].capitalize()
    )
    if "joint" in row:
        return f"{name} at {row['joint']}"
    return f"{name} {row.get('id', index + 1)}"


def lack(name: str, field: Field) -> str:
    thing = noun(field)
    article = "an" if thing[0] in "aeioux" else "a"
    return f"{name} needs {article} {thing}."


def fault(name: str, field: Field, problem: str) -> str:
    """`problem` is a refusal's, which names fields as a file does."""
    for coded, plain in (
        ("Give k or k_rot", "Give one"),
        ("Clear k_rot", "Clear the rotational spring"),
        ("Clear k, or use a spring", "Clear the spring, or change the type"),
        ("give k.", "give it a spring."),
    ):
        problem = problem.replace(coded, plain)
    if problem.split()[0] in _VERBS:
        return f"{name}: the {noun(field)} {problem}"
    return f"{name}: {problem}"


def of_whole(name: str, problem: str, *, is_table: bool) -> str:
    """For a problem that lies on no cell."""
    if problem.startswith("is needed"):
        return f"The member needs {'an expansion coefficient' if name == 'alpha' else f'a {name}'}."
    joiner = " " if problem.split()[0] in _VERBS else ": "
    return f"The {'table of ' * is_table}{name}{joiner}{problem}"
