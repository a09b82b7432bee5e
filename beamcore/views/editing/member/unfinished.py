"""An unfinished member, as far as it can be drawn and held to the rules."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from pydantic import ValidationError

from beamcore.common.errors import StudyError
from beamcore.numerics.arrays import Array
from beamcore.storage.tables import Row
from beamcore.storage.work import Work
from beamcore.study import limits
from beamcore.study.batch import Batch
from beamcore.study.member import (
    Couple,
    DistributedLoad,
    Load,
    PointLoad,
    PointMass,
    Segment,
    SelfWeight,
    Support,
    TemperatureLoad,
)
from beamcore.study.member_batch import MemberBatch
from beamcore.study.member_study import MemberStudy
from beamcore.views.editing.cells import number_in
from beamcore.views.editing.member.lengths import lengths_of
from beamcore.views.editing.problems import Problem, on_cells


def as_drawn(work: Work) -> MemberStudy:
    """Unchecked, and never to be solved. Rows keep their numbers; a missing position is NaN."""
    study = work.study
    assert isinstance(study, MemberStudy)
    makers: dict[str, Callable[[Row], Any]] = {
        "supports": _support,
        "loads": lambda row: _load(row).model_copy(update={"case": row.get("case")}),
        "hinges": lambda row: _position(row, "hinge"),
        "stations": lambda row: _position(row, "station"),
        "masses": lambda row: PointMass.model_construct(
            x=_position(row, "x"), mass=_size(row, "mass")
        ),
    }
    tables: dict[str, Any] = {
        name: tuple(map(make, work.rows(name)))
        for name, make in makers.items()
        if name in work.pending
    }
    if segments := _segments(work, study):
        tables["member"] = study.member.model_copy(update={"segments": segments})
    return study.model_copy(update=tables)


def _position(row: Row, key: str) -> float:
    x = number_in(row, key)
    return x if x is not None and abs(x) <= limits.LONGEST else math.nan


def _size(row: Row, key: str) -> float:
    size = number_in(row, key) or 0.0
    return size if abs(size) <= limits.LARGEST else 0.0


def _support(row: Row) -> Support:
    """One with no type is a spring with no stiffness, which holds nothing and has no symbol."""
    how: Any = row.get("type")
    return Support.model_construct(
        x=_position(row, "x"),
        type=how if how in ("pin", "roller", "fixed", "guided") else "spring",
        k=_size(row, "k") or None,
        k_rot=_size(row, "k_rot") or None,
        settlement=_size(row, "settlement"),
    )


def _load(row: Row) -> Load:
    x, value = _position(row, "x"), _size(row, "value")
    if row.get("type") == "distributed":
        end = _size(row, "value_end") if "value_end" in row else value
        return DistributedLoad.model_construct(
            type="distributed", x=x, x_end=_position(row, "x_end"), value=value, value_end=end
        )
    if row.get("type") == "temperature":
        return TemperatureLoad.model_construct(
            type="temperature", x=x, x_end=_position(row, "x_end"), value=value
        )
    if row.get("type") == "self_weight":
        return SelfWeight.model_construct(type="self_weight", value=value if "value" in row else 1)
    if row.get("type") == "moment":
        return Couple.model_construct(type="moment", x=x, value=value)
    return PointLoad.model_construct(type="point", x=x, value=value * (row.get("type") == "point"))


def _segments(work: Work, study: MemberStudy) -> tuple[Segment, ...]:
    """One that is not whole borrows what it lacks from the last sound member."""
    table, found = work.table("segments"), []
    rows = work.rows("segments") if "segments" in work.pending else []
    for row, entry in zip(rows, table.entries(rows), strict=True):
        try:
            found.append(Segment.model_validate(entry))
        except ValidationError:
            length = _position(row, "length")
            if not length >= limits.SHORTEST:
                length = sum(lengths_of(work)) / len(rows)
            found.append(study.member.segments[0].model_copy(update={"length": length}))
    return tuple(found)


@dataclass(frozen=True)
class _EveryRefusal(Batch[MemberStudy]):
    """A batch keeps only each case's first."""

    found: list[StudyError] = field(default_factory=list)

    def refuse(self, faulty: Array, error: Callable[[int, int], StudyError]) -> None:
        self.found.extend(error(0, int(entry)) for entry in np.flatnonzero(faulty))


def rule_problems(work: Work, known: list[Problem]) -> Iterator[Problem]:
    drawn = as_drawn(work)
    batch = _EveryRefusal(drawn)
    with np.errstate(all="ignore"):
        try:
            drawn.check_cases(MemberBatch(batch))
        except StudyError as error:
            batch.found.append(error)
    # A kind's own rules stop at their first refusal, which may hide these.
    batch.found.extend(
        StudyError(f"member.segments.{row}.section.A", "is needed.")
        for row, segment in enumerate(drawn.member.segments)
        if drawn.uses_mass and getattr(segment.section, "A", 1) is None
    )
    borrowed = {each.part for each in known if each.path.startswith("segments.")}
    rows = {f"loads.{index}.x_end": row for index, row in enumerate(work.rows("loads"))}
    for problem in on_cells(work, batch.found):
        # The rules give every load an end, which for most is its position over again.
        has_cell = problem.path not in rows or "x_end" in rows[problem.path]
        if has_cell and problem.part not in borrowed:
            yield problem
