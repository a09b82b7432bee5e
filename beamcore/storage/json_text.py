"""JSON text from anywhere, read as plain data."""

import json
from typing import Any

from beamcore.common.errors import StudyError, quoted


def parse_json(text: str, source: str) -> object:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for name, value in pairs:
            if name in fields:
                raise StudyError(source, f"gives the field {quoted(name)} twice. Keep one.")
            fields[name] = value
        return fields

    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except StudyError:
        raise
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise StudyError(source, f"is not valid JSON at {place}: {error.msg}.") from None
    except (RecursionError, ValueError):
        raise StudyError(
            source, "is nested too deeply, or holds a number too long to read."
        ) from None
