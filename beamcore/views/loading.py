"""What every kind shows of its load cases and combinations."""

from collections.abc import Iterator
from typing import Any

from beamcore.common.errors import listed
from beamcore.mechanics.combinations import Combinations
from beamcore.study.document import Study
from beamcore.study.load_cases import LoadCases
from beamcore.views.blocks import Block, Choice, Prose, Table, TableColumn
from beamcore.views.solved import SolvedStudy
from beamcore.wording.loading import peak_name
from beamcore.wording.warnings import combination_warnings


def has_envelope(study: Any) -> bool:
    return bool(study.has_envelope)


def combination_choice(study: Study) -> Iterator[Block]:
    """Nothing, until a load has a case."""
    if not isinstance(study, LoadCases) or not (study.cases or study.combinations):
        return
    names = study.combination_labels
    alone = {case: f"{case} only" for case in study.cases if case not in names}
    options = {"": "All"} | names | alone
    label, chosen = "Loads shown", study.combination or ""
    yield Choice("combination", label, options, chosen, "pills", resets_sliders=True)


def combination_tables(solved: SolvedStudy[Any]) -> Iterator[Block]:
    combinations: Combinations | None = solved.solution.combinations
    if combinations is None:
        return
    for warning in combination_warnings(solved.solution, solved.system):
        yield Prose(warning, is_warning=True)
    if not combinations.names:
        return
    labels = solved.study.combination_labels
    columns = [
        TableColumn("Combination", list(labels.values())),
        TableColumn("Factors", [each.text for each in solved.study.combinations]),
    ]
    governed: dict[str, list[str]] = {}
    for name in combinations.peaks:
        unit = solved.unit(combinations.original(name).dimension)
        label = peak_name(name)
        columns.append(TableColumn(label.capitalize(), combinations.values(name)[0], unit))
        if governing := combinations.governing(name):
            governed.setdefault(labels[governing], []).append(label.removeprefix("largest "))
    verdicts = (f"{name} gives the largest {listed(peaks)}." for name, peaks in governed.items())
    caption = " ".join([*verdicts, *_unfactored(solved.study)])
    yield Table("by-combination", "Which combination governs", columns, caption)


def _unfactored(study: Any) -> Iterator[str]:
    """What has no case is easily taken to be factored with the rest."""
    names = [
        "self-weight" if getattr(each, "type", path) == "self_weight" else "some loads"
        for path, each in study.actions()
        if each.case is None
    ]
    others = {
        "the axial load": getattr(study, "axial", 0),
        "the vehicle": getattr(getattr(study, "vehicle", None), "position", None) is not None,
        "the load per joint": getattr(getattr(study, "generator", None), "load", 0),
    }
    if names := [*dict.fromkeys(names), *(name for name, acts in others.items() if acts)]:
        yield f"With no case, and so a factor of 1 in each: {listed(names)}."
