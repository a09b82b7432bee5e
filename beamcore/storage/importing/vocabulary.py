"""Headings and cells by meaning. The words themselves are in vocabulary.toml."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeAlias

Meaning: TypeAlias = frozenset[str]

_LONGEST_HEADING = 80
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[^\W\d_]|∆")
_BRACKETED = re.compile(r"(?P<name>[^(\[]*)[(\[](?P<unit>.*)[)\]]\s*", re.DOTALL)


@cache
def vocabulary() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text(encoding="utf-8"))


@cache
def _names() -> dict[str, str]:
    """Each spelling's name; a filler's is empty."""
    spellings = {
        spelling: name
        for name, others in vocabulary()["words"].items()
        for spelling in (name, *others)
    }
    return dict.fromkeys(vocabulary()["fillers"], "") | spellings


def name_and_unit(heading: str) -> tuple[str, str]:
    """'A (mm²)' as 'A' and 'mm²'."""
    found = _BRACKETED.fullmatch(heading)
    return (found["name"].strip(), found["unit"].strip()) if found else (heading.strip(), "")


@lru_cache(maxsize=4096)
def meaning_of(text: str) -> Meaning:
    """The names of a heading's words. 'Node number' means no more than 'Node'."""
    if len(text) > _LONGEST_HEADING:
        return frozenset([text])
    plain = _without_accents(text).replace("#", " id ")
    # Capitals mark words in 'StartNode', but not in 'sTART'.
    attempts = [_names_in(plain), _names_in(plain.lower())]
    names = min(attempts, key=lambda names: sum(name not in _names() for name in names))
    return frozenset(names - {"id"} or names)


def _names_in(text: str) -> set[str]:
    words = (part for word in _WORD.findall(text) for part in _unglued(word.lower()))
    return {_names().get(word, word) for word in words} - {""}


def _unglued(word: str) -> list[str]:
    """'startnode', 'xfixed' and 'fx' as their two words."""
    if word in _names():
        return [word]
    for cut in range(1, len(word)):
        parts = [word[:cut], word[cut:]]
        if all(_names().get(part) or len(part) == 1 for part in parts):
            return parts
    for cut in range(3, len(word) - 3):
        if _names().get(word[:cut]) and len(rest := _unglued(word[cut:])) > 1:
            return [word[:cut], *rest]
    return [word]


def _without_accents(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def cell_meaning(cell: object, group: str) -> str | None:
    """What a cell says, among one group of words such as 'support'."""
    text = str(cell).lower().removesuffix(".0").strip(" :.")
    return _cell_words(group).get(re.sub(r"(?<=\w)[\s_,-]+", " ", _without_accents(text[:40])))


def choices_in(group: str) -> list[str]:
    return list(vocabulary()["cells"][group])


@cache
def _cell_words(group: str) -> dict[str, str]:
    return {word: name for name, words in vocabulary()["cells"][group].items() for word in words}
