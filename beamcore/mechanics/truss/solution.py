"""A truss's results by two routes, and how closely they agree."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, Self

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.notices import HeatWithoutExpansion, IllConditioned, Notice, RoutesDisagree
from beamcore.mechanics.outputs import Output, named
from beamcore.mechanics.solution import Solution
from beamcore.mechanics.truss.geometry import Geometry
from beamcore.mechanics.truss.linearity import nonlinearity
from beamcore.mechanics.truss.mechanism import refuse_mechanisms
from beamcore.mechanics.truss.stiffness import Stiffness
from beamcore.mechanics.truss.virtual_work import CAUSES, VirtualWork, clean_forces
from beamcore.numerics.arrays import Array, largest, ratio, without_noise
from beamcore.study.batch import Batch
from beamcore.study.document import TrussStudy
from beamcore.study.truss_batch import TrussBatch

_TRUSTED = 1e-9


class TrussSolution(Solution[TrussStudy]):
    def __init__(self, truss: TrussBatch) -> None:
        super().__init__(truss.batch)
        self.truss, self.geometry = truss, Geometry(truss)
        self.stiffness = Stiffness(self.geometry)

    @classmethod
    def groups(cls, batch: Batch[TrussStudy]) -> Iterator[Self]:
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
            yield from cls.groups(remaining)

    @classmethod
    def weight(cls, batch: Batch[TrussStudy]) -> float:
        generator = batch.study.generator
        return 1000.0 * (4 * generator.panels if generator else len(batch.study.bars))

    @lazy
    def virtual_work(self) -> VirtualWork:
        return VirtualWork(self.geometry)

    @property
    def _stiffness_fails(self) -> Array:
        return np.asarray(~(self.stiffness.solved[2] < _TRUSTED))

    @lazy
    def _trusted(self) -> tuple[Array, Array]:
        """Movements and forces by stiffness, or by the force method where stiffness has failed."""
        movement, forces, _ = self.stiffness.solved
        failed = self._stiffness_fails[:, None]
        if failed.any():
            other = self.virtual_work.force_method
            return np.where(failed, other.movement(), movement), np.where(
                failed, other.real, forces
            )
        return movement, forces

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
        probed = (self.stiffness.solved[0] * self.geometry.unit_load[..., 0]).sum(axis=1)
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

    def declare_outputs(self) -> Iterator[Output]:
        truss, short = self.truss, units.SMALL_LENGTH
        joints, bars = (named("joint", truss.joint_ids),), (named("bar", truss.bar_ids),)
        supports = (named("joint", [truss.joint_ids[row] for row in truss.supported]),)

        by_work = partial(Output, by_virtual_work=True)

        def work(read: Callable[[VirtualWork], Array]) -> Callable[[], Array]:
            return lambda: read(self.virtual_work)

        def component(name: str, axis: int) -> Array:
            return np.asarray(getattr(self, name)[..., axis])

        yield by_work("virtual_work.total", "Probed displacement", short, work(lambda w: w.total))
        for cause in CAUSES:
            yield by_work(
                f"virtual_work.{cause}",
                f"Probed displacement from {cause}",
                short,
                work(partial(VirtualWork.sum, cause=cause)),
            )
        yield Output(
            "stiffness.total", "Probed displacement by stiffness", short, lambda: self.by_stiffness
        )
        yield Output(
            "stiffness.disagreement",
            "Disagreement of the two routes",
            units.PERCENT,
            lambda: self.disagreement,
        )
        yield Output(
            "max_displacement", "Largest displacement", short, lambda: self.max_displacement
        )
        yield Output(
            "max_stress", "Largest stress", units.STRESS, lambda: largest(self.forces / truss.area)
        )
        for axis, name in enumerate("xy"):
            yield Output(
                f"reactions.*.{name}",
                f"Reaction in {name} at {{}}",
                units.FORCE,
                partial(component, "reactions", axis),
                supports,
            )
        for axis, name in enumerate("xy"):
            yield Output(
                f"displacements.*.{name}",
                f"Displacement in {name} of {{}}",
                short,
                partial(component, "displacements", axis),
                joints,
            )
        yield Output("forces.*", "Force in {}", units.FORCE, lambda: self.forces, bars)
        yield Output(
            "stresses.*", "Stress in {}", units.STRESS, lambda: self.forces / truss.area, bars
        )
        yield by_work(
            "virtual_work.n.*", "Unit-load force n in {}", units.RATIO, work(lambda w: w.n), bars
        )
        yield by_work(
            "virtual_work.bars.*", "Displacement due to {}", short, work(lambda w: w.by_bar), bars
        )
        yield by_work(
            "virtual_work.shares.*", "Share of {}", units.PERCENT, work(lambda w: w.shares), bars
        )
        yield by_work(
            "virtual_work.per_volume.*",
            "Change per volume added to {}",
            units.PER_VOLUME,
            work(lambda w: w.per_volume),
            bars,
        )

    def facts(self) -> dict[str, Any]:
        joint = self.truss.joint_ids[self.truss.probed[0]]
        return {
            "indeterminacy": self.geometry.indeterminacy,
            "probe": {"joint": joint, "angle_deg": self.study.probe.angle_deg},
        }

    def notices(self) -> Iterator[Notice]:
        yield IllConditioned(self._stiffness_fails)
        disagreement = self.disagreement
        yield RoutesDisagree(~self._stiffness_fails & ~(disagreement < _TRUSTED), disagreement)
        yield self._heat_without_expansion()
        yield from nonlinearity(self.truss, self.displacements, self.forces, self.virtual_work.n)

    def sweep_notices(self, outputs: Sequence[Output]) -> Iterator[Notice]:
        """Taken from the route that the outputs have already paid for."""
        yield self._heat_without_expansion()
        if all(each.by_virtual_work for each in outputs):
            work = self.virtual_work
            moves = self.geometry.to_joints(work.force_method.movement())
            yield from nonlinearity(self.truss, moves, work.N, work.n)
            return
        yield IllConditioned(self._stiffness_fails)
        n = self.virtual_work.n if self._stiffness_fails.any() else self.stiffness.unit_forces()
        yield from nonlinearity(self.truss, self.displacements, self._trusted[1], n)

    def _heat_without_expansion(self) -> Notice:
        is_inert = (self.truss.warming != 0) & (self.truss.alpha == 0)
        return HeatWithoutExpansion(is_inert.any(axis=1), tuple(self.truss.bar_ids), is_inert)
