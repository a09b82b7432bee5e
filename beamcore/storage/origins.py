"""What a study still has of an example, and how it stops being that example."""

from typing import Any

from beamcore.storage.kinds import STORAGE
from beamcore.storage.sources import example, examples_of
from beamcore.storage.work import Work
from beamcore.study.base import PRESENTATION
from beamcore.study.document import Study
from beamcore.study.view import Check

_TRUSS_NOTES = (
    "the lecture notes “Lendutan Balok Metode Unit Load (Truss)”, Analisis Struktur TSI204"
)
_THESIS = "an Indonesian thesis on beam-columns, whose title page is missing"
# The checks in these examples' files are the values printed there.
PRINTED_IN = {
    "triangular-load": (
        "A. Prihatiningsih and F. Itang, “Analisis Perhitungan Putaran Sudut dan Lendutan "
        "Menggunakan Metode Analitik dan Numerik”, Universitas Tarumanagara, 2020"
    ),
    "braced-panel": _TRUSS_NOTES,
    "heated-bracket": _TRUSS_NOTES,
    "pinned-column": _THESIS,
    "column-past-its-grid": _THESIS,
    "tapered-cantilever": (
        "D. Harsokoesoemo, “Formulasi Matriks Inersia Elemen Balok Lentur dengan Potongan Tak "
        "Seragam”"
    ),
}


def as_opened(name: str) -> Study:
    """An example as the dashboard opens it: with its printed values off."""
    return example(name).model_copy(update={"checks": ()})


def example_of(study: Study) -> str | None:
    """The example with this very structure, however it is solved."""
    structure = _structure(study)
    names = examples_of(study.kind)
    return next((name for name in names if _structure(example(name)) == structure), None)


def printed_among(checks: tuple[Check, ...]) -> tuple[str, tuple[Check, ...]]:
    """Their source, and the printed ones. A typed value may equal one, but has not its note."""
    for name, source in PRINTED_IN.items() if checks else ():
        printed = tuple(check for check in checks if check in example(name).checks)
        if any(check.note for check in printed):
            return source, printed
    return "", ()


def own_checks(checks: tuple[Check, ...]) -> tuple[Check, ...]:
    _, printed = printed_among(checks)
    return tuple(check for check in checks if check not in printed)


def with_printed_values(study: Study, name: str) -> Study:
    """Solved as it was in print, since the values hold for no other step, grid or joint."""
    data = example(name).model_dump(mode="json")
    settings = {field: data[field] for field in STORAGE[study.kind].settings}
    own = [check.model_dump() for check in own_checks(study.checks)]
    return study.with_values(settings | {"checks": own + data["checks"]})


def disowned(study: Study, before: Study) -> Study:
    """`study` without the title, notes, checks and unseen points that `before` had of an example.

    Older links hold examples that have been changed; their notes give them away.
    """
    study = study.model_copy(update={"checks": own_checks(study.checks)})
    names = examples_of(study.kind)
    noted = (name for name in names if example(name).notes == before.notes)
    name = example_of(before) or next(noted, None)
    if name is None:
        return study
    source = example(name)
    cleared: dict[str, Any] = {
        field: "" for field in ("title", "notes") if getattr(study, field) == getattr(source, field)
    }
    for path in STORAGE[study.kind].unseen:
        if abs(_share(before, path) - _share(source, path)) < 1e-9:
            cleared[path] = None
    return study.with_values(cleared) if cleared else study


def made_own(work: Work, before: Work) -> Work:
    """Another step or grid only switches the printed values off; another structure ends it all."""
    if not before.is_finished:
        return work
    study = work.study
    if not work.is_finished or _structure(study) != _structure(before.study):
        study = disowned(study, before.study)
    elif _settings(study) != _settings(before.study) and study.checks == before.study.checks:
        study = study.model_copy(update={"checks": own_checks(study.checks)})
    return Work(study, work.pending, work.refusal)


def _structure(study: Study) -> dict[str, Any]:
    others = PRESENTATION | STORAGE[study.kind].settings
    return {name: value for name, value in study if name not in others}


def _settings(study: Study) -> dict[str, Any]:
    return {name: getattr(study, name) for name in STORAGE[study.kind].settings}


def _share(study: Study, path: str) -> float:
    return float(getattr(study, path) / sum(study.lengths().values()))
