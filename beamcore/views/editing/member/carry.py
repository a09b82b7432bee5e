"""Take a member to another kind of study."""

from contextlib import suppress
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.storage.kinds import STORAGE
from beamcore.storage.origins import disowned
from beamcore.storage.starters import material_with
from beamcore.storage.work import Work
from beamcore.study.inputs import find_input
from beamcore.study.kinds import KINDS
from beamcore.study.member_study import MemberStudy
from beamcore.study.validation import validate
from beamcore.views.editing.member.lengths import lengths_of
from beamcore.views.editing.renumbering import by_input


def kinds_that_take(work: Work) -> list[str]:
    members = [kind for kind, study in KINDS.items() if issubclass(study, MemberStudy)]
    return [kind for kind in members if kind != work.study.kind and work.study.kind in members]


def carried(work: Work, kind: str) -> Work:
    """Unfinished if the other kind needs more, such as an area for vibration."""
    study = disowned(work.study, work.study)
    data = study.to_dict()
    member = data["member"]
    if member["density"] is None and (preset := material_with(member["E"])):
        member["density"] = preset.density
    # Any kind takes this segment. The member's own then replace it, as a table.
    section = {"shape": "circle", "d": 1}
    member["segments"] = [{"length": sum(lengths_of(work)), "section": section, "density": 1}]
    texts = {name: data[name] for name in ("title", "notes", "units")}
    shared = [each.name for each in STORAGE[kind].tables if each.name in work.tables]
    tables = {name: work.rows(name) for name in shared if name != "checks"}
    there = Work(validate({"kind": kind, "member": member, **texts})).with_rows(tables)
    for name in data.keys() & {"combination", "axial"}:
        with suppress(StudyError):  # modes have no combinations, and a beam has no axial load
            there = there.with_study(there.study.with_values({name: data[name]}))
    return there.with_study(there.study.with_values(_still_named(data["view"], there)))


def _still_named(view: dict[str, Any], there: Work) -> dict[str, Any]:
    """The user's sliders and the like, for the inputs that the other kind has too."""
    kept: dict[str, Any] = {}
    for name, entries in by_input(view).items():
        for entry in entries:
            with suppress(StudyError):
                find_input(there.study, entry["path"])
                kept.setdefault(f"view.{name}", []).append(entry)
    return kept
