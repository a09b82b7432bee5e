"""Turn untrusted data into a study, or into one clear refusal."""

from collections.abc import Mapping
from typing import Any

from beamcore.common.errors import StudyError, listed
from beamcore.study.document import Study
from beamcore.study.formats import format_of
from beamcore.study.kinds import KINDS


def validate(data: object) -> Study:
    if not isinstance(data, Mapping):
        raise StudyError("study", "must be a JSON object with a 'kind', such as a saved study.")
    return KINDS[kind_of(data)].from_data(data)


def kind_of(data: Mapping[str, Any]) -> str:
    """A newer format is refused first, since it may have a kind that this release lacks."""
    format_of(data)
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        raise StudyError("kind", f"must be one of {listed(KINDS)}.")
    return kind
