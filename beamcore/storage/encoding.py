"""Bytes to text, for every file that is read."""

import codecs

from beamcore.common.errors import StudyError
from beamcore.study import limits

ZIP_MARK = b"PK\x03\x04"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Five bytes mean nothing in Windows-1252. Each gets a letter of its own, so that ids stay distinct.
_WESTERN = {
    byte: bytes([byte]).decode("cp1252", "ignore") or chr(0x100 + byte) for byte in range(128, 160)
}


def refuse_oversized(content: bytes | str) -> None:
    if len(content) > limits.FILE_BYTES:
        raise StudyError("file", f"is larger than the limit of {limits.FILE_BYTES // 10**6} MB.")


def as_unicode(content: bytes) -> str | None:
    """The text, if it is in UTF-8, UTF-16 or UTF-32. A code page does not say which it is."""
    refuse_oversized(content)
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
    even, odd = content[:200:2].count(0), content[1:200:2].count(0)
    if encoding == "utf-8" and max(even, odd) > len(content[:200]) / 4:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return content.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
    except UnicodeDecodeError:
        return None


def as_western(content: bytes) -> str:
    """Windows-1252. Other code pages share its digits and plain letters, so numbers are safe."""
    return content.decode("latin-1").translate(_WESTERN)
