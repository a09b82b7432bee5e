"""The three analytic methods on one beam, in floats or in exact fractions."""

from dataclasses import replace
from fractions import Fraction
from typing import Self

from beamcore.common.lazy import lazy
from beamcore.mechanics.beam.conjugate_beam import ConjugateBeam
from beamcore.mechanics.beam.integration import Integration
from beamcore.mechanics.beam.reference import Reference
from beamcore.mechanics.beam.unit_load import UnitLoad
from beamcore.mechanics.member.restraints import Restraints
from beamcore.numerics.arrays import Array
from beamcore.study.member_batch import MemberBatch

ANALYTIC_METHODS = ("integration", "conjugate_beam", "unit_load")
_MOST_EXACT_PIECES = 40
_MOST_EXACT_TERMS = 4000  # stations × pieces
_LONGEST_FRACTION_BITS = 12_000  # Python refuses to print much longer integers


class Analytic:
    def __init__(self, restraints: Restraints) -> None:
        self.restraints = restraints
        self.pieces = restraints.pieces
        self._at_stations: dict[str, tuple[Array, Array]] = {}

    @lazy
    def reference(self) -> Reference:
        return Reference(self.restraints)

    @lazy
    def integration(self) -> Integration:
        return Integration(self.reference.diagram)

    @lazy
    def conjugate_beam(self) -> ConjugateBeam:
        return ConjugateBeam(self.reference.diagram)

    @lazy
    def unit_load(self) -> UnitLoad:
        return UnitLoad(self.reference.diagram)

    @lazy
    def stations(self) -> tuple[Array, Array]:
        return self.pieces.locate(self.pieces.member.batch.column("stations"))

    def at_stations(self, method: str) -> tuple[Array, Array]:
        """Slope and deflection by one method, or by the reference."""
        if method not in self._at_stations:
            self._at_stations[method] = getattr(self, method).bend(*self.stations)
        return self._at_stations[method]

    def in_fractions(self) -> Self | None:
        """The first case again, exactly; None with taper, or when the fractions would be vast."""
        pieces = self.pieces
        member = self.pieces.member
        terms = pieces.count * self.stations[1].shape[1]
        if member.is_tapered or pieces.count > _MOST_EXACT_PIECES or terms > _MOST_EXACT_TERMS:
            return None
        exact = pieces.exactly(MemberBatch(replace(member.batch, exact=True)))
        return type(self)(Restraints(exact))


def fraction_text(value: Fraction) -> str | None:
    bits = max(value.numerator.bit_length(), value.denominator.bit_length())
    return str(value) if bits < _LONGEST_FRACTION_BITS else None
