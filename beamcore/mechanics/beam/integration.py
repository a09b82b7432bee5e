"""Double integration of EI y″ = −M. At a distance t into any piece,

    θ = θ₀ − ∫ M/EI dt
    y = y₀ + θ₀ t − ∫∫ M/EI dt dt

Continuity hands each piece its constants θ₀ and y₀ from the piece before. That leaves the first
piece's two, and a kink at each hinge, for the supports to fix.

Heat adds its free curvature to M/EI.
"""

from beamcore.mechanics import features
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.features import Method
from beamcore.mechanics.member.heat import start_curvature
from beamcore.numerics.arrays import Array, gather, running_total, stack
from beamcore.numerics.polynomials import antiderivative, evaluate

METHOD = Method(
    "integration",
    handles={
        *features.PLAIN_LOADS,
        features.SELF_WEIGHT,
        features.TEMPERATURE_DIFFERENCE,
        features.TAPER,
        features.HINGES,
        features.SPRINGS,
        features.SETTLEMENT,
    },
)


class Integration:
    def __init__(self, diagram: MomentDiagram) -> None:
        self._diagram = diagram
        pieces = diagram.pieces
        turn, drop = self.integrals(pieces.every, pieces.lengths)
        slope = running_total(turn)
        deflection = running_total(slope[:, :-1] * pieces.lengths + drop)
        shift, tilt = diagram.restraints.nodal_motion(diagram.onto_supports(deflection, slope))
        self.start_slope = slope + tilt
        self.start_deflection = deflection + shift

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """Slope and deflection."""
        start_slope = gather(self.start_slope, piece)
        start_deflection = gather(self.start_deflection, piece)
        once, twice = self.integrals(piece, t)
        return start_slope + once, start_deflection + start_slope * t + twice

    def integrals(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """−M/EI integrated once and twice, from the start of each piece."""
        diagram = self._diagram
        if diagram.pieces.member.is_tapered:
            strips = diagram.strips(piece, t * 0, t)
            return -strips.area, -strips.moment_about(t)
        curvature = diagram.coefficients / -diagram.pieces.start_rigidity[..., None]
        if diagram.pieces.member.is_heated:
            curvature = curvature - stack([start_curvature(diagram.pieces), 0, 0, 0])
        once = antiderivative(curvature)
        twice = antiderivative(once)
        return evaluate(gather(once, piece), t), evaluate(gather(twice, piece), t)
