"""Sliders, sweeps and the like name inputs by row. They follow when rows are deleted."""

from collections.abc import Mapping
from typing import Any

from beamcore.storage.work import Work
from beamcore.views.editing.cells import place_of


def renumbered(work: Work, doomed: Mapping[str, set[int]]) -> Work:
    def kept(entries: list[dict[str, Any]]) -> list[dict[str, Any]]:
        moved = (each | {"path": _path(each["path"], doomed)} for each in entries)
        return [each for each in moved if each["path"]]

    view = work.study.view.model_dump(mode="json", exclude={"baseline"})
    changes: dict[str, Any] = {
        f"view.{name}": kept(entries) for name, entries in by_input(view).items()
    }
    if sweep := view["sweep"]:
        inputs = kept(sweep["inputs"])
        changes["view.sweep"] = sweep | {"inputs": inputs} if inputs else None
    return work.with_study(work.study.with_values(changes)) if changes else work


def by_input(view: Mapping[str, Any]) -> dict[str, list[dict[str, Any]]]:
    """The lists of a view whose entries each name an input."""
    return {
        name: entries
        for name, entries in view.items()
        if isinstance(entries, list) and entries
        if all(isinstance(each, dict) and "path" in each for each in entries)
    }


def _path(path: str, doomed: Mapping[str, set[int]]) -> str | None:
    owner = next(filter(path.startswith, ("member.", "vehicle.")), "")
    name, row, *rest = [*path.removeprefix(owner).split("."), ""]
    if place_of(f"{name}.{row}") is None or name not in doomed:
        return path
    if int(row) in doomed[name]:
        return None
    index = int(row) - sum(gone < int(row) for gone in doomed[name])
    return owner + ".".join(filter(None, [name, str(index), *rest]))
