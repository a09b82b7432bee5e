"""The one exception that users see."""

from collections.abc import Iterable


class StudyError(ValueError):
    """A refusal. Its text names the field at fault and says how to mend it."""

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(field, problem)
        self.field = field
        self.problem = problem

    def __str__(self) -> str:
        row = next((part for part in self.field.split(".") if _is_row(part)), None)
        where = self.field if row is None else f"{self.field} (row {int(row) + 1})"
        return f"{where}: {self.problem}"


def _is_row(part: str) -> bool:
    return part.isascii() and part.isdigit() and len(part) < 7


def quoted(text: object, longest: int = 60) -> str:
    """Someone's own text, made fit for a one-line message."""
    shown = "".join(letter if letter.isprintable() else " " for letter in str(text)[: longest + 1])
    return f"'{shown[:longest]}…'" if len(shown) > longest else f"'{shown}'"


def listed(names: Iterable[object], most: int = 8) -> str:
    """Names as prose: 'A, B and C', with a count in place of a long tail."""
    words = [str(name) for name in names]
    if len(words) > most:
        words = [*words[:most], f"{len(words) - most:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
