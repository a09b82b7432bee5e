"""What is joined to what in a truss. Every case of a study shares this."""

from collections.abc import Sequence

import numpy as np

from beamcore.common.errors import StudyError, quoted
from beamcore.numerics.arrays import Array
from beamcore.study import patterns
from beamcore.study.truss import TrussFields


def connections_of(study: TrussFields) -> "Connections":
    """Found when the study is checked, and kept with it for each solve and sketch."""
    found: Connections | None = getattr(study, "_connections", None)
    if found is None:
        object.__setattr__(study, "_connections", found := Connections(study))
    return found


class Connections:
    """`start`, `end`, `supported` and `loaded` hold rows of the joints."""

    def __init__(self, study: TrussFields) -> None:
        if study.generator is None:
            self._read_tables(study)
        elif study.joints or study.bars or study.supports or study.loads:
            raise StudyError("generator", "replaces the four tables. Give one or the other.")
        else:
            self._generate(patterns.layout(study.generator.type, study.generator.panels))
        if study.probe.joint is not None and study.probe.joint not in self.joint_rows:
            raise StudyError(
                "probe.joint", f"unknown joint {quoted(study.probe.joint)}. Pick one that exists."
            )

    def _read_tables(self, study: TrussFields) -> None:
        if not study.bars:
            raise StudyError("bars", "a truss needs at least one bar, or a generator.")
        self.joint_ids = [joint.id for joint in study.joints]
        self.bar_ids = [bar.id for bar in study.bars]
        self.joint_rows = _rows(self.joint_ids, "joints.*.id", "the id {} is repeated. Rename one.")
        _rows(self.bar_ids, "bars.*.id", "the id {} is repeated. Rename one.")
        self.start = self._joints([bar.start for bar in study.bars], "bars.*.start")
        self.end = self._joints([bar.end for bar in study.bars], "bars.*.end")
        held = [support.joint for support in study.supports]
        self.supported = self._joints(held, "supports.*.joint")
        _rows(
            held, "supports.*.joint", "joint {} has two supports. Keep one; a pin holds both ways."
        )
        self.is_pin = np.array([support.type == "pin" for support in study.supports], bool)
        self.loaded = self._joints([load.joint for load in study.loads], "loads.*.joint")

    def _generate(self, layout: patterns.Layout) -> None:
        self.joint_ids = list(layout.joints)
        self.joint_rows = {name: row for row, name in enumerate(self.joint_ids)}
        self.bar_ids = [f"{start}-{end}" for start, end in layout.bars]
        self.start, self.end = (self._joints(ends, "") for ends in zip(*layout.bars, strict=True))
        self.supported = self._joints(layout.supported, "")
        self.is_pin = np.array([True, False])
        self.loaded = self._joints(layout.loaded, "")

    def _joints(self, ids: Sequence[str], pattern: str) -> Array:
        try:
            return np.fromiter(map(self.joint_rows.__getitem__, ids), int, len(ids))
        except KeyError as unknown:
            name = unknown.args[0]
            raise StudyError(
                pattern.replace("*", str(ids.index(name))),
                f"unknown joint {quoted(name)}. Add it to the joints, or correct the id.",
            ) from None


def _rows(ids: list[str], pattern: str, problem: str) -> dict[str, int]:
    rows = dict(zip(ids, range(len(ids)), strict=True))
    if len(rows) < len(ids):
        seen = set()
        for row, name in enumerate(ids):
            if name in seen:
                raise StudyError(pattern.replace("*", str(row)), problem.format(quoted(name)))
            seen.add(name)
    return rows
