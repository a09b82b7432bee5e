"""How much shear changes a beam's largest deflection and its largest moment.

Finding the peaks costs more than solving the beam, so a bound comes first: a peak moves by no more
than the two curves differ anywhere.
"""

from collections.abc import Iterator

import numpy as np

from beamcore.mechanics.beam.extremes import Extremes
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.beam.timoshenko import Timoshenko
from beamcore.mechanics.member.heat import free_slope, locked_moment
from beamcore.mechanics.member.solution import NOTABLE_CHANGE
from beamcore.mechanics.member.state import DEFLECTION, MOMENT, SLOPE
from beamcore.mechanics.notices import Notice, ShearDeflects, ShearMovesMoments
from beamcore.numerics.arrays import Array, largest, ratio
from beamcore.numerics.polynomials import derivative, magnitude_bound


class ShearEffect:
    def __init__(self, first: Reference, extremes: Extremes, second: Timoshenko) -> None:
        self._first = first
        self._extremes = extremes
        self._second = second
        self._pieces = first.pieces

    def notices(self, cases: Array) -> Iterator[Notice]:
        """For these cases only."""
        deflection_bound, moment_bound = self.bounds()
        if (cases & (deflection_bound > NOTABLE_CHANGE)).any():
            change = self.of_deflection()
            yield ShearDeflects(cases & (np.abs(change) > NOTABLE_CHANGE), np.abs(change), change)
        if (cases & (moment_bound > NOTABLE_CHANGE)).any():
            change = self.of_moment()
            yield ShearMovesMoments(
                cases & (np.abs(change) > NOTABLE_CHANGE), np.abs(change), change
            )

    def of_deflection(self) -> Array:
        """As a fraction of the first reference's; NaN where that is zero."""
        size = self._extremes.deflection.size
        noise = 1e-12 * free_slope(self._pieces) * self._pieces.member.span
        return ratio(self._second.extremes.deflection.size, np.where(size > noise, size, 0)) - 1

    def of_moment(self) -> Array:
        """Likewise. A beam that only moves as a whole has moments that are all rounding."""
        pieces, moment = self._pieces, self._extremes.moment.size
        moved = largest(self._first.starts[..., DEFLECTION])
        moved = moved + largest(self._first.starts[..., SLOPE]) * pieces.member.span
        noise = 1e-12 * moved * largest(pieces.start_rigidity) / pieces.lengths.mean(axis=1) ** 2
        noise = noise + 1e-12 * locked_moment(pieces)
        return ratio(self._second.extremes.moment.size, np.where(moment > noise, moment, 0)) - 1

    def bounds(self) -> tuple[Array, Array]:
        """No less than the sizes of those two changes."""
        first, pieces = self._first, self._pieces
        h = pieces.lengths
        apart = self._second.ends_of_pieces - first.ends_of_pieces
        apart = np.abs(apart).max(axis=2)
        # Both carry the same loads, so their moments differ by a straight line.
        moments = apart[..., MOMENT]
        off_chord = moments * first.piece_flexibility * h / 4 + self._sheared_off_chord()
        deflections = apart[..., DEFLECTION] + off_chord

        middles = pieces.every, h / 2
        ends = first.ends_of_pieces
        deflection = np.maximum(largest(ends[..., DEFLECTION]), largest(first.bend(*middles)[1]))
        moment = np.maximum(largest(ends[..., MOMENT]), largest(first.diagram.moment(*middles)))
        return _share(largest(deflections), deflection), _share(largest(moments), moment)

    def _sheared_off_chord(self) -> Array:
        """No less than the distance that shear strain takes each piece from its chord."""
        pieces, h = self._pieces, self._pieces.lengths
        flexibility = self._second.slips(pieces.every, h)[..., 1]
        shear = derivative(self._second.coefficients)
        if pieces.member.is_tapered:
            return np.asarray(magnitude_bound(shear, h) * flexibility)
        return np.asarray(magnitude_bound(derivative(shear), h) * flexibility * h / 8)


def _share(part: Array, whole: Array) -> Array:
    return np.asarray(part / np.maximum(whole, 1e-200))
