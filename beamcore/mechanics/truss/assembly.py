"""A stiffness matrix from its bars:

    K = Σ k c cᵀ

Each bar has stiffness k in the direction c, which has an entry for each of its four freedoms.
"""

import numpy as np

from beamcore.numerics.arrays import Array, times
from beamcore.numerics.sparsity import Sparsity, flattened, picked

_I, _J = np.tril_indices(4)  # the pairs of a bar's freedoms


class Assembly:
    """K's lower triangle has its entries at `rows` and `columns`."""

    def __init__(self, equations: Array) -> None:
        """`equations` numbers each bar's four freedoms, with −1 for those that are held."""
        bars = len(equations)
        # Each term k cᵢ cⱼ joins two free equations. i and j count along all the bars' c.
        slots = np.arange(4 * bars).reshape(4, bars)
        i, j, equation = slots[_I].ravel(), slots[_J].ravel(), equations.T.ravel()
        is_free = (equation[i] >= 0) & (equation[j] >= 0)
        self._i, self._j = i[is_free], j[is_free]
        pairs = equation[self._i], equation[self._j]
        rows, columns = np.maximum(*pairs), np.minimum(*pairs)
        # The bars that meet at a joint add to the same entries.
        places = columns * (equations.max() + 1) + rows
        _, first, entry = np.unique(places, return_index=True, return_inverse=True)
        self.rows, self.columns = rows[first], columns[first]
        self._from_bars = Sparsity(entry, self._i % bars, len(first))

    def entries(self, direction: Array, stiffness: Array) -> Array:
        """From c, (cases, bars, 4), and k, (cases, bars)."""
        c = flattened(direction)
        return self._from_bars.product(times(picked(c, self._i), picked(c, self._j)), stiffness)
