"""Bytes to text, for every file that is read."""

import codecs

from beamcore.model import limits
from beamcore.model.errors import StudyError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def refuse_oversized(content: bytes | str) -> None:
    if len(content) > limits.FILE_BYTES:
        raise StudyError("file", f"is larger than the limit of {limits.FILE_BYTES // 10**6} MB.")


def decode(content: bytes) -> str:
    """Follow a byte-order mark; otherwise try UTF-8, and then the Western Windows code page."""
    refuse_oversized(content)
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not marked and b"\0" in content[:200]:
        marked = [
            "utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
        ]
    for encoding in marked or ["utf-8", "cp1252"]:
        try:
            return content.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
        except UnicodeDecodeError:
            continue
    raise StudyError("file", "is not text in a known encoding. Save it as UTF-8.")
