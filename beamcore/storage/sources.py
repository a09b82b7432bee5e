"""Get a study from wherever it is."""

import os
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from beamcore.common.errors import StudyError, quoted
from beamcore.storage.files import read_bytes, read_study
from beamcore.storage.kinds import STORAGE
from beamcore.storage.links import is_link, read_link
from beamcore.study.document import Study
from beamcore.study.kinds import KINDS
from beamcore.study.paths import suggestion
from beamcore.study.validation import validate

_EXAMPLES = Path(__file__).parents[1] / "examples"


def load(source: Mapping[str, Any] | str | os.PathLike[str] | Study) -> Study:
    """A study from a dict, the path of a study file, workbook or live page, or a link."""
    if isinstance(source, Study):
        return source
    if isinstance(source, str) and is_link(source):
        return read_link(source)
    if isinstance(source, str | os.PathLike):
        return read_study(read_bytes(Path(source)))
    return validate(source)


def examples() -> list[str]:
    """The names of the examples that ship with beamcore."""
    return [name for kind in KINDS for name in examples_of(kind)]


@cache
def examples_of(kind: str) -> list[str]:
    """The opening example first."""
    names = (path.stem for path in (_EXAMPLES / kind).glob("*.json"))
    return sorted(names, key=lambda name: (name != STORAGE[kind].opening_example, name))


def example(name: str) -> Study:
    """One of `examples()`."""
    for kind in KINDS:
        if name in examples_of(kind):
            return _read_example(kind, name)
    hint = suggestion(str(name), examples()) or " beamcore.examples() lists them."
    raise StudyError("example", f"there is none named {quoted(name)}.{hint}")


@cache
def _read_example(kind: str, name: str) -> Study:
    return load(_EXAMPLES / kind / f"{name}.json")
