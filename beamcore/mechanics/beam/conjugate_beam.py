"""The conjugate beam: loaded with M/EI, its shear is the slope and its moment the deflection."""

import numpy as np

from beamcore.mechanics import features
from beamcore.mechanics.beam.moment import MomentDiagram
from beamcore.mechanics.features import Method
from beamcore.numerics.arrays import Array

METHOD = Method(
    "conjugate_beam",
    handles={
        *features.PLAIN_LOADS,
        features.TAPER,
        features.HINGES,
        features.SPRINGS,
        features.SETTLEMENT,
    },
)


class ConjugateBeam:
    def __init__(self, diagram: MomentDiagram) -> None:
        self._diagram = diagram
        pieces, restraints = diagram.pieces, diagram.restraints
        # Each piece's load acts as its area, placed at its centroid.
        self.areas, self.first_moments = self.area_up_to(pieces.every, pieces.lengths)
        # A real support is a conjugate hinge: the moment there is known, and for a fixed support
        # the shear too. Those conditions give the conjugate reactions: a couple and a force at
        # the left end, and a force under each real hinge.
        load, load_moment = self._whole_pieces_left_of(np.arange(pieces.count + 1)[None], pieces.x)
        self.reactions = restraints.rigid_motion(
            diagram.support_movements + restraints.at(restraints.primary, load_moment, load)
        )

    def bend(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """Shear and moment at a cut, from the forces to its left."""
        x = self._diagram.pieces.position(piece, t)
        arms, is_left = self._diagram.restraints.rigid_shapes(piece, x)
        load, load_moment = self._whole_pieces_left_of(piece, x)
        part, part_first_moment = self.area_up_to(piece, t)
        reactions = self.reactions[:, None]
        shear = (reactions * is_left).sum(axis=2) - load - part
        moment = (reactions * arms).sum(axis=2) - load_moment - (part * t - part_first_moment)
        return shear, moment

    def area_up_to(self, piece: Array, t: Array) -> tuple[Array, Array]:
        """The area of M/EI up to t, and its first moment about the start of the piece."""
        s, strips = self._diagram.weighted_samples(piece, t * 0, t)
        return strips.sum(axis=2), (s * strips).sum(axis=2)

    def _whole_pieces_left_of(self, piece: Array, x: Array) -> tuple[Array, Array]:
        """Their load, and its moment about x."""
        pieces = self._diagram.pieces
        is_left = pieces.every[:, None] < piece[..., None]
        reach = x[..., None] - pieces.x[:, None, :-1]
        moments = self.areas[:, None] * reach - self.first_moments[:, None]
        return (self.areas[:, None] * is_left).sum(axis=2), (moments * is_left).sum(axis=2)
