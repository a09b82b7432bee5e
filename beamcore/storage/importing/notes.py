"""Warn where a title or a note says something that the import does not act on."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, Literal

from beamcore import units
from beamcore.common.errors import quoted
from beamcore.storage.importing.assembly import Assembly
from beamcore.storage.importing.cells import is_unit
from beamcore.storage.importing.headings import ZERO_IS_HELD
from beamcore.storage.importing.plan import Plan

_LONGEST_NOTE = 300
_WAYS = {"up": r"up(?:wards?)?|atas", "down": r"down(?:wards?)?|bawah"}
_POSITIVE = r"\bpositi(?:ve|f)\b|\+ve\b|\(\+\)"
_NEGATIVE = r"\bnegati(?:ve|f)\b|-ve\b|\(-\)"
_QUANTITY = re.compile(r"(?P<equals>[=:]\s*)?-?\b[0-9][0-9.,]*\s*(?P<unit>[A-Za-z][\w/·²]*)")
_INPUTS = (units.FORCE, units.LINE_FORCE, units.MOMENT, units.MODULUS)


def warn_of_sign_convention(assembly: Assembly[Any], positive: Literal["up", "down"]) -> None:
    """`positive` is the way in which this kind's positive loads act."""
    if "loads" not in assembly.tables:
        return
    negative = "down" if positive == "up" else "up"
    for note in _notes(assembly.plans):
        if _says(note, negative, _POSITIVE) or _says(note, positive, _NEGATIVE):
            assembly.warnings.append(
                f"The file says {quoted(note)}, but here a positive load acts {positive}ward. "
                "No sign was changed: check the loads."
            )


def unheeded_notes(plans: Sequence[Plan]) -> Iterator[str]:
    takes_one_as_held = any(plan.has("holds_y") for plan in plans)
    for note in _notes(plans):
        if takes_one_as_held and ZERO_IS_HELD.search(note):
            yield f"The file says {quoted(note)}, but 1 was read as held. Check the supports."
        elif _gives_an_input(note):
            yield f"The value in {quoted(note)} was not imported. Put it in a table, or type it in."


def _notes(plans: Sequence[Plan]) -> list[str]:
    lines = (plan.block.lines[0] for plan in plans if plan.block.is_text and not plan.layout)
    return list(dict.fromkeys(line.text[:_LONGEST_NOTE] for line in lines))


def _says(note: str, way: str, sign: str) -> bool:
    """Whether one clause of the note gives this way this sign."""
    clauses = re.split(r"[,;.]|\band\b|\bdan\b", note.lower())
    return any(
        re.search(rf"\b({_WAYS[way]})\b", each) and re.search(sign, each) for each in clauses
    )


def _gives_an_input(note: str) -> bool:
    """A length counts only as in 'Span = 8 m', since many a title names one."""
    for found in _QUANTITY.finditer(note):
        dimensions = (*_INPUTS, units.LENGTH) if found["equals"] else _INPUTS
        if any(is_unit(found["unit"], dimension) for dimension in dimensions):
            return True
    return False
