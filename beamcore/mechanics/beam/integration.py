"""Double integration: EI y″ = −M, with constants from continuity and the supports."""

from beamcore.mechanics import features
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.features import Method
from beamcore.numerics import polynomials
from beamcore.numerics.arrays import Array, gather, running_total

METHOD = Method(
    "integration",
    handles={
        *features.PLAIN_LOADS,
        features.TAPER,
        features.HINGES,
        features.SPRINGS,
        features.SETTLEMENT,
    },
)


class Integration:
    def __init__(self, diagram: MomentDiagram) -> None:
        self._diagram = diagram
        pieces, restraints = diagram.pieces, diagram.restraints
        # Continuity hands each piece its two constants from the piece before.
        turn, drop = self.integrals(pieces.every, pieces.lengths)
        slope = running_total(turn)
        deflection = running_total(slope[:, :-1] * pieces.lengths + drop)
        # That leaves the first piece's two, and a kink at each hinge, for the supports to fix.
        self.shortfall = diagram.support_movements - restraints.at(
            restraints.primary, deflection, slope
        )
        self.unknowns = restraints.rigid_motion(self.shortfall)
        shift, tilt = (
            (shape * self.unknowns[:, None]).sum(axis=2) for shape in restraints.nodal_shapes
        )
        self.start_slope, self.start_deflection = slope + tilt, deflection + shift

    def integrals(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """−M/EI integrated once and twice, from the start of each piece."""
        diagram = self._diagram
        if diagram.pieces.member.is_tapered:
            s, areas = diagram.weighted_samples(piece, t * 0, t)
            return -areas.sum(axis=2), -((t[..., None] - s) * areas).sum(axis=2)
        curvature = diagram.coefficients / -diagram.pieces.start_rigidity[..., None]
        once = polynomials.antiderivative(curvature)
        twice = polynomials.antiderivative(once)
        return polynomials.evaluate(gather(once, piece), t), polynomials.evaluate(
            gather(twice, piece), t
        )

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """Slope and deflection."""
        once, twice = self.integrals(piece, t)
        slope = gather(self.start_slope, piece)
        return slope + once, gather(self.start_deflection, piece) + slope * t + twice
