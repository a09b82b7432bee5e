"""Pydantic's faults, as one refusal in plain words."""

from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from beamcore.common.errors import StudyError, quoted
from beamcore.study.fields import AS_GIVEN, AS_READ
from beamcore.study.sections import SHAPES

_UNION_TAGS = {*SHAPES, "point", "moment", "distributed", "self_weight", "temperature"}


def refusal(error: ValidationError) -> StudyError:
    """The first of Pydantic's faults. A misspelt field comes before the gap that it leaves."""
    faults = _faults(error)
    fault = faults[0]
    if fault["type"] == "missing":
        siblings = (other for other in faults if other["loc"][:-1] == fault["loc"][:-1])
        fault = next((other for other in siblings if other["type"] == "extra_forbidden"), fault)
    return _worded(fault)


def refusals(error: ValidationError) -> list[StudyError]:
    """All of them."""
    return [_worded(fault) for fault in _faults(error)]


def _faults(error: ValidationError) -> list[ErrorDetails]:
    """A value that is not plain is at fault only if it cannot be read either."""
    faults = []
    for fault in error.errors(include_url=False):
        # An unknown field may have any name.
        attempt = fault["loc"][-1:] if fault["type"] != "extra_forbidden" else ()
        if attempt == (AS_READ,):
            fault["loc"] = fault["loc"][:-1]
        if attempt != (AS_GIVEN,):
            faults.append(fault)
    return faults


def _worded(fault: ErrorDetails) -> StudyError:
    location = fault["loc"]
    parts = [
        quoted(part)[1:-1]
        for index, part in enumerate(location)
        if not (part in _UNION_TAGS and index and _is_union(location[:index]))
    ]
    context = fault.get("ctx", {})
    cause = context.get("error")
    if isinstance(cause, StudyError):
        return StudyError(".".join([*parts, cause.field]), cause.problem)
    if "discriminator" in context:
        parts.append(context["discriminator"].strip("'"))
    return StudyError(".".join(parts) or "study", str(cause) if cause else _problem(fault))


def _is_union(location: tuple[int | str, ...]) -> bool:
    return location[-1] == "section" or (len(location) == 2 and location[0] == "loads")


def _problem(fault: ErrorDetails) -> str:
    context: dict[str, Any] = fault.get("ctx", {})
    match fault["type"]:
        case "missing" | "union_tag_not_found":
            return "is missing. Fill it in."
        case "extra_forbidden":
            return "is an unknown field here. Remove it, or correct its spelling."
        case "literal_error":
            return f"{quoted(fault['input'])} is not a choice. Use {context['expected']}."
        case "union_tag_invalid":
            return f"{quoted(context['tag'])} is not a choice. Use {context['expected_tags']}."
        case "too_long" | "string_too_long":
            return f"is longer than the limit of {context['max_length']:,}. Shorten it."
        case "too_short":
            return "needs at least one entry."
        case "tuple_type":
            return "must be a list."
        case "model_type" | "dict_type" | "model_attributes_type":
            return "must be an object with named fields."
        case "string_type":
            return "must be text."
    return f"{fault['msg']}."
