"""The force method: bar forces N without a stiffness matrix.

    Bᵀ N = loads          the joints are in equilibrium
    N L/AE + e = B u      the bars fit together

B takes the joints' movements u to stretches, and e is how much too long each bar is. A determinate
truss needs only the first line. An indeterminate one needs both, and they are solved as one.
"""

import numpy as np

from beamcore.mechanics.truss.geometry import Geometry
from beamcore.numerics.arrays import Array, join
from beamcore.numerics.sparse import SparseLU


class MixedSystem:
    """[[diag(d), B], [Bᵀ, −shift·I]], where B takes free movements to stretches."""

    def __init__(self, geometry: Geometry, diagonal: Array, shift: float = 0.0) -> None:
        self._bars = geometry.bars
        size = geometry.bars + len(geometry.free)
        equation, bar, cosines = geometry.equilibrium_entries
        # Each bar is numbered among its own joints' equations, which keeps the band narrow.
        keys = np.append(_middles(geometry), np.arange(len(geometry.free)))
        self._order = np.argsort(keys, kind="stable")
        self._place = place = np.argsort(self._order)
        of_bar = place[bar]
        of_joint = place[self._bars + equation]
        rows = np.concatenate([place, of_bar, of_joint])
        columns = np.concatenate([place, of_joint, of_bar])
        values = join([diagonal, np.full((1, len(geometry.free)), -shift), cosines, cosines])
        self._factors = SparseLU(rows, columns, values, size)

    def solve(self, on_bars: Array, on_freedoms: Array) -> tuple[Array, Array]:
        solved = self._factors.solve(join([on_bars, on_freedoms])[:, self._order])[:, self._place]
        return solved[:, : self._bars], solved[:, self._bars :]


class ForceMethod:
    """`real` is N under the study's actions, and `virtual` is n under the unit load."""

    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        loads = join([geometry.loads, geometry.unit_load], axis=2)[:, geometry.free]
        solve = self._by_equilibrium if geometry.indeterminacy == 0 else self._with_compatibility
        forces = solve(loads)
        self.real = forces[..., 0]
        self.virtual = forces[..., 1]

    def _by_equilibrium(self, loads: Array) -> Array:
        geometry = self._geometry
        equation, bar, cosines = geometry.equilibrium_entries
        self._order = np.argsort(_middles(geometry), kind="stable")
        place = np.argsort(self._order)
        self._equilibrium = SparseLU(equation, place[bar], cosines, geometry.bars)
        return self._equilibrium.solve(loads)[:, place]

    def _with_compatibility(self, loads: Array) -> Array:
        geometry = self._geometry
        # Small flexibilities make the elimination settle equilibrium first, as a hand would.
        scale = 1e-3 / np.median(geometry.flexibility, axis=1)[:, None, None]
        flexibility = geometry.flexibility[..., None] * scale
        system = MixedSystem(geometry, flexibility[..., 0])
        # The real bars may be too long, but not the virtual ones. The second unknown is −u.
        gaps = -geometry.slack * scale * [1, 0]
        forces, back = system.solve(gaps, loads)
        misfit = gaps - flexibility * forces - geometry.stretch(geometry.whole(back))
        unbalanced = loads - geometry.pull(forces)[:, geometry.free]
        more_force, more_back = system.solve(misfit, unbalanced)
        self._movement = -(back + more_back)[..., :1] / scale
        return forces + more_force

    def movement(self) -> Array:
        """Every joint's movement, from the bars' changes of length."""
        geometry = self._geometry
        if geometry.indeterminacy == 0:
            stretch = (geometry.flexibility * self.real)[..., None] + geometry.slack
            self._movement = self._equilibrium.solve(stretch[:, self._order], transposed=True)
        return np.asarray((geometry.whole(self._movement) + geometry.settlement)[..., 0])


def _middles(geometry: Geometry) -> Array:
    is_free = geometry.equations >= 0
    return np.asarray(
        (geometry.equations * is_free).sum(axis=1) / np.maximum(is_free.sum(axis=1), 1)
    )
