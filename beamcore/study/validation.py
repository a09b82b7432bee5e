"""Turn untrusted data into a study, or into one clear refusal."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from beamcore.common.errors import StudyError, listed, quoted
from beamcore.study.batch import Batch
from beamcore.study.document import KINDS, MemberStudy, Study, TrussStudy, mechanics
from beamcore.study.formats import migrated
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_rules import check_member
from beamcore.study.sections import SHAPES
from beamcore.study.truss_batch import TrussBatch

_UNION_TAGS = {*SHAPES, "point", "moment", "distributed"}


def validate(data: object) -> Study:
    if not isinstance(data, Mapping):
        raise StudyError("study", "must be a JSON object with a 'kind', such as a saved study.")
    fields = migrated(data)
    kind = fields.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        raise StudyError("kind", f"must be one of {listed(KINDS)}.")
    try:
        study = KINDS[kind].model_validate(fields)
    except ValidationError as error:
        raise refusal(error) from None
    _check_rules(study)
    return _with_checked_baseline(study)


def refusal(error: ValidationError) -> StudyError:
    """The first of Pydantic's faults. A misspelt field comes before the gap that it leaves."""
    faults = error.errors(include_url=False)
    fault = faults[0]
    if fault["type"] == "missing":
        siblings = (other for other in faults if other["loc"][:-1] == fault["loc"][:-1])
        fault = next((other for other in siblings if other["type"] == "extra_forbidden"), fault)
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


def _check_rules(study: Study) -> None:
    batch: Batch[Any] = Batch(study)
    if isinstance(study, MemberStudy):
        check_member(MemberBatch(batch))
    elif isinstance(study, TrussStudy):
        TrussBatch(batch).check()
    batch.raise_refusal()


def _with_checked_baseline(study: Study) -> Study:
    pinned = study.view.baseline
    if pinned is None:
        return study
    if pinned.get("kind") != study.kind or "view" in pinned:
        raise StudyError("view.baseline", f"must be a {study.kind} study with no view of its own.")
    try:
        baseline = mechanics(validate(pinned))
    except StudyError as error:
        raise StudyError(f"view.baseline.{error.field}", error.problem) from None
    return study.model_copy(update={"view": study.view.model_copy(update={"baseline": baseline})})
