"""A truss's numbers as arrays over cases, from its tables or from its generator."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from beamcore.common.errors import StudyError, quoted
from beamcore.common.lazy import lazy
from beamcore.numerics.arrays import Array, stack
from beamcore.study import limits, patterns
from beamcore.study.batch import Batch
from beamcore.study.truss import Generator, TrussFields
from beamcore.units import GRAVITY, tidy

Truss = TypeVar("Truss", bound=TrussFields)


class TrussBatch:
    def __init__(self, batch: Batch[TrussFields]) -> None:
        self.batch: Batch[Any] = batch  # of the kind's own class, which is defined above this
        self.study = study = batch.study
        if study.generator is None:
            self._read_tables()
        elif study.joints or study.bars or study.supports or study.loads:
            raise StudyError("generator", "replaces the four tables. Give one or the other.")
        else:
            self._generate(study.generator)
        if study.probe.joint is not None and study.probe.joint not in self.joint_rows:
            raise StudyError(
                "probe.joint", f"unknown joint {quoted(study.probe.joint)}. Pick one that exists."
            )

    def _read_tables(self) -> None:
        batch, study = self.batch, self.study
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
        self.x, self.y = batch.column("joints", "x"), batch.column("joints", "y")
        self.rolling_deg = batch.column("supports", "angle_deg")
        self.settlement = stack([batch.column("supports", f"settlement_{axis}") for axis in "xy"])
        self.forces = stack([batch.column("loads", name) for name in ("fx", "fy")])
        self.area, self.modulus, self.alpha, self.warming, self.misfit = (
            batch.column("bars", name) for name in ("A", "E", "alpha", "dT", "misfit")
        )

    def _generate(self, generator: Generator) -> None:
        def number(name: str) -> Array:
            return self.batch.number(f"generator.{name}")[:, None]

        layout = patterns.layout(generator.type, generator.panels)
        self.joint_ids = list(layout.joints)
        self.joint_rows = {name: row for row, name in enumerate(self.joint_ids)}
        self.bar_ids = [f"{start}-{end}" for start, end in layout.bars]
        self.start, self.end = (self._joints(ends, "") for ends in zip(*layout.bars, strict=True))
        self.supported = self._joints(layout.supported, "")
        self.is_pin = np.array([True, False])
        self.loaded = self._joints(layout.loaded, "")
        x, y = np.array(list(layout.joints.values())).T
        self.x, self.y = number("span") * x, number("depth") * y
        self.rolling_deg, self.settlement = np.zeros((1, 2)), np.zeros((1, 2, 2))
        self.forces = -number("load")[:, :, None] * np.tile([0.0, 1.0], (len(self.loaded), 1))
        every, top = np.ones(len(self.bar_ids)), np.zeros(len(self.bar_ids))
        top[layout.top_chord] = 1
        self.area, self.modulus, self.alpha = (number(name) * every for name in ("A", "E", "alpha"))
        self.warming, self.misfit = number("dT") * top, number("misfit") * top

    def _joints(self, ids: Sequence[str], pattern: str) -> Array:
        try:
            return np.array([self.joint_rows[name] for name in ids], dtype=int)
        except KeyError as unknown:
            name = unknown.args[0]
            raise StudyError(
                pattern.replace("*", str(ids.index(name))),
                f"unknown joint {quoted(name)}. Add it to the joints, or correct the id.",
            ) from None

    @lazy
    def run(self) -> Array:
        return self.x[:, self.end] - self.x[:, self.start]

    @lazy
    def rise(self) -> Array:
        return self.y[:, self.end] - self.y[:, self.start]

    @lazy
    def length(self) -> Array:
        return np.asarray(np.sqrt(self.run**2 + self.rise**2))

    @lazy
    def bar_weights(self) -> Array:
        """ρgAL, for a truss that has self-weight."""
        density = self.batch.number("self_weight.density")[:, None]
        return np.asarray(density * GRAVITY * self.area * self.length)

    @lazy
    def size(self) -> Array:
        """The diagonal of the box around the truss."""
        return np.asarray(np.hypot(np.ptp(self.x, axis=1), np.ptp(self.y, axis=1)))

    @lazy
    def probed(self) -> Array:
        """The probed joint's row in each case: the named one, or the lowest nearest midspan."""
        if self.study.probe.joint is not None:
            return np.array([self.joint_rows[self.study.probe.joint]])
        middle = (self.x.min(axis=1) + self.x.max(axis=1))[:, None] / 2
        distance = np.hypot(self.x - middle, self.y - self.y.min(axis=1, keepdims=True))
        if self.study.generator:
            distance = distance + (self.y > 0) * self.size[:, None]
        distance = np.round(distance / self.size[:, None], 9)
        distance[:, self.supported] += 2
        return np.asarray(distance.argmin(axis=1))

    def check(self) -> None:
        """Refuse loose joints, and the cases in which a bar has no length."""
        self.batch.refuse(
            self.length <= limits.SAME_POSITION * self.size[:, None],
            lambda _, row: StudyError(
                "generator.depth" if self.study.generator else f"bars.{row}",
                f"bar {quoted(self.bar_ids[row])} has zero length. Move one of its joints.",
            ),
        )
        bars_at = np.bincount(np.append(self.start, self.end), minlength=len(self.joint_ids))
        self.batch.refuse(
            bars_at[None] == 0,
            lambda _, row: StudyError(
                f"joints.{row}",
                f"joint {quoted(self.joint_ids[row])} is unconnected. Add a bar, or remove it.",
            ),
        )

    def tables(self) -> dict[str, list[dict[str, Any]]]:
        """The first case as the four tables of a study."""
        ids = self.joint_ids

        def rows(**columns: Any) -> list[dict[str, Any]]:
            cells = (
                [tidy(value) for value in column[0]] if isinstance(column, np.ndarray) else column
                for column in columns.values()
            )
            return [dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True)]

        return {
            "joints": rows(id=ids, x=self.x, y=self.y),
            "bars": rows(
                id=self.bar_ids,
                start=[ids[row] for row in self.start],
                end=[ids[row] for row in self.end],
                A=self.area,
                E=self.modulus,
                alpha=self.alpha,
                dT=self.warming,
                misfit=self.misfit,
            ),
            "supports": rows(
                joint=[ids[row] for row in self.supported],
                type=["pin" if is_pin else "roller" for is_pin in self.is_pin],
            ),
            "loads": rows(joint=[ids[row] for row in self.loaded], fy=self.forces[..., 1]),
        }


def as_tables(study: Truss) -> Truss:
    """A generated truss written out as tables, ready to edit."""
    if study.generator is None:
        return study
    return study.with_values({"generator": None, **TrussBatch(Batch(study)).tables()})


def _rows(ids: list[str], pattern: str, problem: str) -> dict[str, int]:
    rows = dict(zip(ids, range(len(ids)), strict=True))
    if len(rows) < len(ids):
        seen = set()
        for row, name in enumerate(ids):
            if name in seen:
                raise StudyError(pattern.replace("*", str(row)), problem.format(quoted(name)))
            seen.add(name)
    return rows
