"""Whether a truss moves little enough for linear theory, judged against the moved shape."""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.notices import LargeRotation, LargeStrain, Notice
from beamcore.mechanics.truss.geometry import Geometry
from beamcore.mechanics.truss.large_displacement import LoadPath
from beamcore.mechanics.truss.moved_shape import tangent_stiffness
from beamcore.mechanics.truss.notices import LosesStability, MovedShapeDiffers, PathUnfinished
from beamcore.mechanics.truss.stiffness import Stiffness
from beamcore.numerics.arrays import Array, largest
from beamcore.numerics.symmetric_band import are_definite

_LARGE_DIFFERENCE = 0.05
_LARGE_ROTATION = 0.05
_LARGE_STRAIN = 0.01
# An estimate under 2 % cannot grow to 5 % in a truss that would stand three times its load.
_SMALL_ESTIMATE, _SAFE_FACTOR = 0.02, 3


class LinearAnswer:
    """Movements (cases, freedoms) and forces (cases, bars), by either linear route."""

    def __init__(self, geometry: Geometry, movement: Array, forces: Array) -> None:
        self._geometry, self._movement, self._forces = geometry, movement, forces
        self._rotation = geometry.sway(movement) / geometry.truss.length

    def is_in_doubt(self, stiffness: Stiffness) -> Array:
        """From the second-order terms alone, which spares most trusses their load path."""
        geometry, length = self._geometry, self._geometry.truss.length
        # A bar that turns is stretched by it, and its force turns too.
        added = length * self._rotation**2 / 2 / geometry.flexibility
        turned = self._forces * self._rotation
        pull = geometry.pull(added) + geometry.pull_across(turned)
        movement = stiffness.movement_under(-pull[..., None])[..., 0]
        forces = added + geometry.stretch(movement) / geometry.flexibility
        is_close = np.maximum(*self._relative(movement, forces)) < _SMALL_ESTIMATE
        return np.asarray(~(is_close & self._stands(_SAFE_FACTOR)))

    def _stands(self, factor: float) -> Array:
        """Whether it would be stable under this many times its compression, and no tension."""
        geometry = self._geometry

        def is_definite(flexibility: Array, forces: Array) -> Array:
            along, across = geometry.cosines, geometry.sines
            axial, lateral = 1 / flexibility, factor * np.minimum(forces, 0) / geometry.truss.length
            return are_definite(*tangent_stiffness(geometry, along, axial, across, lateral))

        # Where the cases share a shape, the worst of each bar may answer for them all.
        flexibility, forces = geometry.flexibility, self._forces
        if len(geometry.cosines) == 1 < len(forces):
            worst = is_definite(flexibility.max(axis=0)[None], forces.min(axis=0)[None])
            if worst.all():
                return worst
        return is_definite(flexibility, forces)

    def _relative(self, movement: Array, forces: Array) -> tuple[Array, Array]:
        """Heat or misfit may cause no movement, or no force, and then sets the scale itself."""
        geometry = self._geometry
        slack = 0.01 * largest(geometry.slack)
        far = np.maximum(_furthest(self._movement), slack)
        strong = np.maximum(largest(self._forces), slack / geometry.flexibility.max(axis=1))
        return (
            _furthest(movement) / np.where(far > 0, far, 1),
            largest(forces) / np.where(strong > 0, strong, 1),
        )

    def notices(self, in_doubt: Array, path: LoadPath | None) -> Iterator[Notice]:
        """`path` has been followed in the cases that are in doubt, if there are any."""
        is_told = np.zeros(1, bool)
        for notice in self._against(path, in_doubt) if path else ():
            is_told = is_told | notice.applies
            yield notice
        truss = self._geometry.truss
        strain = largest(self._forces / (truss.area * truss.modulus))
        yield LargeStrain(~is_told & (strain > _LARGE_STRAIN), strain)

    def _against(self, path: LoadPath, in_doubt: Array) -> Iterator[Notice]:
        geometry = self._geometry
        gaps = self._relative(path.movement - self._movement, path.forces - self._forces)
        size = np.maximum(*gaps)
        probed = (path.movement * geometry.unit_load[..., 0]).sum(axis=1)
        yield MovedShapeDiffers(path.is_complete & (size > _LARGE_DIFFERENCE), size, *gaps, probed)
        load = path.factor * _furthest(geometry.loads[..., 0])
        yield LosesStability(path.is_unstable, path.factor, load, path.snaps)
        is_unfinished = in_doubt & ~path.is_complete & ~path.is_unstable
        rotation = largest(self._rotation)
        yield LargeRotation(is_unfinished & (rotation > _LARGE_ROTATION), rotation)
        yield PathUnfinished(is_unfinished & ~(rotation > _LARGE_ROTATION), path.factor)


def _furthest(field: Array) -> Array:
    """The longest of the joints' vectors."""
    return np.asarray(np.sqrt((field[:, ::2] ** 2 + field[:, 1::2] ** 2).max(axis=1)))
