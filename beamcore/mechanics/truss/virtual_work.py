"""Virtual work:

    Δ = Σ n N L/AE + Σ n α ΔT L + Σ n ΔL − Σ r s

N is each bar's real force, ΔL its misfit, and s each support's settlement. n and r are the bar
forces and the reactions from a unit load where Δ is wanted.
"""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.features import Method
from beamcore.mechanics.truss.forces import ForceMethod
from beamcore.mechanics.truss.geometry import Geometry
from beamcore.numerics.arrays import Array, largest, ratio, without_noise

METHOD = Method(
    "virtual_work",
    handles={
        features.POINT_LOAD,
        features.SELF_WEIGHT,
        features.TEMPERATURE,
        features.MISFIT,
        features.SETTLEMENT,
    },
)

CAUSES = ("load", "temperature", "misfit", "settlement")


class VirtualWork:
    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        self.force_method = forces = ForceMethod(geometry)
        self.n = without_noise(forces.virtual, np.maximum(largest(forces.virtual), 1), 1e-14)
        self.N = clean_forces(geometry, forces.real)

    @lazy
    def terms(self) -> dict[str, Array]:
        """Each cause's terms: one per bar, or for settlement one per freedom."""
        geometry = self._geometry
        r = geometry.pull(self.n[..., None]) - geometry.unit_load
        return {
            "load": self.n * self.N * geometry.flexibility,
            "temperature": self.n * geometry.expansion,
            "misfit": self.n * geometry.truss.misfit,
            "settlement": -(r * geometry.settlement)[..., 0],
        }

    def sum(self, cause: str) -> Array:
        return without_noise(self.terms[cause].sum(axis=1), largest(self.terms[cause]))

    @lazy
    def total(self) -> Array:
        total = sum(self.sum(cause) for cause in CAUSES)
        return without_noise(np.asarray(total), np.asarray(sum(map(largest, self.terms.values()))))

    @lazy
    def by_bar(self) -> Array:
        return np.asarray(self.terms["load"] + self.terms["temperature"] + self.terms["misfit"])

    @property
    def shares(self) -> Array:
        return ratio(self.by_bar, self.total[:, None])

    @property
    def per_area(self) -> Array:
        """∂(displacement)/∂A. With the compatible n it is exact for indeterminate trusses too."""
        return np.asarray(-self.terms["load"] / self._geometry.truss.area)

    @property
    def per_volume(self) -> Array:
        return np.asarray(self.per_area / self._geometry.truss.length)

    def camber(self, bars: list[int]) -> Array:
        """The change of length, the same in each of these bars, that cancels the displacement."""
        leverage = self.n[:, bars]
        return ratio(-self.total, without_noise(leverage.sum(axis=1), largest(leverage), 1e-10))


def clean_forces(geometry: Geometry, forces: Array) -> Array:
    """Make zero-force bars exactly zero."""
    locked_in = 1e-2 * (
        np.abs(geometry.slack[..., 0]).max(axis=1) / geometry.flexibility.max(axis=1)
    )
    return without_noise(forces, np.maximum(largest(forces), locked_in))
