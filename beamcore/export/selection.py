"""What a reader picks for a report: its sections, and the methods of its working."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from beamcore.common.errors import StudyError, listed, quoted
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.views.blocks import Block, Step

ALL = "all"
# Steps that each reach the answer alone. Any other step is shared, and is never left out.
# The first that a study has is the usual one.
_METHODS = (
    "double-integration",
    "conjugate-beam",
    "unit-load",
    "unit-load-shear",
    "moment-distribution",
    "closed-form-symbols",
    *TABLEAUX,
)


@dataclass(frozen=True)
class Selection:
    """By id. None stands for the usual ones."""

    sections: Sequence[str] | None = None
    methods: Sequence[str] | None = None


USUAL = Selection()


def methods_among(working: Iterable[Block]) -> dict[str, str]:
    """Their titles, by id."""
    titles = {block.id: block.title for block in working if isinstance(block, Step)}
    return {name: titles[name] for name in _METHODS if name in titles}


def picked(
    field: str, wanted: Sequence[str] | None, offered: Collection[str], usual: Collection[str]
) -> list[str]:
    """In the order in which they are offered."""
    for name in wanted or ():
        if name != ALL and name not in offered:
            choices = listed([*offered, ALL], 30) if offered else "only one"
            raise StudyError(field, f"there is no {quoted(name)}. This study has {choices}.")
    chosen = usual if wanted is None else wanted
    return [name for name in offered if name in chosen or ALL in chosen]
