"""Links. `/<kind>?s=<token>` carries the whole study as JSON → zlib → base64url."""

import base64
import ipaddress
import json
import re
import zlib
from urllib.parse import unquote, urlsplit

from beamcore.common.errors import StudyError, quoted
from beamcore.storage.json_text import parse_json
from beamcore.storage.work import Work
from beamcore.study import limits
from beamcore.study.document import Study, compact_json, require_study
from beamcore.study.validation import validate

DEFAULT_BASE = "http://127.0.0.1:8501"
LONG_LINK = 8_000  # characters; proxies and mail programs start to cut links about here
LONGEST_TOKEN = 60_000  # in an address; the server refuses a longer request
TOO_LARGE = "too-large"  # stands in the address bar for a study that no address can hold
_UNFINISHED = "unfinished"  # beside a study's fields: the tables that it cannot take yet


def pack(study: Study) -> str:
    return _packed(compact_json(study))


def pack_work(work: Work) -> str:
    """Finished work is its study's link. Only the dashboard opens any other."""
    if work.is_finished:
        return pack(work.study)
    data = work.study.to_dict() | {_UNFINISHED: work.pending}
    return _packed(json.dumps(data, separators=(",", ":"), ensure_ascii=False))


def _packed(study_json: str) -> str:
    text = study_json.encode()
    if len(text) > limits.LINK_BYTES:
        raise StudyError(
            "link", "this study is too large for a link. Save it as a file and send that."
        )
    return _encode(zlib.compress(text, 6))


def unpack(token: str) -> Study:
    work = unpack_work(token)
    if not work.is_finished:
        raise StudyError("link", "holds an unfinished structure. Finish it in the dashboard.")
    return work.study


def unpack_work(token: str) -> Work:
    data = _unpacked(token)
    pending = data.pop(_UNFINISHED, None) if isinstance(data, dict) else None
    work = Work(validate(data))
    return work if pending is None else work.with_untrusted_rows(pending)


def _unpacked(token: str) -> object:
    if token == TOO_LARGE:
        raise StudyError(
            "link", "stood for a study too large for a link. Open its saved file instead."
        )
    oversized = StudyError("link", "is larger than the limit of 1 MB. Ask for the study as a file.")
    damaged = StudyError("link", "is cut off or altered. Ask for it again, and copy all of it.")
    if len(token) > 2 * limits.LINK_BYTES:
        raise oversized
    inflater = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(token + "==")
        text = inflater.decompress(packed, limits.LINK_BYTES + 1)
    except (ValueError, zlib.error):
        raise damaged from None
    if len(text) > limits.LINK_BYTES:
        raise oversized
    # zlib's checksum is only tested at the end of the stream, and base64 skips stray characters.
    if not inflater.eof or inflater.unused_data or _encode(packed) != token.rstrip("="):
        raise damaged
    try:
        return parse_json(text.decode(), "link")
    except UnicodeDecodeError:
        raise damaged from None


def link(study: Study, base: str = DEFAULT_BASE) -> str:
    """The address at which a dashboard served from `base` opens this study."""
    return f"{checked_base(base)}/{require_study(study).kind}?s={pack(study)}"


def is_link(text: str) -> bool:
    return bool(re.search(r"^\s*<?https?://|[?&]s=", text))


def read_link(text: str) -> Study:
    return unpack(token_in(text))


def token_in(text: str) -> str:
    """Only the token is read; the address is never visited. Mail may have wrapped the text."""
    found = re.search(r"[?&]s=([^&#]*)", "".join(text.split()).strip("<>\"'").rstrip(".,)"))
    if found is None:
        raise StudyError(
            "link", "holds no study. A study's link has '?s=' and a long code after it."
        )
    return unquote(found[1])


def checked_base(base: str) -> str:
    try:
        parts = urlsplit(base)
        is_valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_valid = False
    if not is_valid or re.search(r"[?#\s]", base):
        raise StudyError(
            "base", f"{quoted(base)} is not an address such as https://example.org/beamcore."
        )
    return base.rstrip("/")


def is_local(base: str) -> bool:
    """Whether links to this address work only on the machine that serves them."""
    host = urlsplit(base).hostname or "localhost"
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return address.is_loopback or address.is_unspecified


def _encode(packed: bytes) -> str:
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")
