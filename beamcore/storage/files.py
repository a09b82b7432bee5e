"""Study files: JSON in and out, its schema, and safe writing."""

import json
import secrets
from functools import reduce
from operator import or_
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field, TypeAdapter

from beamcore.common.errors import StudyError, quoted
from beamcore.storage.encoding import ZIP_MARK, as_unicode, as_western
from beamcore.storage.json_text import parse_json
from beamcore.study import limits
from beamcore.study.document import Study, compact_json
from beamcore.study.formats import NEWEST_FORMAT
from beamcore.study.kinds import KINDS
from beamcore.study.validation import validate

_STUDY_TAG = '<script type="application/json" id="beamcore-study">'


def read_study(content: bytes) -> Study:
    """From a JSON file, or from a workbook or live page that beamcore wrote."""
    if content.startswith(ZIP_MARK):
        from beamcore.storage.workbook import read_workbook  # openpyxl is slow to load

        return read_workbook(content)
    text = as_unicode(content)
    if text is None:
        text = as_western(content)
    if text.lstrip().startswith("<"):
        text = _json_in_page(text)
    return validate(parse_json(text, "file"))


def study_element(study: Study) -> str:
    """The HTML element in which a live page holds its study. No text in it can end it."""
    inert = compact_json(study).replace("<", "\\u003c")
    return f"{_STUDY_TAG}{inert}</script>"


def _json_in_page(page: str) -> str:
    if page.count(_STUDY_TAG) > 1:
        raise StudyError("file", "is a web page that holds several studies. Keep one.")
    text, end_tag, _ = page.partition(_STUDY_TAG)[2].partition("</script>")
    if not end_tag:
        raise StudyError(
            "file", "is a web page with no whole study in it. Open a live page or a study file."
        )
    return text


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a valid path"
        raise StudyError("file", f"cannot read {quoted(path, 200)}: {reason}.") from None


def study_json(study: Study) -> str:
    return json.dumps(study.to_dict(), indent=1, ensure_ascii=False) + "\n"


def study_schema() -> dict[str, Any]:
    any_study: Any = Annotated[reduce(or_, KINDS.values()), Field(discriminator="kind")]
    schema = TypeAdapter(any_study).json_schema()
    version = {"enum": list(range(1, NEWEST_FORMAT + 1)), "default": 1, "type": "integer"}
    for model in KINDS.values():
        described = schema["$defs"][model.__name__]
        described["properties"] = {"format": version, **described["properties"]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"beamcore study, format {NEWEST_FORMAT}",
        **schema,
    }


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the target and then rename, so that no reader meets half a file."""
    draft = path.parent / f".{secrets.token_hex(6)}.part"
    try:
        try:
            draft.write_bytes(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise StudyError("--out", f"cannot write {quoted(path, 200)}: {error.strerror}.") from None
