"""A truss's numbers as arrays over cases, from its tables or from its generator."""

from typing import Any, TypeVar

import numpy as np

from beamcore.common.errors import StudyError, quoted
from beamcore.common.lazy import lazy
from beamcore.numerics.arrays import Array, stack
from beamcore.study import limits, patterns
from beamcore.study.batch import Batch
from beamcore.study.truss import Generator, TrussFields
from beamcore.study.truss_connections import connections_of
from beamcore.units import GRAVITY, tidy

Truss = TypeVar("Truss", bound=TrussFields)


class TrussBatch:
    def __init__(self, batch: Batch[TrussFields]) -> None:
        self.batch: Batch[Any] = batch  # of the kind's own class, which is defined above this
        self.study = study = batch.study
        joined = connections_of(study)
        self.joint_ids, self.joint_rows = joined.joint_ids, joined.joint_rows
        self.bar_ids, self.start, self.end = joined.bar_ids, joined.start, joined.end
        self.supported, self.is_pin, self.loaded = joined.supported, joined.is_pin, joined.loaded
        if study.generator is None:
            self._read_tables()
        else:
            self._generate(study.generator)

    def _read_tables(self) -> None:
        batch = self.batch
        self.x, self.y = batch.column("joints", "x"), batch.column("joints", "y")
        self.rolling_deg = batch.column("supports", "angle_deg")
        self.settlement = stack([batch.column("supports", f"settlement_{axis}") for axis in "xy"])
        self.forces = stack([batch.column("loads", name) for name in ("fx", "fy")])

    def _generate(self, generator: Generator) -> None:
        layout = patterns.layout(generator.type, generator.panels)
        x, y = np.array(list(layout.joints.values())).T
        self.x, self.y = self._generated("span") * x, self._generated("depth") * y
        self.rolling_deg, self.settlement = np.zeros((1, 2)), np.zeros((1, 2, 2))
        down = np.tile([0.0, 1.0], (len(self.loaded), 1))
        self.forces = -self._generated("load")[:, :, None] * down
        self._is_top = np.zeros(len(self.bar_ids))
        self._is_top[layout.top_chord] = 1

    def _generated(self, name: str) -> Array:
        return self.batch.number(f"generator.{name}")[:, None]

    def _of_bars(self, name: str, *, generated_on_top: bool = False) -> Array:
        if self.study.generator is None:
            return self.batch.column("bars", name)
        has_it = self._is_top if generated_on_top else np.ones(len(self.bar_ids))
        return np.asarray(self._generated(name) * has_it)

    @lazy
    def area(self) -> Array:
        return self._of_bars("A")

    @lazy
    def modulus(self) -> Array:
        return self._of_bars("E")

    @lazy
    def alpha(self) -> Array:
        return self._of_bars("alpha")

    @lazy
    def warming(self) -> Array:
        return self._of_bars("dT", generated_on_top=True)

    @lazy
    def misfit(self) -> Array:
        return self._of_bars("misfit", generated_on_top=True)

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
