"""The conjugate beam. Loaded with M/EI, its shear is the slope and its moment the deflection:

    θ = Σ reaction − Σ area of M/EI
    y = Σ reaction × arm − Σ area × arm to its centroid

over all that lies left of the cut. The reactions are a couple and a force at the left end, and a
force under each real hinge. A real support is a conjugate hinge: the moment there is known, and
for a fixed support the shear too. Those conditions give the reactions.

Heat adds its free curvature to the load M/EI.
"""

import numpy as np

from beamcore.mechanics import features
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.features import Method
from beamcore.numerics.arrays import Array, superposed

METHOD = Method(
    "conjugate_beam",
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


class ConjugateBeam:
    def __init__(self, diagram: MomentDiagram) -> None:
        self._diagram = diagram
        pieces = diagram.pieces
        self.areas, self.first_moments = self.area_up_to(pieces.every, pieces.lengths)
        nodes = np.arange(pieces.count + 1)[None]
        load, load_moment = self._whole_pieces_left_of(nodes, pieces.x)
        self.reactions = diagram.onto_supports(deflection=-load_moment, slope=-load)

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """Shear and moment at a cut, from the forces to its left."""
        x = self._diagram.pieces.position(piece, t)
        reaction, reaction_moment = self._reactions_left_of(piece, x)
        load, load_moment = self._whole_pieces_left_of(piece, x)
        part, part_first_moment = self.area_up_to(piece, t)
        part_moment = part * t - part_first_moment

        shear = reaction - load - part
        moment = reaction_moment - load_moment - part_moment
        return shear, moment

    def area_up_to(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """The area of M/EI up to t, and its first moment about the start of the piece."""
        strips = self._diagram.strips(piece, t * 0, t)
        return strips.area, strips.first_moment

    def _reactions_left_of(self, piece: Array, x: Array) -> tuple[Array, Array]:
        """Their force, and their moment about x."""
        arms, is_left = self._diagram.restraints.rigid_shapes(piece, x)
        return superposed(is_left, self.reactions), superposed(arms, self.reactions)

    def _whole_pieces_left_of(self, piece: Array, x: Array) -> tuple[Array, Array]:
        """Their load, and its moment about x."""
        pieces = self._diagram.pieces
        is_left = pieces.every[:, None] < piece[..., None]
        reach = x[..., None] - pieces.x[:, None, :-1]
        moments = self.areas[:, None] * reach - self.first_moments[:, None]
        return (self.areas[:, None] * is_left).sum(axis=2), (moments * is_left).sum(axis=2)
