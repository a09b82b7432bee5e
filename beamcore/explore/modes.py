"""How a vibrating member is explored: more elements."""

import math

from beamcore import units
from beamcore.explore.trials import Refinement, Trial, doublings
from beamcore.mechanics.modes.mesh import allocate
from beamcore.mechanics.modes.reference import frequency_scale
from beamcore.mechanics.modes.solution import ModesSolution
from beamcore.mechanics.modes.vibration import MODELS, Vibration, element_models
from beamcore.study import limits


class ElementRefinement(Refinement):
    word = "elements"
    size_label = "Element length"
    work_label = "Freedoms that carry mass"
    limit = limits.ELEMENTS
    theoretical_orders = MODELS
    quantities = ("frequency.*", "omega.*", "dimensionless.*", "effective_mass.*")

    def __init__(self, solution: ModesSolution, output: str) -> None:
        super().__init__(solution, output)
        self._solution = solution
        # The three models of one mesh share their geometry, when they are asked for in turn.
        self._last_count = 0.0
        self._models: dict[str, Vibration] = {}
        self.reference_error = float(solution.reference.estimated_error[0])
        if self.dimension is units.PERCENT:
            # An effective mass is a share of the whole, and first order in the reference's shape.
            self.scale = 1.0
            self.reference_error = math.sqrt(self.reference_error) / 100

    def ladder(self, finest: int | None = None) -> list[float]:
        counts = map(math.ceil, doublings(self._solution.mesh.count, finest or 170))
        return [count for count in counts if count >= self._solution.pieces.count]

    def _solve(self, method: str, count: float) -> Trial | None:
        pieces = self._solution.pieces
        (mode,) = self._index
        if count != self._last_count:
            self._last_count = count
            self._models = element_models(pieces.evenly(allocate(pieces, int(count))[0]), mode + 1)
        model = self._models[method]
        if model.count <= mode or not model.is_stable[0]:
            return None
        per_omega = {
            "omega.*": 1,
            "frequency.*": 1 / math.tau,
            "dimensionless.*": 1 / frequency_scale(pieces)[0],
        }
        if self._quantity == "effective_mass.*":
            values = model.effective_mass
        else:
            values = model.omega * per_omega[self._quantity]
        return self._measured(
            model.pieces.count, model.pieces.lengths.max(), model.freedoms, values[0, -1]
        )
