"""The reference deflection and moment under axial load. On each element,

    y′ = θ,   θ′ = −M/EI − κ,   M′ = Q + P θ,   Q′ = −q

where Q is the force across the original axis, and κ the curvature that heat gives. Uniform elements
have a closed form; tapered ones are solved by Chebyshev collocation. `Chain` then finds the state
at each element's start.
"""

from dataclasses import dataclass
from math import factorial

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.mechanics import features
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.chain import Chain
from beamcore.mechanics.member.heat import free_curvature, free_slope, locked_moment
from beamcore.mechanics.member.pieces import Pieces
from beamcore.mechanics.member.restraints import Restraints
from beamcore.mechanics.member.state import DEFLECTION, MOMENT, SHEAR, SLOPE, with_point_loads
from beamcore.numerics import chebyshev, polynomials
from beamcore.numerics.arrays import Array, largest, ratio, stack, without_noise

# With `buckling`, which gives the critical loads.
METHOD = Method(
    "reference",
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

MOST_ELEMENTS = 2000
_POINTS = 21
_RADIANS_PER_ELEMENT = 2  # of h √(|P|/EI); longer elements would lose digits in tension


def elements_needed(graded: Pieces, axial: Array) -> Array:
    """For each case and piece."""
    softest = graded.rigidity(graded.every, graded.lengths[..., None] * [0, 1]).min(axis=2)
    radians = graded.lengths * np.sqrt(np.abs(axial)[:, None] / softest)
    return np.asarray(np.maximum(np.ceil(radians / _RADIANS_PER_ELEMENT), 1))


@dataclass(frozen=True)
class _Response:
    """Values along each element for a unit of each cause: (cases, elements, points, causes).

    The causes are the slope, the moment and the shear at the element's start, and its load.
    """

    drop: Array  # the deflection gained since the start
    slope: Array
    moment: Array
    shear: Array

    def across_element(self) -> tuple[Array, Array]:
        """The transfer matrix, and the state that the load alone carries to the end."""
        state = (self.drop, self.slope, self.moment, self.shear)
        at_end = stack([part[:, :, -1] for part in state]).mT
        transfer = np.zeros(at_end.shape)
        transfer[..., DEFLECTION, DEFLECTION] = 1
        transfer[..., SLOPE:] = at_end[..., :3]
        return transfer, at_end[..., 3]


class SecondOrder:
    """`deflection` and `moment` hold values at Chebyshev points: (cases, elements, points)."""

    def __init__(self, pieces: Pieces, axial: Array, points: int = _POINTS) -> None:
        self._given = pieces, axial
        graded = pieces.graded(np.ones(pieces.count, int))
        self.mesh = mesh = graded.evenly(elements_needed(graded, axial).max(axis=0).astype(int))
        response = _response(mesh, axial, points)
        transfer, carried = response.across_element()
        arriving = with_point_loads(carried, mesh.point_loads)
        starts = Chain(Restraints(mesh), transfer).solve(arriving)[..., 0]

        self.deflection = starts[..., [DEFLECTION]] + _caused_by(starts, response.drop)
        self.slope = _caused_by(starts, response.slope)
        load_moment = largest(arriving[:, :, SHEAR]) * mesh.lengths.min(axis=1)
        if mesh.member.is_heated:
            load_moment = load_moment + locked_moment(mesh)
            self.deflection = without_noise(self.deflection, free_slope(mesh) * mesh.member.span)
        self.moment = without_noise(_caused_by(starts, response.moment), load_moment)

    @lazy
    def max_deflection(self) -> Array:
        return np.asarray(chebyshev.largest_magnitude(self.deflection).max(axis=1))

    @lazy
    def max_moment(self) -> Array:
        return np.asarray(chebyshev.largest_magnitude(self.moment).max(axis=1))

    @lazy
    def estimated_error(self) -> Array:
        """Relative: what collocating at fewer points would change."""
        if not self.mesh.member.is_tapered:
            return np.zeros(1)
        fewer = _POINTS - 4
        rough = SecondOrder(*self._given, points=fewer).deflection
        change = chebyshev.interpolate(self.deflection, chebyshev.points(fewer)) - rough
        return np.nan_to_num(ratio(largest(change), largest(self.deflection)))

    def curve(self, quantity: str) -> tuple[Array, Array]:
        """Positions and values, for drawing: each of shape (cases, points)."""
        fractions = np.linspace(0, 1, max(2, 60 // self.mesh.count))
        x = self.mesh.x[:, :-1, None] + self.mesh.lengths[..., None] * fractions
        values = chebyshev.interpolate(getattr(self, quantity), fractions)
        return x.reshape(len(x), -1), values.reshape(len(values), -1)


def _response(mesh: Pieces, axial: Array, points: int) -> _Response:
    t = mesh.lengths[..., None] * chebyshev.points(points)
    thrust = axial[:, None, None]
    carried, turning = load_up_to(mesh, t)
    shear = stack([0, 0, 1, -carried])
    lateral_moment = stack([0, 1, t, -turning])
    if mesh.member.is_tapered:
        slope, drop = _by_collocation(mesh, t, thrust, lateral_moment)
    else:
        slope, drop = _in_closed_form(mesh, t, thrust)
    moment = lateral_moment + thrust[..., None] * drop
    return _Response(drop, slope, moment, shear)


def load_up_to(mesh: Pieces, t: Array) -> tuple[Array, Array]:
    """The load on each element up to t, which has a last axis, and its moment about t."""
    force = moment = np.zeros(1)
    for k, q in reversed(list(enumerate(mesh.line_loads, 1))):
        force = (force + q[..., None] / k) * t
        moment = (moment + q[..., None] / (k * (k + 1))) * t
    return force, moment * t


def _caused_by(starts: Array, response: Array) -> Array:
    causes = stack([starts[..., SLOPE], starts[..., MOMENT], starts[..., SHEAR], 1])
    return np.asarray((response @ causes[..., None])[..., 0])


def _in_closed_form(mesh: Pieces, t: Array, thrust: Array) -> tuple[Array, Array]:
    """Slope and added deflection per cause, through cos kt and its repeated integrals."""
    rigidity = mesh.start_rigidity[..., None]
    intensity, gradient = (part[..., None] for part in mesh.line_loads)
    z = -thrust * t**2 / rigidity
    # As series these pass smoothly through P = 0 into the hyperbolic functions of tension.
    series = np.array([[1 / factorial(k + 2 * j) for j in range(14)] for k in range(6)])
    waves = [t**k * polynomials.evaluate(series[k], z) for k in range(6)]
    free = free_curvature(mesh, mesh.every, t[..., :1]) if mesh.member.is_heated else 0

    def response(f: list[Array]) -> Array:
        return stack(
            [
                f[0],
                -f[1] / rigidity,
                -f[2] / rigidity,
                (intensity * f[3] + gradient * f[4]) / rigidity - free * f[1],
            ]
        )

    return response(waves), response(waves[1:])


def _by_collocation(mesh: Pieces, t: Array, thrust: Array, lateral: Array) -> tuple[Array, Array]:
    """θ = θ₀ − ∫ ((M_lateral + P ∫ θ) / EI + κ), enforced at every point."""
    count = t.shape[-1]
    integrate = mesh.lengths[..., None, None] * chebyshev.integration_matrix(count)
    over_rigidity = integrate / mesh.rigidity(mesh.every, t)[..., None, :]
    matrix = np.eye(count) + thrust[..., None] * (over_rigidity @ integrate)
    known = np.array([1, 0, 0, 0]) - over_rigidity @ lateral
    if mesh.member.is_heated:
        known = known - integrate @ stack([0, 0, 0, free_curvature(mesh, mesh.every, t)])
    slope = np.linalg.solve(matrix, known)
    return slope, integrate @ slope
