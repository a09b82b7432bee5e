"""A truss's results by two routes, and how closely they agree."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, Self

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.features import Feature
from beamcore.mechanics.notices import (
    Gap,
    HeatWithoutExpansion,
    IllConditioned,
    Notice,
    RoutesDisagree,
)
from beamcore.mechanics.outputs import Axis, Output, Source
from beamcore.mechanics.solution import Solution
from beamcore.mechanics.truss import stiffness, virtual_work
from beamcore.mechanics.truss.geometry import Geometry
from beamcore.mechanics.truss.large_displacement import LoadPath, affordable_steps, followed
from beamcore.mechanics.truss.linearity import LinearAnswer
from beamcore.mechanics.truss.mechanism import refuse_mechanisms
from beamcore.mechanics.truss.notices import PastStability, PastThePath
from beamcore.mechanics.truss.stiffness import Stiffness
from beamcore.mechanics.truss.virtual_work import CAUSES, VirtualWork, clean_forces
from beamcore.numerics.arrays import EVERY_CASE, Array, largest, ratio, spread, without_noise
from beamcore.study.batch import Batch
from beamcore.study.truss_batch import TrussBatch
from beamcore.study.truss_study import TrussStudy

_TRUSTED = 1e-9
_WORK = virtual_work.METHOD.name
_STIFFNESS = stiffness.METHOD.name
_BY_WORK = Source("truss", "", (_WORK,))
_BY_STIFFNESS = Source("truss", "", (_STIFFNESS,))
_BY_BOTH = Source("truss", "", (_WORK, _STIFFNESS))
_IN_MOVED_SHAPE = {
    "virtual_work.total": "large_displacement.total",
    "stiffness.total": "large_displacement.total",
}
_WARNING_EFFORT = 0.1  # a warning follows every slider, so on a vast truss it gives up sooner


class TrussSolution(Solution[TrussStudy]):
    methods = (virtual_work.METHOD, stiffness.METHOD)
    enveloped = ("max_displacement", "max_stress", "forces.*")

    def __init__(self, truss: TrussBatch) -> None:
        super().__init__(truss.batch)
        self.truss = truss
        self.geometry = Geometry(truss)
        self.stiffness = Stiffness(self.geometry)

    @classmethod
    def by_shape(cls, batch: Batch[TrussStudy]) -> Iterator[Self]:
        truss = TrussBatch(batch)
        if batch.changes:
            truss.check()
        if len(batch.remaining()) == len(batch):
            solution = cls(truss)
            if solution.geometry.indeterminacy < 0 or not solution.stiffness.looks_sound().all():
                refuse_mechanisms(solution.geometry)
        remaining = batch.remaining()
        if len(remaining) == len(batch):
            yield solution
        elif len(remaining):
            yield from cls.by_shape(remaining)

    @classmethod
    def weight(cls, batch: Batch[TrussStudy]) -> float:
        generator = batch.study.generator
        return 500.0 * (4 * generator.panels if generator else len(batch.study.bars))

    def features(self) -> Iterator[tuple[Feature, Array]]:
        truss = self.truss
        if len(truss.loaded):
            yield features.POINT_LOAD, EVERY_CASE
        if self.study.self_weight:
            yield features.SELF_WEIGHT, EVERY_CASE
        yield features.TEMPERATURE, largest(truss.warming) > 0
        yield features.MISFIT, largest(truss.misfit) > 0
        yield features.SETTLEMENT, largest(truss.settlement) > 0

    @lazy
    def virtual_work(self) -> VirtualWork:
        return VirtualWork(self.geometry)

    @property
    def _stiffness_fails(self) -> Array:
        return np.asarray(~(self.stiffness.solved.error < _TRUSTED))

    @lazy
    def _trusted(self) -> tuple[Array, Array]:
        """Movements and forces by stiffness, or by the force method where stiffness has failed."""
        movement, forces, _ = self.stiffness.solved
        failed = self._stiffness_fails[:, None]
        if not failed.any():
            return movement, forces
        if not self.can_use(_WORK):
            return np.where(failed, np.nan, movement), np.where(failed, np.nan, forces)
        other = self.virtual_work.force_method
        return np.where(failed, other.movement(), movement), np.where(failed, other.real, forces)

    @lazy
    def displacements(self) -> Array:
        vectors = self.geometry.to_joints(self._trusted[0])
        return without_noise(
            vectors, np.maximum(largest(vectors), largest(self.geometry.slack)), 1e-15
        )

    @lazy
    def forces(self) -> Array:
        return clean_forces(self.geometry, self._trusted[1])

    def reactions_to(self, forces: Array, loads: Array) -> Array:
        geometry = self.geometry
        held = (geometry.pull(forces[..., None]) - loads) * geometry.is_held[:, None]
        return without_noise(geometry.to_joints(held)[:, self.truss.supported], largest(forces))

    @lazy
    def reactions(self) -> Array:
        return self.reactions_to(self.forces, self.geometry.loads)

    @property
    def by_stiffness(self) -> Array:
        """The probed displacement by the stiffness method alone."""
        probed = (self.stiffness.solved.movement * self.geometry.unit_load[..., 0]).sum(axis=1)
        return without_noise(probed, largest(self.displacements), 1e-15)

    @property
    def disagreement(self) -> Array:
        """Between the two routes, relative to the largest displacement."""
        gap = np.abs(self.virtual_work.total - self.by_stiffness)
        scale = np.maximum(largest(self.displacements), largest(self.geometry.slack))
        return np.where(gap == 0, 0, ratio(gap, scale))

    @property
    def max_displacement(self) -> Array:
        return np.asarray(np.linalg.norm(self.displacements, axis=2).max(axis=1))

    @lazy
    def load_path(self) -> LoadPath:
        every = np.ones(len(self.batch), bool)
        return followed(self.geometry, every, affordable_steps(self.geometry))

    @property
    def moved_total(self) -> Array:
        """The probed displacement in the moved shape; NaN short of the full load."""
        path = self.load_path
        probed = (path.movement * self.geometry.unit_load[..., 0]).sum(axis=1)
        return np.where(path.is_complete, without_noise(probed, largest(path.movement)), np.nan)

    @property
    def moved_forces(self) -> Array:
        path = self.load_path
        return np.where(path.is_complete[:, None], clean_forces(self.geometry, path.forces), np.nan)

    @property
    def limit_factor(self) -> Array:
        """The fraction of the study's actions at which it loses stability; NaN if it does not."""
        return np.where(self.load_path.is_unstable, self.load_path.factor, np.nan)

    def _short_of_the_load(self) -> Iterator[Gap]:
        path = self.load_path
        yield PastStability(path.is_unstable)
        yield PastThePath(~path.is_complete & ~path.is_unstable)

    def better_theory_path(self, path: str) -> str | None:
        return (
            f"large_displacement.{path}"
            if path.startswith("forces.")
            else _IN_MOVED_SHAPE.get(path)
        )

    def declare_outputs(self) -> Iterator[Output]:
        def part(cause: str) -> Array:
            return self.virtual_work.sum(cause)

        short = units.SMALL_LENGTH
        bars = (_by_id("bar", self.truss.bar_ids),)
        yield Output(_BY_WORK, "virtual_work.total", short, lambda: self.virtual_work.total)
        for cause in CAUSES:
            yield Output(_BY_WORK, f"virtual_work.{cause}", short, partial(part, cause))
        yield Output(_BY_STIFFNESS, "stiffness.total", short, lambda: self.by_stiffness)
        yield Output(_BY_BOTH, "stiffness.disagreement", units.PERCENT, lambda: self.disagreement)
        yield from self._response_outputs(bars)
        by_bar = partial(Output, _BY_WORK, axes=bars)
        yield by_bar("virtual_work.n.*", units.RATIO, lambda: self.virtual_work.n)
        yield by_bar("virtual_work.bars.*", short, lambda: self.virtual_work.by_bar)
        yield by_bar("virtual_work.shares.*", units.PERCENT, lambda: self.virtual_work.shares)
        yield by_bar(
            "virtual_work.per_volume.*", units.PER_VOLUME, lambda: self.virtual_work.per_volume
        )
        moved = partial(Output, _BY_STIFFNESS, gaps=self._short_of_the_load)
        yield moved("large_displacement.total", short, lambda: self.moved_total)
        yield moved("large_displacement.forces.*", units.FORCE, lambda: self.moved_forces, bars)
        yield Output(
            _BY_STIFFNESS, "large_displacement.limit_factor", units.RATIO, lambda: self.limit_factor
        )

    def _response_outputs(self, bars: tuple[Axis]) -> Iterator[Output]:
        truss = self.truss
        short = units.SMALL_LENGTH
        joints = (_by_id("joint", truss.joint_ids),)
        supports = (_by_id("joint", [truss.joint_ids[row] for row in truss.supported]),)
        output = partial(Output, _BY_STIFFNESS)
        yield output("max_displacement", short, lambda: self.max_displacement)
        yield output("max_stress", units.STRESS, lambda: largest(self.forces / truss.area))
        yield output("reactions.*.x", units.FORCE, lambda: self.reactions[..., 0], supports)
        yield output("reactions.*.y", units.FORCE, lambda: self.reactions[..., 1], supports)
        yield output("displacements.*.x", short, lambda: self.displacements[..., 0], joints)
        yield output("displacements.*.y", short, lambda: self.displacements[..., 1], joints)
        yield output("forces.*", units.FORCE, lambda: self.forces, bars)
        yield output("stresses.*", units.STRESS, lambda: self.forces / truss.area, bars)

    def facts(self) -> dict[str, Any]:
        joint = self.truss.joint_ids[self.truss.probed[0]]
        return {
            "indeterminacy": self.geometry.indeterminacy,
            "probe": {"joint": joint, "angle_deg": self.study.probe.angle_deg},
        }

    def findings(self) -> Iterator[Notice]:
        if not self.can_use(_WORK, _STIFFNESS):
            yield from self._by_one_route(by_work=self.can_use(_WORK))
            return
        yield IllConditioned(self._stiffness_fails)
        disagreement = self.disagreement
        yield RoutesDisagree(~self._stiffness_fails & ~(disagreement < _TRUSTED), disagreement)
        yield self._heat_without_expansion()
        yield from self._nonlinearity(*self._trusted)

    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        """Taken from the route that the outputs have already paid for."""
        return self._by_one_route(by_work=all(each.source is _BY_WORK for each in outputs))

    def _by_one_route(self, *, by_work: bool) -> Iterator[Notice]:
        yield self._heat_without_expansion()
        if by_work:
            work = self.virtual_work
            yield from self._nonlinearity(work.force_method.movement(), work.N)
        elif self.can_use(_STIFFNESS):
            yield IllConditioned(self._stiffness_fails & self.can_use(_WORK))
            yield from self._nonlinearity(*self._trusted)

    def _nonlinearity(self, movement: Array, forces: Array) -> Iterator[Notice]:
        linear = LinearAnswer(self.geometry, movement, forces)
        in_doubt = spread(linear.is_in_doubt(self.stiffness), len(self.batch))
        steps = affordable_steps(self.geometry, _WARNING_EFFORT)
        if not in_doubt.any():
            path = None
        elif in_doubt.all() and steps == affordable_steps(self.geometry):
            path = self.load_path
        else:
            path = followed(self.geometry, in_doubt, steps)
        return linear.notices(in_doubt, path)

    def _heat_without_expansion(self) -> Notice:
        is_inert = (self.truss.warming != 0) & (self.truss.alpha == 0)
        return HeatWithoutExpansion(is_inert.any(axis=1), tuple(self.truss.bar_ids), is_inert)


def _by_id(over: str, ids: Sequence[str]) -> Axis:
    return Axis(over, len(ids), ids)
