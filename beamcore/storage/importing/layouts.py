"""The tables that a block of cells can be, and what each of their columns can hold."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from beamcore import units
from beamcore.storage.importing.vocabulary import Meaning, meaning_of, vocabulary
from beamcore.units import Dimension

Holds = Literal["number", "id", "text", "word", "flag", "digits", "nothing"]


@dataclass(frozen=True)
class Role:
    """What one column holds."""

    key: str
    label: str
    holds: Holds = "number"
    dimensions: tuple[Dimension, ...] = ()  # several, when the row's type decides
    words: str = ""  # the vocabulary's group of cells, for a word
    usual: tuple[float, float] | None = None  # the largest value's range in real structures, in SI


def number(
    key: str, label: str, dimension: Dimension, usual: tuple[float, float] | None = None
) -> Role:
    return Role(key, label, dimensions=(dimension,), usual=usual)


MODULUS = number("E", "Young's modulus", units.MODULUS, (5e8, 1.3e12))
EXPANSION = number("alpha", "Expansion coefficient", units.EXPANSION, (0, 1e-3))
SKIPPED = Role("skip", "Skip", "nothing")
_REMARKS = (Role("remark", "Remark", "nothing"), Role("row_number", "Row number", "nothing"))


@dataclass(frozen=True, eq=False)
class Layout:
    name: str
    roles: dict[str, Role]
    needs: tuple[set[str], ...]  # the columns of any one of these make a block this table
    titles: set[Meaning]
    headings: dict[Meaning, list[Role]]
    titled_headings: dict[Meaning, list[Role]]

    def is_complete(self, keys: Iterable[str]) -> bool:
        given = set(keys)
        return any(need <= given for need in self.needs)

    def is_begun(self, keys: Iterable[str]) -> bool:
        given = set(keys)
        return any(need & given for need in self.needs)

    def missing(self, keys: Iterable[str]) -> list[str]:
        """The labels of the fewest columns that would complete it."""
        given = set(keys)
        lacking = min((need - given for need in self.needs), key=len)
        return [role.label for role in self.roles.values() if role.key in lacking]


def layout(sections: list[str], roles: Iterable[Role], *needs: str) -> Layout:
    """`sections` of the vocabulary give the headings; the first names the table."""
    by_key = {role.key: role for role in (*roles, *_REMARKS)}
    entries = [_section(path) for path in (*sections, "any.remarks")]

    def headings(tables: Iterable[dict[str, list[str]]]) -> dict[Meaning, list[Role]]:
        found: dict[Meaning, list[Role]] = {}
        for table in tables:
            for key in filter(by_key.__contains__, table):
                for phrase in table[key]:
                    candidates = found.setdefault(frozenset(phrase.split()), [])
                    if by_key[key] not in candidates:
                        candidates.append(by_key[key])
        return found

    return Layout(
        name=sections[0].partition(".")[2],
        roles=by_key,
        needs=tuple(set(need.split()) for need in needs),
        titles=set(map(meaning_of, entries[0]["titles"])),
        headings=headings(entry["columns"] for entry in entries),
        titled_headings=headings([entries[0].get("titled", {})]),
    )


def _section(path: str) -> dict[str, Any]:
    family, _, name = path.partition(".")
    return dict(vocabulary()[family][name])


CHECKS = layout(
    ["any.checks"],
    [
        Role("output", "Output", "id"),
        Role("check_value", "Value", "digits"),
        Role("note", "Note", "text"),
    ],
    "output check_value",
)
CASE = Role("case", "Load case", "id")
COMBINATIONS = layout(
    ["any.combinations"],
    [Role("name", "Name", "id"), Role("factors", "Factors, as in 1.2 D + 1.6 L", "id")],
    "factors",
)
