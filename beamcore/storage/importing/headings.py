"""Guess from a header which table a block is, and what each column holds."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from beamcore.storage.importing.cells import is_unit
from beamcore.storage.importing.layouts import Layout, Role
from beamcore.storage.importing.vocabulary import meaning_of, name_and_unit

_BEFORE_UNIT = re.compile(r"[\s_,/]+(?:in\s+(?=\S)|dalam\s+)?")
_MEANS = r"\s*(?:[=:]|means|is|for|if)\s*"
ZERO_IS_HELD = re.compile(rf"(?i)\b(0{_MEANS}(fix|held|restr|terkek)|1{_MEANS}(free|bebas))")
_TURNED_ROUND = re.compile(r"^[-−–]\s*[FPfp]|[↓↑←⬇⬆]")  # '-Fy' does not say what 'Fy' does


@dataclass(frozen=True)
class Guess:
    """For one column. No role means that its heading is not known."""

    role: Role | None = None
    unit: str = ""


def keys_of(guesses: Sequence[Guess]) -> list[str]:
    return [guess.role.key for guess in guesses if guess.role]


def titled_layouts(title: str, layouts: Sequence[Layout]) -> list[Layout]:
    meaning = meaning_of(re.sub(r"^\W*(\d+|[A-Z][.)])\W+", "", name_and_unit(title)[0]))
    return [layout for layout in layouts if meaning in layout.titles]


def guess_layout(header: Sequence[str], title: str, layouts: Sequence[Layout]) -> Layout | None:
    """The complete table that explains most columns; of equals, the one that the title names."""
    named = titled_layouts(title, layouts)
    scores, most = {}, 0
    for layout in layouts:
        keys = keys_of(guess_columns(header, layout, is_titled=layout in named))
        if layout.is_complete(keys) and len(keys) >= min(2, sum(map(bool, header))):
            scores[layout] = len(keys), layout in named
        elif layout.is_begun(keys):
            most = max(most, len(keys))
    best = max(scores, key=scores.__getitem__, default=None)
    # Bars that lack one end are not a table of properties with a stray column.
    return best if best and scores[best][0] >= most else None


def nearest_layout(header: Sequence[str], layouts: Sequence[Layout]) -> tuple[Layout, int]:
    """The table, complete or not, with most of these headings; and how many."""
    keys = {layout: keys_of(guess_columns(header, layout)) for layout in layouts}
    best = max(keys, key=lambda each: (len(keys[each]), -len(each.missing(keys[each]))))
    return best, len(keys[best])


def guess_columns(header: Sequence[str], layout: Layout, *, is_titled: bool = False) -> list[Guess]:
    """Headings that can mean only one thing choose first."""
    options = [_options(heading, layout, is_titled) for heading in header]
    guesses = [Guess(unit=name_and_unit(heading)[1]) for heading in header]
    taken: set[Role | None] = set()
    is_vague = [meaning_of(heading) == {"id"} for heading in header]
    for column in sorted(range(len(header)), key=lambda at: (is_vague[at], len(options[at]))):
        for option in options[column]:
            if option.role not in taken:
                guesses[column] = option
                if option.role and option.role.holds != "nothing":
                    taken.add(option.role)
                break
    return guesses


def _options(heading: str, layout: Layout, is_titled: bool) -> list[Guess]:
    def roles(name: str) -> list[Role]:
        titled = layout.titled_headings.get(meaning_of(name), []) if is_titled else []
        return titled + layout.headings.get(meaning_of(name), [])

    name, unit = name_and_unit(heading)
    if _TURNED_ROUND.search(name):
        return []
    # 'x in' and 'Fx_kN' end in their units.
    for shorter, ending in () if unit else _endings(name):
        if found := [role for role in roles(shorter) if _is_unit_of(ending, role)]:
            return [Guess(role, ending) for role in found]
    found = roles(name)
    if not found and unit:
        found, unit = roles(heading), ""  # as in 'Node (i)'
    if ZERO_IS_HELD.search(unit):
        found = [with_zero_as_held(role, layout) for role in found]
    return [Guess(role, unit) for role in found]


def with_zero_as_held(role: Role, layout: Layout) -> Role:
    return layout.roles.get(role.key.replace("holds", "free"), role)


def _endings(name: str) -> Iterator[tuple[str, str]]:
    for gap in _BEFORE_UNIT.finditer(name[:80]):
        yield name[: gap.start()], name[gap.end() :]


def _is_unit_of(text: str, role: Role) -> bool:
    return any(dimension.si and is_unit(text, dimension) for dimension in role.dimensions)
