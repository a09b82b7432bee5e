"""Values typed or pasted against one output, as checks."""

import re

from beamcore.common.errors import StudyError, quoted
from beamcore.mechanics.outputs import Entry
from beamcore.storage.importing import cells
from beamcore.study import limits
from beamcore.units import quantity

# Lines, tabs, semicolons, or a space before another number. A comma alone may be a decimal mark.
_BETWEEN_VALUES = re.compile(r"[\n\t;]|(?<![×x* ]),? +(?=[+−-]?\.?[0-9](?!/[A-Za-z°]))")
_SPACED_THOUSANDS = re.compile(r"(?<![\w.,/^])(?<![eE][+-])[1-9][0-9]{0,2}( [0-9]{3})+(?![0-9])")


def pasted_checks(first: Entry, typed: str, unit: str) -> list[dict[str, str]]:
    """Several values go to the output's successive entries. Those with no unit are in `unit`."""
    typed = _without_thousands_spaces(typed[: 100 * limits.CHECKS].strip())
    parts = [part.strip() for part in _BETWEEN_VALUES.split(typed) if part.strip()]
    entries = [
        entry
        for entry in first.output.entries()
        if entry.index[:-1] == first.index[:-1] and entry.index >= first.index
    ]
    if not parts:
        raise StudyError("checks", "needs a value. Type or paste one.")
    if len(parts) > len(entries):
        raise StudyError(
            "checks",
            f"has {len(parts)} values, but this output has only {len(entries)} from here on. Pick "
            "an earlier one.",
        )
    marks = cells.proven_marks(parts) or {"."}
    checks = []
    mark = marks.pop() if len(marks) == 1 else None
    for row, (entry, part) in enumerate(zip(entries, parts, strict=False)):
        try:
            value = cells.with_decimal_point(part, mark)
            has_unit = re.sub(r"^/\s*[0-9]+", "", quantity.split(value)[1])
        except ValueError as error:
            raise StudyError(f"checks.{row}.value", str(error)) from None
        checks.append({"output": entry.path, "value": value if has_unit else f"{value} {unit}"})
    return checks


def _without_thousands_spaces(typed: str) -> str:
    spaces_may_divide = not re.search(r"[\n\t;]", typed)

    def joined(found: re.Match[str]) -> str:
        if spaces_may_divide and " 0" not in found[0]:
            raise StudyError(
                "checks",
                f"{quoted(found[0])} could be one number or several. Leave out the spaces, or "
                "put semicolons between the values.",
            )
        return found[0].replace(" ", "")

    return _SPACED_THOUSANDS.sub(joined, typed)
