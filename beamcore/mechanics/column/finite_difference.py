"""Central differences for EI y″ + P y = −M on equal divisions:

    (yᵢ₋₁ − 2yᵢ + yᵢ₊₁) / h² = −(Mᵢ + P yᵢ) / EIᵢ

This says that the change of slope at a node is its whole moment times its flexibility h/EI.
Written division by division in that form it is the same scheme, but it takes any end or brace,
and stays well conditioned on very fine grids. A fixed end gets half a node's flexibility, which
is what the usual ghost node gives. Heat's free curvature κ turns each node by a further κh.
"""

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.column.buckling import CRITICAL_LOADS
from beamcore.mechanics.column.divisions import Divisions
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.chain import Chain
from beamcore.mechanics.member.ends import plain_ends
from beamcore.mechanics.member.heat import free_slope, locked_moment
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.state import DEFLECTION, MOMENT, SHEAR, SLOPE, with_point_loads
from beamcore.numerics.arrays import Array, join, largest, stack, without_noise
from beamcore.numerics.eigen import largest_eigenvalues, top_eigenpairs, top_operator_eigenpairs

METHOD = Method(
    "finite_difference",
    handles={
        *features.PLAIN_LOADS,
        features.SELF_WEIGHT,
        features.TEMPERATURE_DIFFERENCE,
        features.TAPER,
        features.HINGES,
        features.SPRINGS,
        features.SETTLEMENT,
        features.AXIAL_LOAD,
    },
)

_DENSE = 64  # divisions; finer grids find their critical loads by iteration
_VERY_STIFF = 1e12  # k h³/EI
AT_CRITICAL = 1e-10  # a load this close to a critical one has no finite deflection


class FiniteDifference:
    def __init__(self, pieces: Pieces, count: int) -> None:
        self._pieces = pieces
        self.count = count
        self.divisions = Divisions(pieces, count)

    @lazy
    def _restraints(self) -> Restraints:
        return Restraints(self.divisions.grid)

    @property
    def mode_count(self) -> int:
        return min(CRITICAL_LOADS, self.divisions.freedoms)

    @lazy
    def critical_load(self) -> Array:
        if self.count > _DENSE:
            return self.critical_loads[:, 0]
        return 1 / largest_eigenvalues(self._buckling_matrix)

    @lazy
    def critical_loads(self) -> Array:
        if self.count > _DENSE:
            return 1 / self._eigenpairs[0]
        return 1 / top_eigenpairs(self._buckling_matrix, self.mode_count, vectors=False)[0]

    @lazy
    def buckled_shapes(self) -> Array:
        """Nodal deflections, (cases, modes, nodes)."""
        states = self._under_thrust(self._eigenpairs[1])
        rise = self.divisions.h[..., None] * self._chord_slopes(states)
        last = states[:, -1:, DEFLECTION] + rise[:, -1:]
        return join([states[:, :, DEFLECTION], last]).mT

    def bend(self, axial: Array) -> tuple[Array, Array, Array]:
        """Deflection and moment at the nodes, and the largest moment on either side of any."""
        is_singular = self._is_critical(axial)
        thrust = np.where(is_singular, 0, axial)[:, None]
        transfer = self._transfer(thrust)
        carried = self._carried(thrust)
        arriving = with_point_loads(carried, self.divisions.nodal_couples)
        starts = Chain(self._restraints, transfer).solve(arriving)
        ends = (transfer @ starts)[..., 0] + carried

        nodal = join([starts[..., 0], ends[:, -1:]])
        self._mend_stiff_springs(nodal, ends)
        nodal = np.where(is_singular[:, None, None], np.nan, nodal)
        deflection = nodal[..., DEFLECTION]
        moment = nodal[..., MOMENT]
        max_moment = np.maximum(largest(moment), largest(ends[..., MOMENT]))
        size = largest(deflection)
        if self._pieces.member.is_heated:
            size = size + free_slope(self._pieces) * self._pieces.member.span
            locked = locked_moment(self._pieces)
            moment, max_moment = without_noise(moment, locked), without_noise(max_moment, locked)
        return without_noise(deflection, size), moment, max_moment

    def _mend_stiff_springs(self, nodal: Array, ends: Array) -> None:
        """A very stiff spring's stretch is lost in the rounding of y, but not in its force."""
        restraints = self._restraints
        springs = [each for each in restraints.all if each.is_spring and not each.of_slope]
        if not springs:
            return
        nothing = np.zeros((1, 1))
        reactions = join([nodal[:, :-1, SHEAR], nothing]) - join([nothing, ends[..., SHEAR]])
        own_flexibility = largest(self.divisions.h**2 * self.divisions.nodal_flexibility)
        for each in springs:
            k = restraints.stiffness(each)
            by_force = restraints.settlement(each) + reactions[:, each.node] / k
            is_stiff = k * own_flexibility > _VERY_STIFF
            np.copyto(nodal[:, each.node, DEFLECTION], by_force, where=is_stiff)

    def _is_critical(self, axial: Array) -> Array:
        if (axial <= 0).all():
            return np.zeros(1, bool)
        nearest = np.abs(axial[:, None] / self.critical_loads - 1).min(axis=1)
        return np.asarray(nearest < AT_CRITICAL)

    def _transfer(self, thrust: Array) -> Array:
        """Turn by the left node's share, run straight along the chord, turn by the right's."""
        h = self.divisions.h[..., None]
        left, right = (share[..., None] for share in self.divisions.flexibility)
        y, slope, moment, shear = np.eye(4)  # a unit of each at the division's start
        chord = slope - left * moment
        end_moment = moment + h * (shear + thrust[..., None] * chord)
        end_slope = chord - right * end_moment
        return stack([y + h * chord, end_slope, end_moment, shear]).mT

    def _carried(self, thrust: Array) -> Array:
        """The state at each division's end, from its own loads alone."""
        h = self.divisions.h
        force, load_moment, left_kink, right_kink = self.divisions.loads
        moment = load_moment - thrust * h * left_kink
        slope = -left_kink - right_kink - self.divisions.flexibility[1] * moment
        return stack([-h * left_kink, slope, moment, -force])

    @lazy
    def _unloaded(self) -> Chain:
        return Chain(self._restraints, self._transfer(np.zeros((1, 1))))

    def _under_thrust(self, slopes: Array) -> Array:
        """The states caused by a unit axial load acting through the given chord slopes."""
        h = self.divisions.h[..., None]
        right = self.divisions.flexibility[1][..., None]
        carried = stack([0, -right * h * slopes, h * slopes, 0]).mT
        return self._unloaded.solve(join([carried[:, :1] * 0, carried]), settles=False)

    def _chord_slopes(self, states: Array) -> Array:
        return np.asarray(
            states[:, :, SLOPE] - self.divisions.flexibility[0][..., None] * states[:, :, MOMENT]
        )

    @lazy
    def _response(self) -> Array:
        """The chord slopes that a unit axial load causes, acting through each one in turn."""
        return self._chord_slopes(self._under_thrust(np.eye(self.count)[None]))

    @lazy
    def _eigenpairs(self) -> tuple[Array, Array]:
        """At a critical load, the chord slopes cause themselves."""
        batch = self._pieces.member.batch
        if self.count <= _DENSE:
            return top_eigenpairs(self._response, self.mode_count, vectors=True)
        if len(batch) > 1:
            pairs = [self._alone(case)._eigenpairs for case in range(len(batch))]
            values, vectors = zip(*pairs, strict=True)
            return np.concatenate(values), np.concatenate(vectors)

        def respond(slopes: Array) -> Array:
            return self._chord_slopes(self._under_thrust(slopes.reshape(1, -1, 1))).ravel()

        return top_operator_eigenpairs(respond, self.count, self.mode_count)

    def _alone(self, case: int) -> "FiniteDifference":
        return FiniteDifference(self._pieces.take(np.array([case])), self.count)

    @lazy
    def _buckling_matrix(self) -> Array:
        """Its eigenvalues are 1/P."""
        if plain_ends(self._pieces) != "pinned-pinned":
            return self._response
        # The classic tridiagonal (−1, 2, −1) has a known inverse, so no solve is needed.
        inner = np.arange(1, self.count)
        inverse = np.minimum.outer(inner, inner) * (1 - np.maximum.outer(inner, inner) / self.count)
        root = np.sqrt(self.divisions.h * self.divisions.nodal_flexibility[:, 1:-1])
        return np.asarray(root[:, :, None] * inverse * root[:, None])
